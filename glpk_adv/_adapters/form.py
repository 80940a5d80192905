"""What every library's model is brought to, and the way from there to a `Problem`."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from glpk_adv._adapters.names import acceptable
from glpk_adv._core.errors import GlpkTypeError, GlpkValueError
from glpk_adv._core.types import Floats
from glpk_adv._model import gate
from glpk_adv._problem import Problem


@dataclass
class Variables:
    """The names and bounds of a model's rows, or of its columns."""

    names: list[str]
    lower: Floats
    upper: Floats

    @classmethod
    def of(cls, names: list[str], lower: Sequence[Any], upper: Sequence[Any]) -> "Variables":
        """Convert bounds among which None stands for no limit."""
        return cls(
            names,
            np.array([-math.inf if bound is None else bound for bound in lower], float),
            np.array([math.inf if bound is None else bound for bound in upper], float),
        )

    def require_bounds(self) -> None:
        """Raise unless every pair of bounds admits a value."""
        if (k := _first(np.isnan(self.lower) | np.isnan(self.upper))) is not None:
            raise GlpkValueError(f"a bound of {self.names[k]!r} is NaN: give it a number")
        if (k := _first(gate.crossed(self.lower, self.upper))) is not None:
            raise GlpkValueError(
                f"the bounds of {self.names[k]!r} cross: {self.lower[k]} and {self.upper[k]} admit "
                "no finite value, so the model is infeasible"
            )


@dataclass
class Entries:
    """A sparse matrix that grows a row at a time."""

    start: list[int] = field(default_factory=lambda: [0])
    cols: list[int] = field(default_factory=list)
    values: list[float] = field(default_factory=list)

    def add_row(self, cols: Iterable[int], values: Iterable[float]) -> None:
        """Append a row."""
        self.cols.extend(cols)
        self.values.extend(values)
        self.start.append(len(self.cols))

    def matrix(self, n: int) -> Any:
        """Return the rows so far, over n columns."""
        from scipy.sparse import csr_array

        arrays = np.array(self.values, float), np.array(self.cols, int), np.array(self.start, int)
        return csr_array(arrays, shape=(len(self.start) - 1, n))


@dataclass
class LinearForm:
    """A model as arrays. The fields are those of `Problem`, and the matrix is scipy.sparse."""

    objective: Floats
    matrix: Any
    rows: Variables
    cols: Variables
    integrality: NDArray[np.bool_]
    maximize: bool
    constant: float = 0.0

    def to_problem(self) -> Problem:
        """Build the problem."""
        self._require_numbers()
        m = len(self.rows.names)
        names = acceptable(self.rows.names + self.cols.names)
        return Problem(
            self.objective,
            self.matrix,
            self.rows.lower,
            self.rows.upper,
            self.cols.lower,
            self.cols.upper,
            maximize=self.maximize,
            constant=self.constant,
            integrality=self.integrality,
            row_names=names[:m],
            col_names=names[m:],
        )

    def _require_numbers(self) -> None:
        """`Problem` would refuse these too, but by positions that the user has never seen."""
        rows, cols = self.rows.names, self.cols.names
        self.rows.require_bounds()
        self.cols.require_bounds()
        if (j := _first(~np.isfinite(self.objective))) is not None:
            raise GlpkValueError(
                f"the objective's coefficient of {cols[j]!r} is {self.objective[j]}: give it a "
                "finite number"
            )
        if (t := _first(~np.isfinite(self.matrix.data))) is not None:
            entries = self.matrix.tocoo()
            raise GlpkValueError(
                f"the coefficient of {cols[entries.col[t]]!r} in {rows[entries.row[t]]!r} is "
                f"{entries.data[t]}: give it a finite number"
            )


def _first(mask: ArrayLike) -> int | None:
    return int(np.argmax(mask)) if np.any(mask) else None


def not_a_model(model: object, expected: str) -> GlpkTypeError:
    """Return the exception for an argument of the wrong class."""
    return GlpkTypeError(f"model must be {expected}, not {type(model).__name__}")


def not_linear(part: str, cause: str) -> GlpkValueError:
    """Return the exception for a part of a model that a `Problem` cannot hold."""
    return GlpkValueError(
        f"{part} {cause}, but a Problem holds only a linear objective, linear constraints, and "
        "continuous or integer variables: remove it, or state it in those terms"
    )
