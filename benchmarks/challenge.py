"""Challenge real solvers and one with planted bugs, and shrink failures on larger models.

Usage: python benchmarks/challenge.py bugs [COUNT] | exact [COUNT] | checked [COUNT] |
    solvers [EACH] | shrink MODEL ...

"solvers" needs highspy and pyscipopt.
"""

import sys
import time
import warnings
from functools import partial
from importlib.metadata import version
from pathlib import Path

import numpy as np
import scipy.optimize

import glpk_adv
from glpk_adv import Solution, check
from glpk_adv.check._challenge.models import INTEGER_KINDS, awkward, ordinary

from measuring import print_table
from hard_models import to_highs
from small_simplex import BUGS, solve

GROUPS = {"ordinary LPs": ordinary.KINDS, "awkward LPs": awkward.KINDS, "integer": INTEGER_KINDS}
SECONDS = 2  # for one solve of a few rows


def checked(lp):
    if lp.integrality.any():
        return lp.solve_mip().solution
    lp.solve()
    return lp.solution


def exact(lp):
    found, m = glpk_adv.solve_exact(lp, decimal=False), lp.shape[0]
    if found.status != "optimal":
        return Solution(status=found.status, ray=np.array(found.ray, float))
    x, y = np.array(found.values[m:], float), np.array(found.duals[:m], float)
    return Solution(objective_value=float(found.objective_value), col_values=x, row_duals=y)


def raw_glpk(lp):
    lp.solve("primal", time_limit=0.05)
    if lp.status != "optimal":
        return Solution(status=lp.status)
    return Solution(objective_value=lp.objective_value, col_values=lp.col_values)


def highs(lp):
    solver = to_highs(lp)
    solver.changeColsIntegrality(lp.shape[1], np.arange(lp.shape[1]), lp.integrality.astype("u1"))
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.setOptionValue("mip_abs_gap", 0.0)
    solver.setOptionValue("time_limit", float(SECONDS))
    solver.run()
    status = solver.modelStatusToString(solver.getModelStatus()).lower().removeprefix("primal ")
    if status != "optimal":
        return Solution(status=status)
    value = solver.getInfo().objective_function_value
    return Solution(objective_value=value, col_values=solver.getSolution().col_value)


def scipy_milp(lp):
    sense, rows = -1 if lp.maximize else 1, (lp.matrix, lp.row_lower, lp.row_upper)
    result = scipy.optimize.milp(
        sense * lp.objective,
        integrality=lp.integrality,
        bounds=(lp.col_lower, lp.col_upper),
        constraints=scipy.optimize.LinearConstraint(*rows) if lp.shape[0] else None,
        options={"mip_rel_gap": 0, "time_limit": SECONDS},
    )
    if result.success:
        return Solution(objective_value=sense * result.fun + lp.constant, col_values=result.x)
    if "unbounded or infeasible" in result.message:
        return Solution(status="infeasible or unbounded")
    if "Model error" in result.message:  # which has the same code as "infeasible"
        return Solution(status="failed")
    return Solution(status={2: "infeasible", 3: "unbounded"}.get(result.status, "failed"))


def scip(lp):
    import pyscipopt

    model, matrix = pyscipopt.Model(), lp.matrix.toarray()
    model.hideOutput()
    model.setParam("limits/time", SECONDS)
    columns = zip(lp.col_lower, lp.col_upper, lp.integrality, strict=True)
    x = [model.addVar(lb=a, ub=b, vtype="I" if whole else "C") for a, b, whole in columns]

    def form(numbers):
        return pyscipopt.quicksum(a * v for a, v in zip(numbers.tolist(), x, strict=True) if a)

    for row, lower, upper in zip(matrix, lp.row_lower, lp.row_upper, strict=True):
        model.addCons(pyscipopt.ExprCons(form(row), lower, upper))
    model.setObjective(form(lp.objective) + lp.constant, "maximize" if lp.maximize else "minimize")
    model.optimize()
    if (status := model.getStatus()) != "optimal":
        return Solution(status=status.replace("inforunbd", "infeasible or unbounded"))
    return Solution(objective_value=model.getObjVal(), col_values=[model.getVal(v) for v in x])


def bugs(count=1000):
    rows = []
    for bug, meaning in BUGS.items():
        solver = partial(solve, bug=bug)
        result = check.challenge(solver, int(count), kinds="ordinary", keep=3)
        median = np.median([failure.problem.shape for failure in result.failures], axis=0)
        failed = result.wrong.sum() + result.unanswered.sum()
        rows.append([meaning, failed, "{:g} x {:g}".format(*median)])
    print_table("Planted bugs", ["bug", f"failures in {count}", "shrunk, in the median"], rows)


def own(solver, count=10000):
    print(check.challenge(solver, int(count), integer=solver is checked, keep=12).to_text())


def solvers(each=100):
    warnings.simplefilter("ignore")
    rows = []
    for name, solver in {
        f"GLPK {glpk_adv.glpk_info().version}, raw": raw_glpk,
        f"highspy {version('highspy')}": highs,
        f"scipy {version('scipy')}": scipy_milp,
        f"PySCIPOpt {version('pyscipopt')}": scip,
    }.items():
        row = [name]
        for kinds in GROUPS.values():
            if solver is raw_glpk and kinds is INTEGER_KINDS:
                row.append("")
                continue
            result = check.challenge(solver, int(each) * len(kinds), kinds=list(kinds), keep=0)
            row.append(f"{result.wrong.sum()} ({result.unanswered.sum()})")
        rows.append(row)
    headings = [f"{int(each) * len(kinds)} {group}" for group, kinds in GROUPS.items()]
    print_table("Wrong answers, and in brackets none", ["solver", *headings], rows)


def shrink(*paths):
    """The failure is a wrong optimum from GLPK, when its tolerance on duals is far too loose."""
    rows, calls = [], []

    def fails(lp):
        calls.append(lp.shape)
        loose = lp.copy()
        if lp.solve() != "optimal" or loose.solve("primal", tol_dj=0.5) != "optimal":
            return False
        return not np.isclose(loose.objective_value, lp.objective_value, 1e-6)

    warnings.simplefilter("ignore")
    for path in paths:
        lp = glpk_adv.read(path, objective_rhs="constant")
        if fails(lp):
            calls.clear()
            started = time.process_time()
            sizes = ["{} x {}".format(*each.shape) for each in (lp, check.shrink(lp, fails))]
            rows.append([Path(path).name, *sizes, len(calls), time.process_time() - started])
    print_table("Shrinking", ["model", "from", "to", "calls", "seconds"], rows)


if __name__ == "__main__":
    jobs = {"bugs": bugs, "solvers": solvers, "shrink": shrink}
    jobs |= {"exact": partial(own, exact), "checked": partial(own, checked)}
    jobs[sys.argv[1]](*sys.argv[2:])
