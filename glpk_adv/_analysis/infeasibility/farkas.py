"""Looks for a Farkas certificate that uses few bounds."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis import solving
from glpk_adv._core.errors import StateError
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats, Labels, Mask
from glpk_adv._problem import Problem

_ROUNDING, _DOUBTFUL = 1e-13, 1e-8


class System(NamedTuple):
    """A model's constraints. The matrix is by row, and the other arrays go by variable."""

    matrix: Any
    lower: Floats
    upper: Floats
    names: Labels

    @classmethod
    def of(cls, lp: Problem) -> "System":
        """Read them from a problem."""
        return cls(lp.matrix.tocsr(), lp.lower, lp.upper, lp.names)

    def weights(self, y: Floats) -> tuple[Floats, Mask]:
        """Return a certificate's weight on each variable, and which of them may be noise.

        A positive weight uses the lower bound, and a negative one the upper.
        """
        z, terms = y @ self.matrix, np.abs(y) @ abs(self.matrix)
        weights = np.concatenate([y, np.where(np.abs(z) > _ROUNDING * terms, -z, 0.0)])
        weights[np.isinf(np.where(weights > 0, self.lower, self.upper))] = 0
        scale = np.concatenate([np.zeros(len(y)), terms]) + np.abs(weights).max(initial=0)
        return weights, np.abs(weights) < _DOUBTFUL * scale

    def part(self, weights: Floats) -> tuple[Problem, NDArray[np.intp]]:
        """Return the model of just the weighted bounds, and our variable for each of its own."""
        m = self.matrix.shape[0]
        rows = np.flatnonzero(weights[:m])
        matrix = self.matrix[rows]
        cols = np.union1d(matrix.indices, np.flatnonzero(weights[m:]))
        lower = np.where(weights > 0, self.lower, -np.inf)
        upper = np.where(weights < 0, self.upper, np.inf)
        small = Problem(
            np.zeros(len(cols)),
            matrix[:, cols],
            lower[rows],
            upper[rows],
            lower[m + cols],
            upper[m + cols],
            row_names=self.names[rows].tolist(),
            col_names=self.names[m + cols].tolist(),
        )
        return small, np.concatenate([rows, m + cols])


def candidates(lp: Problem, system: System, run: Run) -> Iterator[Floats]:
    """Give row multipliers that should prove infeasibility, the likely smallest first."""
    if (y := _one_row(system)) is not None:
        yield y
    if (y := _least_multipliers(system, run)) is not None:
        yield y
    lp.set_objective(np.zeros(lp.shape[1]))
    if solving.solve(lp, run) is not Status.INFEASIBLE:
        subject = "the model's LP relaxation" if lp.integrality.any() else "the model"
        raise StateError(f"{subject} is feasible, so there is no conflict to find")
    try:
        y = lp.farkas_certificate(run.remaining)
    except StateError:
        run.check_time()
        raise
    yield y


def _one_row(system: System) -> Floats | None:
    """Find the shortest row that its columns' bounds keep out of its own."""
    entries, m = system.matrix.tocoo(), system.matrix.shape[0]
    ends = entries.data * np.array([system.lower[m:], system.upper[m:]])[:, entries.col]
    least, most = (np.bincount(entries.row, side, m) for side in np.sort(ends, axis=0))
    signs = np.select([most < system.lower[:m], least > system.upper[:m]], [1.0, -1.0])
    if not signs.any():
        return None
    shortest = np.argmin(np.where(signs != 0, np.diff(system.matrix.indptr), np.inf))
    return np.where(np.arange(m) == shortest, signs, 0.0)


def _least_multipliers(system: System, run: Run) -> Floats | None:
    """Relax every row by the same t, and minimise t.

    The duals are the certificate with the least sum of multipliers, which tends to have few.
    """
    from scipy.sparse import csr_array, hstack

    (m, n), lower, upper = system.matrix.shape, system.lower, system.upper
    below, above = np.flatnonzero(np.isfinite(lower[:m])), np.flatnonzero(np.isfinite(upper[:m]))
    rows = np.concatenate([below, above])
    give = np.repeat([1.0, -1.0], [len(below), len(above)])
    relaxed = Problem(
        np.append(np.zeros(n), 1),
        hstack([system.matrix[rows], csr_array(give[:, None])], "csr"),
        np.where(give > 0, lower[rows], -np.inf),
        np.where(give < 0, upper[rows], np.inf),
        np.append(lower[m:], 0),
        np.append(upper[m:], np.inf),
    )
    if (
        solving.attempt(relaxed, run, meth="dualp") is not Status.OPTIMAL
        or relaxed.objective_value <= 0
    ):
        return None
    y: Floats = np.bincount(rows, relaxed.row_duals, m).astype(np.float64)
    y[np.abs(y) <= _ROUNDING * np.abs(y).max(initial=0)] = 0
    return y
