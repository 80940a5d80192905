"""Conflicts beside HiGHS's getIis, and on a large model beside an earlier release.

Usage: python benchmarks/conflicts.py netlib FOLDER | large MODEL ROW OLD_PYTHON
"""

import subprocess
import sys

import numpy as np

import glpk_adv

from measuring import geometric_mean, print_table
from explaining import models, timed
from hard_models import to_highs
from irreducible import doubts_about

_CAP_AT_MINUS_ONE = """
import sys, time, scipy.sparse, glpk_adv
lp = glpk_adv.read(sys.argv[1])
lp.set_bounds(sys.argv[2], upper=-1)
started = time.process_time()
conflict = glpk_adv.find_conflict(lp)
assert conflict.minimal
print(time.process_time() - started, len(conflict.name))
"""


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
