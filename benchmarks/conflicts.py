"""Conflicts beside HiGHS's getIis, and on a large model beside an earlier release.

Usage: python benchmarks/conflicts.py netlib FOLDER | large MODEL ROW OLD_PYTHON
"""

import subprocess
import sys
from typing import NamedTuple

import numpy as np

import glpk_adv
from glpk_adv import check

from measuring import geometric_mean, print_table
from explaining import models, timed
from hard_models import to_highs

_CAP_AT_MINUS_ONE = """
import sys, time, scipy.sparse, glpk_adv
lp = glpk_adv.read(sys.argv[1])
lp.set_bounds(sys.argv[2], upper=-1)
started = time.process_time()
conflict = glpk_adv.find_conflict(lp)
assert conflict.minimal
print(time.process_time() - started, len(conflict.name))
"""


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


def highs_conflict(lp, seconds=20):
    import highspy

    highs = to_highs(lp)
    highs.setOptionValue("iis_strategy", int(highspy.IisStrategy.kIisStrategyIrreducible) | 2)
    highs.setOptionValue("iis_time_limit", float(seconds))
    _, iis = highs.getIis()
    sides = {2: 1, 3: 1, 4: 2}  # lower, upper, both
    return sum(sides.get(int(side), 0) for side in (*iis.row_bound_, *iis.col_bound_))


def netlib(folder):
    rows = []
    for name, lp in models(folder):
        ours, our_time = timed(glpk_adv.find_conflict, lp)
        size, their_time = timed(highs_conflict, lp)
        doubts = doubts_about(ours.to_problem())
        sizes = len(ours.variable), size or np.nan
        rows.append([name, our_time, their_time / our_time, *sizes, sizes[1] / sizes[0], *doubts])
    means = [geometric_mean(row[c] for row in rows) for c in (2, 5)]
    rows.append(["geometric mean", "", means[0], "", "", means[1], "", ""])
    heading = [
        "model",
        "seconds",
        "HiGHS's time over ours",
        "size",
        "HiGHS's size",
        "its size over ours",
    ]
    print_table("Conflicts", [*heading, "HiGHS unsure", "wrong"], rows)


def large(path, row, old_python):
    """The row's upper bound is set to -1. Each release runs in a process of its own."""
    rows = []
    for label, python in (("earlier", old_python), ("this", sys.executable)):
        command = [python, "-I", "-c", _CAP_AT_MINUS_ONE, path, row]
        seconds, size = map(float, subprocess.check_output(command).split())
        rows.append([label, seconds, size])
    heading = ["release", "seconds", "size", "over the earlier one's time"]
    print_table("A large conflict", heading, [[*row, row[1] / rows[0][1]] for row in rows])


if __name__ == "__main__":
    {"netlib": netlib, "large": large}[sys.argv[1]](*sys.argv[2:])
