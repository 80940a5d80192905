"""The primal simplex method on GLPK's routines. Run it to watch the bakery's profit grow."""

from pathlib import Path

import numpy as np

import glpk_adv
from glpk_adv import Status, VarStatus


def primal_simplex(lp):
    """Go from a primal feasible basis to an optimal one. Yield each pivot; stop if unbounded."""
    basis = lp.basis
    basis.warm_up()
    while lp.status is not Status.OPTIMAL:
        gain = lp.duals if lp.maximize else -lp.duals  # for each unit that a variable rises
        blocked = np.where(gain > 0, VarStatus.AT_UPPER, VarStatus.AT_LOWER)
        movable = (basis.statuses != blocked) & (basis.statuses != VarStatus.FIXED)
        entering = np.argmax(np.abs(gain) * movable)
        direction = np.sign(gain[entering])

        column = basis.eval_tab_col(entering)
        pivot = basis.prim_rtest(column, direction)
        span = lp.upper[entering] - lp.lower[entering]
        if pivot and pivot.step < span:
            leaving, rate = pivot.variable, direction * column.value[pivot.position]
        elif np.isfinite(span):  # its own other bound comes first
            leaving, rate = entering, direction
        else:
            return
        basis.pivot(entering, leaving, "upper" if rate > 0 else "lower")
        yield entering, leaving


if __name__ == "__main__":
    lp = glpk_adv.read(Path(__file__).with_name("bakery.lp"))
    for entering, leaving in primal_simplex(lp):
        print(f"{lp.names[entering]} enters, {lp.names[leaving]} leaves: {lp.objective_value:.2f}")
