"""Building and editing a model by index and by name."""

import numpy as np
import pytest
from scipy.optimize import linprog

from glpk_adv import BasisError, GlpkError, Problem, SparseVector, Status, VarStatus
from glpk_adv._native.binding import data

from support import highs_optimum, inf, netlib, random_problem, solved, state, worked_example


def test_a_model_from_nothing():
    lp = Problem(maximize=True)
    assert lp.add_cols([5, 4], names=["x", "y"]) == range(2)
    assert lp.add_rows({"x": 6, "y": 4}, upper=24, names=["wood"]) == range(1)
    assert lp.add_rows([{"x": 1, 1: 2}, {}], upper=[6, 1]) == range(1, 3)
    assert lp.add_cols(1, {"wood": 9, "r2": 1}) == range(2, 3)
    assert lp.matrix.toarray().tolist() == [[6, 4, 9], [1, 2, 0], [0, 0, 1]]
    assert (lp.row_names.tolist(), lp.col_names.tolist()) == (
        ["wood", "r1", "r2"],
        ["x", "y", "c2"],
    )
    assert lp.solve() == "optimal"
    assert repr(lp) == "<Problem: maximize, 3 rows, 3 columns, optimal, objective 21, verified>"
    assert all(fact in lp._repr_html_() for fact in ("3 rows", "optimal", "21", "verified"))


def test_a_status_equals_its_text():
    assert Status.OPTIMAL == "optimal" != Status.INFEASIBLE
    assert {"optimal": 1}[Status.OPTIMAL] == 1
    assert (str(Status.OPTIMAL), repr(Status.OPTIMAL)) == (
        "Status.OPTIMAL",
        "<Status.OPTIMAL: 'optimal'>",
    )


def test_rows_and_columns_by_index_or_name():
    lp = solved(worked_example())
    lp.set_integrality("y")
    assert (lp.integrality.tolist(), lp.status) == ([False, True], "optimal")
    lp.set_integrality([0, 1], [True, False])
    lp.set_row_bounds([1, "r2"], lower=[1, 0.5])
    lp.set_col_bounds(1, upper=7)
    lp.set_costs("x", 9)
    assert lp.status == "unsolved"
    assert lp.integrality.tolist() == [True, False]
    assert (lp.row_lower.tolist(), lp.row_upper.tolist()) == ([-inf, 1, 0.5], [24, 6, 2])
    assert (lp.col_lower.tolist(), lp.col_upper.tolist()) == ([0, 0], [inf, 7])
    assert lp.objective.tolist() == [9, 4]


def test_renaming():
    lp = worked_example()
    lp.rename(["x", "y"], ["y", "x"])
    lp.rename(0, "r1")
    assert lp.names.tolist() == lp.copy().names.tolist() == ["r1", "r1_", "r2", "y", "x"]
    assert [lp.var(name) for name in lp.names] == [0, 1, 2, 3, 4]
    lp.rename("r1", None)
    assert (lp.var("r0"), lp.var("r1")) == (0, 1)
    for missing in ("r1_", "r3", "c0", "r01"):
        with pytest.raises(KeyError):
            lp.var(missing)


@pytest.mark.parametrize(
    ("method", "arguments"),
    [
        ("set_row_bounds", ["x", 0]),
        ("set_col_bounds", [2, 0]),
        ("set_col_bounds", ["x", 3, 2]),
        ("set_costs", [["x", "y"], [1, np.nan]]),
        ("set_integrality", ["x", 2]),
        ("rename", [["x", "y"], ["a", "b\n"]]),
        ("rename", [["x", "y"], "a"]),
        ("add_rows", [{"z": 1}]),
        ("add_cols", [[1, 2], {"r0": 1}]),
        ("delete_rows", [0, "yes"]),
        ("in_columns", [{5: 1}]),
    ],
)
def test_a_refused_edit_changes_nothing(method, arguments):
    lp = solved(worked_example())
    before = state(lp)
    with pytest.raises(GlpkError):
        getattr(lp, method)(*arguments)
    assert state(lp) == before


def test_building_up_never_fetches_the_names_again(monkeypatch):
    fetches, fetch = [], data.get_names
    monkeypatch.setattr(data, "get_names", lambda model: fetches.append(1) or fetch(model))
    lp = Problem([1], col_names=["x"])
    for i in range(50):
        lp.add_rows({"x": 1}, names=[f"row{i}"])
        lp.set_row_bounds(f"row{i}", upper=i)
        lp.rename(f"row{i}", f"cap{i}")
    assert (len(fetches), lp.row_upper[lp.row_var("cap17")]) == (1, 17)


def test_a_form_in_the_columns():
    lp = solved(random_problem(0))
    form = np.random.default_rng(0).normal(size=sum(lp.shape))
    assert lp.in_columns(form) == pytest.approx(form[:14] @ lp.matrix.toarray() + form[14:])
    k = int(lp.basis.get_bhead(3))
    row = lp.basis.eval_tab_row(k)
    assert lp.in_columns(row) == pytest.approx(lp.in_columns({k: 1}), abs=1e-9)
    assert SparseVector(np.array([2, 0]), np.array([5.0, 7.0])).toarray(4).tolist() == [7, 0, 5, 0]


@pytest.mark.parametrize("seed", range(6))
def test_deleting_keeps_the_basis(seed):
    lp = solved(random_problem(seed, degenerate=seed > 2))
    lp.delete_rows(np.flatnonzero(lp.basis.statuses[:14] != VarStatus.BASIC)[:4], keep_basis=True)
    lp.basis.warm_up()
    assert lp.status in ("optimal", "feasible basis")
    basic = np.flatnonzero(lp.basis.statuses[10:] == VarStatus.BASIC)
    lp.delete_cols(basic[:4], keep_basis=True)
    lp.basis.factorize()
    lp.delete_cols(np.flatnonzero(lp.basis.statuses[10:] == VarStatus.BASIC)[0])
    with pytest.raises(BasisError):
        lp.basis.factorize()


@pytest.mark.parametrize("name", ["25fv47", "bandm", "degen2", "scfxm2"])
def test_the_solve_after_deleting_binding_rows_is_warm(name):
    lp = solved(netlib(name))
    cold, binding = lp.iterations, np.flatnonzero(lp.row_duals)
    lp.set_col_bounds(np.arange(lp.shape[1]), upper=np.minimum(lp.col_upper, 1e6))
    lp.delete_rows(np.random.default_rng(0).choice(binding, 3), keep_basis=True)
    assert solved(lp).iterations < cold / 5
    assert lp.objective_value == pytest.approx(highs_optimum(lp), 1e-7)


MODEL = {"c": [1, -2], "A_ub": [[1, 1]], "b_ub": [4]}


@pytest.mark.parametrize(
    "changes",
    [
        {"bounds": []},
        {"bounds": [[]]},
        {"bounds": [[0], [3]]},
        {"bounds": np.array([[-1, np.nan], [None, 2]], float)},
        {"bounds": [(1, None), (None, 2)]},
        {"bounds": [(1, 0), (0, 2)]},
        {"c": [[1, -2]]},
        {"c": [[1], [-2]]},
        {"b_ub": 4},
        {"b_ub": [[4]], "b_eq": []},
        {"A_eq": np.empty((0, 2))},
        {"b_ub": [4.5], "integrality": 1, "method": "highs", "options": {}, "x0": None},
        {"b_ub": [4.5], "integrality": [1, 0]},
    ],
    ids=str,
)
def test_from_linprog_takes_what_scipy_takes(changes):
    lp, expected = Problem.from_linprog(**MODEL | changes), linprog(**MODEL | changes)
    assert highs_optimum(lp) == expected.fun
