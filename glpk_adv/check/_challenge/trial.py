"""Gives a solver one model, and holds what it says to the exact answer."""

import os
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from glpk_adv import GlpkError, Problem, StateError, Status
from glpk_adv._core.errors import GlpkValueError, quietly
from glpk_adv._core.run import Run
from glpk_adv._core.solution import Solution
from glpk_adv._report.text import shortened
from glpk_adv.check._challenge.answers import exact_answer
from glpk_adv.check._judge import Judge
from glpk_adv.check._linear import judge_linear
from glpk_adv.check._outcome.verdict import judge_outcome
from glpk_adv.check._records.fields import SOLUTION
from glpk_adv.check._records.files import read_claim
from glpk_adv.check._records.format import Record
from glpk_adv.check._records.from_solution import from_solution
from glpk_adv.check._report import Report
from glpk_adv.check._solution import implied
from glpk_adv.check._solution.fields import own_conditions
from glpk_adv.check._solves import NO_OPTIMUM, Solves, Truth

Solver: TypeAlias = Callable[[Problem], Any]
NO_ANSWER = "solver"  # in place of a field, for a solver that raises or gives up


class Trial(NamedTuple):
    """The verdict on one model. Two failures are alike if they have the same ``symptom``."""

    report: Report
    symptom: tuple[str, ...]


def attempt(solver: Solver, lp: Problem, rtol: float, run: Run, is_awkward: bool) -> Trial:
    """Run the solver on a copy, and judge it. Raise only if the run is over."""
    judge = Judge.of(lp, rtol, 0.0, run)
    run.check_time()
    try:
        claim = solver(lp.copy())
    except Exception as error:
        return _no_answer(judge, f"it raises {type(error).__name__}", error)
    try:
        judge, record = _understood(judge, lp, claim)
    except GlpkError as error:
        return _no_answer(judge, "its answer cannot be judged", error)
    if not record.optimal and record.status not in NO_OPTIMUM:
        return _no_answer(judge, "it gives up", record.fields.get("status", "not optimal"))

    expected = exact_answer(lp, run)
    with np.errstate(all="ignore"), quietly():
        report = judge_outcome(judge, record, lambda *_: Truth(expected))
        if report.ok and record.optimal and not record.integer and expected.status == "optimal":
            report = _judge_duals_and_basis(judge, lp, record, report, is_awkward)
    run.check_time()
    blamed = min((finding.routine for finding in report.findings), default="")
    return Trial(report, (blamed, record.fields["status"], Status(expected.status).value))


def _no_answer(judge: Judge, what: str, cause: object) -> Trial:
    finding = judge.finding(NO_ANSWER, f"{what}: {shortened(str(cause), 300)}")
    return Trial(Report([finding], [], optimal=False, _subject="answer"), (NO_ANSWER, what))


def _understood(judge: Judge, lp: Problem, claim: Any) -> tuple[Judge, Record]:
    """Read an answer, which claims an optimum unless it says otherwise."""
    if isinstance(claim, str | os.PathLike):
        claim = read_claim(claim, lp)
    if isinstance(claim, Solution):
        judge, claim = replace(judge, rounding=claim._rounding), from_solution(lp, claim, False)
    if isinstance(claim, Mapping) and claim.get("optimal", True) is True:
        claim = {"status": "optimal", **claim}
    record = Record(claim, judge.model, bool(judge.model.integrality.any()))
    if record.optimal and record.fields.keys() <= {"status"}:
        raise GlpkValueError("it has no optimum to show: give col_values or objective_value")
    return judge, record


def _judge_duals_and_basis(
    judge: Judge, lp: Problem, record: Record, report: Report, is_awkward: bool
) -> Report:
    fields = record.fields
    if fields.keys() <= {"status", *SOLUTION[:2]}:
        return report
    if is_awkward and "col_values" in fields:  # the rest would rest on GLPK's floating point
        values, duals = implied.values(judge, fields), implied.duals(judge, fields)
        return replace(report, findings=list(own_conditions(judge, values, duals)))
    with suppress(StateError):
        return judge_linear(judge, record, Solves(lp, judge.run))[0]
    return report
