"""Times building a million non-zeros against C, and weighs whole-basis calls on a large model."""

import ctypes
import re
import subprocess
import sys
from pathlib import Path

import numpy as np

from glpk_adv import Problem

from c_reference import CProblem, padded
from measuring import print_table, race, staircase

M, N = 20_000, 50_000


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


def solved_large_model():
    """Its blocks are independent, so their bases come quicker one by one."""
    lp, step = staircase(M, N), 200
    matrix, statuses = lp.matrix, []
    for first in range(0, M, step):
        rows, cols = slice(first, first + step), slice(first * N // M, (first + step) * N // M)
        block = Problem(lp.objective[cols], matrix[rows, cols], row_upper=lp.upper[rows])
        block.solve()
        statuses.append(np.split(block.basis.statuses, [step]))
    lp.basis.set_statuses(np.concatenate([part[side] for side in (0, 1) for part in statuses]))
    lp.solve()
    return lp


def resident_megabytes(field):
    return int(re.search(rf"{field}:\s+(\d+)", Path("/proc/self/status").read_text())[1]) / 1e3


def weigh(work):
    """Print the rise in peak resident memory, and the result's size."""
    lp = solved_large_model()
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
    print_table(f"Memory on {M} × {N}, MB", ["work", "peak", "result", "ratio"], rows)


if __name__ == "__main__":
    weigh(sys.argv[1]) if sys.argv[1:] else main()
