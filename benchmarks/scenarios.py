"""Times 1,000 small changes to a model's bounds against scipy's linprog and warm highspy."""

import argparse
import time

import numpy as np
import scipy.sparse
from scipy.optimize import linprog

import glpk_adv

from measuring import print_table, race
from hard_models import staircase, to_highs


def small_changes(lp, count):
    """Move five active row bounds by up to 2% in each scenario."""
    rng, m = np.random.default_rng(0), lp.shape[0]
    active = np.flatnonzero((lp.row_duals != 0) & (np.abs(lp.row_values) > 1e-6))
    factors = np.ones((count, sum(lp.shape)))
    for row in factors:
        row[rng.choice(active, 5, replace=False)] = rng.uniform(0.98, 1.02, 5)
    assert (factors[:, m:] == 1).all()
    return lp.lower * factors, lp.upper * factors


def linprog_loop(lp, lowers, uppers):
    m, A = lp.shape[0], lp.matrix.tocsr()
    equal = lp.lower[:m] == lp.upper[:m]
    above, below = (np.isfinite(bound[:m]) & ~equal for bound in (lp.upper, lp.lower))
    A_ub, A_eq = scipy.sparse.vstack([A[above], -A[below]]), A[equal]
    for lower, upper in zip(lowers, uppers, strict=True):
        b_ub = np.concatenate([upper[:m][above], -lower[:m][below]])
        bounds = np.column_stack([lower[m:], upper[m:]])
        result = linprog(lp.objective, A_ub, b_ub, A_eq, upper[:m][equal], bounds)
        yield result.fun + lp.constant if result.success else np.nan


def highspy_loop(lp, lowers, uppers):
    """Each starts from the base basis, as ours do."""
    highs, m = to_highs(lp), lp.shape[0]
    highs.run()
    basis, rows = highs.getBasis(), np.arange(m, dtype=np.int32)
    for lower, upper in zip(lowers, uppers, strict=True):
        highs.changeRowsBounds(m, rows, lower[:m], upper[:m])
        highs.setBasis(basis)
        highs.run()
        highs.getSolution()
        yield highs.getObjectiveValue() if highs.getModelStatus().name == "kOptimal" else np.nan


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", nargs="?", help="one that minimises; by default a generated one")
    parser.add_argument("--count", type=int, default=1000)
    arguments = parser.parse_args()
    lp = glpk_adv.read(arguments.model) if arguments.model else staircase(400, 1000)
    lp.solve()
    bounds, values = small_changes(lp, arguments.count), {}
    loops = {
        "solve_scenarios": lambda: glpk_adv.solve_scenarios(lp, None, *bounds).objective_values,
        "highspy, warm": lambda: list(highspy_loop(lp, *bounds)),
        "linprog": lambda: list(linprog_loop(lp, *bounds)),
    }
    contenders = {name: lambda name=name: values.update({name: loops[name]()}) for name in loops}
    times = race(contenders, rounds=2, budget=20, clock=time.process_time)
    for found in values.values():
        np.testing.assert_allclose(found, values["linprog"], rtol=1e-6)
    rows = [[name, seconds, seconds / times["solve_scenarios"]] for name, seconds in times.items()]
    print_table(f"{arguments.count} scenarios", ["loop", "seconds", "its time over ours"], rows)


if __name__ == "__main__":
    main()
