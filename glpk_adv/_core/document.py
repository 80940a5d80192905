"""What is shown to a reader, in no format yet: `_report` makes text, HTML or a file of it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Values: TypeAlias = NDArray[Any] | Sequence[Any]


class Column(NamedTuple):
    """Numbers, truth values or a user's raw text. NaN and None stand for what is not known.

    Attributes:
        show: Writes one value for a person, where six digits will not do.
        aside: If a terminal is too narrow for the table, each value goes below its line, after
            these words.
    """

    heading: str
    values: Values
    show: Callable[[Any], str] | None = None
    aside: str = ""

    def plain(self) -> list[Any]:
        """Return the values as Python's own types."""
        return self.values.tolist() if isinstance(self.values, np.ndarray) else list(self.values)

    @property
    def is_numeric(self) -> bool:
        """Whether the values are numbers, which line up on the right."""
        if isinstance(self.values, np.ndarray) and self.values.dtype != object:
            return self.values.dtype.kind in "fiu"
        return any(issubclass(kind, Real) for kind in set(map(type, self.values)) - {bool})


@dataclass(frozen=True)
class Table:
    """Columns of one length, with a note below them on what was left out."""

    columns: Sequence[Column]
    note: str = ""

    @classmethod
    def of(cls, columns: Mapping[str, Values], note: str = "") -> "Table":
        """Make a table from each heading's values."""
        return cls([Column(*column) for column in columns.items()], note)

    def __len__(self) -> int:
        return len(self.columns[0].values)


class Caution(NamedTuple):
    """A note that must not be overlooked."""

    text: str


class Items(NamedTuple):
    """A list, with a line for each item."""

    lines: Sequence[str]


class Figure(NamedTuple):
    """A picture of finite numbers: beside each label, a bar for each of the named series."""

    title: str
    labels: Sequence[str]
    series: Mapping[str, Sequence[float]]


@dataclass(frozen=True)
class Document:
    """Parts in their order. A string is a note, and a document within another is a section."""

    parts: Sequence["Part"]
    title: str = ""


Part: TypeAlias = str | Caution | Items | Table | Figure | Document
