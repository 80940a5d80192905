"""What comes of reading an LP file, by either route."""

from dataclasses import dataclass, field
from typing import NamedTuple

from glpk_adv._native.binding.model import Model


class Note(NamedTuple):
    """Something to warn of, once it is clear which reading of the file is kept."""

    line: int | None
    text: str


@dataclass
class Contents:
    """A model with its names.

    Attributes:
        only_upper: The columns that were given an upper bound and no lower one. GLPK's reader does
            not tell, so it is not used where that matters.
    """

    model: Model
    rows: list[str]
    columns: list[str]
    only_upper: list[int] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
