"""The plug-in for Pyomo, and Pyomo's own test models."""

import unittest

import pytest
from stated_models import Pyomo

from glpk_adv import Problem

from support import highs_optimum, knapsacks, worked_example

pyo = pytest.importorskip("pyomo.environ")
pytest.importorskip("glpk_adv.solvers.pyomo")
pytest.importorskip("pyomo.solvers.tests.models")
TEST_MODELS = pytest.importorskip("pyomo.solvers.tests.models.base").all_models()
UNSEEN = {"dual": (False, {"d"})}  # a row without bounds, which HiGHS alone is given
Condition = pyo.TerminationCondition


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(name for name in TEST_MODELS if "kernel" not in name))
def test_pyomos_own_models(name, tmp_path):
    case, peer = TEST_MODELS[name](), TEST_MODELS[name]()
    for each in (case, peer):
        each.generate_model([] if "integer" in case.capabilities else ["dual", "rc"])
        each.warmstart_model()
    if not case.capabilities <= {"linear", "integer"}:
        with pytest.raises(ValueError, match="not linear|SOSConstraint"):
            case.solve("glpk_adv", "python", {}, {}, False, False)
        return
    _, results = case.solve("glpk_adv", "python", {}, {}, False, False)
    case.post_solve_test_validation(unittest.TestCase(), results)
    if results.solver.termination_condition != Condition.optimal:
        return
    # Pyomo is shipped without the files of right answers, so another solver writes them. Its
    # interface to HiGHS takes no compiled constraints.
    other = pyo.SolverFactory("glpk" if name == "LP_compiled" else "appsi_highs")
    if not other.available(exception_flag=False):
        pytest.skip("there is no other solver to compare with")
    other.solve(peer.model)
    case.results_file = tmp_path / "answers.json"
    peer.save_current_solution(case.results_file, suffixes=peer.test_suffixes)
    case.model.solutions.load_from(results)
    is_right, difference = case.validate_current_solution(
        suffixes=case.test_suffixes, exclude_suffixes=UNSEEN
    )
    assert is_right, difference


def test_results_and_the_problem(capsys):
    stated = Pyomo(worked_example())
    with pyo.SolverFactory("glpk_adv") as solver:
        results = solver.solve(stated.model, tee=True, keepfiles=False)
    pyo.assert_optimal_termination(results)
    assert "OPTIMAL" in capsys.readouterr().out
    assert (results.problem.lower_bound, results.problem.upper_bound) == (21, 21)
    assert stated.answer()[:3] == (21, pytest.approx([3, 1.5]), pytest.approx([0.75, 0.5, 0]))
    assert solver.problem.select(stated.model.row).tolist() == [0, 1, 2]
    stated.model.solutions.store_to(results)
    assert results.solution(0).variable["x[0]"]["Value"] == pytest.approx(3)


def test_a_solution_that_is_not_loaded():
    model = Pyomo(worked_example()).model
    results = pyo.SolverFactory("glpk_adv").solve(model, load_solutions=False, suffixes=["slack"])
    assert (model.x[0].value, len(model.dual)) == (None, 0)
    assert results.solution(0).constraint["row[2]"] == {"Slack": pytest.approx(0.5), "Dual": 0}
    model.solutions.load_from(results)
    assert (model.x[0].value, model.dual[model.row[0]]) == pytest.approx((3, 0.75))


def test_a_block_alone():
    model = pyo.ConcreteModel()
    model.part = Pyomo(worked_example()).model.clone()
    model.inner = pyo.Block()
    model.inner.y = pyo.Var(bounds=(2, 3))
    model.inner.cost = pyo.Objective(expr=model.inner.y)
    pyo.SolverFactory("glpk_adv").solve(model.inner)
    assert (model.inner.y.value, model.part.x[0].value) == (2, None)


def test_options(monkeypatch):
    calls, search = [], Problem.solve_mip
    monkeypatch.setattr(Problem, "solve_mip", lambda lp, **o: calls.append(o) or search(lp, **o))
    solver = pyo.SolverFactory("glpk_adv", options={"mipgap": 0.5, "br_tech": "lfv"})
    model = Pyomo(knapsacks(0, items=6)).model
    solver.solve(model, timelimit=50, options={"br_tech": "ffv"}, options_string="gap=0")
    (call,) = calls
    assert (call["gap"], call["br_tech"], 0 < call["time_limit"] <= 50) == (0, "ffv", True)
    assert model.cost() == highs_optimum(knapsacks(0, items=6))
    with pytest.raises(ValueError, match="no keyword 'gap'"):
        solver.solve(model, gap=0)


def test_no_solution_leaves_stale_values_and_no_duals():
    model, solver = Pyomo(worked_example()).model, pyo.SolverFactory("glpk_adv")
    solver.solve(model)
    model.more = pyo.Constraint(expr=model.x[0] >= 5)
    results = solver.solve(model, options={"iteration_limit": 0})
    assert results.solver.termination_condition == Condition.maxIterations
    assert solver.solve(model).solver.termination_condition == Condition.infeasible
    assert (model.x[0].stale, len(model.dual)) == (True, 0)


def test_a_piecewise_function_is_refused_with_the_remedy():
    def model_with(**options):
        model = pyo.ConcreteModel()
        model.x, model.y = pyo.Var(bounds=(0, 3)), pyo.Var()
        shape = {"pw_pts": [0, 1, 2, 3], "f_rule": [2, 1, 3, 0.5], "pw_constr_type": "EQ"}
        model.curve = pyo.Piecewise(model.y, model.x, **shape, **options)
        model.cost = pyo.Objective(expr=model.y)
        return model

    solver = pyo.SolverFactory("glpk_adv")
    with pytest.raises(ValueError, match="another pw_repn, such as 'INC'"):
        solver.solve(model_with())
    assert solver.solve(model_with(pw_repn="INC")).problem.upper_bound == pytest.approx(0.5)
