"""Times `glpk_adv.read` against GLPK's own readers, on 100 MB or the megabytes given.

It then times files that GLPK's readers refuse against plain ones, on a fifth of that size.
Given a folder of real models too, it times those and OSeMOSYS, if they are there.
"""

import ctypes
import multiprocessing
import os
import re
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np

import glpk_adv
from glpk_adv import open_model

from measuring import print_table
from c_reference import CProblem, library
from hard_models import staircase

GLP_BV, GLP_MIP, TRIAL_COLUMNS = 3, 3, 20_000
CASES = {  # GLPK's routines, their arguments before the path, and whether the columns are binary
    "fixed MPS": ("mps", (1, None), False),
    "free MPS": ("mps", (2, None), False),
    "free MPS, all binary": ("mps", (2, None), True),
    "LP": ("lp", (None,), False),
}
GUROBI = b"\\ LP format - for model browsing.\n"
RESPELLINGS = {  # the plain case, and what makes another file of it
    "LP, names like x[1,2]": ("LP", lambda text: re.sub(rb"_(\d+)", rb"[\1,2]", text)),
    "LP, names like x[a b,-1], by Gurobi": (
        "LP",
        lambda text: GUROBI + re.sub(rb"_(\d+)", rb"[a b,-\1]", text),
    ),
    "LP, names like x(a-b)#1": ("LP", lambda text: re.sub(rb"_(\d+)", rb"(a-\1)#1", text)),
    "LP, accents in names": ("LP", lambda text: text.replace(b"x_", "é".encode())),
    "LP, ranged rows": ("LP", lambda text: re.sub(rb"(r_\d+:)", rb"\1 -1 <=", text)),
    "fixed MPS, D exponents": ("fixed MPS", lambda text: re.sub(rb"  (\S+\.\d+)", rb"\1D0", text)),
    "free MPS, D exponents": ("free MPS", lambda text: re.sub(rb"(\.\d+)", rb"\1D+00", text)),
}


def write_plain(path, columns, routine, arguments, binary):
    """Let GLPK write a generated model, and take off the header that tells who did."""
    lp = staircase(columns // 4, columns)
    lower, upper = (np.split(bounds, [lp.shape[0]]) for bounds in (lp.lower, lp.upper))
    arrays = lp.objective, lp.matrix, lower[0], upper[0], lower[1], upper[1]
    lp.close()
    with CProblem.from_arrays(*arrays, maximize=False, constant=0) as P:
        for j in range(columns * binary):
            P.glp_set_col_kind(j + 1, GLP_BV)
        assert getattr(P, f"glp_write_{routine}")(*arguments, os.fsencode(path)) == 0
    path.write_bytes(re.sub(rb"\A(?:[*\\].*\n)+", b"", path.read_bytes(), count=1))


def in_c(path, routine, arguments):
    with CProblem() as P:
        assert getattr(P, f"glp_read_{routine}")(*arguments, os.fsencode(path)) == 0


def here(path):
    glpk_adv.read(path).close()


def best_cpu_times(readers):
    """Return each one's best of three, taking turns. Unlike the clock, CPU time ignores others."""
    times = {name: [] for name in readers}
    for name, reader in [*readers.items()] * 3:
        started = all_cpu_time()
        reader()
        times[name].append(all_cpu_time() - started)
    return {name: min(runs) for name, runs in times.items()}


def peak_megabytes(function):
    """Return how far a call raises the resident memory of a new process."""

    def peak():
        return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1e3

    before = peak()
    function()
    return peak() - before


def write_of_size(path, megabytes, *how):
    write_plain(path, TRIAL_COLUMNS, *how)
    write_plain(path, int(TRIAL_COLUMNS * megabytes * 1e6 / path.stat().st_size), *how)


def measure(path, megabytes, routine, arguments, binary):
    write_of_size(path, megabytes, routine, arguments, binary)
    readers = {"C": partial(in_c, path, routine, arguments), "read": partial(here, path)}
    times = best_cpu_times(readers)
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        memory = pool.map(peak_megabytes, readers.values(), chunksize=1)
    return path.stat().st_size / 1e6, *times.values(), times["read"] / times["C"], *memory


def measure_respelt(plain, megabytes, case, respell):
    """Return the times for a plain file and its respelling, and their ratio."""
    write_of_size(plain, megabytes, *CASES[case])
    respelt = plain.with_name("respelt")
    respelt.write_bytes(respell(plain.read_bytes()))
    assert respelt.read_bytes() != plain.read_bytes()
    first, second = best_cpu_times(
        {path: partial(here, path) for path in (plain, respelt)}
    ).values()
    return first, second, second / first


def all_cpu_time():
    """Count that of finished child processes too."""
    return time.process_time() + sum(os.times()[2:4])


def mathprog_in_c(model, data):
    """Let GLPK translate a model and run its report, on the solution of all zeros."""
    glpk = library()
    (allocate := glpk["glp_mpl_alloc_wksp"]).restype = ctypes.c_void_p
    translator = ctypes.c_void_p(allocate())
    with CProblem() as P:
        assert glpk["glp_mpl_read_model"](translator, bytes(model), 1) == 0
        assert glpk["glp_mpl_read_data"](translator, bytes(data)) == 0
        assert glpk["glp_mpl_generate"](translator, None) == 0
        glpk["glp_mpl_build_prob"](translator, P.pointer)
        assert glpk["glp_mpl_postsolve"](translator, P.pointer, GLP_MIP) == 0
        glpk["glp_mpl_free_wksp"](translator)


def mathprog_here(model, data):
    with open_model(model, data=data) as opened:
        opened.finish(np.zeros(opened.problem.shape[1]))
        opened.problem.close()


def measure_real(folder):
    """Yield each model's name, the two times and their ratio."""
    pairs = {
        path.name: (partial(in_c, path, "mps", (2, None)), partial(here, path))
        for path in sorted(folder.glob("*.mps.gz"))
        if path.stat().st_size > 300_000
    }
    files = folder / "osemosys.txt", folder / "utopia.txt"
    pairs["OSeMOSYS, with its report"] = (
        partial(mathprog_in_c, *files),
        partial(mathprog_here, *files),
    )
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        os.mkdir("results")
        for name, readers in pairs.items():
            first, second = best_cpu_times(dict(enumerate(readers))).values()
            yield name, first, second, second / first
        os.chdir(folder)


def main(megabytes=100, real=None):
    megabytes = float(megabytes)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model")
        rows = [(name, *measure(path, megabytes, *how)) for name, how in CASES.items()]
        respelt = [
            (name, *measure_respelt(path, megabytes / 5, *how)) for name, how in RESPELLINGS.items()
        ]
    heading = ["file", "MB", "GLPK, s", "`read`, s", "ratio", "GLPK, MB", "`read`, MB"]
    print_table("Reading a plain file", heading, rows)
    print_table("Reading what GLPK refuses", ["file", "plain, s", "this, s", "ratio"], respelt)
    if real:
        rows = list(measure_real(Path(real).resolve()))
        print_table("Reading real models", ["file", "GLPK, s", "here, s", "ratio"], rows)


if __name__ == "__main__":
    main(*sys.argv[1:])
