"""Times `glpk_adv.from_model` against each library's own LP writer, on 100,000 non-zeros."""

import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np

from glpk_adv import from_model

from measuring import print_table
from hard_models import staircase, to_highs

ROWS, COLUMNS, PER_COLUMN, ROUNDS = 5_000, 20_000, 5, 7


def rows_of(lp):
    """Yield each row's pairs of a column and a coefficient, and its upper bound."""
    matrix = lp.matrix.tocsr()
    for i, upper in enumerate(lp.upper[: lp.shape[0]].tolist()):
        part = slice(*matrix.indptr[i : i + 2])
        yield zip(matrix.indices[part].tolist(), matrix.data[part].tolist(), strict=True), upper


def in_pulp(lp):
    import pulp

    model = pulp.LpProblem()
    x = [model.add_variable(f"x{j}", 0) for j in range(lp.shape[1])]
    model += pulp.LpAffineExpression(zip(x, lp.objective.tolist(), strict=True))
    for i, (terms, upper) in enumerate(rows_of(lp)):
        model += pulp.LpAffineExpression((x[j], a) for j, a in terms) <= upper, f"limit{i}"
    return model, model.writeLP


def in_pyomo(lp):
    import pyomo.environ as pyo

    model = pyo.ConcreteModel()
    x = model.x = pyo.Var(range(lp.shape[1]), within=pyo.NonNegativeReals)
    model.cost = pyo.Objective(expr=sum(c * x[j] for j, c in enumerate(lp.objective.tolist())))
    model.limit = pyo.ConstraintList()
    for terms, upper in rows_of(lp):
        model.limit.add(sum(a * x[j] for j, a in terms) <= upper)
    return model, model.write


def in_linopy(lp):
    """A transport model: linopy states a model by whole arrays, not row by row."""
    import linopy
    import pandas as pd

    model, rng = linopy.Model(), np.random.default_rng(0)
    coords = [pd.RangeIndex(200, name="plant"), pd.RangeIndex(250, name="market")]
    flow = model.add_variables(0, coords=coords, name="flow")
    model.add_constraints(flow.sum("market") <= 10, name="supply")
    model.add_constraints(flow.sum("plant") >= 5, name="demand")
    model.add_objective((flow * rng.uniform(1, 2, flow.shape).round(3)).sum())
    return model, partial(model.to_file, progress=False)


def in_highspy(lp):
    highs = to_highs(lp)
    return highs, highs.writeModel


def in_optlang(lp):
    from optlang import glpk_interface as glpk

    model = glpk.Model()
    x = [glpk.Variable(f"x{j}", lb=0) for j in range(lp.shape[1])]
    model.add(x)
    for i, (terms, upper) in enumerate(rows_of(lp)):
        row = glpk.Constraint(0, ub=upper, name=f"limit{i}")
        model.add(row)
        model.update()
        row.set_linear_coefficients({x[j]: a for j, a in terms})
    model.objective.set_linear_coefficients(dict(zip(x, lp.objective.tolist(), strict=True)))
    return model, lambda path: Path(path).write_text(model.to_lp())


def in_cobra(lp):
    import cobra

    model, matrix = cobra.Model(), lp.matrix
    metabolites = [cobra.Metabolite(f"m{i}") for i in range(lp.shape[0])]
    reactions = [cobra.Reaction(f"r{j}") for j in range(lp.shape[1])]
    for j, reaction in enumerate(reactions):
        part = slice(*matrix.indptr[j : j + 2])
        terms = zip(matrix.indices[part].tolist(), matrix.data[part].tolist(), strict=True)
        reaction.add_metabolites({metabolites[i]: a for i, a in terms})
    model.add_reactions(reactions)
    model.objective = reactions[0]
    return model, lambda path: Path(path).write_text(model.solver.to_lp())


BUILDERS = {
    "PuLP": in_pulp,
    "Pyomo": in_pyomo,
    "linopy": in_linopy,
    "highspy": in_highspy,
    "optlang": in_optlang,
    "cobra": in_cobra,
}


def cpu_milliseconds(function):
    started = time.process_time()
    function()
    return 1e3 * (time.process_time() - started)


def measure(model, write, path):
    """Return the non-zeros, the best times of writing and of converting, and their ratio."""
    rounds = [
        (cpu_milliseconds(partial(write, path)), cpu_milliseconds(partial(from_model, model)))
        for _ in range(ROUNDS)
    ]
    writing, converting = np.min(rounds, axis=0)
    return from_model(model).matrix.nnz, writing, converting, converting / writing


def main():
    lp = staircase(ROWS, COLUMNS, per_column=PER_COLUMN, block=ROWS)
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder, "model.lp"))
        rows = [(name, *measure(*build(lp), path)) for name, build in BUILDERS.items()]
    heading = ["library", "non-zeros", "its LP writer, ms", "`from_model`, ms", "ratio"]
    print_table("Converting a model", heading, rows)


if __name__ == "__main__":
    main()
