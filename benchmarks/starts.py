"""Starts beside HiGHS's own run and glpsol, in CPU time.

Usage: python benchmarks/starts.py highs|crossover|size|memory|command DATA
DATA has the folders real and netlib.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from unittest import mock

import glpk_adv
from glpk_adv import Solution

from measuring import geometric_mean, print_table, race
from hard_models import to_highs

REAL = ("energy_168", "energy_1000", "energy_2920", "scigrid_24")
SLOW = ("dfl001", "pilot87")
WITHOUT_HIGHS = "import sys; sys.modules['highspy'] = None; "


def osemosys(data):
    return Path(data, "real", "osemosys.txt").resolve(), Path(data, "real", "utopia.txt").resolve()


def models(data, least_rows=1000):
    for name in REAL:
        yield name, glpk_adv.read(Path(data, "real", f"{name}.mps.gz"))
    yield "OSeMOSYS", glpk_adv.read(osemosys(data)[0], data=osemosys(data)[1])
    for path in sorted(Path(data, "netlib").glob("*.gz")):
        lp = glpk_adv.read(path, objective_rhs="constant")
        if lp.shape[0] >= least_rows and not path.name.startswith(SLOW):
            yield path.name.split(".")[0], lp


def best_times(lp, **starts):
    """Time HiGHS's own run and each start, on models that are made beforehand."""
    copies = {name: [lp.copy() for _ in range(3)] for name in starts}
    own = [to_highs(lp) for _ in range(3)]
    contenders = {
        name: lambda name=name: copies[name].pop().solve(start=starts[name]) for name in starts
    }
    return race({"own": lambda: own.pop().run(), **contenders}, 3, 1.0, time.process_time)


def report(title, heading, rows):
    means = [geometric_mean(column) for column in list(zip(*rows, strict=True))[2:]]
    print_table(title, ["model", "HiGHS, s", *heading], [*rows, ["geometric mean", "", *means]])


def highs(data):
    rows = []
    for name, lp in models(data):
        times = best_times(lp, highs="highs")
        rows.append([name, times["own"], times["highs"] / times["own"]])
    report('solve(start="highs") over highspy\'s own run', ["ratio"], rows)


def crossover(data):
    rows = []
    for name, lp in models(data):
        (known := lp.copy()).solve(start="highs")
        claim = Solution(col_values=known.col_values, row_duals=known.row_duals)
        with mock.patch("glpk_adv._solve.starts.has_highs", return_value=False):
            times = best_times(lp, claim=claim)
        rows.append([name, times["own"], times["claim"] / times["own"]])
    report("Crossover from values and duals over HiGHS's cold solve", ["ratio"], rows)


def size(data):
    rows = []
    for name, lp in models(data):
        if sum(lp.shape) < 50_000:
            times = best_times(lp, plain=None, fast="fast")
            rows.append([name, sum(lp.shape), times["plain"], times["fast"]])
    heading = ["model", "rows and columns", "plain, s", "fast, s"]
    print_table("A plain solve and the fast start", heading, sorted(rows, key=lambda row: row[1]))


def usage_of(*command):
    """Run a process in an empty folder, and return what it and its children have used."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "results").mkdir()
        child = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL)
        _, child.returncode, usage = os.wait4(child.pid, 0)
    assert child.returncode == 0, command
    return usage


def memory(data):
    rows = []
    for name in ("energy_1000", "scigrid_24"):
        path = str(Path(data, "real", f"{name}.mps.gz").resolve())
        read = f"lp = glpk_adv.read({path!r})"
        programs = (
            "",
            read,
            f"h = highspy.Highs(); h.readModel({path!r}); h.run()",
            f"{read}; lp.solve(start='fast')",
        )
        bare, problem, own, fast = (
            usage_of(sys.executable, "-c", f"import glpk_adv, highspy; {code}").ru_maxrss / 1024
            for code in programs
        )
        rows.append(
            [
                name,
                problem - bare,
                own - bare,
                fast - bare,
                (fast - bare) / (problem + own - 2 * bare),
            ]
        )
    heading = ["model", "the problem", "HiGHS", "a fast solve", "that over both"]
    print_table("Peak memory beyond the imports, MB", heading, rows)


def command(data):
    model, numbers = map(str, osemosys(data))
    main = "from glpk_adv._cli import main; raise SystemExit(main())"
    commands = {
        "glpsol": ["glpsol", "-m", model, "-d", numbers],
        "without highspy": [
            sys.executable,
            "-c",
            WITHOUT_HIGHS + main,
            "solve",
            model,
            "--data",
            numbers,
        ],
        "with highspy": [sys.executable, "-c", main, "solve", model, "--data", numbers],
    }
    seconds = dict.fromkeys(commands, float("inf"))
    for name, words in [*commands.items()] * 2:
        usage = usage_of(*words)
        seconds[name] = min(seconds[name], usage.ru_utime + usage.ru_stime)
    rows = [[name, taken, taken / seconds["glpsol"]] for name, taken in seconds.items()]
    print_table(
        "OSeMOSYS with UTOPIA, the whole process", ["command", "seconds", "over glpsol"], rows
    )


if __name__ == "__main__":
    {job.__name__: job for job in (highs, crossover, size, memory, command)}[sys.argv[1]](
        sys.argv[2]
    )
