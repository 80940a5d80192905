"""One-sided prices against finite differences from fresh solves."""

import pickle

import matplotlib.figure
import numpy as np
import pytest

from glpk_adv import Problem, StateError, shadow_prices

from support import highs_optimum, inf, netlib, random_problem, solved, state, worked_example


def difference(lp, k, step, optimum):
    """Move the bound that binds, and solve by HiGHS."""
    value, lower, upper = lp.values[k], lp.lower[k], lp.upper[k]
    on_lower, on_upper = (abs(value - side) < 1e-9 * (1 + abs(value)) for side in (lower, upper))
    moved = lp.copy()
    moved.set_bounds(k, lower + step * on_lower, upper + step * on_upper)
    found = highs_optimum(moved)
    if found is None:
        found = -inf if lp.maximize else inf
    return (found - optimum) / step


def assert_true_prices(lp, variables, step, tolerance):
    prices, optimum = shadow_prices(lp, variables), highs_optimum(lp)
    for side, sign in ((prices.down, -1), (prices.up, +1)):
        expected = [difference(lp, k, sign * step, optimum) for k in variables]
        assert side == pytest.approx(expected, tolerance, tolerance)
    return prices


@pytest.mark.parametrize("seed", [0, 1, 2, 4, 5])
def test_degenerate_integer_data(seed):
    lp = solved(random_problem(seed, m=9, n=9, degenerate=True))
    before, prices = state(lp), assert_true_prices(lp, range(18), 2.0**-12, 1e-6)
    assert (prices.down != prices.up).any()
    assert state(lp) == before


@pytest.mark.slow
@pytest.mark.parametrize("name", ["afiro", "adlittle", "degen2", "sc50a", "scorpion", "sctap1"])
def test_netlib(name):
    lp = solved(netlib(name))
    prices = shadow_prices(lp)
    split = np.random.default_rng(0).permutation(np.flatnonzero(prices.down != prices.up))
    assert_true_prices(lp, [*split[:10], *np.flatnonzero(lp.row_duals)[:5]], 1e-4, 1e-3)


@pytest.mark.parametrize("unit", [1, 1e-10, 1e10])
def test_a_duplicated_row_hides_the_price(unit):
    prices = shadow_prices(Problem([3], [[1], [unit]], row_upper=[4, 4 * unit], maximize=True))
    assert prices.down == pytest.approx([3, 3 / unit])
    assert prices.up.tolist() == [0, 0]


def test_settled_rows_cost_no_solve(monkeypatch):
    solves, solve = [], Problem.solve
    monkeypatch.setattr(Problem, "solve", lambda *a, **k: solves.append(1) or solve(*a, **k))
    prices = shadow_prices(worked_example())
    assert (prices.down.tolist(), prices.up.tolist(), len(solves)) == (
        [0.75, 0.5, 0],
        [0.75, 0.5, 0],
        1,
    )


def test_a_price_prints_pickles_and_plots():
    lp = Problem([1], [[1]], 2, col_upper=2)
    prices = pickle.loads(pickle.dumps(shadow_prices(lp, ["r0", "c0"])))
    assert prices.to_frame()[["down", "up"]].to_numpy().tolist() == [[1, inf], [-inf, 0]]
    assert "turns infeasible" in repr(prices)
    ax = prices.plot(matplotlib.figure.Figure().subplots())
    assert [label.get_text() for label in ax.get_yticklabels()] == ["r0", "c0"]


def test_no_optimum_and_no_time():
    with pytest.raises(StateError, match="find_conflict"):
        shadow_prices(Problem([1], [[1]], 3, col_upper=2))
    late = shadow_prices(worked_example(), time_limit=0)
    assert (late.complete, np.isnan(late.up).all()) == (False, True)


def test_a_column_whose_only_bound_is_a_row_points_there():
    lp = Problem(
        [2, 5], [[1, 1], [2, 0], [0, 2]], [3, 0, 0], col_lower=-np.inf, col_names=["gas", "wind"]
    )
    prices = shadow_prices(lp, ["gas", "wind"])
    assert (
        "The price of wind is on the row that bounds it, r2: 1.5 going down, 1.5 going up."
        in repr(prices)
    )
    frame = prices.to_frame(words=True)
    assert frame.loc["wind", ["up", "bounding_row", "row_up"]].tolist() == [0, "r2", 1.5]
    assert np.isnan(frame.loc["gas", "row_up"])
