"""Curves against fresh solves at, between and beyond their breakpoints."""

import itertools
import pickle

import matplotlib.figure
import numpy as np
import pytest

import glpk_adv
from glpk_adv import GlpkError, GlpkWarning, Problem, Status, parametric_bound, parametric_coef
from glpk_adv._analysis.curves import tracing
from glpk_adv._core.run import Run

from support import data, inf, netlib, random_problem, solved, state, worked_example

KINDS = ["upper", "lower", "both", "coef"]
OPTIMAL, INFEASIBLE, UNBOUNDED = Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED


def curve_of(lp, k, kind, start=-inf, stop=inf):
    if kind == "coef":
        return parametric_coef(lp, k, start, stop)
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


def test_the_walk_serves_sound_models(monkeypatch):
    verdicts, agree = [], tracing._agree
    monkeypatch.setattr(
        tracing, "_agree", lambda *two: verdicts.append(agree(*two)) or verdicts[-1]
    )
    for k in range(0, 21, 4):
        for kind in KINDS:
            curve_of(random_problem(0, m=9, n=12), k, kind)
    assert verdicts == [True] * 24


@pytest.mark.parametrize("kind", KINDS)
def test_the_tangents_alone(kind, monkeypatch):
    monkeypatch.setattr(tracing, "_agree", lambda *two: False)
    lp = random_problem(5, m=9, n=12, degenerate=True)
    assert sum(assert_true_curve(lp, k, kind, 6) for k in range(0, 21, 2)) > 11


@pytest.mark.slow
def test_perolds_far_end():
    lp = glpk_adv.read(data("delicate", "perold.mps.gz"))
    curve = parametric_bound(solved(lp), "BMNG04", -inf, 0, "lower")
    assert curve(-1e9) == pytest.approx(-9626.964, abs=1e-3)


def test_a_time_limit_gives_what_was_found(monkeypatch):
    clock = itertools.count()
    monkeypatch.setattr(Run, "is_over", property(lambda self: next(clock) > 8))
    lp = random_problem(0, m=9, n=12)
    part = parametric_coef(lp, 10, time_limit=60)
    monkeypatch.undo()
    assert Status.TIME_LIMIT in part.ends
    assert "unknown (time limit)" in repr(part)
    points = part.breakpoints[np.isfinite(part.breakpoints)]
    assert len(points)
    assert part(points) == pytest.approx(parametric_coef(lp, 10)(points))
