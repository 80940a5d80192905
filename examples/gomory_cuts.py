"""Solves a small integer program by Gomory's cuts, each read off one tableau row."""

import numpy as np

from glpk_adv import Problem, Status, VarStatus


def fraction(x):
    return x - np.floor(x + 1e-9)


def gomory(lp):
    """Cut until every column is whole, and return the number of cuts.

    All the data must be integers, so that the rows' activities are too, and no column free.
    """
    cuts = 0
    while lp.solve("dual", relax=True) is Status.OPTIMAL:
        m, parts = lp.shape[0], fraction(lp.col_values)
        if parts.max() < 1e-6:
            break
        k = m + np.argmax(np.minimum(parts, 1 - parts))
        index, rate = lp.basis.eval_tab_row(k)

        # With each non-basic variable measured from its bound, as t >= 0, the row reads
        # x_k + a @ t = value. Rounding a and the value down keeps it true for whole numbers.
        away = np.where(lp.basis.statuses[index] == VarStatus.AT_UPPER, -1, 1)
        weights = np.zeros(sum(lp.shape))
        weights[k], weights[index] = 1, np.floor(-rate * away + 1e-9) * away
        limit = np.floor(lp.values[k]) + weights[index] @ lp.values[index]
        lp.add_rows(weights[:m] @ lp.matrix + weights[m:], upper=limit)
        cuts += 1
    return cuts


if __name__ == "__main__":
    lp = Problem([5, 8], [[1, 1], [5, 9]], row_upper=[6, 45], maximize=True, integrality=1)
    print(f"{gomory(lp)} cut(s) give {lp.col_values.round(6)}, worth {lp.objective_value:g}")
