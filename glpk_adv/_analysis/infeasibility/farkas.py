"""Looks for a Farkas certificate that uses few bounds."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis import solving
from glpk_adv._core.errors import StateError
from glpk_adv._core.model_data import Compressed, ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats, Labels, Mask
from glpk_adv._problem import Problem, problem_from

_ROUNDING, _DOUBTFUL = 1e-13, 1e-8


def weights_of(model: ModelData, y: Floats) -> tuple[Floats, Mask]:
    """Return a certificate's weight on each variable, and which of them may be noise.

    A positive weight uses the lower bound, and a negative one the upper.
    """
    z, terms = y @ model.sparse, model.column_terms(y)
    weights = np.concatenate([y, np.where(np.abs(z) > _ROUNDING * terms, -z, 0.0)])
    weights[np.isinf(np.where(weights > 0, model.lower, model.upper))] = 0
    scale = np.concatenate([np.zeros(len(y)), terms]) + np.abs(weights).max(initial=0)
    return weights, np.abs(weights) < _DOUBTFUL * scale


def part(model: ModelData, names: Labels, weights: Floats) -> tuple[Problem, NDArray[np.intp]]:
    """Return the model of just the weighted bounds, and our variable for each of its own."""
    rows = np.flatnonzero(weights[: model.m])
    matrix = model.sparse.tocsr()[rows]
    cols = np.union1d(matrix.indices, np.flatnonzero(weights[model.m :]))
    origins = np.concatenate([rows, model.m + cols])
    small = ModelData(
        np.zeros(len(cols)),
        Compressed.of(matrix[:, cols]),
        np.where(weights > 0, model.lower, -np.inf)[origins],
        np.where(weights < 0, model.upper, np.inf)[origins],
        np.zeros(len(cols), bool),
        names=names[origins].tolist(),
    )
    return problem_from(small), origins


def candidates(lp: Problem, model: ModelData, run: Run) -> Iterator[Floats]:
    """Give row multipliers that should prove infeasibility, the likely smallest first."""
    if (y := _one_row(model)) is not None:
        yield y
    if (y := _least_multipliers(model, run)) is not None:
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


def _one_row(model: ModelData) -> Floats | None:
    """Find the shortest row that its columns' bounds keep out of its own."""
    m = model.m
    ends = model.entries * np.array([model.lower[m:], model.upper[m:]])[:, model.cols]
    least, most = map(model.row_sums, np.sort(ends, axis=0))
    signs = np.select([most < model.lower[:m], least > model.upper[:m]], [1.0, -1.0])
    if not signs.any():
        return None
    shortest = np.argmin(np.where(signs != 0, np.diff(model.by_rows.start), np.inf))
    return np.where(np.arange(m) == shortest, signs, 0.0)


def _least_multipliers(model: ModelData, run: Run) -> Floats | None:
    """Relax every row by the same t, and minimise t.

    The duals are the certificate with the least sum of multipliers, which tends to have few.
    """
    from scipy.sparse import csr_array, hstack

    m, n, lower, upper = model.m, model.n, model.lower, model.upper
    below, above = np.flatnonzero(np.isfinite(lower[:m])), np.flatnonzero(np.isfinite(upper[:m]))
    rows = np.concatenate([below, above])
    give = np.repeat([1.0, -1.0], [len(below), len(above)])
    relaxed = Problem(
        np.append(np.zeros(n), 1),
        hstack([model.sparse.tocsr()[rows], csr_array(give[:, None])], "csr"),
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
