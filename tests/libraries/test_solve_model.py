"""Every library's model gets the same answers, in its own places and with its own signs."""

import dataclasses
import gc
import warnings

import numpy as np
import pytest
from stated_models import LIBRARIES, Cvxpy, Highspy, Linopy, Optlang, Pulp, Pyomo, one_sided

from glpk_adv import Problem, Quality, StateError, Status, from_model, solve_model
from glpk_adv._adapters import libraries, solution_of
from glpk_adv._libraries import last_basis

from support import highs_optimum, inf, knapsacks, random_problem, worked_example

each_library = pytest.mark.parametrize("library", LIBRARIES)


def small(seed):
    return one_sided(random_problem(seed, m=9, n=9, density=0.4))


@each_library
@pytest.mark.parametrize("seed", [2, 3])
def test_an_optimum_is_that_of_highs(library, seed):
    original = small(seed)
    peer, stated = Highspy(original), library(original)
    peer.model.run()
    lp = solve_model(stated.model)
    assert (lp.status, lp.maximize) == ("optimal", original.maximize)
    assert lp.objective_value == pytest.approx(highs_optimum(original))
    assert stated.status() in ("optimal", None)
    for found, expected in zip(stated.answer(), peer.answer(), strict=True):
        assert found is None or found == pytest.approx(expected, abs=1e-7)
    assert stated.answer()[2] is not None
    assert lp.duals[lp.select(stated.rows[1])] == pytest.approx(peer.answer()[2][1], abs=1e-7)
    assert lp.values[lp.select(stated.x[2:4])] == pytest.approx(peer.answer()[1][2:4], abs=1e-7)

    again = from_model(stated.model)
    again.solve(start=solution_of(stated.model))
    assert (again.iterations, again.objective_value) == (0, pytest.approx(lp.objective_value))


@each_library
def test_an_integer_model_gives_the_lp_with_its_integers_fixed(library):
    original = Problem([5, 8, 1], [[1, 1, 1], [5, 9, 2]], row_upper=[6, 45.5], maximize=True)
    original.set_integrality([0, 1])
    stated = library(original)
    lp = solve_model(stated.model, gap=0, pricing="std")
    objective, values, duals, _ = stated.answer()
    assert (objective, values) == (pytest.approx(40.25), pytest.approx([0, 5, 0.25]))
    assert duals == (None if library in (Cvxpy, Highspy, Optlang) else pytest.approx([0, 0.5]))
    assert stated.status() in ("optimal", None)
    assert (lp.status, lp.objective_value, lp.integrality.any()) == ("optimal", 40.25, False)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "HiGHS did not confirm")  # old versions drop the basis
        relaxed = solve_model(stated.model, relax=True, gap=0.1)
    assert relaxed.objective_value == pytest.approx(41.625)


@each_library
@pytest.mark.parametrize("integer", [0, 1])
@pytest.mark.parametrize(("status", "upper"), [("infeasible", 1), ("unbounded", inf)])
def test_no_optimum(library, integer, status, upper):
    stated = library(Problem([-1, -1], [[1, 1]], 3, col_upper=upper, integrality=integer))
    assert solve_model(stated.model).status == status
    assert stated.status() in (status, None) or (library, integer) == (Highspy, 1)


@each_library
def test_no_integer_solution(library):
    stated = library(Problem([1], [[2]], 1, 1, integrality=1))
    assert solve_model(stated.model).status == "infeasible"
    assert stated.status() in ("infeasible", None)


@each_library
def test_bounds_that_cross_are_infeasible(library):
    if library in (Linopy, Optlang):
        pytest.skip("the library refuses them")
    stated = library(worked_example())
    solve_model(stated.model)
    stated.set_bounds(0, 2 if library in (Cvxpy, Highspy) else 1 + 1e-12, 1)
    assert solve_model(stated.model).status == "infeasible"
    assert stated.status() in ("infeasible", None)


@each_library
def test_a_time_limit_keeps_the_best_solution(library, monkeypatch):
    original = knapsacks(0, items=8)
    stated, search = library(original), Problem.solve_mip
    start = np.eye(8)[0]
    monkeypatch.setattr(
        Problem,
        "solve_mip",
        lambda lp, **_: dataclasses.replace(search(lp.fixed(start)), status=Status.TIME_LIMIT),
    )
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        solve_model(stated.model, time_limit=60)
    assert stated.status() == "time limit" or "'time limit'" in str(caught[0].message)
    assert stated.answer()[:2] == (original.objective[0], pytest.approx(start))


@each_library
def test_a_limit_before_any_solution(library):
    stated = library(small(2))
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Solution may be inaccurate")
        assert solve_model(stated.model, iteration_limit=0).status == "iteration limit"
    assert stated.status() in ("iteration limit", "time limit", "not solved", None)


@each_library
def test_an_answer_that_is_not_verified_is_not_called_optimal(library, monkeypatch):
    stated = library(worked_example())
    monkeypatch.setattr(Problem, "quality", Quality(False, 1, 1, 0))
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Solution may be inaccurate")
        solve_model(stated.model)
    assert stated.status() != "optimal"
    assert stated.answer()[1] == pytest.approx([3, 1.5])


@each_library
def test_a_second_solve_starts_from_the_last_basis(library):
    if library is Cvxpy:
        pytest.skip("an edit makes a new problem, which only the plug-in can follow")
    original = small(3)
    stated = library(original)
    first = solve_model(stated.model)
    j = int(np.argmax(first.basis.statuses[first.shape[0] :] == 1))
    bounds = first.col_values[j] - 1e-6, first.col_values[j] + 1e-6
    stated.set_bounds(j, *bounds)
    assert (first.iterations > 3, solve_model(stated.model).iterations) == (True, 0)


def test_a_basis_outlives_rows_and_columns_that_come_and_go():
    original = one_sided(random_problem(1, m=40, n=50, density=0.15))
    original.set_col_bounds(
        range(50), original.col_lower.clip(-50), original.col_upper.clip(max=50)
    )
    stated = Pyomo(original)
    model, first = stated.model, solve_model(stated.model)
    model.row[int(np.flatnonzero(first.row_duals)[0])].deactivate()
    basic = stated.x[int(np.argmax(first.basis.statuses[first.shape[0] :] == 1))]
    basic.fix()
    model.new = stated.pyo.Var(bounds=(0, 1))
    model.cut = stated.pyo.Constraint(expr=model.new + model.x[0] <= 1000)
    second = solve_model(model)
    assert second.iterations < first.iterations / 3
    assert second.objective_value == pytest.approx(highs_optimum(second))


def test_a_basis_goes_with_its_model():
    model = Pulp(worked_example()).model
    solve_model(model)
    key = id(model)
    assert key in last_basis._remembered
    del model
    gc.collect()
    assert key not in last_basis._remembered


@each_library
def test_an_unsolved_model_is_no_start(library):
    with pytest.raises(StateError, match="holds no solution"):
        solution_of(library(worked_example()).model)


def test_what_is_no_model_and_no_option():
    assert solution_of("model.sol") is None
    with pytest.raises(TypeError, match="PuLP, .* not str"):
        solve_model("model.lp")
    for lp in (worked_example(), knapsacks(0)):
        with pytest.raises(TypeError, match="no option 'time_limt'"):
            solve_model(Pulp(lp).model, time_limt=1)


def test_an_old_library_is_refused_by_name(monkeypatch):
    model = Pyomo(worked_example()).model
    monkeypatch.setattr("pyomo.version.__version__", "6.7.3")
    libraries.require_recent.cache_clear()
    with pytest.raises(ImportError, match=r"Pyomo 6\.8\.1 or later, not 6\.7\.3"):
        from_model(model)
