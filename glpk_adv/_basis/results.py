"""What the one-variable routines return."""

from typing import NamedTuple

import numpy as np

from glpk_adv._core.types import Floats, Ints
from glpk_adv._model import gate


class SparseVector(NamedTuple):
    """The non-zeros of a tableau row or column, in GLPK's order.

    Attributes:
        index: The variable of each entry.
        value: The entries.
    """

    index: Ints  # type: ignore[assignment]
    value: Floats

    def toarray(self, size: int) -> Floats:
        """Return it as a dense array; for a tableau row or column, ``size`` is m + n."""
        dense = np.zeros(gate.count(size, "size"))
        np.add.at(dense, gate.indices(self.index, "index", len(dense)), self.value)
        return dense


class Pivot(NamedTuple):
    """The winner of a ratio test.

    Attributes:
        position: Its place among the entries that were given.
        variable: The variable that leaves (primal test) or enters (dual test).
        step: The ratio, never negative: how far the entering variable (primal test) or the
            leaving variable's reduced cost (dual test) moves.
    """

    position: int
    variable: int
    step: float


class BoundRange(NamedTuple):
    """How far a non-basic variable's active bound may move with the basis staying optimal.

    Attributes:
        min: The least value of the bound, or -inf.
        min_var: The basic variable that meets a bound there, or None.
        max: The greatest value of the bound, or inf.
        max_var: The basic variable that meets a bound there, or None.
    """

    min: float
    min_var: int | None
    max: float
    max_var: int | None


class CoefRange(NamedTuple):
    """How far a basic variable's objective coefficient may move with the basis staying optimal.

    Attributes:
        min: The least coefficient, or -inf.
        min_var: The non-basic variable that enters below it, or None.
        min_value: The analysed variable's value in that adjacent basis, its own bounds ignored.
        max: The greatest coefficient, or inf.
        max_var: The non-basic variable that enters above it, or None.
        max_value: The analysed variable's value in that adjacent basis, its own bounds ignored.
    """

    min: float
    min_var: int | None
    min_value: float
    max: float
    max_var: int | None
    max_value: float
