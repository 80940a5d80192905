"""Times a solve through each plug-in against the library's present way to GLPK.

That way is glpsol for PuLP and Pyomo, and cvxopt for CVXPY. The times are CPU times, with those of
child processes.
"""

import argparse
import itertools
import resource
import time

import numpy as np
from from_model import in_pulp, in_pyomo

from measuring import print_table, race
from hard_models import staircase

SIZES = {"10 rows": (10, 20), "100,000 non-zeros": (5_000, 20_000), "1,000 rows": (1_000, 2_000)}
EDITS = 10


def cpu_seconds():
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def with_pulp(lp):
    """Return the two solvers' makers, and functions that solve by one, and change a bound."""
    import pulp

    from glpk_adv.solvers.pulp import GLPK_ADV

    model = in_pulp(lp)[0]
    x = model.variables()

    def solve(solver):
        model.solve(solver)
        return model.objective.value()

    def edit(j, upper):
        x[j].upBound = upper

    return lambda: pulp.GLPK_CMD(msg=False), lambda: GLPK_ADV(msg=False), solve, edit


def with_pyomo(lp):
    from pyomo.environ import SolverFactory

    from glpk_adv.solvers.pyomo import GLPK_ADV

    model = in_pyomo(lp)[0]

    def solve(solver):
        solver.solve(model)
        return model.cost()

    return lambda: SolverFactory("glpk"), GLPK_ADV, solve, lambda j, upper: model.x[j].setub(upper)


def with_cvxpy(lp):
    import cvxpy as cp

    from glpk_adv.solvers.cvxpy import GLPK_ADV

    n = lp.shape[1]
    x, uppers = cp.Variable(n, nonneg=True), cp.Parameter(EDITS, value=np.full(EDITS, 100.0))
    rows = [lp.matrix @ x <= lp.row_upper, x[:EDITS] <= uppers]
    problem = cp.Problem(cp.Minimize(lp.objective @ x), rows)

    def edit(j, upper):
        uppers.value = np.where(np.arange(EDITS) == j, upper, uppers.value)

    return lambda: cp.GLPK, GLPK_ADV, lambda solver: problem.solve(solver=solver), edit


def first_solves(build, lp, rounds):
    """Return the best times of the two ways, which take turns, each on a new model."""
    times, values = [np.inf, np.inf], []
    for which in [0, 1] * rounds:
        *makers, solve, _ = build(lp)
        started = cpu_seconds()
        values.append(solve(makers[which]()))
        times[which] = min(times[which], cpu_seconds() - started)
    np.testing.assert_allclose(values, values[0], rtol=1e-5)  # glpsol prints 6 digits for PuLP
    return times


def solves_after_edits(build, lp):
    """Return the times of the two ways for one edit and its solve."""
    loops, values = {}, {}
    for which in range(2):
        *makers, solve, edit = build(lp)
        solver, uppers = makers[which](), itertools.cycle([0.0, 1.0, 0.5])
        solve(solver)

        def loop(which=which, solver=solver, solve=solve, edit=edit, uppers=uppers):
            values[which] = [edit(j, next(uppers)) or solve(solver) for j in range(EDITS)]

        loops[which] = loop
    times = race(loops, rounds=3, budget=np.inf, clock=cpu_seconds)
    np.testing.assert_allclose(values[0], values[1], rtol=1e-5)
    return [seconds / EDITS for seconds in times.values()]


def main():
    builders = {"PuLP": with_pulp, "Pyomo": with_pyomo, "CVXPY": with_cvxpy}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--library", choices=builders, action="append", help="by default all")
    models = {
        size: staircase(m, n, per_column=5, block=min(m, 100)) for size, (m, n) in SIZES.items()
    }
    rows = []
    for name in parser.parse_args().library or builders:
        build = builders[name]
        cases = {
            "10 rows": first_solves(build, models["10 rows"], 50),
            "100,000 non-zeros": first_solves(build, models["100,000 non-zeros"], 1),
            "10 rows, after an edit": solves_after_edits(build, models["10 rows"]),
            "1,000 rows, after an edit": solves_after_edits(build, models["1,000 rows"]),
        }
        rows += [[name, case, 1e3 * a, 1e3 * b, a / b] for case, (a, b) in cases.items()]
    heading = ["library", "model", "its way to GLPK, ms", "the plug-in, ms", "times as quick"]
    print_table("A solve through a plug-in", heading, rows)


if __name__ == "__main__":
    main()
