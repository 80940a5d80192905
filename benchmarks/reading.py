"""Times `glpk_adv.read` against GLPK's own readers: python benchmarks/reading.py [MEGABYTES]"""

import os
import sys
import tempfile
from pathlib import Path

import glpk_adv

from c_reference import CProblem
from measuring import print_table, race, staircase

FORMATS = {  # GLPK's routines, and the arguments before the path
    "fixed MPS": ("mps", (1, None)),
    "free MPS": ("mps", (2, None)),
    "LP": ("lp", (None,)),
}


def write_plain(path, columns, routine, arguments):
    """Let GLPK write a generated model."""
    with staircase(columns // 4, columns) as lp:
        lp.write(path, "glpk")
    with CProblem() as P:
        assert P.glp_read_prob(0, os.fsencode(path)) == 0
        assert getattr(P, f"glp_write_{routine}")(*arguments, os.fsencode(path)) == 0


def measure(path, megabytes, routine, arguments):
    trial = 200_000
    write_plain(path, trial, routine, arguments)
    write_plain(path, int(trial * megabytes * 1e6 / path.stat().st_size), routine, arguments)

    def in_c():
        with CProblem() as P:
            assert getattr(P, f"glp_read_{routine}")(*arguments, os.fsencode(path)) == 0

    times = race({"C": in_c, "read": lambda: glpk_adv.read(path).close()}, rounds=3, budget=30)
    return path.stat().st_size / 1e6, times["C"], times["read"], times["read"] / times["C"]


def main(megabytes=100):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model")
        rows = [(name, *measure(path, megabytes, *how)) for name, how in FORMATS.items()]
    print_table("Reading a plain file", ["format", "MB", "GLPK, s", "read, s", "ratio"], rows)


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
