"""Holds solve_exact to QSopt_ex's fractions, and times both and SoPlex, from the file on.

Usage: python benchmarks/exact_answers.py FOLDER [NAME ...]; FOLDER holds Netlib's models.
It needs Debian's qsopt-ex, and takes conda-forge's soplex if that is on the path.
Models with RANGES are left out: such a bound is a sum, which a float may have rounded.
"""

import argparse
import gzip
import math
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from fractions import Fraction
from pathlib import Path

import glpk_adv

from measuring import geometric_mean, print_table, race

LIMIT = 60  # CPU seconds for each peer


def cpu_seconds(*command):
    """Return the time that a program takes, and its output; NaN if it fails or is stopped."""

    def spent():
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    done = subprocess.run(
        command,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (LIMIT, LIMIT)),
    )
    return math.nan if done.returncode else spent() - before, done.stdout


def qsopt(path):
    """Return its seconds, and its optimum or None."""
    answer = path.with_suffix(".sol")
    seconds, _ = cpu_seconds("esolver", "-O", answer, path)
    found = answer.exists() and re.search(r"Value = (\S+)", answer.read_text())
    return seconds, Fraction(found[1]) if found else None


def soplex(path):
    if not shutil.which("soplex"):
        return math.nan
    seconds, said = cpu_seconds("soplex", "--readmode=1", "--solvemode=2", "-f0", "-o0", path)
    return seconds if "[optimal]" in said else math.nan


def ours(path):
    """Return the seconds, and the optimum without the constant, which QSopt_ex drops."""
    optima = []

    def solve():
        lp = glpk_adv.read(path, objective_rhs="constant")
        optima.append(glpk_adv.solve_exact(lp).objective_value - Fraction(repr(lp.constant)))

    return race({"ours": solve}, 3, 0.5, time.process_time)["ours"], optima[0]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*")
    arguments = parser.parse_args()
    sys.set_int_max_str_digits(0)
    rows, left_out = [], []
    with tempfile.TemporaryDirectory() as folder:
        for packed in sorted(arguments.folder.glob("*.mps.gz")):
            path, text = Path(folder, packed.stem), gzip.decompress(packed.read_bytes())
            if b"\nRANGES" in text or path.stem not in (arguments.names or [path.stem]):
                continue
            path.write_bytes(text)
            theirs, expected = qsopt(path)
            if expected is None:
                left_out.append(path.stem)
                continue
            seconds, found = ours(path)
            same = "yes" if found == expected else "NO"
            rows.append([path.stem, same, seconds, theirs, soplex(path)])
    print_table("CPU seconds", ["model", "same fraction", "ours", "QSopt_ex", "SoPlex"], rows)
    for column, peer in (3, "QSopt_ex"), (4, "SoPlex"):
        mean = geometric_mean(row[2] / row[column] for row in rows)
        print(f"Our time over {peer}'s, as a geometric mean: {mean:.2f}")
    print(f"QSopt_ex gave no optimum in {LIMIT} s for: {', '.join(left_out) or 'none'}")


if __name__ == "__main__":
    main()
