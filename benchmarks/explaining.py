"""Shadow prices beside cold solves, and variability beside cobrapy's.

Usage: python benchmarks/explaining.py JOB, which is one of: prices FOLDER, variability,
large_prices DATA/real, large_variability DATA/real
"""

import sys
import time
from pathlib import Path

import numpy as np
from whole_basis import highs_on_the_same_basis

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


def large_prices(folder):
    """Price OSeMOSYS's electricity."""
    lp = glpk_adv.read(Path(folder, "osemosys.txt"), data=Path(folder, "utopia.txt"))
    _, by_highs = timed(to_highs(lp).run)
    lp.solve(start="fast")
    rows = lp.select("EBa11_EnergyBalanceEachTS5[*, *, ELC, *]")
    _, seconds = timed(glpk_adv.shadow_prices, lp, rows)
    print(f"{len(rows)} prices: {seconds:.2f} s, {seconds / by_highs:.1f} of HiGHS's solve")


def large_variability(folder):
    """Vary an energy model's capacities near the optimum."""
    lp = glpk_adv.read(Path(folder, "energy_2920.mps.gz"))
    lp.solve(start="fast")
    capacities = np.flatnonzero([name.count("_nom") for name in lp.col_names])
    found, seconds = timed(glpk_adv.variability, lp, lp.shape[0] + capacities, within=0.01)
    print(f"{2 * len(capacities)} ends of energy_2920: {seconds:.0f} s")
    for method, strategy, patience in (("primal", 4, 3), ("default", 1, 1)):
        ends, by_highs = timed(ends_by_highs, lp, capacities, 0.01, strategy, patience * seconds)
        known = ~np.isnan(ends)
        np.testing.assert_allclose(np.array([found.min, found.max])[known], ends[known], 1e-5, 1e-3)
        print(f"highspy, {method} method: {known.sum()} in {by_highs / seconds:.2f} of that time")


def ends_by_highs(lp, columns, within, strategy, seconds):
    """Loop from the optimal basis. The ends that the time does not reach are NaN."""
    highs, n = highs_on_the_same_basis(lp), lp.shape[1]
    everything, level = np.arange(n, dtype=np.int32), highs.getObjectiveValue() * (1 + within)
    highs.addRow(-np.inf, level - lp.constant, n, everything, lp.objective)
    highs.setOptionValue("simplex_strategy", strategy)
    highs.setOptionValue("time_limit", float(seconds))
    ends = np.full((2, len(columns)), np.nan)
    for side, t in np.ndindex(ends.shape):
        highs.changeColsCost(n, everything, (everything == columns[t]) * (1.0 - 2 * side))
        highs.run()
        if highs.getModelStatus().name != "kOptimal":
            break
        ends[side, t] = highs.getSolution().col_value[columns[t]]
    return ends


if __name__ == "__main__":
    jobs = prices, variability, large_prices, large_variability
    {job.__name__: job for job in jobs}[sys.argv[1]](*sys.argv[2:])
