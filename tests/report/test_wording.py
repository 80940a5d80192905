"""Each sentence and each number of a report is there just when it is true."""

import math
from dataclasses import replace
from unittest import mock

import numpy as np
import pytest

from glpk_adv import Problem, Status, report
from glpk_adv._analysis.report import working

from support import inf, worked_example


def sweets(**changes):
    """Two of the second are best, for 14. Next comes one of each of the first two, for 12."""
    arguments = {"row_upper": 8, "col_upper": [1, 2, 2], "integrality": 1} | changes
    return Problem([5, 7, 1], [[3, 4, 3]], maximize=True, **arguments)


def cheapest(**changes):
    return Problem([1, 3], [[1, 1], [1, 0]], [5, -inf], [inf, 2], **changes)


def words(found, **facts):
    """Return a report's text on one line, as it would be with other facts."""
    return " ".join(replace(found, _findings=found._findings | facts).to_text().split())


@pytest.mark.parametrize(
    ("facts", "said"),
    [
        (
            {},
            "GLPK found it, and it was verified to meet every limit. It is proven that no plan is",
        ),
        (
            {},
            "no plan is better: the gap is 0%. It uses 1 of 3 options, and meets 1 limit exactly.",
        ),
        ({}, "3 decisions (columns), 3 of them whole numbers, and 1 limit (row)."),
        ({"proven": False}, "The search, which was not checked, says that"),
        ({"bound": 21}, "no plan is better than 21: the gap is 50%."),
        ({"bound": 21, "objective_value": 0}, "a gap is left."),
        ({"asked_for": 2}, "Among those asked for, it uses"),
        ({"runner_up": 14}, "It is not the only plan that is this good."),
        ({"runner_up": math.nan}, "Whether other whole-number decisions are as good is unknown."),
        ({"verified": False}, "NOT verified"),
        ({"doubts": ("it rained",)}, "may be wrong, as it rained."),
    ],
)
def test_on_an_integer_plan(facts, said):
    assert said in words(report(sweets()), **facts)


def test_whole_numbers_alone_have_no_prices():
    text = words(report(sweets()))
    assert not any(word in text for word in ("price", "Price", "same in every", "not tested"))
    mixed = words(report(sweets(integrality=[1, 1, 0])))
    assert all(said in mixed for said in ("Each price and range holds", "Price"))


@pytest.mark.parametrize(
    ("facts", "said"),
    [
        ({}, "This was verified on the model's own numbers."),
        ({"verified": False}, "NOT verified"),
        ({"verified": False, "integers": 1}, "rests on the solver's search"),
        (
            {"verified": False, "integers": 1, "status": Status.FAILED},
            "'failed'. This answer is NOT",
        ),
        ({"integers": 1}, "This was verified"),
        ({"single_moves": None}, "Move that mends it"),
    ],
)
def test_without_a_plan(facts, said):
    text = words(report(cheapest(col_upper=1)), **facts)
    assert (said in text, "Each price" in text) == (True, False)


def test_a_minimum_saves_where_a_limit_is_lowered():
    text = words(report(cheapest(), title="Mine"))
    assert text.startswith("Mine")
    assert "easing is r0: each unit that it is lowered saves 3." in text
    assert "It uses 2 of 2 options, and meets 2 limits exactly." in text
    assert not any(said in text for said in ("going down and another", "No plan", "not tested"))


def test_the_room_of_a_row_and_a_limit_that_allows_no_plan():
    assert "r2 at most 2 1.5 0.5" in words(report(worked_example()))
    assert '"No plan" means' in words(report(cheapest(col_upper=[inf, 3])))


def test_an_integer_option_costs_what_its_first_unit_does_in_either_direction():
    lines = report(sweets()).to_frame().loc[["c0", "c2"]]
    assert lines["cost_of_use"].tolist() == [2, 6]
    assert lines["break_even"].tolist() == pytest.approx([7, math.nan], nan_ok=True)
    lp = Problem([-2, -3, -9], [[0, 0, 1]], -0.5, inf, [-1, -2, -1], 0, integrality=1)
    lines = report(lp).to_frame().iloc[1:]
    assert lines["cost_of_use"].tolist() == [2, 3, inf]
    assert lines["break_even"].tolist() == pytest.approx([0, math.nan, inf], nan_ok=True)
    lp.set_objective(-lp.objective, maximize=True)
    assert report(lp).to_frame().loc["c2", "break_even"] == -inf


def test_roles_duals_and_the_ends_of_prices_that_are_zero_or_infinite():
    """Both limits of c0 bind. c1 is fixed at 0, c2 is free to rest, and c3 is on a bound of 1."""
    matrix, bounds = [[1, 0, 0, 0]] * 2, ([0, 0, 0, 1], [inf, 0, inf, 9])
    with mock.patch.object(working, "_SMALL_MODEL", 0):  # which would trace curves
        lines = report(Problem([-3, 1, 0, 2], matrix, -inf, 4, *bounds)).to_frame()
    assert lines["role"].tolist() == [*["limit"] * 2, *["decision"] * 2, "unused", "decision"]
    assert (lines["dual"][:2].sum(), lines["dual"]["c3"]) == (-3, 2)
    assert lines["bound_to"][:2].tolist() == [inf, inf]
    assert lines.loc["c3", ["coef_from", "coef_to", "bound_from"]].tolist() == [0, inf, -inf]
    assert lines[["min", "max"]].iloc[2:].to_numpy().tolist() == [[4, 4], [0, 0], [0, inf], [1, 1]]
    tight = report(cheapest(col_upper=[inf, 3])).to_frame().loc["r0"]
    assert (tight.up, tight.bound_to, tight.bound_from) == (inf, 5, 2)


def test_a_value_that_is_only_rounding_is_zero():
    lp = Problem([0] * 4, [[1, 1, 1, -1]], 0, 0, [-inf, 0.1, 0.2, 0.3], [inf, 0.1, 0.2, 0.3])
    assert report(lp).to_frame().loc["c0", "value"] == 0


def test_a_unique_optimum_takes_no_further_solves_and_steps_are_counted(capsys):
    counts = []
    with mock.patch.object(working, "variability", side_effect=AssertionError):
        lines = report(worked_example(), progress=lambda *count: counts.append(count)).to_frame()
    assert lines["min"].tolist() == lines["value"].tolist()
    assert counts == [(1, 4), (2, 4), (3, 4), (4, 4)]
    report(worked_example())
    assert capsys.readouterr().err == ""


def test_families_are_summed_with_the_greatest_first():
    names = [f"{family}[{t}]" for family in ("small", "large") for t in range(20)]
    used = np.arange(40) % 20 < 5
    lp = Problem(np.repeat([1, 10], 20), np.eye(40), used, col_names=names)
    lp.rename(range(40), [f"need[{t}]" for t in range(40)])
    text = words(report(lp))
    assert "large 20 5 50 small 20 5 5" in text
    assert "need 40 40" in text
