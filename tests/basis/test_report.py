"""The sensitivity report: ranges cut at the other bound, doubt in print, and older pickles."""

import dataclasses
import pickle

import matplotlib.figure
import numpy as np
import pytest

from glpk_adv import Problem
from glpk_adv._basis import sensitivity
from glpk_adv._core.run import Run

from support import ROOT, inf, random_problem, solved, worked_example


def cells(result):
    return [line.split() for line in result.to_text().splitlines()]


def with_doubt(result, *variables):
    return dataclasses.replace(result, doubtful=np.isin(result.variable, variables))


@pytest.mark.parametrize(
    ("maximize", "uncut", "cut", "printed"),
    [
        (False, (-inf, inf), (-inf, 19), ["7", "-inf", "19", "r0"]),
        (True, (-inf, inf), (7, inf), ["19", "7", "r0", "inf"]),
    ],
)
def test_a_range_stops_at_the_other_bound(maximize, uncut, cut, printed):
    lp = solved(Problem([3], [[1]], 7, 19, col_lower=-inf, maximize=maximize))
    result = lp.sensitivity([0])
    assert (*result.bound_min, *result.bound_max) == uncut
    assert (*result.bound_from, *result.bound_to) == cut
    assert cells(result)[1][4:] == printed
    ax = result.plot(matplotlib.figure.Figure().subplots())
    assert [float(text.get_text()) for text in ax.texts] == list(cut)


def test_equal_bounds_move_together():
    result = solved(Problem([3], [[1]], 7, 7, col_upper=9)).sensitivity([0])
    assert (*result.bound_from, *result.bound_to) == (0, 9)


def test_the_new_fields_follow_the_released_ones():
    columns = list(solved(worked_example()).sensitivity().to_frame())
    assert columns[-4:] == ["value_at_coef_max", "bound_from", "bound_to", "doubtful"]


def test_doubt_is_marked_in_tables_and_plots():
    sound = solved(worked_example()).sensitivity()
    assert "?" not in repr(sound) + sound._repr_html_()
    result = with_doubt(sound, 3)
    assert [line[0] for line in cells(result) if line[-1:] == ["?"]] == ["x"]
    assert "? marks a doubtful range" in repr(result)
    assert ">?</td>" in result._repr_html_()
    ax = result.plot(matplotlib.figure.Figure().subplots())
    labels = [label.get_text() for label in ax.get_yticklabels()]
    assert [label for label in labels if "?" in label] == ["x: coefficient 5 ?"]


def test_doubt_is_marked_beside_long_names_and_counted_where_cut_short():
    lp = solved(Problem([-1, -2], [[1, 1]], row_upper=1, col_names=["x" * 90, "y" * 90]))
    result = with_doubt(lp.sensitivity(), 0)
    assert [line[0] for line in cells(result) if line[-1:] == ["?"]] == ["r0"]
    large = with_doubt(solved(random_problem(0, m=30)).sensitivity(), 25, 26)
    assert "10 more, 2 of them doubtful" in repr(large)


def test_a_basis_that_failed_the_check_is_said_first():
    result = sensitivity.compute(solved(worked_example())._handle, None, verified=False)
    result = pickle.loads(pickle.dumps(result))
    assert result.doubtful.all()
    assert result.to_text().startswith("Warning: the basis failed the optimality check")
    assert result._repr_html_().startswith("<p><strong>Warning: the basis failed")


def test_a_pickle_of_the_first_release_has_the_new_fields():
    stored = pickle.loads((ROOT / "tests/samples/results-1.pickle").read_bytes())["sensitivity"]
    fresh = solved(worked_example()).sensitivity()
    assert stored.to_text() == fresh.to_text()
    for field in ("bound_from", "bound_to", "doubtful"):
        assert stored.to_dict()[field] == pytest.approx(getattr(fresh, field))


def test_an_older_pickle_whose_range_misses_its_value_is_doubtful():
    state = solved(worked_example()).sensitivity().__getstate__()
    del state["doubtful"], state["_verified"]
    state["coef_min"][3] = 5.5
    (restored := object.__new__(sensitivity.Sensitivity)).__setstate__(state)
    assert np.flatnonzero(restored.doubtful).tolist() == [3]


def test_a_frame_in_words_names_statuses_and_limits():
    result = solved(worked_example()).sensitivity()
    plain, words = result.to_frame(), result.to_frame(words=True)
    assert list(words) == list(plain)
    assert plain.loc["r0", ["status", "bound_max_var"]].tolist() == [3, 4]
    assert words.loc["r0", ["status", "bound_max_var"]].tolist() == ["at_upper", "y"]
    assert words["bound_max_var"].isna().tolist() == (plain["bound_max_var"] < 0).tolist()


def test_ranges_and_tableaus_say_whether_they_are_verified():
    lp = solved(worked_example())
    for result in (lp.sensitivity(), lp.basis.tableau()):
        assert (result.verified, result.complete) == (True, True)
    assert not with_doubt(lp.sensitivity(), 3).verified
    lp.basis.reset()
    assert not lp.basis.tableau().verified


def test_the_whole_tableau_comes_in_panels_that_fit():
    tableau = solved(random_problem(0, m=30, n=40)).basis.tableau()
    panels = [panel.splitlines() for panel in tableau.to_text().split("\n\n")]
    assert max(len(line) for panel in panels for line in panel) <= 100
    assert [name for panel in panels for name in panel[0].split()] == list(tableau.to_frame())
    assert {len(panel) for panel in panels} == {31}


def test_a_time_limit_changes_no_bit_and_leaves_the_rest_unknown():
    model = solved(random_problem(0, m=70, n=90))._handle
    whole = sensitivity.compute(model, None)
    in_batches = sensitivity.compute(model, None, run=Run(1000))
    assert in_batches.complete
    assert in_batches.to_frame().equals(whole.to_frame())
    stopped = sensitivity.compute(model, None, run=Run(0))
    assert (stopped.complete, np.isnan(stopped.coef_min).all()) == (False, True)
    assert cells(stopped)[1][-2:] == ["unknown", "unknown"]


def test_a_free_column_points_to_the_row_that_bounds_it():
    names = {"row_names": ["need", "wind_min", "coal_min"], "col_names": ["wind", "coal"]}
    lp = Problem([1, 3], [[1, 1], [1, 0], [0, 1]], [5, 0, 0], col_lower=-inf, **names)
    result = solved(lp).sensitivity(["wind", "coal"])
    assert result.bounding_row.tolist() == [-1, 2]
    assert [line[-1] for line in cells(result) if line[:1] == ["coal"]] == ["coal_min"]
    assert result.to_frame(words=True).loc["coal", "bounding_row"] == "coal_min"
    assert "bounding_row" not in result.to_frame()


def test_small_numbers_are_not_printed_as_zero():
    lp = solved(Problem([3e-15], [[1]], 2e-15, col_upper=1))
    assert cells(lp.sensitivity([0]))[1][2:5] == ["2e-15", "3e-15", "2e-15"]


@pytest.mark.parametrize(
    ("costs", "third_limit", "kinds"),
    [([5, 4], 2, (False, False)), ([5, 4], 1.5, (True, False)), ([6, 4], 2, (False, True))],
)
def test_the_two_kinds_of_degeneracy(costs, third_limit, kinds):
    lp = Problem(costs, [[6, 4], [1, 2], [0, 1]], row_upper=[24, 6, third_limit], maximize=True)
    ranges = solved(lp).sensitivity()
    assert (ranges.primal_degenerate, ranges.dual_degenerate) == kinds
    assert ranges.degenerate == any(kinds)
