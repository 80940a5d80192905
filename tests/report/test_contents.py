"""What a report says, held to re-solves by HiGHS and to enumeration."""

import itertools
import math
import pickle

import numpy as np
import pytest

import glpk_adv
from glpk_adv import Problem, Status, report

from support import ROOT, highs_optimum, inf, knapsacks, random_problem, solved, state


def workshop():
    """Three limits bind where two would do, and shelves tie with tables."""
    return Problem(
        [40, 90, 45],
        [[2, 6, 3], [3, 4, 2], [1, 0, 0]],
        row_upper=[240, 260, 60],
        maximize=True,
        row_names=["timber", "labour", "demand"],
        col_names=["chairs", "tables", "shelves"],
    )


def example(name):
    return glpk_adv.read(ROOT / "examples" / f"{name}.lp")


def with_bound(lp, line, bound):
    moved = lp.copy()
    lower = line.lower if line.binding == "upper" else bound
    upper = line.upper if line.binding == "lower" else bound
    if lower > upper:
        return None
    moved.set_bounds(line.variable, lower, upper)
    return highs_optimum(moved)


def with_coef(lp, line, coef):
    changed = lp.copy()
    changed.set_costs(line.variable - lp.shape[0], coef)
    return highs_optimum(changed)


def holds_to(optimum_at, start, end, side, optimum, slope):
    """Tell whether the optimum is on a line from start to end, and off it beyond."""

    def on_the_line(t):
        return optimum_at(t) == pytest.approx(optimum + slope * (t - start), abs=1e-6)

    if math.isinf(end):
        return on_the_line(start + 100 * side)
    return on_the_line(end) and not on_the_line(end + 0.1 * side)


@pytest.mark.parametrize(
    "seed", [None, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 12))]
)
def test_prices_and_ranges_are_the_true_ones_at_a_tie(seed):
    lp = workshop() if seed is None else random_problem(seed, m=5, n=7, degenerate=True)
    found = report(lp)
    optimum, lines = highs_optimum(lp), list(found.to_frame().itertuples())
    assert found.objective_value == pytest.approx(optimum)
    assert (found.verified, found.complete) == (True, True)
    for line in (line for line in lines if line.binding and line.role != "unused"):
        for side, price, end in ((-1, line.down, line.bound_from), (1, line.up, line.bound_to)):
            if math.isinf(price):
                assert with_bound(lp, line, line.value + 1e-3 * side) is None
            else:
                moved = lambda t, line=line: with_bound(lp, line, t)  # noqa: E731
                assert holds_to(moved, line.value, end, side, optimum, price), line
    for line in (line for line in lines if line.role == "decision"):
        changed = lambda t, line=line: with_coef(lp, line, t)  # noqa: E731
        for side, end in ((-1, line.coef_from), (1, line.coef_to)):
            assert holds_to(changed, line.coef, end, side, optimum, line.value), line


@pytest.mark.parametrize("sense", [1, -1])
def test_an_option_pays_at_its_true_price_and_not_at_its_reduced_cost(sense):
    # To make any of the second, the third must be made too. No single basis need show that.
    lp = Problem(sense * np.array([5, 6, 1]), [[1, 1, 1], [0, 1, -1]], row_upper=[4, 0])
    lp.set_objective(lp.objective, maximize=sense > 0)
    line = report(lp).to_frame().loc["c1"]
    assert (line.role, line.cost_of_use, line.break_even) == ("unused", 3, sense * 9)


def test_the_opening_gives_the_answer_in_words_and_the_model_is_left_alone():
    lp = example("bakery")
    before, opening = state(lp), repr(report(lp))
    assert "The best plan brings the objective (profit) to 1710.45, the most possible." in opening
    assert "most worth easing is oven_hours: each unit that it is raised gains 16.5672" in opening
    assert "No other plan is as good." in opening
    assert state(lp) == before


def test_ties_are_told():
    found = report(workshop())
    assert "not the only plan" in repr(found)
    assert "one price going down and another going up" in repr(found)
    section = found.to_text().partition("What is not unique")[2].partition("\n\n")[0]
    assert {line.split()[0]: line.split()[2:] for line in section.splitlines()[3:]} == {
        "tables": ["0", "20"],
        "shelves": ["0", "40"],
    }


def test_an_integer_model_has_its_gap_and_prices_with_the_decisions_held():
    found = report(example("depots"))
    lines = found.to_frame()
    assert (found.objective_value, lines.loc["ayton", "up"]) == (950, 5)
    assert lines.loc["open_north", ["cost_of_use", "break_even"]].tolist() == [10, 490]
    assert all(words in repr(found) for words in ("the gap is 0%", "decisions held"))


def test_what_it_takes_to_pack_an_item_agrees_with_enumeration():
    lp = knapsacks(0, items=8)
    plans = np.array(list(itertools.product((0, 1), repeat=8)))
    plans = plans[(plans @ lp.matrix.T <= lp.row_upper).all(axis=1)]
    worth, lines = plans @ lp.objective, report(lp).to_frame().iloc[3:]
    losses = [worth.max() - worth[plans[:, j] == 1].max() for j in range(8)]
    unused = (lines["role"] == "unused").to_numpy()
    assert f"other whole numbers reaches {np.sort(worth)[-2]:g}." in repr(report(lp))
    assert lines["cost_of_use"][unused].tolist() == np.array(losses)[unused].tolist() != []


def test_a_plan_within_a_gap_is_not_called_the_best():
    opening = repr(report(knapsacks(1, items=30), gap=0.2))
    assert "The best plan that was found" in opening
    assert "no plan is better than" in opening


def test_a_model_without_an_optimum_gets_its_cause():
    found = report(example("blending"))
    text = found.to_text()
    assert (found.status, found.verified) == (Status.INFEASIBLE, True)
    assert all(words in text for words in ("The conflict", "calcium", "least change", "-18.9382"))
    assert ["protein", "at", "least", "210", "-18.9382"] in map(str.split, text.splitlines())
    halves = Problem([1], [[2]], 1, 1, integrality=1, col_upper=5, col_names=["x"])
    assert "Whole numbers: x" in report(halves).to_text()
    text = report(Problem([1, 1], [[1, -1]], 0, 1, maximize=True)).to_text()
    assert ("unbounded" in text, ["c1", "1"] in map(str.split, text.splitlines())) == (True, True)


def families(size):
    rows = [*(f"need[{t}]" for t in range(size)), "cap"]
    matrix = np.vstack([np.eye(size), np.ones(size)])
    names = [f"make[{t}]" for t in range(size)]
    upper = [inf] * size + [2 * size]
    return Problem(
        np.arange(size) + 1, matrix, [1] * size + [-inf], upper, row_names=rows, col_names=names
    )


def test_a_large_model_leads_with_families_and_says_what_it_leaves_out():
    page = report(families(50))._repr_html_()
    assert page.index("Families") < page.index("make[49]") < page.index("make[48]")
    assert ("make[0]" in page, "the 20 of 50 that matter most" in page) == (False, True)


def test_only():
    found = report(families(50), only=["need[3]", "cap"])
    assert found.to_frame()["up"].to_dict() == {"need[3]": 4, "cap": 0}
    assert "leaves out all but the 2 asked for" in found.to_text()


@pytest.mark.parametrize("name", ["bakery", "depots", "blending"])
def test_without_time_nothing_is_claimed(name):
    found = report(example(name), time_limit=0)
    assert (found.complete, found.verified) == (False, False)
    assert repr(found).endswith("The time limit was reached before a plan was found.")


def test_a_solved_model_without_time_has_its_plan_and_no_prices():
    found = report(solved(workshop()), time_limit=0)
    assert (found.objective_value, found.complete) == (4200, False)
    assert np.isnan(found.to_dict()["up"][:3]).all()
    assert "incomplete" in repr(found)
    assert "room" not in found.to_text()


@pytest.mark.parametrize("lp", [Problem([], np.zeros((0, 0))), Problem([1], np.zeros((0, 1)))])
def test_models_without_rows(lp):
    assert "objective to 0, the least possible" in report(lp).to_text()


def test_bad_arguments_are_refused_before_the_work(tmp_path):
    with pytest.raises(ValueError, match=r"ends in \.html or \.xlsx"):
        report(workshop(), tmp_path / "report.pdf")
    with pytest.raises(TypeError, match="timelimit: only an integer model"):
        report(workshop(), timelimit=3)
    with pytest.raises(TypeError, match=r"must be a glpk_adv\.Problem"):
        report("bakery.lp")


@pytest.mark.parametrize("entry", [2, -2])
@pytest.mark.parametrize("integrality", [0, [1, 0]])
def test_an_option_whose_bound_is_a_row_has_its_price(entry, integrality):
    bounds = ([5, 0, 0], inf) if entry > 0 else ([5, -inf, -inf], [inf, 0, 0])
    lp = Problem([1, 3], [[1, 1], [entry, 0], [0, entry]], *bounds, -inf, [5, inf])
    lp.set_integrality(np.flatnonzero(np.broadcast_to(integrality, 2)))
    lines = report(lp).to_frame()
    loss = 3 if integrality else 2  # with the first held at 5, the second only adds its cost
    assert lines.loc["c1", ["role", "cost_of_use"]].tolist() == ["unused", loss]
    asked = report(lp, only="r2").to_frame().loc["r2"]
    assert (asked.up if entry > 0 else asked.down) == loss / entry


def test_a_stored_report_reads_the_same():
    stored = pickle.loads((ROOT / "tests/samples/report-1.pickle").read_bytes())
    assert stored["optimal"].to_frame()["up"].tolist()[:3] == pytest.approx([11, 0, 0])
    assert "brings the objective to 4200" in stored["optimal"].to_text()
    assert "-18.9382" in stored["infeasible"].to_text()
