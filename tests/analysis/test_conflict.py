"""Conflicts and least violations, held against HiGHS and exact fractions."""

import pickle

import numpy as np
import pytest
import scipy.sparse
from scipy.optimize import linprog

import glpk_adv
from glpk_adv import Problem, StateError, find_conflict, least_violation
from glpk_adv._analysis.infeasibility import farkas

from exact_lp import awkward_arguments, exact_optimum
from irreducible import assert_irreducible, doubts_about
from support import data, inf, models, worked_example


def infeasible_models(kind, seeds=40):
    arguments = (awkward_arguments(kind, seed) for seed in range(seeds))
    return [Problem(**a) for a in arguments if exact_optimum(**a) == "infeasible"]


@pytest.mark.parametrize("kind", ["mixed_units", "wild_entries", "big_m"])
def test_a_conflict_is_irreducible(kind):
    found = infeasible_models(kind)
    assert len(found) > 3
    for lp in found:
        assert_irreducible(lp)


def test_the_filter_drops_what_a_certificate_need_not_have(monkeypatch):
    monkeypatch.setattr(farkas, "candidates", lambda *_: [np.ones(3)])
    assert_irreducible(Problem([0, 0, 0], [[1, 1, 0], [0, 1, 1], [1, 0, 0]], [9, 9, 1], inf, 0, 2))


def test_a_member_whose_weight_may_be_noise_is_tried(monkeypatch):
    """The last row is non-basic, like a member that is needed, but has no part in the conflict."""
    monkeypatch.setattr(farkas, "candidates", lambda *_: [np.array([1, -1, 1e-15])])
    lp = Problem([0, 0], [[1, 0], [1, 0], [0, 1]], [9, -inf, 100], [inf, 2, inf], -inf)
    calls = []
    assert find_conflict(lp, progress=lambda *call: calls.append(call)).name.tolist() == [
        "r0",
        "r1",
    ]
    assert calls == [(1, 1)]


@pytest.mark.slow
@pytest.mark.parametrize("name", models("infeasible"))
def test_netlibs_infeasible_models(name):
    conflict = find_conflict(glpk_adv.read(data(name), objective_rhs="constant"))
    assert conflict.minimal
    assert doubts_about(conflict.to_problem(), most=25).wrong == 0


def test_a_conflict_prints_pickles_and_writes(tmp_path):
    lp = Problem(
        [1, 1], [[2, -1]], 5, col_upper=2, row_names=["need\u202e"], col_names=["x", "<y>"]
    )
    conflict = pickle.loads(pickle.dumps(find_conflict(lp)))
    assert repr(conflict).splitlines()[1:] == [
        "  need\\u202e: 2 x - <y> >= 5",
        "  x <= 2",
        "  <y> >= 0",
    ]
    assert "&lt;y&gt;" in conflict._repr_html_()
    assert conflict.to_frame()["side"].tolist() == ["lower", "upper", "lower"]
    conflict.to_problem().write(tmp_path / "conflict.glp")
    assert glpk_adv.read(tmp_path / "conflict.glp").solve() == "infeasible"


def test_an_empty_row_a_feasible_model_and_no_time():
    assert find_conflict(Problem([1], [[0]], 1)).name.tolist() == ["r0"]
    with pytest.raises(StateError, match="is feasible"):
        find_conflict(worked_example())
    late = find_conflict(Problem([1], [[0]], 1), time_limit=0)
    assert (late.minimal, late.complete, late.verified) == (False, False, False)
    violation = least_violation(Problem([1], [[0]], 1), time_limit=0)
    assert (violation.complete, np.isnan(violation.total)) == (False, True)


def elastic_optimum(lp, weights):
    """By HiGHS, with a column that gives way on each side of every variable."""
    (m, n), soft = lp.shape, np.isfinite(weights)
    rows = scipy.sparse.vstack([lp.matrix, scipy.sparse.eye_array(n)])
    give = scipy.sparse.eye_array(m + n, format="csc")[:, soft]
    matrix, limits = scipy.sparse.vstack([rows, -rows]), np.r_[lp.upper, -lp.lower]
    matrix = scipy.sparse.hstack([matrix, -scipy.sparse.vstack([give, give])], "csr")
    bounds = [(None, None)] * n + [(0, None)] * soft.sum()
    used = np.isfinite(limits)
    return linprog(np.r_[np.zeros(n), weights[soft]], matrix[used], limits[used], bounds=bounds).fun


def assert_least(lp, weights=None):
    violation, (m, n) = least_violation(lp, weights), lp.shape
    costs = np.r_[np.ones(m), np.full(n, inf)] if weights is None else weights
    assert violation.verified
    assert violation.total == pytest.approx(elastic_optimum(lp, costs), 1e-6, 1e-8)
    lower, upper, moves = lp.lower, lp.upper, np.zeros(m + n)
    moves[violation.variable] = violation.amount
    values = np.r_[lp.matrix @ violation.col_values, violation.col_values]
    moved = values.clip(lower + moves.clip(max=0), upper + moves.clip(min=0))
    assert values == pytest.approx(moved, 1e-9, 1e-7)


def test_the_least_violation_is_highs_s():
    rng = np.random.default_rng(0)
    for lp in infeasible_models("wild_costs", seeds=80):
        assert_least(lp)
        weights = rng.choice([0, 0.5, 1, 7], sum(lp.shape))
        weights[-1] = inf
        assert_least(lp, weights)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["bgprtr", "forest6", "galenet", "klein1", "pang", "woodinfe"])
def test_the_least_violation_on_netlib(name):
    assert_least(glpk_adv.read(data("infeasible", f"{name}.mps.gz"), objective_rhs="constant"))


def test_violations_at_the_edges(capsys):
    assert least_violation(worked_example()).total == 0
    assert least_violation(Problem([1], [[1]], 5, col_upper=2), {"c0": 0.5}).total == 1.5
    assert capsys.readouterr().err == ""
    with pytest.raises(StateError, match="conflict among themselves"):
        least_violation(Problem([1], [[1]], 5, col_upper=2), [inf, inf])
    with pytest.raises(ValueError, match=r"weights\[1\]"):
        least_violation(worked_example(), [0.5, -1, 1, 1, 1])
