"""Looks for a Farkas certificate that uses few bounds."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis import solving
from glpk_adv._core.errors import StateError
from glpk_adv._core.finders import default_start
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats, Mask
from glpk_adv._problem import Problem
from glpk_adv._verify import tolerances


def weights_of(model: ModelData, y: Floats) -> tuple[Floats, Mask]:
    """Return a certificate's weight on each variable, and which of them may be noise.

    A positive weight uses the lower bound, and a negative one the upper.
    """
    z, terms = y @ model.sparse, model.column_terms(y)
    weights = np.concatenate([y, np.where(np.abs(z) > tolerances.NO_WEIGHT * terms, -z, 0.0)])
    weights[np.isinf(np.where(weights > 0, model.lower, model.upper))] = 0
    scale = np.concatenate([np.zeros(len(y)), terms]) + np.abs(weights).max(initial=0)
    return weights, np.abs(weights) <= tolerances.DOUBTFUL_WEIGHT * scale


def certificate(lp: Problem, run: Run) -> Floats:
    """Return the certificate of a problem that was found infeasible."""
    try:
        return lp.farkas_certificate(run.remaining)
    except StateError:
        run.check_time()
        raise


def candidates(model: ModelData, row_units: Floats, run: Run) -> Iterator[Floats]:
    """Give row multipliers that should prove infeasibility, the likely smallest first."""
    if (y := _one_row(model)) is not None:
        yield y
    if not default_start((model.m, model.n)):  # on a large model, that solve is the longest of all
        yield from _least_multipliers(model, row_units, run)


def _one_row(model: ModelData) -> Floats | None:
    """Find the shortest row that its columns' bounds keep out of its own.

    Rows of one entry count as bounds, since some tools state every bound so.
    """
    m, lengths = model.m, np.bincount(model.rows, minlength=model.m)
    alone = lengths[model.rows] == 1
    rows, cols, entries = model.rows[alone], model.cols[alone], model.entries[alone]
    implied = np.sort(np.array([model.lower[rows], model.upper[rows]]) / entries, axis=0)
    limits = np.array([model.lower[m:], model.upper[m:]])
    np.maximum.at(limits[0], cols, implied[0])
    np.minimum.at(limits[1], cols, implied[1])

    is_positive = model.entries > 0
    least, most = (
        model.row_sums(model.entries * limits[side.astype(int), model.cols])
        for side in (~is_positive, is_positive)
    )
    signs = np.select([most < model.lower[:m], least > model.upper[:m]], [1.0, -1.0])
    if not signs.any():
        return None
    shortest = np.argmin(np.where(signs != 0, lengths, np.inf))
    y = np.where(np.arange(m) == shortest, signs, 0.0)

    # Where such a row sets the limit of a column, its multiplier cancels that column.
    pull = (y @ model.sparse)[cols]
    side = (pull > 0).astype(int)
    setters = np.flatnonzero(
        (pull != 0) & (implied[side, np.arange(len(cols))] == limits[side, cols])
    )
    setters = setters[np.unique(cols[setters], return_index=True)[1]]
    y[rows[setters]] -= pull[setters] / entries[setters]
    return y


def _least_multipliers(model: ModelData, row_units: Floats, run: Run) -> Iterator[Floats]:
    """Relax every row by t of its units, and minimise t.

    The duals are the certificate with the least sum of multipliers, which tends to have few.
    """
    from scipy.sparse import csr_array, hstack

    m, n, lower, upper = model.m, model.n, model.lower, model.upper
    below, above = np.flatnonzero(np.isfinite(lower[:m])), np.flatnonzero(np.isfinite(upper[:m]))
    rows = np.concatenate([below, above])
    give = np.concatenate([row_units[below], -row_units[above]])
    relaxed = Problem(
        np.append(np.zeros(n), 1),
        hstack([model.sparse.tocsr()[rows], csr_array(give[:, None])], "csr"),
        np.where(give > 0, lower[rows], -np.inf),
        np.where(give < 0, upper[rows], np.inf),
        np.append(lower[m:], 0),
        np.append(upper[m:], np.inf),
    )
    if (
        solving.attempt(relaxed, run, meth="dualp") is Status.OPTIMAL
        and relaxed.objective_value > 0
    ):
        yield _without_noise(np.bincount(rows, relaxed.row_duals, m))
        if relaxed.polish(run.remaining) is Status.OPTIMAL:
            yield _without_noise(np.bincount(rows, relaxed.row_duals, m))


def _without_noise(y: NDArray[Any]) -> Floats:
    return np.where(np.abs(y) > tolerances.NO_WEIGHT * np.abs(y).max(), y, 0.0)
