"""Cuts rolls to order with the least waste, adding cutting patterns only as they pay."""

import numpy as np

from glpk_adv import Problem


def best_pattern(widths, prices, roll):
    """Return how many pieces of each width make one roll worth the most: a knapsack."""
    best = np.zeros((roll + 1, len(widths)))
    for room in range(1, roll + 1):
        options = [
            best[room - w] + piece
            for w, piece in zip(widths, np.eye(len(widths)), strict=True)
            if w <= room
        ]
        best[room] = max([best[room - 1], *options], key=lambda pattern: pattern @ prices)
    return best[roll]


def cutting_stock(widths, orders, roll):
    """Return the solved problem, whose columns are the patterns."""
    lp = Problem(np.ones(len(widths)), np.diag(roll // np.array(widths)), orders, orders)
    lp.solve()
    while (pattern := best_pattern(widths, lp.row_duals, roll)) @ lp.row_duals > 1 + 1e-9:
        # Before the pattern is in the problem, its tableau column tells which one it displaces.
        leaving = lp.basis.prim_rtest(lp.basis.transform_col(pattern), +1).variable
        lp.add_cols([1], pattern)
        lp.basis.pivot(sum(lp.shape) - 1, leaving)
    return lp


if __name__ == "__main__":
    lp = cutting_stock(widths=[17, 23, 31, 44], orders=[120, 75, 90, 40], roll=100)
    for pattern, rolls in zip(lp.matrix.T.toarray(), lp.col_values, strict=True):
        if rolls:
            print(f"{rolls:6.2f} rolls cut as {pattern}")
