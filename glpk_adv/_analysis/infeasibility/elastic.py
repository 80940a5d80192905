"""A model whose bounds give way, each by a column of its own."""

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core.types import Floats, Mask
from glpk_adv._problem import Problem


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
