"""What the adapters share on the way from a library's model to `ModelData`."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from glpk_adv._core.errors import GlpkTypeError, GlpkValueError
from glpk_adv._core.model_data import Compressed, ModelData
from glpk_adv._core.types import Floats, Mask
from glpk_adv._model import gate

# Remedies, for `not_linear`.
SOS = "give each member a binary variable that lets it be non-zero"
SEMI_CONTINUOUS = "give it a binary variable that switches its bounds on"
INDICATOR = "add the binary variable to it, with a coefficient that lifts its bound"
QUADRATIC = "approximate it by linear pieces, or use a solver of quadratic models, such as HiGHS"


def numbers(items: Iterable[Any]) -> Floats | None:
    """Convert numbers among which None becomes NaN. Return None if there is no other."""
    array = np.array(list(items), float)
    return None if np.isnan(array).all() else array


def bounds(pairs: Sequence[tuple[Any, Any]]) -> tuple[Floats, Floats]:
    """Convert (lower, upper) pairs, in which None stands for no limit."""
    return (
        np.array([-math.inf if lower is None else lower for lower, _ in pairs], float),
        np.array([math.inf if upper is None else upper for _, upper in pairs], float),
    )


@dataclass
class Entries:
    """A sparse matrix that grows a row at a time."""

    start: list[int] = field(default_factory=lambda: [0])
    cols: list[int] = field(default_factory=list)
    values: list[float] = field(default_factory=list)

    def add_row(self, cols: Iterable[int], values: Iterable[float]) -> None:
        """Append a row, in which no column is repeated."""
        self.cols.extend(cols)
        self.values.extend(values)
        self.start.append(len(self.cols))

    def matrix(self) -> Compressed:
        """Return the rows so far, each sorted by column, as `Problem` would have them."""
        start, cols = np.array(self.start, np.int32), np.array(self.cols, np.int32)
        given = Compressed(True, start, cols, np.array(self.values, float))
        order = np.lexsort((cols, given.owners()))
        return Compressed(True, start, cols[order], given.values[order])


def compressed(matrix: Any) -> Compressed:
    """Take over a scipy.sparse matrix, with its entries sorted as `Problem` would have them."""
    if matrix.format != "csc":
        matrix = matrix.tocsr()
    matrix.sum_duplicates()
    return Compressed.of(matrix)


def require_numbers(data: ModelData) -> None:
    """Refuse a NaN, or an infinity that is no bound, by name: the user knows no positions."""
    names, m = data.names, data.m
    if (k := _first(np.isnan(data.lower) | np.isnan(data.upper))) is not None:
        raise GlpkValueError(f"a bound of {names[k]!r} is NaN: give it a number")
    if (j := _first(~np.isfinite(data.objective))) is not None:
        raise _not_finite(f"the objective's coefficient of {names[m + j]!r}", data.objective[j])
    if (t := _first(~np.isfinite(data.entries))) is not None:
        place = f"{names[m + data.cols[t]]!r} in {names[data.rows[t]]!r}"
        raise _not_finite(f"the coefficient of {place}", data.entries[t])
    if not math.isfinite(data.constant):
        raise _not_finite("the objective's constant", data.constant)


def require_bounds(data: ModelData) -> None:
    """Raise unless every pair of bounds admits a value."""
    if (k := _first(gate.crossed(data.lower, data.upper))) is not None:
        raise GlpkValueError(
            f"the bounds of {data.names[k]!r} cross: {data.lower[k]} and {data.upper[k]} admit no "
            "finite value, so the model is infeasible"
        )


def _first(mask: Mask) -> int | None:
    return int(np.argmax(mask)) if mask.any() else None


def _not_finite(part: str, value: float) -> GlpkValueError:
    return GlpkValueError(f"{part} is {value}: give it a finite number")


def not_a_model(model: object, expected: str) -> GlpkTypeError:
    """Return the exception for an argument of the wrong class."""
    return GlpkTypeError(f"model must be {expected}, not {type(model).__name__}")


def not_linear(part: str, cause: str, remedy: str = "state it in those terms") -> GlpkValueError:
    """Return the exception for a part of a model that a `Problem` cannot hold."""
    return GlpkValueError(
        f"{part} {cause}, but a Problem holds only a linear objective, linear constraints, and "
        f"continuous or integer variables: remove it, or {remedy}"
    )
