"""Shadow prices beside cold solves, and variability beside cobrapy's.

Usage: python benchmarks/explaining.py prices FOLDER | variability
"""

import sys
import time
from pathlib import Path

import numpy as np

import glpk_adv

from measuring import print_table
from hard_models import to_highs


def models(folder):
    for path in sorted(Path(folder).glob("*.mps*")):
        yield path.name.split(".")[0], glpk_adv.read(path, objective_rhs="constant")


def timed(function, *arguments, **options):
    started = time.process_time()
    return function(*arguments, **options), time.process_time() - started


def prices(folder):
    rows = []
    for name, lp in models(folder):
        if name in ("25fv47", "bandm", "degen2", "israel", "scfxm2", "ship04s"):
            _, cold = timed(lp.solve)
            found, seconds = timed(glpk_adv.shadow_prices, lp)
            split = (~np.isclose(found.down, found.up)).sum()
            rows.append([name, lp.shape[0], split, seconds, 2 * lp.shape[0] * cold / seconds])
    heading = ["model", "rows", "with two prices", "seconds", "two cold solves a row, over that"]
    print_table("Shadow prices", heading, rows)


def end_by_highs(lp, variable, greatest, share):
    good = lp.copy()
    good.solve()
    good.add_rows(lp.objective, lower=good.objective_value * (share - 1e-12))
    good.set_objective(good.in_columns({variable: 1}), maximize=greatest)
    highs = to_highs(good)
    highs.setOptionValue("primal_feasibility_tolerance", 1e-10)
    highs.run()
    return highs.getInfo().objective_function_value


def variability():
    import cobra

    rows = []
    for name in ("iJO1366", "salmonella"):
        model = cobra.io.load_model(name)
        lp = glpk_adv.from_model(model)
        fva = cobra.flux_analysis.flux_variability_analysis
        for fraction in (1.0, 0.9):
            ours, our_time = timed(glpk_adv.variability, lp, within=1 - fraction)
            theirs, seconds = timed(fva, model, fraction_of_optimum=fraction, processes=1)
            found = ours.to_frame().loc[theirs.index, ["min", "max"]].to_numpy()
            disputed = np.argwhere(np.abs(found - theirs.to_numpy()) > 1e-5).tolist()
            upheld = sum(
                abs(found[j, end] - end_by_highs(lp, theirs.index[j], end == 1, fraction)) < 1e-7
                for j, end in disputed
            )
            rows.append([name, fraction, our_time, seconds / our_time, len(disputed), upheld])
    heading = [
        "model",
        "share of the optimum",
        "seconds",
        "cobrapy's time over ours",
        "ends that differ by over 1e-5",
        "of these, HiGHS has ours",
    ]
    print_table("Flux variability", heading, rows)


if __name__ == "__main__":
    {"prices": prices, "variability": variability}[sys.argv[1]](*sys.argv[2:])
