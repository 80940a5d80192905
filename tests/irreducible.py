"""Judges a conflict in exact fractions, or with HiGHS."""

from typing import NamedTuple

import numpy as np

from glpk_adv import check, find_conflict

from exact_lp import exact_optimum
from hard_models import to_highs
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


class Doubts(NamedTuple):
    unsure: int  # verdicts on which HiGHS disagrees, so that exact arithmetic decided
    wrong: int


def doubts_about(small, most=None):
    """Have HiGHS find a conflict infeasible, and feasible without each of ``most`` members."""
    members = np.flatnonzero(np.isfinite(small.lower) | np.isfinite(small.upper))
    unsure = wrong = 0
    for k in [None, *np.random.default_rng(0).permutation(members)[:most]]:
        lp = small.copy()
        if k is not None:
            lp.set_bounds(k, -np.inf, np.inf)
        highs = to_highs(lp)
        highs.run()
        if highs.getModelStatus().name != ("kInfeasible" if k is None else "kOptimal"):
            unsure += 1
            wrong += not (exactly_infeasible(lp) if k is None else exactly_feasible(lp))
    return Doubts(unsure, wrong)


def exactly_feasible(lp):
    return (
        lp.solve() == "optimal"
        and lp.polish() == "optimal"
        and not check.certify(lp).primal_violations
    )


def exactly_infeasible(lp):
    """The least violation of the rows is positive, by a basis that is optimal in fractions."""
    m = lp.shape[0]
    lp.add_cols(np.ones(2 * m), np.c_[np.eye(m), -np.eye(m)])
    lp.solve()
    lp.polish()
    certificate = check.certify(lp)
    return not certificate.dual_violations and certificate.objective_value > 0
