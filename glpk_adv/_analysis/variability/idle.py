"""Finds the variables that are zero in every feasible point, by signs alone, so without rounding.

In a network, whatever feeds only a dead end is idle, and most of a metabolic model can be.
"""

import numpy as np

from glpk_adv._core.types import Mask
from glpk_adv._problem import Problem

_MOST_ROUNDS = 50  # each follows a chain one link further, and reads the whole matrix


def idle_variables(lp: Problem) -> Mask:
    """Mark the columns that can only be zero, and the rows that have no other columns."""
    matrix, m = lp.matrix.tocoo(), lp.shape[0]
    rows, cols, plus = matrix.row, matrix.col, matrix.data > 0
    # Both have a line for "above zero" and one for "below zero".
    row_can_be = np.array([lp.row_upper > 0, lp.row_lower < 0])
    col_can_be = np.array([lp.col_upper > 0, lp.col_lower < 0])
    for _ in range(_MOST_ROUNDS):
        before = col_can_be.copy()
        for side, other_side in ((0, 1), (1, 0)):
            # A term can be on one side if its row can, or if another term makes up for it.
            makes_up = col_can_be[np.where(plus, other_side, side), cols]
            others = np.bincount(rows, makes_up, m)[rows] - makes_up
            barred = ~row_can_be[side, rows] & (others == 0)
            col_can_be[np.where(plus, side, other_side)[barred], cols[barred]] = False
        if np.array_equal(col_can_be, before):
            break
    idle_cols = ~(col_can_be[0] | col_can_be[1])
    idle_rows = np.bincount(rows, ~idle_cols[cols], m) == 0
    return np.concatenate([idle_rows, idle_cols])
