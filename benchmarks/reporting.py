"""Times a report on a solved model against its sensitivity ranges, in CPU seconds."""

import argparse
import tempfile
import time
from pathlib import Path

import glpk_adv

from measuring import print_table, race
from hard_models import staircase


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", nargs="?", help="an LP; by default a generated one")
    path = parser.parse_args().model
    lp = glpk_adv.read(path) if path else staircase(4000, 8000, block=1000)
    lp.solve(start="fast")
    with tempfile.TemporaryDirectory() as folder:
        files = {"page": Path(folder, "report.html"), "workbook": Path(folder, "report.xlsx")}
        work = {name: lambda file=file: glpk_adv.report(lp, file) for name, file in files.items()}
        times = race({"ranges": lp.sensitivity, **work}, rounds=3, clock=time.process_time)
        rows = [
            [name, times[name], times[name] / times["ranges"], file.stat().st_size / 1e6]
            for name, file in files.items()
        ]
    heading = ["report", "seconds", "over sensitivity()", "MB"]
    print_table("{} rows, {} columns".format(*lp.shape), heading, rows)


if __name__ == "__main__":
    main()
