"""Times building a million non-zeros against C, and weighs whole-basis calls on a large model."""

import ctypes
import re
import subprocess
import sys
from pathlib import Path

import numpy as np

from glpk_adv import Problem

from measuring import print_table, race
from c_reference import CProblem, padded
from hard_models import plan, solve_from_highs, staircase

M, N = 20_000, 50_000
PLAN_ROWS = 30_000


def building(layout):
    """C has its rows, columns and triplets ready: only glp_load_matrix is timed."""
    matrix = staircase(M, N, per_column=20, block=M).matrix.asformat(layout)
    entries, ones = matrix.tocoo(), np.ones(N)
    triplets = (
        padded(entries.row + 1, np.intc),
        padded(entries.col + 1, np.intc),
        padded(entries.data, float),
    )
    times = []
    for _ in range(7):
        with CProblem() as P:
            P.glp_add_rows(M)
            P.glp_add_cols(N)
            contenders = {"C": lambda P=P: P.glp_load_matrix(entries.nnz, *triplets)}
            times.append(race(contenders, 1)["C"])
        times.append(race({"ours": lambda: Problem(ones, matrix, row_upper=1)}, 1)["ours"])
    c, ours = min(times[::2]), min(times[1::2])
    return [layout, entries.nnz, ours * 1e3, c * 1e3, ours / c]


def resident_megabytes(field):
    return int(re.search(rf"{field}:\s+(\d+)", Path("/proc/self/status").read_text())[1]) / 1e3


def weigh(work):
    """Print the rise in peak resident memory, and the result's size."""
    lp = solve_from_highs(plan(PLAN_ROWS))
    lp.sensitivity([0])  # fetches the names, which the problem keeps
    ctypes.CDLL(None).malloc_trim(0)  # or freed memory would hide some of the rise
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before = resident_megabytes("VmRSS")
    result = lp.sensitivity() if work == "sensitivity()" else lp.basis.tableau().matrix
    arrays = [value for value in vars(result).values() if isinstance(value, np.ndarray)]
    print(resident_megabytes("VmHWM") - before, sum(array.nbytes for array in arrays) / 1e6)


def main():
    heading = ["input", "non-zeros", "ours, ms", "glp_load_matrix, ms", "ratio"]
    print_table("Problem(...)", heading, [building(layout) for layout in ("csc", "csr", "coo")])
    rows = []
    for work in ("sensitivity()", "tableau()"):
        peak, size = map(float, subprocess.check_output([sys.executable, __file__, work]).split())
        rows.append([work, peak, size, peak / size])
    print_table(
        f"Memory on a plan of {PLAN_ROWS} rows, MB", ["work", "peak", "result", "ratio"], rows
    )


if __name__ == "__main__":
    if sys.argv[1:]:
        weigh(sys.argv[1])
    else:
        main()
