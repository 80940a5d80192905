"""Planted bugs are found and shrunk, and right solvers pass."""

import pickle
from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from glpk_adv import Solution, check
from glpk_adv._problem import problem_from
from glpk_adv.check._challenge.answers import exact_answer
from glpk_adv.check._challenge.models import INTEGER_KINDS, KINDS, generate

import small_simplex
from exact_lp import awkward_arguments, enumerated_optimum
from support import ROOT

QUICK = {"constant": "plain", "dual sign": "ranged", "other bound": "ranged"}


@pytest.mark.parametrize("kind", KINDS)
def test_the_answers_are_those_of_enumeration_in_fractions(kind):
    for seed in range(6 if kind in INTEGER_KINDS else 2):
        lp = problem_from(generate(kind, seed, size=3))
        answer = exact_answer(lp)
        found = answer.objective_value if answer.status == "optimal" else answer.status
        expected = enumerated_optimum(**awkward_arguments(kind, seed, size=3))
        assert found == (expected if isinstance(expected, str) else float(expected)), seed


@pytest.mark.parametrize("count", [46, pytest.param(230, marks=pytest.mark.slow)])
def test_right_solvers_pass(count):
    assert check.challenge(exact_answer, count).failures == []
    result = check.challenge(small_simplex.solve, count // 2, kinds="ordinary")
    assert (result.ok, result.complete, result.models.sum()) == (True, True, count // 2)


@pytest.mark.parametrize(
    "bug",
    [
        bug if bug in QUICK else pytest.param(bug, marks=pytest.mark.slow)
        for bug in small_simplex.BUGS
    ],
)
@pytest.mark.filterwarnings("ignore:invalid value")
def test_a_planted_bug_is_found_and_shrunk(bug):
    solver, count = partial(small_simplex.solve, bug=bug), 6 if bug in QUICK else 160
    kinds = QUICK.get(bug, "integer" if bug == "truncation" else "ordinary")
    result = check.challenge(solver, count, kinds=kinds, keep=1)
    (failure,) = result.failures
    assert (result.ok, failure.report.ok) == (False, False)
    assert max(failure.problem.shape) <= 4
    assert check.compare(failure.problem, small_simplex.solve(failure.problem))
    assert check.compare(failure.problem, failure.expected)
    assert "Subject To" in str(result)


def crash(lp):
    raise ZeroDivisionError("\x1b[2J")


@pytest.mark.parametrize(
    ("solver", "words"),
    [
        (crash, r"it raises ZeroDivisionError: \x1b[2J"),
        (lambda lp: None, "must be a dict"),
        (lambda lp: {"col_values": [np.nan] * lp.shape[1]}, "cannot be judged"),
        (lambda lp: Solution(status="optimal"), "no optimum to show"),
        (lambda lp: Solution(status="iteration limit"), "iteration limit"),
    ],
)
def test_no_answer_is_a_finding(solver, words):
    result = check.challenge(solver, 3, kinds="ranged")
    assert (result.ok, result.unanswered.tolist(), result.wrong.tolist()) == (False, [3], [0])
    assert words in str(result.failures[0])
    assert result.failures[0].problem.shape == (0, 1)


def test_a_wrong_ray_and_a_wrong_basis_are_findings():
    def flipped(lp):
        return replace(answer := exact_answer(lp), ray=-answer.ray)

    def stale(lp):
        return replace(exact_answer(lp), statuses=lp.basis.statuses)

    assert check.challenge(flipped, 4, kinds=["infeasible", "unbounded"], keep=0).wrong.sum() == 4
    assert check.challenge(stale, 4, kinds="ranged", keep=0).wrong.sum() >= 3


def test_seeds_progress_and_the_result():
    def shapes(**options):
        seen = []
        check.challenge(lambda lp: seen.append(lp.shape), 6, keep=0, **options)
        return seen

    assert shapes() == shapes(seed=0) != shapes(seed=1)
    counts = []
    result = check.challenge(crash, 2, integer=False, progress=lambda *both: counts.append(both))
    assert counts[:2] == [(1, 2), (2, 2)]
    assert not set(result.kind) & set(INTEGER_KINDS)
    assert pickle.loads(pickle.dumps(result)).to_text() == result.to_text()
    assert result.to_dict()["unanswered"].sum() == len(result.failures) == 2


def test_a_stored_result():
    """It is that of a solver that calls two feasible models infeasible."""
    result = pickle.loads((ROOT / "tests" / "samples" / "challenge-1.pickle").read_bytes())
    (failure,) = result.failures
    assert (result.ok, result.wrong.tolist(), failure.kind) == (False, [2], "ranged")
    assert (failure.report.settled, failure.report.evidence.status) == (
        ("infeasibility",),
        "optimal",
    )
    assert check.compare(failure.problem, failure.expected)
    assert "it says infeasible" in result.to_text()


def test_a_time_limit_leaves_it_incomplete_and_not_ok():
    result = check.challenge(exact_answer, 10**9, time_limit=0)
    assert (result.complete, result.ok) == (False, False)


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"kinds": "odd"}, "kinds must be"),
        ({"kinds": "knapsack", "integer": False}, "no model to make"),
        ({"count": -1}, "count must not be negative"),
    ],
)
def test_bad_arguments(options, complaint):
    with pytest.raises(ValueError, match=complaint):
        check.challenge(exact_answer, **options)
