import pickle
import tracemalloc
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import LinearConstraint, milp

from glpk_adv import GlpkError, GlpkWarning, Problem, Status, solve_scenarios

from support import (
    highs_optimum,
    in_child,
    inf,
    random_problem,
    same_bits,
    solved,
    state,
    worked_example,
)


def sweep(count=70):
    lp, rng = random_problem(0, m=40, n=60, density=0.12), np.random.default_rng(0)
    shift = rng.normal(0, 1, (count, 100)) * 8.0 ** (np.arange(count) % 5 - 2)[:, None]
    objective = lp.objective + rng.normal(0, 1, (count, 60)) * (np.arange(count) % 3)[:, None] ** 7
    return lp, (objective, lp.lower + shift, lp.upper + shift)


def assert_identical(first, second, order=slice(None)):
    assert first.statuses[order].tolist() == second.statuses.tolist()
    for array in ("objective_values", "values", "duals", "iterations", "verified"):
        assert same_bits(getattr(first, array)[order], getattr(second, array))


def test_each_scenario_is_what_highs_finds():
    lp, arrays = sweep()
    before, results = state(lp), solve_scenarios(lp, *arrays)
    assert set(results.statuses) == {Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED}
    for s, (c, lower, upper) in enumerate(zip(*arrays, strict=True)):
        rows = LinearConstraint(lp.matrix, lower[:40], upper[:40])
        expected = milp(c, bounds=(lower[40:], upper[40:]), constraints=rows)
        assert expected.success == (results.statuses[s] is Status.OPTIMAL)
        value = expected.fun if expected.success else np.nan
        assert results.objective_values[s] == pytest.approx(value, nan_ok=True)
        assert results.values[s, 40:] @ c == pytest.approx(value, nan_ok=True)
        assert results.duals[s] @ results.values[s] == pytest.approx(value, nan_ok=True)
    assert state(lp) == before


def test_order_and_chunking_change_no_bit():
    lp, arrays = sweep(200)
    whole, order = solve_scenarios(lp, *arrays), np.random.default_rng(1).permutation(200)
    for chosen in (order, order[:9]):
        assert_identical(whole, solve_scenarios(lp, *(a[chosen] for a in arrays)), chosen)


@pytest.mark.parametrize(
    "pool",
    [lambda: ThreadPoolExecutor(3), lambda: ProcessPoolExecutor(2, get_context("spawn"))],
    ids=["threads", "processes"],
)
def test_executors_change_no_bit(pool):
    lp, arrays = sweep()
    with pool() as executor:
        assert_identical(solve_scenarios(lp, *arrays), solve_scenarios(lp, *arrays, executor))


@pytest.mark.slow
def test_a_local_dask_cluster():
    code = """
        from dask.distributed import Client
        from analysis.test_scenarios import *
        lp, arrays = sweep()
        with Client(n_workers=2, host="127.0.0.1", dashboard_address=None) as client:
            found = solve_scenarios(lp, *arrays, client.get_executor())
        assert_identical(solve_scenarios(lp, *arrays), found)
        print(len(found.statuses))
    """
    assert in_child(code) == "70\n"


def test_one_row_serves_all_and_crossed_bounds_are_infeasible():
    upper = [[24, 6, 2, inf, inf], [30, 6, 2, inf, inf], [24, 6, 2, -1, inf]]
    results = solve_scenarios(worked_example(), [10, 8], upper=upper)
    assert results.objective_values == pytest.approx([42, 51, np.nan], nan_ok=True)
    assert results.statuses[2] is Status.INFEASIBLE
    assert results.iterations.tolist() == [0, 0, 0]  # from the optimal basis


def test_by_name_is_by_array():
    lp, upper = worked_example(), np.tile([24, 6, 2, inf, 1], (2, 1))
    upper[:, 0] = 30, 12
    expected = solve_scenarios(lp, [[5, 1], [5, 9]], upper=upper)
    frames = pd.DataFrame({"y": [1, 9]}), pd.DataFrame({"y": 1, "r0": [30, 12]})
    assert_identical(expected, solve_scenarios(lp, frames[0], upper=frames[1][::-1]))
    assert_identical(expected, solve_scenarios(lp, {1: [1, 9]}, upper={0: [30, 12], "y": 1}))
    assert_identical(expected, solve_scenarios(lp, {"*": 5, "y": [1, 9]}, upper=dict(frames[1])))
    assert solve_scenarios(lp, pd.Series({"y": 0})).objective_values.tolist() == [20]


def test_as_many_families_as_columns():
    lp = Problem([0, 0], col_lower=[1, 2], col_names=["p[a]", "q[a]"])
    assert solve_scenarios(lp, pd.DataFrame({"q": [10], "p": [1]})).objective_values == [21]


def test_entries_change_as_edits_would_whatever_the_order():
    lp, rng = random_problem(2), np.random.default_rng(0)
    places = {(int(rng.integers(14)), int(rng.integers(22))) for _ in range(40)}
    entries = {place: rng.normal(size=40) * (rng.random(40) < 0.6) / 5 for place in places}
    results = solve_scenarios(lp, entries=entries)
    assert (results.statuses == "optimal").sum() > 5
    for s in range(12):
        edited = lp.copy()
        edited.set_coefficients(*zip(*entries, strict=True), [v[s] for v in entries.values()])
        expected = highs_optimum(edited)
        assert results.objective_values[s] == pytest.approx(expected or np.nan, nan_ok=True)
    backwards = solve_scenarios(lp, entries=pd.DataFrame(entries)[::-1])
    assert_identical(results, backwards, slice(None, None, -1))


@pytest.mark.parametrize("method", ["auto", "primal"])
def test_entries_that_make_the_basis_singular(method):
    results = solve_scenarios(worked_example(), entries={("r1", "x"): [3]}, method=method)
    assert results.objective_values.tolist() == [pytest.approx(34 / 3)]


def test_memory_follows_the_changes():
    lp = Problem(np.ones(2000))
    tracemalloc.start()
    results = solve_scenarios(lp, lower={"c7": np.arange(200)}, variables=["c7"])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert results.values[:, 0].tolist() == list(range(200))
    assert peak < 200 * 2000 * 8 / 2


def test_text_and_frames():
    lp = Problem([1, 2], [[1, 1]], 4, row_names=["demand"], col_names=["p[a, 1]", "p[b, 1]"])
    cases = pd.Index(["low", "high", "none"], name="case")
    upper = pd.DataFrame({"p": [9, 3, 1]}, cases)
    results = pickle.loads(pickle.dumps(solve_scenarios(lp, upper=upper)))
    assert results.complete
    assert results.to_text().splitlines()[0] == "3 scenario(s), 2 optimal, 1 infeasible"
    assert results.to_frame(words=True).loc["high"].tolist() == ["optimal", 5, 1, True]
    output = results.to_frame(family="p")
    assert (output.index.names[0], output["value"]["high", "b", 1]) == ("case", 1)
    assert results.to_frame(family="demand")["dual"].tolist()[:2] == [1, 2]
    assert not solve_scenarios(lp, upper=upper, time_limit=0).complete


def test_progress(capsys):
    calls, objectives = [], np.ones((100, 2))
    solve_scenarios(worked_example(), objectives, progress=lambda *counts: calls.append(counts))
    assert (len(calls) > 5, calls[-1]) == (True, (100, 100))
    assert capsys.readouterr() == ("", "")
    solve_scenarios(worked_example(), objectives, progress=True)
    assert capsys.readouterr().err.endswith("\r100 of 100 scenarios\n")


def test_none_at_all_and_solver_options():
    lp = solved(Problem([1, 1], [[1, 2]], 1))
    assert solve_scenarios(lp, np.empty((0, 2))).values.shape == (0, 3)
    assert solve_scenarios(lp, [[1, 9]], iteration_limit=0).statuses == [Status.ITERATION_LIMIT]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({}, "no scenarios"),
        ({"upper": np.ones((4, 2))}, r"upper must have shape \(s, 5\)"),
        ({"objective": np.ones((4, 2)), "lower": np.ones((3, 5))}, "as many rows"),
        ({"objective": [[1, 1], [1, np.nan]]}, r"objective\[1, 1\] is NaN"),
        ({"objective": {"z": [1]}}, "matches 'z'"),
        ({"objective": {"r0": [1]}}, "no column is named 'r0'"),
        ({"objective": {"r*": [1]}}, "only columns have costs"),
        ({"upper": {"x": [1, 2], "y": [1, 2, 3]}}, r"upper\['y'\] has 3 .* upper\['x'\] has 2"),
        ({"upper": {"x": [[1, 2]]}}, "one for each scenario"),
        ({"upper": pd.DataFrame({"x": [1, None]}, ["a", "b"])}, r"upper.loc\['b', 'x'\] is NaN"),
        ({"entries": {"x": [1]}}, r"a pair \(row, column\)"),
        ({"entries": {("r0", "x"): [inf]}}, "only bounds may be infinite"),
        ({"entries": np.ones((2, 2))}, "a dict or a DataFrame"),
        ({"objective": [1, 1], "executor": 4}, "must be a concurrent.futures.Executor"),
        ({"objective": [1, 1], "workers": 4}, "no option 'workers'"),
    ],
)
def test_bad_arguments(arguments, words):
    with pytest.raises(GlpkError, match=words):
        solve_scenarios(worked_example(), **arguments)


def test_a_base_model_on_which_glpk_cycles():
    matrix = [[2, -1, 0, 0], [-2, 2, 3, 0], [0, -2, 0, 3], [3, 4, 1e8, 0]]
    lp = Problem([-1, -3, -4, 1], matrix, row_upper=[10, 11, 5, 9])
    results = solve_scenarios(lp, objective=[[1, 1, 1, 1]], time_limit=30)
    assert (results.objective_values.tolist(), results.verified.tolist()) == ([0], [True])
    late = solve_scenarios(lp, objective=np.ones((50, 4)), time_limit=0)
    assert set(late.statuses) == {Status.TIME_LIMIT}


def test_scenarios_are_checked():
    lp, costs = Problem([1, 1, 1], [[1, 1, 1]], 1000), [[0.05, 0.02, 1e9], [0.02, 0.05, 1e9]]
    assert solve_scenarios(lp, costs).objective_values.tolist() == [20, 20]
    with pytest.warns(GlpkWarning, match="1 scenario"):
        assert solve_scenarios(lp, costs, method="primal").verified.sum() == 1
