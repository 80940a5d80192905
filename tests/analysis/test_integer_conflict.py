"""Conflicts and least violations with integrality kept."""

import time
from dataclasses import replace

import numpy as np
import pytest

import glpk_adv
from glpk_adv import Problem, StateError, Status, find_conflict, least_violation, single_moves
from glpk_adv._analysis import searching
from glpk_adv._analysis.infeasibility.mending import least_moves
from glpk_adv._core.run import Run

from hard_models import market_split
from support import ROOT, highs_optimum, inf, knapsacks

COMMITMENT = ROOT / "tests" / "cases" / "commitment.lp"


def gap():
    """No multiple of 4 lies from 5 to 7. The second row and the columns' bounds do not matter."""
    return Problem([1, 1], [[4, 0], [1, 1]], [5, 0], [7, 9], 0, 9, integrality=1)


def test_a_unit_commitment():
    """Coal runs at 3000 or more, and gas gives at most 1000, so neither can meet 1500."""
    lp = glpk_adv.read(COMMITMENT)
    conflict = find_conflict(lp, integer=True)
    assert conflict.minimal
    assert all("(3," in name for name in conflict.name)
    assert highs_optimum(conflict.to_problem()) is None
    assert least_violation(lp, integer=True).total == pytest.approx(500)
    assert "as an LP" in repr(least_violation(lp, relax=True))
    with pytest.raises(StateError, match="LP relaxation is feasible"):
        find_conflict(lp, relax=True)


def test_both_sides_of_a_row_or_a_column():
    calls = []
    conflict = find_conflict(gap(), integer=True, progress=lambda *call: calls.append(call))
    assert "once any one is dropped" in repr(conflict)
    assert repr(conflict).splitlines()[1:] == [
        "  r0: 4 c0 >= 5",
        "  r0: 4 c0 <= 7",
        "Whole numbers: c0",
    ]
    assert (calls == sorted(set(calls)), calls[-1]) == (True, (8, 8))
    lp = Problem([1, 1], [[1, 1]], 1, 9, [0, 0.2], [5, 0.8], integrality=1)
    assert repr(find_conflict(lp, integer=True)).splitlines()[1:3] == ["  c1 >= 0.2", "  c1 <= 0.8"]


def test_a_row_that_steps_over_its_bounds_among_unbounded_columns():
    """6x - 9y moves in steps of 3, so it can be 3 or 6, but nothing from 3.5 to 4."""
    lp = Problem([1, 1], [[6, -9], [1, -1]], [3.5, -inf], [4, inf], integrality=1)
    violation = least_violation(lp, integer=True, time_limit=5)
    assert (violation.amount.tolist(), violation.verified) == ([-0.5], True)
    assert repr(violation).splitlines()[::2] == [
        "Moving these bounds makes the model feasible, at the least total, 0.5:",
        "r0    lower    -0.5",
    ]
    assert "proven" not in repr(violation)
    moves = least_moves(lp, np.array([0, 0]), np.array([True, False]), Run(5), integer=True)
    assert moves == pytest.approx([2, -0.5])
    lp.add_cols([0], [[0], [1]], 0, 1)
    lp.add_rows([0, 0, 2], 0.5, 1)  # would step over its bounds, were its column an integer one
    assert least_violation(lp, integer=True, time_limit=5).total == pytest.approx(0.5)


def test_a_conflict_of_the_relaxation_may_shrink():
    lp = Problem([0, 0], [[2, 1], [1, 0]], [3, -inf], [inf, 0.9], -inf, [inf, 1], integrality=1)
    assert len(find_conflict(lp, relax=True).name) == 3
    assert not find_conflict(lp, relax=True).to_problem().integrality.any()
    assert find_conflict(lp, integer=True).to_problem().integrality.all()


def test_feasible_models_and_bad_input():
    with pytest.raises(StateError, match=r"^the model is feasible"):
        find_conflict(knapsacks(0), integer=True)
    assert "with its integers, is feasible" in repr(least_violation(knapsacks(0), integer=True))
    with pytest.raises(StateError, match=r"find_conflict\(lp, integer=True\)"):
        least_violation(gap(), {"r0": inf}, integer=True)
    for analysis in (find_conflict, least_violation):
        with pytest.raises(ValueError, match="pass one"):
            analysis(gap(), integer=True, relax=True)


def tamper(monkeypatch, change):
    """Have ``change(lp, result, prove)`` alter what each search returns."""
    search = searching.search
    monkeypatch.setattr(
        searching, "search", lambda lp, run, prove=False: change(lp, search(lp, run, prove), prove)
    )


def unproven(result, status):
    return replace(result, status=status, proven=False)


def test_a_member_whose_test_runs_out_of_time_stays_in(monkeypatch):
    def slow_without_the_last_bound(lp, result, prove):
        return result if lp.upper[-1] == 9 else unproven(result, Status.TIME_LIMIT)

    tamper(monkeypatch, slow_without_the_last_bound)
    conflict = find_conflict(gap(), integer=True)
    assert (conflict.bound.tolist(), conflict.verified) == ([5, 7, 9], True)
    assert (conflict.minimal, conflict.complete) == (False, False)


def test_a_search_without_end_leaves_time_for_the_others():
    """The rows make an endless strip that holds no whole point. The last column does not matter."""
    matrix = [[4, 4, 0], [1, 1, 0], [0, 0, 1]]
    lp = Problem([0, 0, 0], matrix, [9, -inf, 1], [inf, 2.75, inf], 0, 3, integrality=1)
    conflict = find_conflict(lp, integer=True, time_limit=0.5)
    assert conflict.verified
    assert {"r0", "r1"} <= set(conflict.name) <= {"r0", "r1", "c0", "c1"}


def test_a_false_word_of_the_search_proves_nothing(monkeypatch):
    tamper(
        monkeypatch,
        lambda lp, result, prove: result if prove else unproven(result, Status.INFEASIBLE),
    )
    conflict = find_conflict(gap(), integer=True)
    assert (conflict.bound.tolist(), conflict.minimal) == ([5, 7], True)
    with pytest.raises(StateError, match="is feasible"):
        find_conflict(knapsacks(0, 4), integer=True)


@pytest.mark.parametrize("stalls", [None, "a test", "the proof"])
def test_only_what_remains_gets_a_proof(monkeypatch, stalls):
    proofs = []

    def on_its_word(lp, result, prove):
        proofs.append(prove)
        if stalls == ("the proof" if prove else lp.upper[0] > 7 and "a test"):
            return unproven(result, Status.TIME_LIMIT)
        return result if prove else unproven(result, result.status)

    tamper(monkeypatch, on_its_word)
    conflict = find_conflict(gap(), integer=True)
    assert (conflict.bound.tolist(), sum(proofs), proofs[-1]) == ([5, 7], 1, True)
    assert (conflict.verified, conflict.complete) == (stalls != "the proof", stalls is None)


@pytest.mark.parametrize(("limit", "share"), [(None, 10), (400, 100)])
def test_each_search_has_its_share_of_the_time(monkeypatch, limit, share):
    limits, search = [], searching.search
    monkeypatch.setattr(
        searching, "search", lambda lp, run, prove: limits.append(run.remaining) or search(lp, run)
    )
    find_conflict(gap(), integer=True, time_limit=limit)
    assert limits[1:] == pytest.approx([share] * 6, rel=0.3)


def test_columns_in_no_row_of_the_conflict_take_no_search(monkeypatch):
    widths, calls = [], []
    tamper(monkeypatch, lambda lp, result, prove: widths.append(lp.shape[1]) or result)
    lp = Problem(np.zeros(61), 4 * np.eye(61)[:1], 5, col_upper=1.5, integrality=1)
    conflict = find_conflict(lp, integer=True, progress=lambda *call: calls.append(call))
    assert conflict.bound.tolist() == [5, 1.5]
    assert widths[2:] == [1, 1, 1]
    assert calls == [(1, 123), (122, 123), (123, 123)]


def test_what_is_not_proven_is_not_verified(monkeypatch):
    tamper(monkeypatch, lambda lp, result, prove: unproven(result, result.status))
    conflict, violation = find_conflict(gap(), integer=True), least_violation(gap(), integer=True)
    assert (conflict.verified, conflict.minimal, violation.verified) == (False, False, False)
    assert all("not proven" in repr(result) for result in (conflict, violation))
    moves = repr(single_moves(gap(), conflict, integer=True))
    assert moves.startswith("Not settled for: r0 (lower), r0 (upper), ")
    assert np.isnan(least_moves(gap(), np.array([0]), np.array([True]), Run(), integer=True)).all()


def test_the_time_limits_hold():
    lp, started = market_split(), time.monotonic()
    conflict = find_conflict(lp, integer=True, time_limit=0.1)
    violation = least_violation(lp, integer=True, time_limit=0.2)
    assert time.monotonic() - started < 2.3
    assert (len(conflict.name), conflict.complete, violation.complete) == (0, False, False)
    assert ("found in time" in repr(violation), "proven" in repr(violation)) == (True, False)
    assert violation.total == pytest.approx(
        np.abs(lp.matrix @ violation.col_values - lp.row_lower).sum()
    )
