"""Results with one line a variable."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core.document import Document, Table
from glpk_adv._core.types import Ints, Labels
from glpk_adv._report.result import Result


class Listing(Result):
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

    def _document(self, most: int | None) -> Document:
        listed, arrays = self._listed(), self._in_words()
        shown = listed[:most]
        columns = {key.capitalize(): arrays[key][shown] for key in arrays if key != "variable"}
        hidden = len(listed) - len(shown)
        table = Table.of(columns, f"... and {hidden} more; to_frame() has them all" * bool(hidden))
        return Document([*self._heading(), table, *self._notes()] if table else self._heading())
