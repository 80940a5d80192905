"""The dual simplex method on GLPK's routines. Run it to replan the bakery with less butter."""

from pathlib import Path

import numpy as np

import glpk_adv
from glpk_adv import Status


def dual_simplex(lp):
    """Go from a dual feasible basis to an optimal one. Yield each pivot; stop if infeasible."""
    basis = lp.basis
    basis.warm_up()
    while lp.status is not Status.OPTIMAL:
        shortfall, excess = lp.lower - lp.values, lp.values - lp.upper
        leaving = np.argmax(np.maximum(shortfall, excess))
        too_low = shortfall[leaving] > 0

        pivot = basis.dual_rtest(basis.eval_tab_row(leaving), +1 if too_low else -1)
        if pivot is None:
            return
        basis.pivot(pivot.variable, leaving, "lower" if too_low else "upper")
        yield pivot.variable, leaving


if __name__ == "__main__":
    lp = glpk_adv.read(Path(__file__).with_name("bakery.lp"))
    lp.solve()
    lp.set_bounds("butter_kg", upper=10)
    for entering, leaving in dual_simplex(lp):
        print(f"{lp.names[entering]} enters, {lp.names[leaving]} leaves: {lp.objective_value:.2f}")
