"""Writes a release's samples into the current folder: ``python write.py 0.1.0``.

Run it once, with that release installed. A sample is never written again. Beside each pickled
object goes what that release said about it, in plain values, for later releases to repeat.
"""

import enum
import json
import pickle
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import scipy.optimize
import scipy.sparse

import glpk_adv
from glpk_adv import Problem, VarStatus, capi, check

inf = np.inf


def plain(value):
    """Return a value as text, lists and dicts. A number's text has all of its bits."""
    if scipy.sparse.issparse(value):
        return plain(value.toarray())
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, dict):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, enum.Enum | Fraction | float | int | str | None):
        return str(value.name if isinstance(value, enum.Enum) else value)
    return facts(value)


def facts(thing):
    """Return every public attribute that has a value."""
    if isinstance(thing, capi.intArray | capi.doubleArray):
        return {"items": plain(np.asarray(thing))}
    if isinstance(thing, capi.glp_prob):
        return facts(capi.as_problem(thing))
    found = {}
    for name in dir(thing):
        if name.startswith("_"):
            continue
        try:
            value = getattr(thing, name)
        except glpk_adv.StateError:
            found[name] = "refused"
            continue
        if not callable(value):
            found[name] = plain(value)
    return found


def example(**changes):
    """Maximise 5x + 4y where 6x + 4y <= 24, x + 2y <= 6 and y <= 2."""
    arguments = {"row_upper": [24, 6, 2], "maximize": True, "col_names": ["x", "y"]} | changes
    return Problem([5, 4], [[6, 4], [1, 2], [0, 1]], **arguments)


def awkwardly_named():
    """Return the example with names that not every format can hold."""
    return example(row_names=["Öl", "two words", "3rd"], constant=-0.1, integrality=[0, 1])


def _solved(lp, **options):
    lp.solve(**options)
    return lp


def _not_optimal():
    """Return the example at x = 4, y = 0."""
    lp, basic = example(), VarStatus.BASIC
    lp.basis.set_statuses([VarStatus.AT_UPPER, basic, basic, basic, VarStatus.AT_LOWER])
    lp.basis.warm_up()
    return lp


def _searched():
    """Return the integer example with all three of GLPK's solutions."""
    problem = capi.glp_create_prob()
    capi.glp_term_out(capi.GLP_OFF)
    capi.glp_copy_prob(problem, example(integrality=1), capi.GLP_ON)
    capi.glp_set_prob_name(problem, "bakery")
    for solve in (capi.glp_simplex, capi.glp_interior, capi.glp_intopt):
        solve(problem, None)
    return problem


def _problems_of_the_first_release():
    scaled, edited = example(), _solved(example())
    scaled.scale("gm")
    edited.set_bounds(0, upper=30)
    return {
        "empty": Problem([], np.zeros((0, 0))),
        "unsolved": awkwardly_named(),
        "scaled": _solved(scaled),
        "edited": edited,
        "not optimal": _not_optimal(),
        "infeasible": _solved(example(col_lower=[5, 0])),
        "infeasible by presolve": _solved(example(col_lower=[5, 0]), presolve=True),
        "unbounded": _solved(example(row_upper=[inf, inf, 2])),
        "iteration limit": _solved(example(), iteration_limit=1),
        "integer": _solved(example(integrality=1), relax=True),
        "wrong": _solved(tiny_costs()),
        "glp_prob": _searched(),
    }


def tiny_costs():
    """Return a model whose optimum is 5e-05, where GLPK finds 0."""
    return Problem([3e-8, 5e-8], [[1, 1]], row_upper=1000, maximize=True)


def _results_of_the_first_release():
    lp = _solved(example())
    slipped = check.record(lp)
    slipped["row_duals"] = [-dual for dual in slipped["row_duals"]]
    report = check.compare(lp, slipped)
    smcp = capi.glp_smcp()
    capi.glp_init_smcp(smcp)
    smcp.it_lim = 7
    return {
        "Sensitivity": lp.sensitivity(["y", 0]),
        "Tableau": lp.basis.tableau(),
        "ValueCurve": glpk_adv.parametric_coef(lp, "x"),
        "ScenarioResults": _scenarios(lp),
        "BoundRange": lp.basis.analyze_bound(0),
        "CoefRange": lp.basis.analyze_coef("x"),
        "SparseVector": lp.basis.eval_tab_row("x"),
        "Pivot": lp.basis.prim_rtest(lp.basis.eval_tab_col(0), -1),
        "Bfcp": lp.basis.get_bfcp(),
        "GlpkInfo": glpk_adv.glpk_info(),
        "Certificate": check.certify(_not_optimal()),
        "Report": report,
        "Finding": report.findings[0],
        "BasisError": glpk_adv.BasisError("singular", 2),
        "ReadError": glpk_adv.ReadError("no such section", "model.lp", 3),
        "glp_smcp": smcp,
        "intArray": capi.as_intArray([3, 1, 2]),
        "doubleArray": capi.as_doubleArray([0.1, 2.5]),
    }


def _scenarios(lp):
    """Solve with 24, 30 and -1 as the first row's upper bound."""
    upper = [[bound, 6, 2, inf, inf] for bound in (24, 30, -1)]
    return glpk_adv.solve_scenarios(lp, upper=upper)


def _write_first_release():
    _write_pickle("0.1.0", _problems_of_the_first_release() | _results_of_the_first_release())
    linprog = scipy.optimize.linprog([-5, -4], [[6, 4], [1, 2], [0, 1]], [24, 6, 2])
    records = {"not-optimal": check.record(_not_optimal()), "linprog": check.from_linprog(linprog)}
    for name, record in records.items():
        Path(f"record-1-{name}.json").write_text(json.dumps(record) + "\n")
    for extension in ("lp", "mps"):
        awkwardly_named().write(f"written-renamed-1.{extension}.gz")


def _write_second_release():
    lp, infeasible = _solved(example()), example(col_lower=[5, 0])
    repaired = _solved(tiny_costs())
    things = {
        "repaired": repaired,
        "Quality": repaired.quality,
        "MipResult": example(integrality=1).solve_mip(),
        "Conflict": glpk_adv.find_conflict(infeasible),
        "Violation": glpk_adv.least_violation(infeasible),
        "Prices": glpk_adv.shadow_prices(example(row_upper=[24, 6, 1.5])),
        "Variability": glpk_adv.variability(lp, within=1 / 21),
        "Sensitivity": lp.sensitivity(),
        "ValueCurve": glpk_adv.parametric_coef(lp, "x"),
        "ScenarioResults": _scenarios(lp),
        "Certificate": check.certify(lp),
    }
    _write_pickle("0.2.0", things)


def _write_third_release():
    lp, integer, infeasible = (
        _solved(example(), start="highs"),
        example(integrality=1),
        example(col_lower=[5, 0]),
    )
    things = {
        "started": lp,
        "refuted": _solved(infeasible.copy(), start="highs"),
        "Solution": lp.solution,
        "Solution by name": glpk_adv.Solution(col_values={"x": 3.0}, status="optimal"),
        "MipResult": integer.solve_mip(),
        "Alternatives": glpk_adv.alternatives(integer, 3),
        "ExactResult": glpk_adv.solve_exact(lp),
        "Conflict": glpk_adv.find_conflict(infeasible),
        "Violation": glpk_adv.least_violation(infeasible),
        "Prices": glpk_adv.shadow_prices(lp),
        "Variability": glpk_adv.variability(lp, within=1 / 21),
        "Sensitivity": lp.sensitivity(),
        "ValueCurve": glpk_adv.parametric_coef(lp, "x"),
        "ScenarioResults": _scenarios(lp),
        "Certificate": check.certify(lp, decimal=True),
        "Report": check.compare(lp, glpk_adv.Solution(col_values=[3, 1], status="optimal")),
        "Challenge": check.challenge(lambda lp: glpk_adv.Solution(status="infeasible"), count=2),
    }
    _write_pickle("0.3.0", things)


def _write_pickle(release, things):
    said = {name: facts(thing) for name, thing in things.items()}
    Path(f"release-{release}.pickle").write_bytes(pickle.dumps((things, said), protocol=4))


if __name__ == "__main__":
    writers = {
        "0.1.0": _write_first_release,
        "0.2.0": _write_second_release,
        "0.3.0": _write_third_release,
    }
    writers[sys.argv[1]]()
