"""Which ends a solve settles besides its own, and what is done with a solve that goes wrong."""

from dataclasses import replace
from unittest import mock

import matplotlib.figure
import numpy as np
import pytest

from glpk_adv import GlpkWarning, Problem, Status, variability
from glpk_adv._analysis import solving
from glpk_adv._analysis.variability.extremes import Extremes
from glpk_adv._analysis.variability.reduction import reduced
from glpk_adv._core.run import Run
from glpk_adv._problem import data_of

from support import inf, solved, worked_example


def extremes_of(lp, variables):
    ends = np.full((2, len(variables)), np.nan)
    return Extremes(lp, np.array(variables, np.int32), ends, Run()), ends


@pytest.mark.parametrize("unit", [1, 2.0**-50])
def test_a_tableau_row_shows_which_ends_cannot_be_passed(unit):
    """The columns rest below, above, fixed, free, and below. The last row has noise on the last."""
    rows = [
        [1, -1, -9, 0, 0],
        [-1, 0, 0, 0, 0],
        [1, 1, 0, 0, 0],
        [1, 0, 0, 1, 0],
        [1, 0, 0, 0, -1e-9],
    ]
    matrix = np.multiply(rows, [1, 1, 1, 1, unit])
    lp = Problem(np.zeros(5), matrix, -inf, inf, [0, -inf, 1, -inf, 0], [inf, 1, 1, inf, 1 / unit])
    extremes, _ = extremes_of(solved(lp), range(5))
    everything = np.ones((2, 5), bool)
    assert extremes._can_go_no_further(everything).T.tolist() == [[1, 0], [0, 1], *[[0, 0]] * 3]
    extremes._units = np.array([*[1] * 9, 1e-9 / unit])
    assert extremes._can_go_no_further(everything)[:, 4].tolist() == [1, 0]
    assert extremes._can_go_no_further(everything & (np.arange(5) < 2)).sum() == 2
    assert not extremes._can_go_no_further(everything & (np.arange(5) < 1)).any()


def test_ends_that_go_together_take_one_solve():
    """Each row is a multiple of the one column, which also meets its own bounds."""
    lp = Problem([0], [[3], [-5], [7], [0.1]], col_lower=2, col_upper=9)
    (extremes, ends), counts = extremes_of(lp, range(5)), []
    extremes._run = Run(progress=lambda *count: counts.append(count))
    extremes.find()
    assert ends == pytest.approx(np.array([[6, -45, 14, 0.2, 2], [27, -10, 63, 0.9, 9]]))
    assert counts == [(10, 10)]


def test_only_an_open_end_that_has_just_come_to_its_record_is_looked_at():
    lp = solved(Problem(np.zeros(5), np.eye(5), col_lower=[4, 4, 4, 4, 0]))
    extremes, _ = extremes_of(lp, range(5))
    extremes._best[1], extremes._now[1] = [4 + 1e-12, 5, 4, 4, 0], [3, 3, 4 + 1e-12, 3, 0]
    extremes._open[1, 3] = False
    with mock.patch.object(extremes, "_can_go_no_further", side_effect=np.zeros_like) as look:
        extremes._learn()
    assert look.call_args.args[0][1].tolist() == [True, False, False, False, False]


def test_the_next_end_is_the_nearest_as_a_share_of_its_span():
    extremes, _ = extremes_of(Problem(np.zeros(3)), range(3))
    extremes._best, now = np.array([[0, -10, 0], [0, 10.5, 100]]), np.array([0, 10.4, 70])
    extremes._now = np.array([-now, now])
    assert extremes._nearest() == (1, 1)


def test_a_solve_that_finds_no_point_is_doubted_and_teaches_nothing():
    with (
        mock.patch.object(solving, "solve_onward", return_value=Status.INFEASIBLE),
        pytest.warns(GlpkWarning, match="may be wrong"),
    ):
        found = variability(worked_example(), within=0.5)
    assert not found.verified
    assert found.min.tolist() == found.max.tolist() == pytest.approx([3, 1.5])


@pytest.mark.parametrize(("cost", "constant"), [(1, 0), (1, 1), (-1, 5)])
def test_any_share_of_an_optimum_of_zero_is_nothing_but_an_infinite_one_is_all(cost, constant):
    lp = Problem([cost], col_upper=5, constant=constant)
    widths = [np.ptp([(v := variability(lp, within=w)).min, v.max]) for w in (0.5, inf)]
    assert widths == [0.5 * (constant == 1), 5]


def test_an_interval_that_a_penalty_leaves_is_not_a_point():
    found = variability(Problem([1, 1e12], col_lower=[1, 0], col_upper=1), within=0.1)
    assert (found.max[1], found.unique.tolist()) == (pytest.approx(1e-13, 1e-9, 0), [True, False])


def test_what_is_unknown_is_said_to_be():
    found = variability(Problem([1, 0], col_lower=[0, 50], col_upper=[9, 51]))
    assert repr(found).splitlines()[0] == "1 of these 2 variable(s) have a unique value:"
    assert "Incomplete" not in repr(found)
    assert not np.signbit([found.min, found.max]).any()
    cut = repr(replace(found, max=np.array([0, np.nan]), complete=False)).splitlines()
    assert cut[0].endswith("a unique value, and for 1 that is unknown:")
    assert cut[-1] == "Incomplete: the time limit was reached."
    assert repr(variability(Problem([1]), time_limit=0)).startswith("It is unknown")
    assert repr(variability(Problem([1]), [])).startswith("0 of these 0")
    widest = replace(found, max=np.array([9, 51.0])).plot(matplotlib.figure.Figure().subplots(), 1)
    assert [label.get_text() for label in widest.get_yticklabels()] == ["c0"]


def test_it_is_silent_but_for_integers(capsys):
    with pytest.warns(GlpkWarning, match="relaxation"):
        variability(Problem([1], integrality=1))
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize(("sizes", "columns"), [((40, 9), 1), ((40, 8), 2)])
def test_a_link_between_far_sizes_is_left(sizes, columns):
    link = [2.0 ** sizes[0], -(2.0 ** sizes[1])]
    model = reduced(data_of(Problem([0, 0], [link], 0, 0))).model
    assert (model.n, model.integrality.any(), model.objective.any()) == (columns, False, False)


def test_bounds_that_cross_within_the_checks_tolerance_leave_the_model_whole():
    chain = np.eye(60)[:-1] - np.eye(60, k=1)[:-1]
    lp = Problem(np.zeros(60), chain, 0, 0, [1 + 2e-16, *[0] * 59], [*[9] * 59, 1])
    found = variability(lp)
    assert [*found.min, *found.max] == pytest.approx([1] * 120)


def test_a_solve_that_stalls_goes_on_without_the_tight_tolerances():
    given, solve = [], Problem.solve

    def stalling(lp, **options):
        given.append((options.get("iteration_limit"), options.get("tol_dj")))
        return solve(lp, **options | {"iteration_limit": 0 if "tol_dj" in options else None})

    lp = worked_example()
    with mock.patch.object(Problem, "solve", stalling):
        assert solving.solve_onward(lp, Run(), tol_dj=1e-10) is Status.OPTIMAL
    assert (given, lp.objective_value) == ([(101, 1e-10), (None, None)], 21)
