"""The less usual ways into and out of `solve_scenarios`."""

from dataclasses import replace
from unittest import mock

import numpy as np
import pandas as pd
import pytest

from glpk_adv import GlpkWarning, InternalError, Problem, Status, solve_scenarios
from glpk_adv._analysis.scenarios import scenarios
from glpk_adv._core.run import Run

from support import inf, worked_example


@pytest.fixture
def solves():
    """The options of each solve, the base's first."""
    with mock.patch.object(Problem, "solve", autospec=True, side_effect=Problem.solve) as solve:
        yield lambda name: [call.kwargs.get(name) for call in solve.call_args_list]


def test_series_stand_for_one_scenario():
    costs, entries = pd.Series({"y": 4, "x": 1}), pd.Series({("r0", "x"): 3})
    assert solve_scenarios(worked_example(), costs).objective_values.tolist() == [10]
    assert solve_scenarios(worked_example(), entries=entries).objective_values.tolist() == [30]


def test_dicts_may_be_empty_or_hold_single_numbers_and_only_bounds_be_infinite():
    lp = worked_example()
    assert solve_scenarios(lp, {}).objective_values.tolist() == [21]
    assert solve_scenarios(lp, upper={"r0": inf}).objective_values.tolist() == [30]
    with pytest.raises(ValueError, match="objective"):
        solve_scenarios(lp, {"x": inf})
    with pytest.raises(TypeError, match="pair"):
        solve_scenarios(lp, entries={("r0", "x", "y"): 1})


def test_as_many_labels_as_columns_are_patterns_or_else_go_by_position():
    lp = Problem([1, 1], col_lower=[1, 10], col_names=["a[1]", "a[2]"])
    assert solve_scenarios(lp, pd.Series({"a[*]": 2, "a[1]": 3})).objective_values[0] == 23
    assert solve_scenarios(lp, pd.Series({"p": 2, "q": 3})).objective_values[0] == 32


def test_frames_keep_the_scenarios_labels_and_a_family_takes_in_its_bare_name():
    lp = Problem([1, 1], col_lower=1, col_names=["a", "a[2]"])
    plain, double = pd.Index(["low"]), pd.MultiIndex.from_tuples([(1, 2)], names=["p", "q"])
    for index, titles in ((plain, ["scenario"]), (double, ["p", "q"])):
        results = solve_scenarios(lp, pd.DataFrame({"a": [2]}, index))
        assert results.to_frame().index.names == titles
    kinds = [type(results.to_frame(words=words)["status"].iloc[0]) for words in (False, True)]
    assert (kinds, len(results.to_frame(family="a"))) == ([Status, str], 2)


def test_a_long_or_doubtful_result_says_so():
    results = solve_scenarios(worked_example(), {"x": np.arange(23)})
    assert repr(results).splitlines()[-1] == "3 more: to_frame() has all."
    assert "more" not in results.to_text()
    doubtful = replace(results, verified=np.arange(23) % 10 != 4)
    assert repr(doubtful).endswith("2 NOT verified, first number 4.")


def test_it_is_silent_but_for_integers(capsys):
    lp = Problem([1], integrality=1)
    with pytest.warns(GlpkWarning, match="relaxation"):
        solve_scenarios(lp, [2])
    assert capsys.readouterr().err == ""


def test_one_scenario_that_fails_or_crosses_costs_no_other(monkeypatch):
    monkeypatch.setattr(scenarios, "_CHUNKS", 1)
    outcomes, real = iter([InternalError("GLPK failed"), None]), scenarios._solve_afresh

    def solve(*arguments):
        if error := next(outcomes):
            raise error
        return real(*arguments)

    monkeypatch.setattr(scenarios, "_solve_afresh", solve)
    with pytest.warns(GlpkWarning, match="first number 1"):
        results = solve_scenarios(worked_example(), upper={"x": [-1, 9, 9]})
    assert results.statuses.tolist() == [Status.INFEASIBLE, Status.FAILED, Status.OPTIMAL]


def test_a_limit_in_the_middle_of_a_chunk_keeps_what_is_done(monkeypatch, solves):
    monkeypatch.setattr(scenarios, "_CHUNKS", 1)
    monkeypatch.setattr(Run, "is_over", property(lambda self: len(solves("relax")) > 1))
    results = solve_scenarios(worked_example(), {"x": [5, 6]})
    assert results.statuses.tolist() == [Status.OPTIMAL, Status.TIME_LIMIT]


@pytest.mark.parametrize(
    ("arguments", "method"),
    [
        ({"upper": {"x": 1}}, "dualp"),
        ({"upper": {"x": 1}, "method": "primal"}, None),
        ({"objective": {"x": 1}}, None),
        ({"entries": {(0, 0): 1}}, None),
    ],
)
def test_the_dual_method_starts_where_only_bounds_change(arguments, method, solves):
    solve_scenarios(worked_example(), **arguments)
    assert solves("meth") == [None, method]


@pytest.mark.parametrize(("presolve", "start"), [(False, "fast"), (True, None)])
def test_a_large_model_whose_basis_turns_singular_starts_fast(presolve, start, solves, monkeypatch):
    monkeypatch.setattr("glpk_adv._core.finders.LARGE", 0)
    results = solve_scenarios(worked_example(), entries={(0, 0): 2}, presolve=presolve)
    assert (solves("start"), results.objective_values[0]) == (["fast", start], 30)


def test_presolves_doubt_is_settled_by_another_solve(solves):
    lp = Problem([0, 0, 0], [[1, -1, 0], [1, 1, 1]], [-inf, 1], [4, inf])
    with mock.patch.object(Problem, "iterations", 3):
        results = solve_scenarios(lp, [-1, 0, 0], presolve=True)
    assert (results.statuses[0], results.iterations[0]) == (Status.UNBOUNDED, 6)
    assert solves("presolve") == [None, True, False]
