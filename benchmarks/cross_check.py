"""Judge HiGHS's and scipy's answers on the Netlib models, and plant faults in GLPK's own.

Usage: python benchmarks/cross_check.py FOLDER [NAME ...]; FOLDER holds optima.csv.
"""

import argparse
import csv
from collections import Counter
from pathlib import Path

import numpy as np

import glpk_adv
from glpk_adv import check

from measuring import print_table
from planted_faults import highs_record, linprog_record, planted_faults

STRICT = {"rtol": 1e-10}  # for a fault that is within the default tolerances


def sweep(lp, name, faults):
    """Return a model's line of the table, and count its planted faults."""
    reports = [check.compare(lp, highs_record(lp)), check.compare(*linprog_record(lp))]
    lp.scale()
    lp.basis.reset("advanced")
    lp.solve()
    record = check.record(lp)
    reports.append(check.compare(lp, record))
    for field, kind, wrong in planted_faults(lp, record, np.random.default_rng(0)):
        faults[kind, "planted"] += 1
        if not check.compare(lp, wrong):
            faults[kind, "caught"] += 1
        else:
            strict = "passes" if check.compare(lp, wrong, **STRICT) else "is caught"
            print(f"{name}: {field} {kind} passes; with {STRICT} it {strict}", flush=True)
    return [name, *("holds" if r else f"{len(r.findings)} findings" for r in reports)]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*")
    arguments = parser.parse_args()
    table = csv.DictReader((arguments.folder / "optima.csv").read_text().splitlines())
    models = (
        (glpk_adv.read(arguments.folder / f"{name}.mps.gz", objective_rhs="constant"), name)
        for name in arguments.names or [row["name"] for row in table]
    )
    faults = Counter()
    rows = [sweep(lp, name, faults) for lp, name in models]
    print_table("Real answers", ["model", "HiGHS", "scipy", "GLPK, scaled"], rows)
    kinds = sorted({kind for kind, _ in faults})
    rows = [[kind, faults[kind, "planted"], faults[kind, "caught"]] for kind in kinds]
    print_table("Planted faults", ["fault", "planted", "caught"], rows)


if __name__ == "__main__":
    main()
