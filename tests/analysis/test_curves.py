"""Curves against fresh solves at, between and beyond their breakpoints."""

import pickle
from contextlib import nullcontext

import matplotlib.figure
import numpy as np
import pytest

import glpk_adv
from glpk_adv import GlpkError, GlpkWarning, Problem, Status, parametric_bound, parametric_coef
from glpk_adv._analysis import solving
from glpk_adv._analysis.curves import parameters, tracing
from glpk_adv._core.run import Run
from glpk_adv._problem import data_of
from glpk_adv._solve.units import Units

from support import PROOF, data, inf, netlib, random_problem, solved, state, worked_example

KINDS = ["upper", "lower", "both", "coef"]
OPTIMAL, INFEASIBLE, UNBOUNDED = Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED


def curve_of(lp, k, kind, start=-inf, stop=inf):
    if kind == "coef":
        is_shared = (lp.names == lp.names[k]).sum() > 1
        return parametric_coef(lp, k if is_shared else lp.names[k], start, stop)
    return parametric_bound(lp, k, start, stop, kind)


def fresh_solve(lp, k, kind, t):
    lp, (m, n) = lp.copy(), lp.shape
    lp.basis.reset()
    lower, upper = lp.lower[k] if kind == "upper" else t, lp.upper[k] if kind == "lower" else t
    if kind == "coef":
        row = lp.matrix[[k]].toarray()[0] if k < m else None
        objective = np.where(np.arange(n) == k - m, t, lp.objective)
        lp.set_objective(objective if k >= m else objective + t * row)
    elif lower > upper + 1e-9:
        return INFEASIBLE, None
    else:
        lp.set_bounds(k, min(lower, upper), upper)
    return lp.solve(), lp.objective_value


def assert_true_curve(lp, k, kind, samples=12):
    curve = curve_of(lp, k, kind)
    points = curve.breakpoints[np.isfinite(curve.breakpoints)]
    inside = np.concatenate([points, (points[1:] + points[:-1]) / 2])
    inside = np.random.default_rng(0).permutation(inside)[:samples].tolist()
    for end, outward in ((0, -1), (-1, +1)):
        edge = points[end] if len(points) else 0.0
        if curve.ends[end] is OPTIMAL:
            inside.append(edge + outward * (1 + abs(edge)))
        else:
            beyond = edge + outward * 1e-2 * (1 + abs(edge))
            assert fresh_solve(lp, k, kind, beyond)[0] is curve.ends[end]
    for t in inside:
        assert fresh_solve(lp, k, kind, t) == (OPTIMAL, pytest.approx(curve(t), 1e-7, 1e-6))
    assert curve(points) == pytest.approx(curve.objective_values[np.isfinite(curve.breakpoints)])
    convex = (kind == "coef") == lp.maximize
    assert (np.diff(curve.slopes) * (1 if convex else -1) > 0).all()
    assert (np.diff(curve.breakpoints) > 0).all()
    return len(curve.slopes)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("degenerate", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_random_models(seed, degenerate, kind):
    lp = random_problem(seed, m=9, n=12, degenerate=degenerate)
    if seed > 1:
        lp.scale()
        solved(lp)
    before = state(lp)
    assert sum(assert_true_curve(lp, k, kind, 6) for k in range(seed % 2, 21, 2)) > 11
    assert state(lp) == before


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", ["adlittle", "afiro", "blend", "bore3d", "degen2", "share2b"])
def test_netlib(name, kind):
    lp = solved(netlib(name))
    telling = np.flatnonzero(lp.values if kind == "coef" else lp.duals)
    chosen = np.random.default_rng(0).choice(telling, 3)
    assert sum(assert_true_curve(lp, k, kind, 4) for k in chosen) >= 3


def test_the_worked_example():
    curve = parametric_bound(worked_example(), "r0", -5, inf)
    assert curve.breakpoints == pytest.approx([0, 8, 20, 36, inf])
    assert curve.objective_values == pytest.approx([0, 8, 18, 30, 30])
    assert curve.slopes == pytest.approx([1, 5 / 6, 3 / 4, 0])
    assert (curve.entering.tolist(), curve.leaving.tolist()) == (
        [-1, 3, 2, 0, -1],
        [-1, 2, 1, 4, -1],
    )
    assert curve.ends == (INFEASIBLE, OPTIMAL)
    assert np.isnan(curve(-1))
    assert "Before 0 the model is infeasible" in repr(pickle.loads(pickle.dumps(curve)))
    line = curve.plot(matplotlib.figure.Figure().subplots()).lines[0]
    assert line.get_ydata() == pytest.approx(curve(line.get_xdata()))


def test_downwards_and_from_inside_a_piece():
    curve = parametric_coef(worked_example(), "x", 7, 1)
    assert curve.breakpoints == pytest.approx([7, 6, 2, 1])
    assert curve.slopes == pytest.approx([4, 3, 2])
    assert curve([6.5, 4, 1]) == pytest.approx([26, 18, 10])


def test_a_degenerate_vertex_has_two_shadow_prices():
    lp = solved(Problem([3, 2], [[1, 1], [1, 0]], row_upper=[4, 4], maximize=True))
    curve = parametric_bound(lp, 0, 3, 5)
    assert (curve.breakpoints.tolist(), curve.slopes.tolist()) == ([3, 4, 5], [3, 2])


def test_beales_cycling_model():
    matrix = [[1 / 4, -8, -1, 9], [1 / 2, -12, -1 / 2, 3], [0, 0, 1, 0]]
    lp = Problem([-3 / 4, 20, -1 / 2, 6], matrix, row_upper=[0, 0, 1])
    assert all(assert_true_curve(lp, k, kind) for k in range(7) for kind in KINDS)


def test_where_the_model_as_given_has_no_optimum():
    unbounded = Problem([1, 1], [[1, -1]], row_upper=1, maximize=True)
    curve = parametric_coef(unbounded, "c1")
    assert (curve.breakpoints.tolist(), curve.ends) == ([-inf, -1], (OPTIMAL, UNBOUNDED))
    infeasible = Problem([1], [[1]], 5, col_upper=2)
    assert parametric_bound(infeasible, "c0", 0, 9).breakpoints.tolist() == [5, 9]
    for curve, status in (
        (parametric_coef(unbounded, "c1", 0, 5), UNBOUNDED),
        (parametric_bound(unbounded, 0), UNBOUNDED),
        (parametric_bound(infeasible, "c0", 0, 4), INFEASIBLE),
        (parametric_coef(infeasible, "c0"), INFEASIBLE),
    ):
        assert (len(curve.breakpoints), curve.ends) == (0, (status, status))
        assert status.value in repr(curve)
        assert np.isnan(curve(1))


def test_one_point_and_one_endless_line():
    point = parametric_bound(worked_example(), "r0", 24, 24)
    assert (point.breakpoints.tolist(), point(24), len(point.slopes)) == ([24], 21, 0)
    line = parametric_coef(Problem([1], [], col_lower=2, col_upper=2, constant=3), 0)
    assert (line.objective_values.tolist(), line(10)) == ([-inf, inf], 23)


def test_bad_arguments():
    lp = worked_example()
    for arguments in [
        (None, 0),
        (lp, 5),
        (lp, "z"),
        (lp, 0, np.nan),
        (lp, 0, inf),
        (lp, 0, 0, 1, "top"),
    ]:
        with pytest.raises(GlpkError):
            parametric_bound(*arguments)
    with pytest.warns(GlpkWarning, match="relaxation"):
        parametric_coef(Problem([1], [], integrality=1), 0)


@pytest.mark.parametrize("unit", [1e-12, 1e-7, 1e7, 1e12])
@pytest.mark.parametrize("kind", KINDS)
def test_a_curve_does_not_depend_on_a_rows_units(unit, kind):
    plain = curve_of(worked_example(), 0, kind)
    matrix, upper = [[6 * unit, 4 * unit], [1, 2], [0, 1]], [24 * unit, 6, 2]
    curve = curve_of(Problem([5, 4], matrix, row_upper=upper, maximize=True), 0, kind)
    factor = 1 / unit if kind == "coef" else unit
    assert (curve.ends, curve.verified) == (plain.ends, True)
    assert curve.breakpoints / factor == pytest.approx(plain.breakpoints)
    assert curve.objective_values == pytest.approx(plain.objective_values)


@pytest.fixture
def solves(monkeypatch):
    """The status of each solve that a curve makes."""
    statuses, attempt = [], solving.attempt

    def counted(*arguments, **options):
        statuses.append(attempt(*arguments, **options))
        return statuses[-1]

    monkeypatch.setattr(solving, "attempt", counted)
    return statuses


def tangents(count):
    """Return a model whose optimum is about t * t / 2, where t is the column that is fixed."""
    touch = np.arange(count)
    matrix, lower = np.c_[np.ones(count), -touch], -(touch**2) / 2
    return Problem([1, 0], matrix, lower, col_lower=[-inf, 7.25], col_upper=[inf, 7.25])


def test_a_piece_takes_two_solves(solves):
    curve = parametric_bound(tangents(50), "c1", bound="both")
    assert curve.breakpoints == pytest.approx([-inf, *np.arange(49) + 0.5, inf])
    assert curve.slopes.tolist() == list(range(50))
    assert curve.entering[1:-1].tolist() == list(range(49))
    assert curve.leaving[1:-1].tolist() == list(range(1, 50))
    assert len(solves) <= 2 * 50 + 1


@pytest.mark.parametrize("reach", [0.0, 0.1, 700.0, inf])
def test_nothing_rests_on_the_ratio_test(reach, monkeypatch):
    monkeypatch.setattr(parameters, "_ratio_test", lambda *_: {-1: reach, 1: reach})
    curve = parametric_bound(tangents(20), "c1", bound="both")
    assert curve.breakpoints == pytest.approx([-inf, *np.arange(19) + 0.5, inf])
    assert parametric_coef(worked_example(), "x").breakpoints == pytest.approx([-inf, 0, 2, 6, inf])


def test_a_small_bend_shows_beside_a_large_slope_and_a_large_value():
    costs, matrix = [1e9, 1e9 + 0.125, 1e15], [[1, 1, 0]]
    lp = Problem(costs, matrix, 1, col_lower=[0, 0, 5], col_upper=[3, inf, 5])
    curve = parametric_bound(lp, "r0", 0, 9, "active")
    assert (curve.breakpoints.tolist(), curve.slopes.tolist()) == ([0, 3, 9], costs[:2])


def test_a_value_is_read_from_the_nearer_breakpoint():
    lp = Problem([0.1], [[1]], 0, 0, col_lower=-1e20, col_upper=1)
    assert parametric_bound(lp, "r0", bound="both")(0.5) == pytest.approx(0.05)


def test_a_model_whose_rows_differ_by_ten_powers():
    curve = parametric_bound(glpk_adv.read(PROOF / "envelopment.lp"), "r4", bound="both")
    assert (curve(0.303), curve.verified) == (pytest.approx(2.7057142857142855, 1e-12), True)


@pytest.mark.slow
def test_perolds_far_end():
    lp = glpk_adv.read(data("delicate", "perold.mps.gz"))
    curve = parametric_bound(solved(lp), "BMNG04", -inf, 0, "lower")
    assert curve(-1e9) == pytest.approx(-9626.96410514517, rel=1e-12)


@pytest.mark.slow
def test_pilotnovs_curve_ends():
    lp = glpk_adv.read(data("delicate", "pilotnov.mps.gz"))
    curve = parametric_bound(lp, "XMNG08", bound="both")
    assert (curve.ends, curve.verified) == ((INFEASIBLE, INFEASIBLE), True)
    assert curve.breakpoints[[0, -1]] == pytest.approx([39.97111733556011, 2808.972382274249])


def test_a_time_limit_gives_what_was_found_on_both_sides(monkeypatch, solves):
    monkeypatch.setattr(Run, "is_over", property(lambda self: len(solves) > 12))
    part = parametric_bound(tangents(50), "c1", bound="both", time_limit=60)
    assert (part.ends, part.complete) == ((Status.TIME_LIMIT,) * 2, False)
    assert "unknown (time limit)" in repr(part)
    assert part.slopes.tolist() == [4, 5, 6, 7, 8, 9, 10]


def test_without_time_a_solved_problem_has_its_current_piece(monkeypatch):
    monkeypatch.setattr(tracing, "_GRACE", 60)  # for a busy machine
    lp = solved(worked_example())
    assert parametric_bound(lp, "r0", time_limit=0).breakpoints.tolist() == [20, 36]
    assert parametric_coef(lp, "x", time_limit=0).breakpoints.tolist() == [2, 6]
    assert not len(parametric_coef(worked_example(), "x", time_limit=0).breakpoints)


def test_a_solve_that_cannot_be_proven_ends_the_curve(monkeypatch):
    attempt = solving.attempt

    def failing(lp, *arguments, **options):
        return (
            Status.FAILED if 10 < lp.lower[-1] * unit < inf else attempt(lp, *arguments, **options)
        )

    unit = Units.natural(data_of(tangents(50))).variables[-1]
    monkeypatch.setattr(solving, "attempt", failing)
    with pytest.warns(GlpkWarning, match="the curve may be wrong"):
        curve = parametric_bound(tangents(50), "c1", bound="both")
    assert (curve.ends[1], curve.verified, curve.complete) == (Status.FAILED, False, False)
    assert 9 < curve.breakpoints[-1] <= 10


@pytest.mark.parametrize(
    ("lower", "upper", "cost", "side"),
    [
        (4, inf, 1, "lower"),
        (4, inf, -1, "lower"),
        (4, 4, 1, "both"),
        (4, 6, 1, "lower"),
        (4, 6, -1, "upper"),
        (-inf, 6, 1, "upper"),
    ],
)
def test_the_active_bound_and_a_warning_where_the_default_is_not_it(lower, upper, cost, side):
    lp = Problem([cost], [[1]], lower, upper, col_upper=30, row_names=["demand"])
    assert str(parametric_bound(lp, 0, bound="active")) == str(parametric_bound(lp, 0, bound=side))
    meant = parametric_bound(lp, "demand", 0, 20, "upper")
    with nullcontext() if side == "upper" else pytest.warns(GlpkWarning, match='bound="active"'):
        assert str(parametric_bound(lp, "demand", 0, 20)) == str(meant)


def test_a_rows_coefficient_by_number_draws_a_warning():
    lp = worked_example()
    with pytest.warns(GlpkWarning, match=r"is the row 'r0'.*lp\.col_var\(0\)"):
        assert str(parametric_coef(lp, 0)) == str(parametric_coef(lp, "r0"))
    assert str(parametric_coef(lp, 3)) == str(parametric_coef(lp, "x"))
    slopes = parametric_coef(lp, "r2").slopes.tolist()
    lp.rename(2, "y")  # so that only its number tells the row from the column
    assert parametric_coef(lp, lp.row_var("y")).slopes.tolist() == slopes


def test_a_curve_as_a_frame_and_its_progress():
    pytest.importorskip("pandas")
    counts = []
    curve = parametric_coef(worked_example(), "x", 1, 7, progress=lambda *two: counts.append(two))
    assert curve.complete
    assert [two for two in counts if two[0] == two[1]] == [counts[-1]] == [(3, 3)]
    frame = curve.to_frame(words=True)
    assert frame["breakpoint"].tolist() == pytest.approx([1, 2, 6, 7])
    assert frame["next_slope"].tolist() == pytest.approx([2, 3, 4, np.nan], nan_ok=True)
    assert frame["leaving"].tolist() == ["", "r0", "y", ""]
    assert curve.to_dict()["leaving"].tolist() == [-1, 0, 4, -1]
