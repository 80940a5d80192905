"""A model whose bounds give way, each by a column of its own."""

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats, Mask
from glpk_adv._problem import Problem
from glpk_adv._solve.mip import rounding


def make_elastic(lp: Problem, soft: Mask, costs: Floats) -> NDArray[np.intp]:
    """Add a column for each soft bound, minimise their cost, and return each one's variable.

    ``soft`` has shape (2, m + n). The columns go by variable, a lower bound before an upper.
    """
    from scipy.sparse import csc_array, eye_array

    (m, n), lower, upper = lp.shape, lp.lower, lp.upper
    owners, sides = np.nonzero(soft.T)
    soft_cols = np.flatnonzero(soft[:, m:].any(axis=0))
    row_of = np.arange(m + n)
    # A column's bounds can only give way as a row.
    copies = eye_array(n, format="csr")[soft_cols]
    row_of[m + soft_cols] = lp.add_rows(copies, lower[m + soft_cols], upper[m + soft_cols])
    lp.set_col_bounds(soft_cols, -np.inf, np.inf)

    entries = 1.0 - 2 * sides, (row_of[owners], np.arange(len(owners)))
    lp.set_objective(np.zeros(n), maximize=False, constant=0)
    lp.add_cols(costs[owners], csc_array(entries, (lp.shape[0], len(owners))))
    return owners


def require_whole_steps(elastic: Problem, model: ModelData, soft: Mask) -> None:
    """Where a row steps over its bounds, as 2x - 2y = 1 does, demand a move to the nearest step.

    No relaxation sees the need for one, so without these cuts a search might never end.
    """
    if not rounding.has_no_whole_point(model):
        return
    owners, sides = np.nonzero(soft.T)
    _, start, _, entries = model.by_rows
    is_narrow = (model.upper - model.lower)[: model.m] < model.row_sums(np.abs(model.entries))
    for i in np.flatnonzero(is_narrow & (model.row_sums(~model.integrality[model.cols]) == 0)):
        if step := rounding.common_step(entries[start[i] : start[i + 1]]):
            low, high = rounding.snapped(np.array([model.lower[i], model.upper[i]]) / step)
            if np.ceil(low) > high:
                distances = step * np.array([low - np.floor(low), np.ceil(low) - high])
                elastic.add_rows(np.r_[np.zeros(model.n), (owners == i) / distances[sides]], 1)
