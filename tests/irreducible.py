"""Judges a conflict in exact fractions."""

import numpy as np

from glpk_adv import find_conflict

from exact_lp import exact_optimum
from support import inf, state


def is_feasible(lp, without=None):
    lower, upper = lp.lower.copy(), lp.upper.copy()
    if without is not None:
        lower[without], upper[without] = -inf, inf
    m = lp.shape[0]
    bounds = lower[:m], upper[:m], lower[m:], upper[m:]
    return exact_optimum(lp.objective, lp.matrix.toarray(), *bounds) != "infeasible"


def assert_irreducible(lp):
    before, conflict = state(lp), find_conflict(lp)
    assert state(lp) == before
    sides = np.where(
        conflict.side == "lower", lp.lower[conflict.variable], lp.upper[conflict.variable]
    )
    assert conflict.bound.tolist() == sides.tolist()
    small = conflict.to_problem()
    assert np.isfinite([small.lower, small.upper]).sum() == len(conflict.variable)
    assert (conflict.minimal, conflict.verified, is_feasible(small)) == (True, True, False)
    assert all(is_feasible(small, without=small.var(name)) for name in conflict.name)
    return conflict
