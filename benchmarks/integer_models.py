"""GLPK's search settings on MIPLIB 3, beside glpsol's defaults and HiGHS.

Usage: python benchmarks/integer_models.py FOLDER [SECONDS]
"""

import csv
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import glpk_adv

from measuring import print_table
from hard_models import to_highs

NO_CUTS = {"gmi_cuts": False, "mir_cuts": False, "cov_cuts": False, "clq_cuts": False}
SETTINGS = {
    "default: all cuts, pseudocosts": {},
    "no cuts, pseudocosts": NO_CUTS,
    "no Gomory cuts, pseudocosts": {"gmi_cuts": False},
    "all cuts, Driebeck-Tomlin": {"br_tech": "dth"},
    "default with presolve": {"presolve": True},
    'solver="highs"': {"solver": "highs"},
}


def by_glpsol(lp, seconds):
    with tempfile.TemporaryDirectory() as folder:
        lp.write(model := f"{folder}/model.glp")
        command = ["glpsol", "--glp", model, "--tmlim", str(seconds), "-w", f"{folder}/solution"]
        subprocess.run(command, check=True, capture_output=True)
        lines = Path(folder, "solution").read_text().splitlines()
    *_, status, objective = next(line for line in lines if line.startswith("s ")).split()
    return float(objective) if status == "o" else np.nan


def by_highs(lp, seconds):
    highs = to_highs(lp)
    columns = np.flatnonzero(lp.integrality).astype(np.int32)
    highs.changeColsIntegrality(len(columns), columns, np.ones(len(columns), np.uint8))
    for option, value in (("time_limit", float(seconds)), ("mip_rel_gap", 0.0), ("threads", 1)):
        highs.setOptionValue(option, value)
    highs.run()
    return highs.getObjectiveValue() if highs.getModelStatus().name == "kOptimal" else np.nan


def by_us(iocp):
    def solve(lp, seconds):
        result = lp.solve_mip(seconds, **iocp)
        return result.objective_value if result.status == "optimal" else np.nan

    return solve


def cpu_seconds():
    return time.process_time() + resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime


def main(folder, seconds=20):
    catalogue = list(csv.reader(Path(folder, "optima.csv").read_text().splitlines()))[1:]
    models = [(glpk_adv.read(Path(folder, f"{n}.mps.gz")), float(best)) for n, best in catalogue]
    solvers = {name: by_us(iocp) for name, iocp in SETTINGS.items()}
    rows = []
    for name, solve in (solvers | {"glpsol's defaults": by_glpsol, "HiGHS": by_highs}).items():
        times, solved = [], 0
        for lp, optimum in models:
            started = cpu_seconds()
            solved += np.isclose(solve(lp, int(seconds)), optimum, 1e-5)
            times.append(cpu_seconds() - started)
        rows.append([name, solved, sum(times), max(times)])
    heading = ["settings", f"solved of {len(models)}", "seconds in all", "slowest"]
    print_table(f"MIPLIB 3, at most {seconds} s each", heading, rows)


if __name__ == "__main__":
    main(*sys.argv[1:])
