"""The plug-in for PuLP, and PuLP's own tests of a solver."""

import pytest
from stated_models import Pulp, pulp_constraint, pulp_variable

from glpk_adv import Problem

from support import knapsacks, worked_example

pulp = pytest.importorskip("pulp")
plug_in = pytest.importorskip("glpk_adv.solvers.pulp")
GLPK_ADV, IS_PULP_4 = plug_in.GLPK_ADV, plug_in.IS_PULP_4
suite = pytest.importorskip("pulp.tests.solver_common" if IS_PULP_4 else "pulp.tests.test_pulp")


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
class TestPulpsOwn(suite.BaseSolverTest.PuLPTest):
    solveInst = GLPK_ADV
    if IS_PULP_4:
        pulp_test_overrides = {
            "test_dual_variables_reduced_costs": suite.PulpTestConfig(skip=False),
            "test_sequential_solve": suite.PulpTestConfig(skip=False),
            "test_initial_value": suite.PulpTestConfig(warm_start=True),
            "test_repeated_name": suite.ALLOW_REPEATED_VAR_NAMES,
        }

    @pytest.fixture(autouse=True)
    def _elsewhere(self, tmp_path, monkeypatch):
        monkeypatch.chdir(tmp_path)


def test_the_answer_and_the_problem(capsys):
    stated, solver = Pulp(worked_example()), pulp.getSolver("GLPK_ADV", msg=False)
    outcome = stated.model.solve(solver)
    assert (outcome.status if IS_PULP_4 else outcome) == 1
    assert stated.answer()[:3] == (21, pytest.approx([3, 1.5]), pytest.approx([0.75, 0.5, 0]))
    assert [row.slack for row in stated.rows] == pytest.approx([0, 0, 0.5])
    assert solver.problem.basis.analyze_bound("row0").max == pytest.approx(36)
    assert capsys.readouterr().out == ""
    again = GLPK_ADV()
    stated.model.solve(again)
    assert again.problem.iterations == 0
    assert "OPTIMAL" in capsys.readouterr().out


def test_a_solver_carries_its_basis_to_a_model_that_is_built_again():
    solver = GLPK_ADV(msg=False)
    for iterations in (2, 0):
        Pulp(worked_example()).model.solve(solver)
        assert solver.problem.iterations == iterations


def test_options(monkeypatch):
    calls, search = [], Problem.solve_mip
    monkeypatch.setattr(Problem, "solve_mip", lambda lp, **o: calls.append(o) or search(lp, **o))
    stated = Pulp(knapsacks(0, items=6))
    for variable in stated.x:
        variable.setInitialValue(0)
    solver = GLPK_ADV(msg=False, timeLimit=50, gapRel=0.5, warmStart=True, threads=2, br_tech="ffv")
    stated.model.solve(solver.copy())
    (call,) = calls
    assert (call["gap"], call["br_tech"], 0 < call["time_limit"] <= 50) == (0.5, "ffv", True)
    assert list(call["start"].col_values.values()) == [0] * 6


def test_a_limit_without_a_solution_leaves_no_old_values():
    stated = Pulp(worked_example())
    stated.model.solve(GLPK_ADV(msg=False))
    stated.model += stated.x[0] + stated.x[1] <= 1
    outcome = stated.model.solve(GLPK_ADV(msg=False, iteration_limit=0))
    assert (outcome.status.name == "IterationLimit") if IS_PULP_4 else (outcome == 0)
    assert stated.x[0].value() is None


def test_a_penalty_hides_no_small_cost():
    model = pulp.LpProblem()
    x, y, short = (pulp_variable(model, name, 0) for name in ("a", "b", "short"))
    model += 0.05 * x + 0.02 * y + 1e9 * short
    model += x + y + short >= 1000, "demand"
    model.solve(GLPK_ADV(msg=False))
    assert model.objective.value() == pytest.approx(20)
    assert pulp_constraint(model, "demand").pi == pytest.approx(0.02)


def test_sos_is_refused_in_pulps_way():
    stated = Pulp(worked_example())
    members = {stated.x[0]: 1, stated.x[1]: 2}
    if IS_PULP_4:
        stated.model.add_sos_group(pulp._rustcore.SosKind.Sos1, "one", members)
    else:
        stated.model.sos1["one"] = members
    with pytest.raises(pulp.PulpSolverError, match="SOS .* binary variable"):
        stated.model.solve(GLPK_ADV())
