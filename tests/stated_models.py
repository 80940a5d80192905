"""One problem as each modelling library states it, and the answer where its users look for it.

Each row must have one bound, or two equal ones. The duals come back as rates of change.
"""

import warnings

import numpy as np
import pytest

from glpk_adv import Problem

from support import inf


def one_sided(lp):
    """Return the same model with two rows for each ranged one, and without free or empty rows."""
    matrix, rows = lp.matrix.toarray(), []
    for i, (lower, upper) in enumerate(zip(lp.row_lower, lp.row_upper, strict=True)):
        sides = [(lower, upper)] if lower == upper else [(lower, inf), (-inf, upper)]
        rows += [(i, *pair) for pair in sides if np.isfinite(pair).any() and matrix[i].any()]
    kept, lower, upper = zip(*rows, strict=True)
    bounds = lower, upper, lp.col_lower, lp.col_upper
    return Problem(
        lp.objective, matrix[list(kept)], *bounds, maximize=lp.maximize, integrality=lp.integrality
    )


def finite(bound):
    return float(bound) if np.isfinite(bound) else None


def columns(lp):
    bounds = map(finite, lp.col_lower), map(finite, lp.col_upper)
    return list(zip(*bounds, lp.integrality.tolist(), strict=True))


def dot(row, x):
    return sum(float(a) * x[j] for j, a in enumerate(row) if a)


def relations(lp, x):
    for row, lower, upper in zip(lp.matrix.toarray(), lp.row_lower, lp.row_upper, strict=True):
        form, lower, upper = dot(row, x), float(lower), float(upper)
        yield form == lower if lower == upper else form <= upper if upper < inf else form >= lower


def pulp_variable(model, *arguments, **keywords):
    pulp = pytest.importorskip("pulp")
    return getattr(model, "add_variable", pulp.LpVariable)(*arguments, **keywords)


def pulp_constraint(model, name):
    if hasattr(model, "get_constraint_by_name"):
        return model.get_constraint_by_name(name)
    return model.constraints[name]


class Pulp:
    def __init__(self, lp):
        self.pulp = pulp = pytest.importorskip("pulp")
        self.model = model = pulp.LpProblem(sense=pulp.LpMaximize if lp.maximize else 1)
        self.x = [
            pulp_variable(model, f"x{j:02}", lower, upper, "Integer" if whole else "Continuous")
            for j, (lower, upper, whole) in enumerate(columns(lp))
        ]
        model += dot(lp.objective, self.x)
        for i, relation in enumerate(relations(lp, self.x)):
            model += relation, f"row{i}"
        self.rows = [pulp_constraint(model, f"row{i}") for i in range(lp.shape[0])]

    def status(self):
        if hasattr(self.pulp, "LpSolveStats"):
            return None
        found = self.model.sol_status == self.pulp.LpSolutionIntegerFeasible
        return "time limit" if found else self.pulp.LpStatus[self.model.status].lower()

    def answer(self):
        values, costs = [v.value() for v in self.x], [v.dj for v in self.x]
        return self.model.objective.value(), values, [row.pi for row in self.rows], costs

    def set_bounds(self, j, lower, upper):
        self.x[j].lowBound, self.x[j].upBound = lower, upper


class Pyomo:
    def __init__(self, lp):
        self.pyo = pyo = pytest.importorskip("pyomo.environ")
        self.model = model = pyo.ConcreteModel()
        model.x = pyo.Var(range(lp.shape[1]))
        for v, (lower, upper, whole) in zip(model.x.values(), columns(lp), strict=True):
            v.domain, v.bounds = pyo.Integers if whole else pyo.Reals, (lower, upper)
        sense = pyo.maximize if lp.maximize else pyo.minimize
        model.cost = pyo.Objective(expr=dot(lp.objective, model.x), sense=sense)
        model.row = pyo.Constraint(range(lp.shape[0]), rule=dict(enumerate(relations(lp, model.x))))
        model.dual, model.rc = (pyo.Suffix(direction=pyo.Suffix.IMPORT) for _ in range(2))
        self.x, self.rows = list(model.x.values()), list(model.row.values())

    def status(self):
        if not len(self.model.solutions):
            return None
        return self.model.solutions[0].status.value.replace("stoppedByLimit", "time limit")

    def answer(self):
        model, values = self.model, [v.value for v in self.x]
        return model.cost(), values, [*map(model.dual.get, self.rows)], [*map(model.rc.get, self.x)]

    def set_bounds(self, j, lower, upper):
        self.x[j].bounds = lower, upper


class Linopy:
    def __init__(self, lp):
        self.model = model = pytest.importorskip("linopy").Model()
        lower, upper, whole = lp.col_lower, lp.col_upper, lp.integrality.tolist()
        self.x = [
            model.add_variables(lower[j], upper[j], name=f"x{j}", integer=whole[j])
            for j in range(lp.shape[1])
        ]
        model.add_objective(dot(lp.objective, self.x), sense="max" if lp.maximize else "min")
        self.rows = [model.add_constraints(relation) for relation in relations(lp, self.x)]

    def status(self):
        return self.model.termination_condition.replace("_", " ")

    def answer(self):
        values, duals = [v.solution.item() for v in self.x], [c.dual.item() for c in self.rows]
        return self.model.objective.value, values, duals, None

    def set_bounds(self, j, lower, upper):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # older versions have no other way
            self.x[j].lower, self.x[j].upper = lower, upper


class Cvxpy:
    def __init__(self, lp):
        self.cp = cp = pytest.importorskip("cvxpy")
        self.x = [
            cp.Variable(name=f"x{j}", integer=w) for j, w in enumerate(lp.integrality.tolist())
        ]
        self.rows, self.lp = list(relations(lp, self.x)), lp
        self.bounds = [self.between(j, *pair) for j, (*pair, _) in enumerate(columns(lp))]
        self.objective = (cp.Maximize if lp.maximize else cp.Minimize)(dot(lp.objective, self.x))
        self.restate()

    def between(self, j, lower, upper):
        above = [] if lower is None else [self.x[j] >= lower]
        return above + ([] if upper is None else [self.x[j] <= upper])

    def restate(self):
        bounds = [bound for pair in self.bounds for bound in pair]
        self.model = self.cp.Problem(self.objective, self.rows + bounds)

    def status(self):
        return self.model.status.replace("user_limit", "time limit")

    def answer(self):
        # CVXPY's duals are the multipliers of "left - right", which the minimum adds.
        signs = np.where(self.lp.row_upper < inf, 1, -1) * (1 if self.lp.maximize else -1)
        duals = [row.dual_value for row in self.rows]
        duals = None if None in duals else signs * duals
        return self.model.value, [float(v.value) for v in self.x], duals, None

    def set_bounds(self, j, lower, upper):
        self.bounds[j] = self.between(j, lower, upper)
        self.restate()


class Highspy:
    def __init__(self, lp):
        self.highspy = highspy = pytest.importorskip("highspy")
        self.model = highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        (m, n), rows = lp.shape, lp.matrix.tocsr()
        highs.addVars(n, lp.col_lower, lp.col_upper)
        highs.changeColsCost(n, np.arange(n), lp.objective)
        highs.addRows(m, lp.row_lower, lp.row_upper, rows.nnz, rows.indptr, rows.indices, rows.data)
        for j in np.flatnonzero(lp.integrality):
            highs.changeColIntegrality(j, highspy.HighsVarType.kInteger)
        if lp.maximize:
            highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
        self.x = [self.handle(highspy.highs.highs_var, j) for j in range(n)]
        self.rows = [self.handle(highspy.highs.highs_cons, i) for i in range(m)]

    @staticmethod
    def handle(kind, index):
        handle = object.__new__(kind)  # its constructor differs between versions
        handle.index = index
        return handle

    def status(self):
        status = self.model.modelStatusToString(self.model.getModelStatus())
        return status.lower().removesuffix(" reached")

    def answer(self):
        found = self.model.getSolution()
        duals = (found.row_dual, found.col_dual) if found.dual_valid else (None, None)
        return self.model.getObjectiveValue(), found.col_value, *duals

    def set_bounds(self, j, lower, upper):
        self.model.changeColBounds(j, lower, upper)


class Optlang:
    def __init__(self, lp):
        optlang = pytest.importorskip("optlang.glpk_interface")
        self.model = model = optlang.Model()
        self.x = [
            optlang.Variable(f"x{j}", lb=lower, ub=upper, type="integer" if whole else "continuous")
            for j, (lower, upper, whole) in enumerate(columns(lp))
        ]
        sides = map(finite, lp.row_lower), map(finite, lp.row_upper)
        self.rows = [
            optlang.Constraint(dot(row, self.x), lb=lower, ub=upper)
            for row, lower, upper in zip(lp.matrix.toarray(), *sides, strict=True)
        ]
        model.add(self.x + self.rows)
        direction = "max" if lp.maximize else "min"
        model.objective = optlang.Objective(dot(lp.objective, self.x), direction=direction)

    def status(self):
        return self.model.status.replace("_", " ")

    def answer(self):
        model, duals = self.model, (None, None)
        if not model.is_integer:
            duals = [row.dual for row in self.rows], [v.dual for v in self.x]
        return model.objective.value, [v.primal for v in self.x], *duals

    def set_bounds(self, j, lower, upper):
        self.x[j].set_bounds(lower, upper)


LIBRARIES = [
    *(Pulp, Pyomo, Highspy, Optlang),
    *(pytest.param(library, marks=pytest.mark.slow) for library in (Linopy, Cvxpy)),
]
