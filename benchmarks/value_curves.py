"""Times value curves against one warm highspy solve for each of their pieces.

Usage: python benchmarks/value_curves.py FOLDER [NAME ...]; FOLDER holds the public data sets.
"""

import argparse
import time
from pathlib import Path

import numpy as np

import glpk_adv

from measuring import print_table, race
from hard_models import to_highs

CURVES = [
    ("delicate/perold", "BMNG04", "lower"),
    ("delicate/perold", "BMNG04", "lower", 380_000),  # it ends at 380,318.64
    ("delicate/pilotnov", "XMNG08", "both"),
    ("delicate/pilotnov", "XMNG08", "cost"),
    ("real/energy_168", "GlobalConstraint-co2", "upper"),
    ("real/energy_168", "Generator-p_nom[wind]", "cost"),
]


def curve_of(lp, name, moving, stop):
    if moving == "cost":
        return glpk_adv.parametric_coef(lp, name, stop=stop)
    return glpk_adv.parametric_bound(lp, name, stop=stop, bound=moving)


def middles(curve):
    points = curve.breakpoints[np.isfinite(curve.breakpoints)]
    around = np.r_[points[0] - 2 - abs(points[0]), points, points[-1] + 2 + abs(points[-1])]
    found = (around[1:] + around[:-1]) / 2
    return found[np.isfinite(curve(found))]


def loop_on_highs(lp, name, moving, points):
    """Return the seconds of the warm solves, and their optima."""
    highs, k, m = to_highs(lp), lp.var(name), lp.shape[0]

    def optimum_at(t):
        lower = lp.lower[k] if moving == "upper" else t
        upper = lp.upper[k] if moving == "lower" else t
        if moving == "cost":
            highs.changeColCost(k - m, t)
        elif k < m:
            highs.changeRowBounds(k, lower, upper)
        else:
            highs.changeColBounds(k - m, lower, upper)
        highs.run()
        optimal = highs.modelStatusToString(highs.getModelStatus()) == "Optimal"
        return highs.getObjectiveValue() if optimal else np.nan

    optimum_at(points[0])
    started = time.process_time()
    optima = np.array([optimum_at(t) for t in points])
    return time.process_time() - started, optima


def measured(folder, model, name, moving, stop=np.inf):
    lp = glpk_adv.read(folder / f"{model}.mps.gz")
    lp.solve()
    curves = []
    ours = race(
        {"ours": lambda: curves.append(curve_of(lp, name, moving, stop))}, 3, 2, time.process_time
    )
    curve = curves[0]
    points = middles(curve)
    theirs, optima = loop_on_highs(lp, name, moving, points)
    difference = np.nanmax(np.abs(optima / curve(points) - 1))
    state = "yes" if curve.verified and curve.complete else "NO"
    numbers = len(curve.slopes), ours["ours"], theirs, ours["ours"] / theirs
    title = f"{model.partition('/')[2]}, {name}, {moving}" + f", up to {stop}" * (stop < np.inf)
    return [title, *numbers, f"{difference:.0e}", state]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*")
    arguments = parser.parse_args()
    chosen = [c for c in CURVES if not arguments.names or c[0].partition("/")[2] in arguments.names]
    heading = ["curve", "pieces", "CPU seconds", "highspy", "ratio", "they differ by", "verified"]
    print_table("Value curves", heading, [measured(arguments.folder, *curve) for curve in chosen])


if __name__ == "__main__":
    main()
