"""Intervals against two solves by HiGHS for each variable, and against cobrapy."""

import pickle
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from unittest import mock

import matplotlib.figure
import numpy as np
import pytest

import glpk_adv
from glpk_adv import Problem, variability
from glpk_adv._analysis.variability.extremes import Extremes
from glpk_adv._analysis.variability.reduction import reduced
from glpk_adv._problem import data_of
from glpk_adv._solve.starts import highs

from support import highs_optimum, in_child, inf, netlib, random_problem, state, worked_example


def by_highs(lp, variables, within):
    optimum, good = highs_optimum(lp), lp.copy()
    level, slack = optimum - lp.constant, within * abs(optimum) + 1e-11 * abs(optimum)
    good.add_rows(lp.objective, *((level - slack, inf) if lp.maximize else (-inf, level + slack)))
    ends = []
    for maximize, no_end in ((False, -inf), (True, inf)):
        for k in variables:
            good.set_objective(lp.in_columns({k: 1}), maximize=maximize, constant=0)
            ends.append(no_end if (found := highs_optimum(good)) is None else found)
    return np.reshape(ends, (2, -1))


@pytest.mark.parametrize("within", [0, 0.2])
@pytest.mark.parametrize("seed", range(4))
def test_degenerate_integer_data(seed, within):
    lp = random_problem(seed, m=9, n=12, degenerate=True)
    lp.set_objective(np.where(np.isfinite(lp.col_upper - lp.col_lower), 0, lp.objective))
    before, found = state(lp), variability(lp, range(21), within)
    expected = by_highs(lp, range(21), within)
    assert np.array([found.min, found.max]) == pytest.approx(expected, abs=1e-6)
    assert found.unique.tolist() == (np.diff(expected, axis=0)[0] < 1e-6).tolist()
    assert not found.unique.all()
    assert state(lp) == before


def assert_true_ends_from_fewer_columns(lp, within, more_than):
    everything = range(sum(lp.shape))
    with mock.patch.object(Extremes, "find", autospec=True, side_effect=Extremes.find) as find:
        found = variability(lp, everything, within)
    assert find.call_args.args[0]._lp.shape[1] < lp.shape[1] - more_than
    expected = by_highs(lp, everything, within)
    assert np.array([found.min, found.max]) == pytest.approx(expected, abs=1e-6)


def network_with_dead_ends(seed, m=24, n=44):
    """Most rows balance, and a few may be in surplus or short. Columns run one way, or both."""
    rng, matrix = np.random.default_rng(seed), np.zeros((m, n))
    for j in range(n):
        rows = rng.choice(m, rng.integers(1, 4), replace=False)
        matrix[rows, j] = rng.choice([-2, -1, 1, 3], len(rows))
    row_lower, row_upper = rng.choice([0, -4], m, p=[0.8, 0.2]), rng.choice([0, 5], m, p=[0.8, 0.2])
    lower, upper = rng.choice([0, -9], n, p=[0.7, 0.3]), rng.choice([0, 7], n, p=[0.2, 0.8])
    costs = rng.integers(-2, 3, n) * (rng.random(n) < 0.2)
    return Problem(costs, matrix, row_lower, row_upper, lower, upper)


@pytest.mark.parametrize("within", [0, 0.2])
@pytest.mark.parametrize("seed", range(4))
def test_idle_variables_are_left_out_of_the_solves(seed, within):
    assert_true_ends_from_fewer_columns(network_with_dead_ends(seed), within, more_than=0)


def test_rounding_beside_an_optimum_at_the_origin_is_no_freedom():
    lp = network_with_dead_ends(269)
    found = variability(lp)
    assert not found.value.any()
    widths = np.diff(by_highs(lp, found.variable, 0), axis=0)[0]
    assert found.unique.tolist() == (widths < 1e-6).tolist()


def test_a_chain_into_a_dead_end_is_idle_and_one_with_an_outlet_is_one_column():
    chain = np.eye(5) - 2 * np.eye(5, k=1)
    assert not reduced(data_of(Problem(np.zeros(5), chain, 0, 0, -inf))).factor.any()
    found = reduced(data_of(Problem(np.zeros(5), chain, 0, [0, 0, 0, 0, 1], -inf, 8)))
    assert (found.model.m, found.model.n) == (1, 1)
    assert (found.factor[5:] / found.factor[-1]).tolist() == [16, 8, 4, 2, 1]
    assert found.factor[5] * found.model.upper[1] == 8


@pytest.mark.parametrize(
    ("link", "other", "columns"),
    [
        ([1, -2], [1, 3], 1),
        ([1, -3], [1, 3], 2),
        ([1, -1], [1, 1e-20], 2),
        ([1, -1], [0.1, 1], 2),
        ([1, -1], [1e-20, 1], 2),
    ],
)
def test_columns_are_joined_only_where_nothing_is_rounded(link, other, columns):
    assert reduced(data_of(Problem([0, 0], [link, other], 0, [0, 9]))).model.n == columns


def network_with_chains(seed):
    """Many columns get twins, each tied to the last by a row, and often of the other sign."""
    lp, rng = network_with_dead_ends(seed, 14, 30), np.random.default_rng(seed)
    for _ in range(30):
        lp.add_cols([0], lower=rng.choice([-inf, -5, -3]), upper=rng.choice([inf, 4, 6]))
        n = lp.shape[1]
        link = np.zeros(n)
        link[[rng.integers(n - 1), n - 1]] = rng.choice([-4, -1, 0.5, 1, 3], 2)
        lp.add_rows(link, 0, 0)
    lp.set_objective(np.where(np.isfinite(lp.col_upper - lp.col_lower), lp.objective, 0))
    return lp


@pytest.mark.parametrize("within", [0, 0.2])
@pytest.mark.parametrize("seed", range(3))
def test_a_chain_takes_the_solves_of_one_column(seed, within):
    assert_true_ends_from_fewer_columns(network_with_chains(seed), within, more_than=15)


def test_all_variables_idle():
    found = variability(Problem(np.ones(60), np.ones((1, 60)), row_upper=0))
    assert found.min.tolist() == found.max.tolist() == [0] * 60


@pytest.mark.slow
@pytest.mark.parametrize(("name", "within"), [("afiro", 0), ("share2b", 0.01), ("degen2", 0)])
def test_netlib(name, within):
    lp = netlib(name)
    found = variability(lp, within=within)
    some = np.random.default_rng(0).permutation(np.flatnonzero(~found.unique))[:15]
    expected = by_highs(lp, found.variable[some], within)
    assert np.array([found.min, found.max])[:, some] == pytest.approx(expected, 1e-5, 1e-5)


@pytest.mark.slow
@pytest.mark.parametrize("fraction", [1, 0.9])
def test_cobrapys_flux_variability(fraction):
    cobra = pytest.importorskip("cobra")
    model = cobra.io.load_model("textbook")
    found = variability(glpk_adv.from_model(model), within=1 - fraction).to_frame()
    expected = cobra.flux_analysis.flux_variability_analysis(
        model, None, None, fraction, processes=1
    )
    assert found[["min", "max"]].to_numpy() == pytest.approx(expected.to_numpy(), abs=1e-6)


@pytest.mark.parametrize(
    "pool", [ThreadPoolExecutor, pytest.param(ProcessPoolExecutor, marks=pytest.mark.slow)]
)
def test_an_executor_gives_the_same(pool):
    lp, counts = random_problem(1), []
    with pool(2) as executor:
        spread = variability(lp, None, 0.1, executor, progress=lambda *count: counts.append(count))
    assert spread.max == pytest.approx(variability(lp, within=0.1).max)
    assert counts[-1] == (44, 44)


def test_unbounded_ends_a_picture_and_no_time():
    found = pickle.loads(pickle.dumps(variability(Problem([1, 0], [[1, -1]], row_upper=0))))
    assert (found.min.tolist(), found.max.tolist()) == ([0, 0], [0, inf])
    assert "1 of these 2" in repr(found)
    assert found.plot(matplotlib.figure.Figure().subplots()).get_yticklabels()[0].get_text() == "c1"
    assert not variability(worked_example(), time_limit=0).complete
    with pytest.raises(ValueError, match="within"):
        variability(worked_example(), within=-1)


@pytest.mark.slow
def test_a_local_dask_cluster():
    code = """
        from dask.distributed import Client
        from support import *
        lp = random_problem(1)
        with Client(n_workers=2, host="127.0.0.1", dashboard_address=None) as client:
            found = glpk_adv.variability(lp, None, 0.1, client.get_executor())
        assert found.min == pytest.approx(glpk_adv.variability(lp, within=0.1).min)
    """
    in_child(code)


def test_highs_takes_over_the_long_solves_of_a_large_model(monkeypatch):
    lp, starts, go_on = random_problem(2, m=20, n=30), [], highs.go_on
    expected = variability(lp, within=0.1)
    monkeypatch.setattr("glpk_adv._core.finders.LARGE", 0)
    monkeypatch.setattr("glpk_adv._analysis.solving._FEW_PIVOTS", 1)
    monkeypatch.setattr(highs, "go_on", lambda *given: starts.append(go_on(*given)) or starts[-1])
    found = variability(lp, within=0.1)
    assert [start._source for start in starts[:20]] == ["HiGHS"] * 20
    assert np.allclose([found.min, found.max], [expected.min, expected.max])
