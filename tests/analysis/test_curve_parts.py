"""The parts of a curve, one at a time, against numbers worked out by hand."""

from dataclasses import replace
from unittest import mock

import matplotlib.figure
import numpy as np
import pytest

from glpk_adv import GlpkWarning, Problem, Status, parametric_bound, parametric_coef
from glpk_adv._analysis.curves import parameters, pieces, tracing, walk
from glpk_adv._analysis.curves.parameters import Bound, Cost, Edge, Point
from glpk_adv._core.run import Run
from glpk_adv._problem import data_of

from support import inf, solved, worked_example


def parameter(kind, lp, k, *side):
    return kind(data_of(lp), k, solved(lp).basis.statuses, *side)


def turned_round():
    lp = worked_example()
    lp.set_objective(-lp.objective, maximize=False)
    return lp


@pytest.mark.parametrize(
    ("k", "side", "t", "slope", "reach"),
    [
        (0, "upper", 24, 0.75, (4, 12)),
        (0, "both", 24, 0.75, (4, 12)),
        (4, "upper", 1, 2 / 3, (1, 0.5)),
        (2, "upper", 2, 0, (0.5, inf)),
        (3, "lower", 1, 0, (inf, 2)),
    ],
)
@pytest.mark.parametrize(("model", "sign"), [(worked_example, 1), (turned_round, -1)])
def test_a_bounds_slope_and_reach(model, sign, k, side, t, slope, reach):
    point = parameter(Bound, model(), k, side).at(t, Run())
    assert point.slope == pytest.approx(sign * slope)
    assert point.reach == pytest.approx(dict(zip((-1, 1), reach, strict=True)))


@pytest.mark.parametrize(("t", "slope", "reach"), [(5, 3, (3, 1)), (-2, 0, (inf, 2))])
@pytest.mark.parametrize(("model", "sign"), [(worked_example, 1), (turned_round, -1)])
def test_a_costs_slope_and_reach(model, sign, t, slope, reach):
    point = parameter(Cost, model(), 3).at(sign * t, Run())
    assert point.slope == pytest.approx(slope)
    assert point.reach == pytest.approx(dict(zip((-sign, sign), reach, strict=True)))


def test_a_cost_has_no_edge_where_no_ray_moves_its_variable():
    assert parameter(Cost, worked_example(), 3).edge(1, None, Run()) is None


def test_the_ratio_test_passes_over_noise():
    numbers, rates = np.array([0, 1e-12, 5, 1]), np.array([1e-10, -1, 1000, 1e-7])
    lower, upper = np.array([0, 0, -inf, 1 - 2e-7]), np.array([0, 9, inf, inf])
    assert parameters._ratio_test(numbers, rates, lower, upper) == pytest.approx({-1: 2, 1: 0})


def test_a_slope_within_twice_its_residuals_is_zero():
    equations = np.array([1, -2]), np.array([1e-9, 3e-9]), np.array([1e5, 1e5])
    assert parameters._denoised(1.4e-8, *equations) == pytest.approx((1.4e-8, 1.3e-8), 1e-9, 0)
    assert parameters._denoised(-1.2e-8, *equations)[0] == 0


@pytest.mark.parametrize(("largest", "tolerance"), [(0, 1e-11), (-1e5, 1e-9), (1e9, 1e-7)])
def test_glpks_tolerance_stays_above_rounding(largest, tolerance):
    assert parameters._tolerance(np.array([0, largest])) == pytest.approx(tolerance, 1e-9, 0)


def point(t=0.0, value=0.0, slope=0.0, statuses=(), steady=(), moving=(1.0,), reach=(1, 1)):
    arrays = np.array(statuses), np.array(moving), np.array(steady)
    return Point(t, value, slope, 0.0, dict(zip((-1, 1), reach, strict=True)), *arrays)


@pytest.mark.parametrize(
    ("statuses", "exchange"),
    [([2, 2, 1, 1, 2], (3, 1)), ([1, 1, 2, 2, 3], (4, 4)), ([1, 1, 2, 2, 2], (-1, -1))],
)
def test_the_exchange_that_changes_most_is_named(statuses, exchange):
    left = point(statuses=[1, 1, 2, 2, 2], steady=[9, 0, 7, -3, 1])
    assert pieces._exchange(left, point(statuses=statuses, steady=[9, 2, 7, 3, 1])) == exchange


@mock.patch("time.time", mock.Mock(return_value=5000.0))
def test_the_grace_grows_with_the_time_that_the_copy_took():
    run = Run(0)
    run.started -= 1000
    longer = tracing._with_grace(run)
    longer.doubt("shared")
    assert (longer.remaining, run.doubts) == (3000.5, ["shared"])


@pytest.mark.parametrize("direction", [-1, 1])
def test_a_walk_draws_back_from_an_edge_ever_further(direction):
    moving = mock.Mock(beyond=Status.INFEASIBLE, **{"edge.return_value": Edge(8.0 * direction, 0)})
    going, ends = walk.Walk(moving, point(), direction * inf, None), [9 * direction]
    while going._draws_back(ends[-1], Run()):
        ends.append(going._end)
    assert [direction * end for end in ends] == [9, 8, 8 - 8e-12, 8 - 8e-9, 8 - 8e-7]


@pytest.mark.parametrize(("edge", "end"), [(Edge(1 + 1.5e-11, 1e-11), 1), (Edge(1.5, 0.1), 1.5)])
def test_an_edge_within_rounding_of_the_last_point_is_that_point(edge, end):
    going = walk.Walk(mock.Mock(**{"edge.return_value": edge}), point(1.0), inf, None)
    assert (going._draws_back(2, Run()), going._end) == (True, end)


def test_a_breakpoint_is_blurred_by_its_size_and_by_the_way_to_it():
    going = walk.Walk(mock.Mock(), point(100.0), inf, None)
    blurs = [going._blur(point(2.0, moving=[-size]), point(150.0)) for size in (30, 900)]
    assert blurs == pytest.approx([2e-11 + 3e-12, 2e-11 + 5e-12], 1e-9, 0)


@pytest.mark.parametrize(
    ("near", "far", "kink", "found"),
    [
        (1, 9, 3, 3),
        (1, 9, 8, 8),
        (-0.3, 0.9, 1e-17, 0),
        (1, 9, 1 + 1e-12, 1),
        (1, 9, 1 + 1e-9, None),
    ],
)
def test_where_two_lines_cross(near, far, kink, found):
    """The curve is 1000 up to the kink, and then rises."""
    gaps = {near: kink - near, far: far - kink}
    moving = mock.Mock(curvature=1, gap=lambda point, line: gaps[point.t])
    ends = point(near, 1000), point(far, 1000 + far - kink, 1)
    assert walk.Walk(moving, ends[0], inf, None)._crossing(*ends) == (
        kink if found is None else found
    )


def test_how_a_curve_prints():
    curve = parametric_bound(worked_example(), "r0", -5, 30)
    assert [line.split() for line in repr(curve).splitlines()[2:]] == [
        ["0", "8", "0", "8", "1", "x", "r2"],
        ["8", "20", "8", "18", "0.833333", "r2", "r1"],
        ["20", "30", "18", "25.5", "0.75"],
        ["Before", "0", "the", "model", "is", "infeasible."],
    ]
    cut = replace(curve, ends=(Status.OPTIMAL, Status.TIME_LIMIT), verified=False)
    assert " ".join(cut._text(2).split()).endswith(
        "... 2 of 3 pieces. Beyond 30 the curve is unknown (time limit). "
        "Warning: this curve is not verified, and may be wrong."
    )
    lone = repr(parametric_bound(worked_example(), "r0", 24, 24))
    assert lone.splitlines()[1:] == ["At 24 the optimal value is 21."]


def test_a_picture_says_only_where_the_curve_breaks_off():
    ax = parametric_bound(worked_example(), "r0", -5, 30).plot(
        matplotlib.figure.Figure().subplots()
    )
    words = " ".join(text.get_text() for text in ax.texts)
    assert ("infeasible" in words, "optimal" in words) == (True, False)


@pytest.mark.parametrize("order", [1, -1])
def test_a_value_comes_from_the_nearer_end_of_its_piece(order):
    lp = Problem([0.1], [[1]], 0, 0, col_lower=-1e20, col_upper=1e20)
    for ends, t in (((-1e20, 1), -0.5), ((-1, 1e20), 0.5), ((1, 1e20), 1.5)):
        assert parametric_bound(lp, 0, *ends[::order], "both")(t) == pytest.approx(t / 10)


def test_a_curve_is_silent_but_for_integers_and_a_rows_other_side(capsys):
    lp = Problem([1, 1, 1], [[1, 1, 1]], 1, 5, integrality=1)
    with pytest.warns(GlpkWarning, match="relaxation"):
        parametric_bound(lp, "c0")
    parametric_bound(lp, "c0", relax=True)
    parametric_bound(lp, "r0", bound="active", relax=True)
    parametric_coef(lp, "c0", relax=True)
    assert capsys.readouterr().err == ""


def test_a_line_without_breakpoints_has_its_constant_units_and_title():
    lp = Problem([2.0**40, 2.0**41], col_lower=[3, 1], col_upper=[3, 1], constant=2.0**42)
    line, part = parametric_coef(lp, "c0"), parametric_coef(lp, "c0", 0, 1)
    assert (line(0), part.objective_values[0]) == (6 * 2.0**40,) * 2
    assert repr(line).startswith("Optimal value by the objective coefficient of c0")


@pytest.mark.parametrize(
    ("k", "side", "t"),
    [
        (0, None, 0),
        (4, None, 4),
        (2, "upper", 2),
        (2, "lower", 1.5),
        (3, "lower", 0),
        (3, "both", 3),
    ],
)
def test_a_curve_starts_where_the_basis_holds(k, side, t):
    assert tracing._current(solved(worked_example()), k, side) == pytest.approx(t)


@pytest.mark.parametrize("outward", [-1, 1])
@pytest.mark.parametrize(("edge", "inside"), [(4, 4 - 4e-9), (0, -1e-9)])
def test_a_start_beyond_an_edge_moves_just_inside(outward, edge, inside):
    def at(t, run):
        return point(t) if outward * t < edge - 1e-10 else Status.INFEASIBLE

    def edge_of(direction, *_):
        return Edge(outward * edge, 0) if direction == outward else None

    moving = mock.Mock(beyond=Status.INFEASIBLE, at=at, edge=edge_of)
    for t in (9, edge * (1 - 1e-12)):
        assert walk.first_point(moving, outward * t, -inf, inf, Run()).t == outward * inside


def test_an_interval_may_end_on_the_curves_edge():
    lp = Problem([1], [[1]], 9, 9, col_lower=2, col_upper=5)
    assert parametric_bound(lp, 0, 5, 9, "both").breakpoints.tolist() == [5]
    assert parametric_bound(lp, 0, -9, 2, "both").breakpoints.tolist() == [2]
