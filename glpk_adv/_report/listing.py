"""What results with one line a variable share: a table in a terminal, a notebook and pandas."""

import html
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core.optional import require
from glpk_adv._core.types import Ints, Labels
from glpk_adv._report.text import Table, number, printable

if TYPE_CHECKING:
    from pandas import DataFrame

_SHOWN = 20


class Listing:
    """A subclass has ``variable`` and ``name``, and says which other arrays it has."""

    variable: Ints
    name: Labels

    def _columns(self) -> Mapping[str, NDArray[Any]]:
        raise NotImplementedError

    def _heading(self) -> list[str]:
        raise NotImplementedError

    def _notes(self) -> list[str]:
        return []

    def _listed(self) -> Ints:
        """Return the lines that are worth printing."""
        return np.arange(len(self.name), dtype=np.int32)

    def to_dict(self) -> dict[str, NDArray[Any]]:
        """Return the arrays that have one entry a variable, by name."""
        return {"variable": self.variable, "name": self.name, **self._columns()}

    def to_frame(self) -> "DataFrame":
        """Return a pandas table with a column for each of those arrays, indexed by name."""
        frame: DataFrame = require("pandas", "pandas").DataFrame(self.to_dict(), index=self.name)
        return frame

    def _table(self, most: int | None) -> Table:
        listed, columns = self._listed(), {"name": self.name, **self._columns()}
        cells = [map(_cell, array[listed[:most]].tolist()) for array in columns.values()]
        rows = [list(row) for row in zip(*cells, strict=True)]
        align = "".join(">" if array.dtype.kind == "f" else "<" for array in columns.values())
        hidden = len(listed) - len(rows)
        note = f"... and {hidden} more; to_frame() has them all" if hidden else ""
        return Table([name.capitalize() for name in columns], rows, align, note)

    def _text(self, most: int | None) -> str:
        table = self._table(most)
        body = [table.text(), *self._notes()] if table.rows else []
        return "\n".join([*self._heading(), *body])

    def to_text(self) -> str:
        """Return the whole table, which printing cuts short."""
        return self._text(None)

    def __repr__(self) -> str:
        return self._text(_SHOWN)

    def _repr_html_(self) -> str:
        def paragraphs(lines: list[str]) -> str:
            return "".join(f"<p>{html.escape(line)}</p>" for line in lines)

        return paragraphs(self._heading()) + self._table(_SHOWN).html() + paragraphs(self._notes())


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return number(value) if isinstance(value, float) else printable(str(value))
