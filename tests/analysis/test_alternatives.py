"""Next-best plans, held against enumeration."""

import pickle
import time
from dataclasses import replace

import numpy as np
import pytest
from whole_points import all_values, bounds, small_model, within

from glpk_adv import GlpkWarning, Problem, StateError, Status, alternatives
from glpk_adv._analysis import searching

from hard_models import market_split
from restating import restated
from support import ROOT, inf, knapsacks, state

SHOP = {"row_upper": [6, 45], "maximize": True, "integrality": 1, "col_names": ["table", "<bed>"]}


def shop():
    return Problem([5, 8], [[1, 1], [5, 9]], **SHOP)


def enumerated(model):
    """Return each solution's objective, by its columns' values, best first."""
    points = within(all_values(model), bounds(model))[:, len(model["matrix"]) :]
    values = points @ model["objective"] + model["constant"]
    order = np.argsort(-values if model["maximize"] else values)
    return dict(zip(map(tuple, points[order].tolist()), values[order].tolist(), strict=True))


def assert_best(seed, count, restate):
    model = small_model(seed)
    new = restated(model, seed, largest=1e9 if restate else 1)
    lp, expected, m = Problem(**new.arguments), enumerated(model), len(model["matrix"])
    before, found = state(lp), alternatives(lp, count)
    assert (state(lp) == before, found.complete, found.verified) == (True, True, True)
    points = (found.col_values / new.factors[m:])[:, np.argsort(new.origin[m:])]
    plans = list(map(tuple, points.tolist()))
    assert len(set(plans)) == len(plans)
    best = list(expected.values())[:count]
    assert [expected[plan] for plan in plans] == best
    assert found.objective_values.tolist() == list(map(new.objective, best))
    return len(plans)


def test_the_best_are_those_of_enumeration():
    lengths = [assert_best(seed, 6, restate=seed % 2) for seed in range(10)]
    assert min(lengths) < max(lengths) == 6


@pytest.mark.slow
def test_the_list_does_not_depend_on_units():
    lengths = [assert_best(seed, 25, restate=True) for seed in range(10, 50)]
    assert min(lengths) < max(lengths) == 25


def test_the_continuous_columns_follow_the_integers():
    """Two depots, at 10 and 12, ship 7 units at 2 and 1 each. Each has room for 8."""
    matrix = [[1, 1, 0, 0], [1, 0, -8, 0], [0, 1, 0, -8]]
    lp = Problem([2, 1, 10, 12], matrix, [7, -inf, -inf], [inf, 0, 0], 0, [inf, inf, 1, 1])
    lp.set_integrality([2, 3])
    found = alternatives(lp, 9)
    assert found.objective_values == pytest.approx([19, 24, 29])
    assert found.col_values == pytest.approx(np.array([[0, 7, 0, 1], [7, 0, 1, 0], [0, 7, 1, 1]]))
    assert repr(found).splitlines() == [
        "All 3 plans:",
        "Plan  Objective  Worse by  Differs from plan 1 in",
        "   1         19         0",
        "   2         24         5  c2: 0 -> 1",
        "                           c3: 1 -> 0",
        "   3         29        10  c2: 0 -> 1",
    ]


@pytest.mark.parametrize(("low", "high"), [(-inf, inf), (-7.5, 1e12), (-3, 1e12 + 0.5)])
def test_columns_without_bounds_or_with_odd_ones(low, high):
    lp = Problem([1], [[1]], -2.5, inf, low, high, integrality=1)
    assert alternatives(lp, 3).col_values.tolist() == [[-2], [-1], [0]]


def test_large_values_and_bounds_that_are_whole_but_for_rounding():
    lp = Problem([1, 2], None, col_upper=[1e12, 0.3 / 0.1], maximize=True, integrality=1)
    assert (alternatives(lp, 4).objective_values - 1e12).tolist() == [6, 5, 4, 4]


@pytest.mark.parametrize("sign", [1, -1])
def test_within_is_a_share_of_the_optimum_with_its_constant(sign):
    lp = shop()  # its plans are worth 40, 39, 37, 36, 34, ...
    lp.set_objective(sign * lp.objective, maximize=sign > 0, constant=sign * 60)
    found = alternatives(lp, 9, within=0.03)
    assert (sign * found.objective_values).tolist() == [100, 99, 97]
    assert repr(found).startswith("All 3 plans within 3% of the best:")
    assert repr(alternatives(lp, 9, within=0)).startswith("The only plan within 0% of the best:")


@pytest.mark.parametrize("unit", [2.0**-40, 1, 2.0**40])
def test_ties_that_differ_by_rounding_are_within_nothing(unit):
    lp = Problem(unit * np.array([0.1, 0.2, 0.3]), [[1, 2, 3]], 3, col_upper=1, integrality=1)
    assert len(alternatives(lp, 5, within=0).objective_values) == 2


def test_no_plan_and_bad_input():
    for lp in (Problem([1], [[2]], 1, 1, 0, 5), Problem([1], None, col_lower=0.2, col_upper=0.8)):
        lp.set_integrality(0)
        none = alternatives(lp, 2)
        assert (none.col_values.shape, none.complete, none.verified) == ((0, 1), True, True)
        assert "find_conflict(lp, integer=True)" in repr(none)
    with pytest.raises(StateError, match="unbounded"):
        alternatives(Problem([-1], None, integrality=1), 2)
    with pytest.raises(ValueError, match="no integer column"):
        alternatives(Problem([1], None), 2)
    with pytest.raises(ValueError, match="count must be at least 1"):
        alternatives(shop(), 0)
    with pytest.raises(ValueError, match="within must"):
        alternatives(shop(), 1, -1)
    with pytest.warns(GlpkWarning, match="0.05"):
        alternatives(shop(), 1, within=5)


def test_a_search_that_is_not_proven_leaves_the_list_unverified(monkeypatch):
    search = searching.search

    def unproven_end(*arguments):
        result = search(*arguments)
        is_end = result.status is Status.INFEASIBLE
        return replace(result, proven=not is_end)

    monkeypatch.setattr(searching, "search", unproven_end)
    found = alternatives(Problem([1, 1], [[2, 3]], 3, 3, 0, 1, integrality=1), 5)
    assert (len(found.objective_values), found.verified) == (1, False)
    assert "not proven" in repr(found)


def test_a_list_prints_pickles_and_counts():
    calls = []
    found = pickle.loads(
        pickle.dumps(alternatives(shop(), 22, progress=lambda *c: calls.append(c)))
    )
    assert calls == [(done, 22) for done in range(1, 23)]
    lines = repr(found).splitlines()
    assert (lines[0], lines[-1]) == ("The 22 best plans:", "... and 2 more plans")
    assert "more" not in found.to_text()
    assert "&lt;bed&gt;" in found._repr_html_()
    frame = found.to_frame()
    assert (frame["plan_2"].to_dict(), frame["variable"].tolist()) == (
        {"table": 3, "<bed>": 3},
        [2, 3],
    )


def test_the_time_limit_holds():
    lp, started = market_split(), time.monotonic()
    late = alternatives(lp, 2, time_limit=0.1)
    assert time.monotonic() - started < 1.1
    assert (late.complete, repr(late)) == (
        False,
        "The time limit was reached with 0 of the 2 best plans.",
    )


def counted_searches(monkeypatch):
    results, search = [], searching.search
    monkeypatch.setattr(searching, "search", lambda *a: results.append(search(*a)) or results[-1])
    return results


def test_few_searches_are_needed(monkeypatch):
    """One for each plan of a binary model, and none where the relaxation is too poor."""
    searches = counted_searches(monkeypatch)
    alternatives(knapsacks(0, 8), 4)
    assert len(searches) == 4
    searches.clear()
    lp = Problem([1, 10, 100], np.eye(3), 5, 9, integrality=1)
    assert alternatives(lp, 2).objective_values.tolist() == [555, 556]
    assert len(searches) == 2


def test_an_early_search_without_proof_is_remembered(monkeypatch):
    proofs, search = iter([False, True]), searching.search
    monkeypatch.setattr(searching, "search", lambda *a: replace(search(*a), proven=next(proofs)))
    assert not alternatives(knapsacks(0, 5), 2).verified


def test_fixed_columns_and_an_optimum_of_zero(capsys):
    lp = Problem([0, 0], None, col_lower=[3, 0], col_upper=[3, 1], integrality=1)
    assert repr(alternatives(lp, 5)).startswith("All 2 plans:")
    assert repr(alternatives(lp, 2, within=0)).startswith("The 2 best plans:")
    assert repr(alternatives(lp, 1)).startswith("The best plan:")
    assert capsys.readouterr().err == ""


def test_many_changes_are_cut_short():
    all_or_none = np.eye(8) - np.eye(8)[0]
    found = alternatives(Problem(np.ones(8), all_or_none, 0, 0, 0, 1, integrality=1), 2)
    assert repr(found).split("\n")[-1].strip() == "... and 2 more"
    assert found.to_text().endswith("c7: 0 -> 1")


def test_the_stored_results_of_integer_models_open():
    """They are of the shop, and of a row that wants 4x from 5 to 7."""
    sample = ROOT / "tests" / "samples" / "integer-explanations-1.pickle"
    plans, conflict, violation = pickle.loads(sample.read_bytes())
    assert (plans.objective_values.tolist(), plans.verified) == ([40, 39, 37], True)
    assert "table: 0 -> 3" in repr(plans)
    assert (conflict.bound.tolist(), conflict.verified, violation.total) == ([5, 7], True, 1)
    assert repr(conflict).endswith("Whole numbers: c0")
