"""The plug-in for CVXPY, and CVXPY's standard tests of a solver."""

import numpy as np
import pytest

from glpk_adv import from_model, solve_model

cp = pytest.importorskip("cvxpy")
GLPK_ADV = pytest.importorskip("glpk_adv.solvers.cvxpy").GLPK_ADV
helpers = pytest.importorskip("cvxpy.tests.solver_test_helpers")
pytestmark = pytest.mark.slow

STANDARD = [
    getattr(suite, name)
    for suite in (helpers.StandardTestLPs, getattr(helpers, "StandardTestInfeasibleProblems", None))
    for name in dir(suite)
    if name.startswith(("test_lp", "test_mi_lp"))
    and name != "test_lp_7"  # it needs the solver SDPA
]


@pytest.mark.parametrize("test", STANDARD, ids=lambda test: test.__name__)
def test_cvxpys_own(test):
    test(solver=GLPK_ADV())


def shipping(demand):
    ship = cp.Variable((2, 3), name="ship", nonneg=True)
    rows = [cp.sum(ship, axis=1) <= [5, 9], cp.sum(ship, axis=0) >= demand, ship <= 4]
    costs = np.array([[1, 2, 3], [2.5, 3.25, 3.5]])
    return cp.Problem(cp.Maximize(7 - cp.sum(cp.multiply(costs, ship))), rows), ship


def test_parameters_change_and_the_basis_stays():
    demand = cp.Parameter(3, value=[3, 3, 3.5])
    (problem, ship), solver = shipping(demand), GLPK_ADV()
    problem.solve(solver=solver)
    assert problem.solver_stats.num_iters == solver.problem.iterations > 0
    demand.value = [3, 3.1, 3.5]
    for again in (solver, GLPK_ADV()):
        problem.solve(solver=again)
        assert again.problem.iterations == 0
    ours = problem.value, ship.value, problem.constraints[1].dual_value
    problem.solve(solver=solver, warm_start=False)
    assert solver.problem.iterations > 0
    problem.solve(solver=cp.SCIPY)
    theirs = problem.value, ship.value, problem.constraints[1].dual_value
    assert all(np.allclose(*pair) for pair in zip(ours, theirs, strict=True))


def test_from_model_keeps_the_sense_the_signs_and_the_indexes():
    problem, ship = shipping([3, 3, 3.5])
    lp = solve_model(problem)
    assert (lp.maximize, lp.constant) == (True, 7)
    assert (lp.objective_value, problem.value) == pytest.approx((-15.5, -15.5))
    assert lp.lower[lp.select(problem.constraints[1])].tolist() == [3, 3, 3.5]
    for i, j in np.ndindex(2, 3):
        assert lp.values[lp.var(f"ship[{i}, {j}]")] == pytest.approx(ship.value[i, j])
    assert lp.names[lp.select(problem.constraints[2])][1].endswith("[1, 0]")


def test_what_reduces_to_an_lp_and_what_does_not():
    x = cp.Variable(2)
    problem = cp.Problem(cp.Minimize(cp.norm1(x - [1, 2]) + cp.max(x) / 2))
    assert solve_model(problem).objective_value == problem.value == pytest.approx(1)
    curved = cp.Problem(cp.Minimize(cp.sum_squares(x - 1)))
    with pytest.raises(cp.SolverError):
        curved.solve(solver=GLPK_ADV())
    with pytest.raises(ValueError, match="does not reduce to a linear one"):
        from_model(curved)
