"""No conflict or least violation of an LP depends on units. Exact fractions are the judge."""

import numpy as np
import pytest

from glpk_adv import Problem, StateError, find_conflict, least_violation
from glpk_adv._analysis import solving
from glpk_adv._analysis.infeasibility import farkas, violation
from glpk_adv._analysis.infeasibility.mending import least_moves
from glpk_adv._analysis.infeasibility.sizes import typical_sizes
from glpk_adv._core.run import Run
from glpk_adv._problem import data_of

from exact_lp import awkward_arguments, exact_optimum
from irreducible import assert_irreducible
from restating import restated
from support import inf


def exact_violation(lp, weights, sides=(1, -1)):
    """With a column that gives way on each side of every variable whose weight is finite."""
    soft, n = np.isfinite(weights), lp.shape[1]
    give = np.hstack([side * np.eye(len(weights))[:, soft] for side in sides])
    matrix = np.c_[np.r_[lp.matrix.toarray(), np.eye(n)], give]
    costs, lower = np.r_[np.zeros(n), np.tile(weights[soft], len(sides))], np.zeros(matrix.shape[1])
    lower[:n] = -inf
    least = exact_optimum(costs, matrix, lp.lower, lp.upper, lower, np.full(len(lower), inf))
    return inf if least == "infeasible" else float(least)


def assert_right(seed, kind="mixed_units"):
    new = restated(awkward_arguments(kind, seed, size=6), seed)
    lp = Problem(**new.arguments)
    m, n = lp.shape
    choices = np.random.default_rng(seed).choice([0, 1, 1, 3], m + n) / np.abs(new.factors)
    for weights in (choices, np.r_[np.ones(m), np.full(n, inf)]):
        found, least = least_violation(lp, weights), exact_violation(lp, weights)
        assert (found.total, found.verified) == (pytest.approx(least, 1e-7, 0), True)
    if not least:
        assert not len(found.variable) + len(least_violation(lp, choices).variable)
        with pytest.raises(StateError, match="is feasible"):
            find_conflict(lp)
        return False

    conflict = assert_irreducible(lp)
    small, is_upper = conflict.to_problem(), conflict.side == "upper"
    moves = least_moves(lp, conflict.variable, is_upper, Run(), integer=False)
    for t, name in enumerate(conflict.name):
        sign = 1 if is_upper[t] else -1
        for model, amount in ((small, conflict._amount[t]), (lp, moves[t])):
            least = exact_violation(model, np.where(model.names == name, 1, inf), [-sign])
            assert np.isnan(amount) or amount == pytest.approx(sign * least, 1e-7, 0)
    assert kind != "mixed_units" or not np.isnan([moves, conflict._amount]).any()
    return True


def test_a_few_models():
    assert 1 < sum(map(assert_right, range(12))) < 12


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["mixed_units", "wild_bounds", "wild_entries"])
def test_many_models(kind):
    assert sum(assert_right(seed, kind) for seed in range(12, 70)) > 5


def test_of_several_conflicts_the_same_one_is_found():
    rng = np.random.default_rng(1)
    model = {"objective": np.zeros(3), "matrix": rng.normal(size=(12, 3)), "col_lower": -inf}
    model["row_lower"] = rng.uniform(1, 2, 12)
    expected = set(find_conflict(Problem(**model)).variable.tolist())
    for seed in range(8):
        new = restated(model, seed, exactly=False)
        assert set(new.origin[find_conflict(Problem(**new.arguments)).variable]) == expected


def test_the_models_own_certificate_serves_if_no_other_does(monkeypatch):
    monkeypatch.setattr(farkas, "candidates", lambda *_: [])
    lp = Problem([0, 0], [[1e6, 1e6], [1e-3, -1e-3]], [5e6, 0], col_upper=[2, 9])
    assert assert_irreducible(lp).name.tolist() == ["r0", "r1", "c0"]


def test_typical_sizes_follow_the_units():
    """All entries and bounds are 1, and two columns have no bound to start from."""
    model = {"matrix": np.eye(4) + np.eye(4, k=1), "row_upper": [1, 1, 1, inf]}
    model |= {"col_upper": [1, inf, 1, inf]}
    for seed in range(4):
        new = restated(model, seed, exactly=False)
        sizes = typical_sizes(data_of(Problem(**new.arguments)))
        assert sizes == pytest.approx(np.abs(new.factors), 1e-9, 0)
    loose = Problem([0], np.ones((5, 1)), row_upper=[8, 8, 8, 1e30, 1e30])
    assert typical_sizes(data_of(loose)) == pytest.approx([8] * 6)


def test_rounding_is_no_violation_but_a_tiny_move_is():
    lp = Problem([0, 0], [[1, 1], [3, 0], [0, 7]], [0.1 + 0.2, -inf, -inf], [inf, 0.3, 1.4])
    assert not len(least_violation(lp).variable)
    lp.set_bounds(0, lower=0.3 + 1e-10)
    found = least_violation(lp)
    assert (found.name.tolist(), found.total) == (["r0"], pytest.approx(1e-10, 1e-4, 0))


@pytest.mark.parametrize("unit", [2.0**-30, 1, 2.0**30])
@pytest.mark.parametrize("order", [[0, 1, 2, 3], [3, 2, 1, 0]])
def test_noise_is_undone_beside_moves_that_are_needed(monkeypatch, unit, order):
    """Each column is at most 1. Its row needs a little more, much more, or just that."""
    solve, needs = violation._solve, np.array([1 + 1e-10, 1, 3, 1])[order]

    def noisy(point, *arguments):
        solve(point, *arguments)
        point[:4][needs == 1] -= 1e-13 * unit
        point[4:][needs == 1] = 1e-13 * unit

    monkeypatch.setattr(violation, "_solve", noisy)
    found = least_violation(Problem(np.zeros(4), np.eye(4), unit * needs, col_upper=unit))
    assert found.variable.tolist() == np.flatnonzero(needs > 1).tolist()
    assert found.amount == pytest.approx(unit * (1 - needs[needs > 1]), 1e-5, 0)


def test_an_answer_without_noise_takes_one_solve(monkeypatch):
    statuses, attempt = [], solving.attempt
    monkeypatch.setattr(solving, "attempt", lambda *a: statuses.append(attempt(*a)) or statuses[-1])
    found = least_violation(Problem([0], [[1], [1]], [-inf, -5], [0.5, inf], 1))
    assert (statuses, found.to_dict()["side"].tolist()) == (["optimal"], ["upper"])
