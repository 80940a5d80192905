"""A loop that moves a bound and solves again, beside highspy's and swiglpk's, in CPU time.

Usage: python benchmarks/warm_loop.py FOLDER
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import swiglpk

import glpk_adv
from glpk_adv import VarStatus

from measuring import geometric_mean, print_table, race
from hard_models import to_highs

MODELS = (
    "25fv47",
    "bandm",
    "degen2",
    "fffff800",
    "israel",
    "scfxm2",
    "sctap3",
    "ship04s",
    "stocfor2",
)
STEPS = 40


def moves(lp):
    """Give rows that bind, each with its bounds moved by up to 1%, and then as they were."""
    rng, m = np.random.default_rng(0), lp.shape[0]
    binding = np.flatnonzero((lp.basis.statuses[:m] != VarStatus.BASIC) & (lp.row_values != 0))
    for i in rng.choice(binding, STEPS).tolist():
        bounds = np.array([lp.row_lower[i], lp.row_upper[i]])
        yield i, (bounds * rng.uniform(0.99, 1.01)).tolist(), bounds.tolist()


def ours(lp, steps):
    def loop():
        optima = []
        for i, moved, former in steps:
            lp.set_row_bounds(i, *moved)
            optima.append(lp.objective_value if lp.solve(meth="dualp") == "optimal" else np.nan)
            lp.set_row_bounds(i, *former)
        return optima

    return loop


def by_highspy(lp, steps):
    highs = to_highs(lp)
    highs.run()

    def loop():
        optima = []
        for i, moved, former in steps:
            highs.changeRowBounds(i, *moved)
            highs.run()
            optimal = highs.getModelStatus().name == "kOptimal"
            optima.append(highs.getObjectiveValue() if optimal else np.nan)
            highs.changeRowBounds(i, *former)
        return optima

    return loop


def by_swiglpk(lp, steps):
    g, smcp = swiglpk, swiglpk.glp_smcp()
    g.glp_term_out(g.GLP_OFF)
    with tempfile.TemporaryDirectory() as folder:
        lp.write(path := f"{folder}/model.glp")
        g.glp_read_prob(P := g.glp_create_prob(), 0, path)
    g.glp_init_smcp(smcp)
    g.glp_simplex(P, smcp)
    smcp.meth, smcp.msg_lev = g.GLP_DUALP, g.GLP_MSG_OFF

    def loop():
        optima = []
        for i, moved, former in steps:
            kind = g.glp_get_row_type(P, i + 1)
            g.glp_set_row_bnds(P, i + 1, kind, *moved)
            g.glp_simplex(P, smcp)
            optima.append(g.glp_get_obj_val(P) if g.glp_get_status(P) == g.GLP_OPT else np.nan)
            g.glp_set_row_bnds(P, i + 1, kind, *former)
        return optima

    return loop


def main(folder):
    rows = []
    for name in MODELS:
        lp = glpk_adv.read(Path(folder, f"{name}.mps.gz"), objective_rhs="constant")
        lp.solve()
        steps = list(moves(lp))
        loops = {make.__name__: make(lp, steps) for make in (ours, by_highspy, by_swiglpk)}
        np.testing.assert_allclose(loops["ours"](), loops["by_highspy"](), 1e-7)
        times = race(loops, clock=time.process_time)
        own = times["ours"]
        rows.append([name, 1e6 * own / STEPS, times["by_highspy"] / own, own / times["by_swiglpk"]])
    rows.append(["geometric mean", *map(geometric_mean, list(zip(*rows, strict=True))[1:])])
    heading = ["model", "our step, µs", "highspy's time over ours", "ours over swiglpk's"]
    print_table("Move a bound and solve again", heading, rows)


if __name__ == "__main__":
    main(*sys.argv[1:])
