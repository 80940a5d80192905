"""Judges records as the steps of a simplex method: each alone, and each beside the one before."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from glpk_adv import GlpkError, VarStatus
from glpk_adv._core.errors import OutOfTimeError
from glpk_adv.check._basis.adoption import dual_infeasibilities, primal_infeasibilities
from glpk_adv.check._basis.reference import Reference
from glpk_adv.check._judge import Judge, digits
from glpk_adv.check._linear import judge_linear
from glpk_adv.check._outcome.verdict import judge_outcome
from glpk_adv.check._records.format import Record
from glpk_adv.check._report import Finding, Report
from glpk_adv.check._solves import Solves

_OTHER_BOUND = "the leaving variable may have been left on its other bound"


class _Step(NamedTuple):
    record: Record
    basis: Reference


def judge_path(judge: Judge, records: Sequence[Any], solves: Solves) -> Report:
    """Return the findings in the order of the steps, with the figures of the last."""
    findings: list[Finding] = []
    in_first_phase: list[Finding] = []
    checked: dict[str, None] = {}
    seen: dict[bytes, int] = {}
    before, has_cycled = None, False
    for t, given in judge.run.in_time(enumerate(records)):
        report, step = _judge_step(judge, t, given, solves)
        findings += [replace(fault, step=t) for fault in report.findings]
        checked |= dict.fromkeys(report.checked)
        first = seen.setdefault(step.basis.statuses.tobytes(), t) if step else t
        if step and before and (before.basis.statuses != step.basis.statuses).any():
            faults = [replace(fault, step=t) for fault in _move_faults(judge, before, step)]
            if first < t and not has_cycled:
                cycle = judge.finding("path", f"it is back on the basis of step {first}")
                faults, has_cycled = [*faults, replace(cycle, step=t)], True
            (in_first_phase if faults and _is_first_phase(before) else findings).extend(faults)
        before = step
    # A first phase may work with bounds of its own, so its moves count only if it fails.
    if findings or (before and _is_first_phase(before)):
        findings = in_first_phase + findings
    return replace(report, findings=findings, checked=[*checked, "path"], _subject="path")


def _judge_step(judge: Judge, t: int, given: Any, solves: Solves) -> tuple[Report, _Step | None]:
    try:
        record = Record(given, judge.model)
        if record.is_outcome:
            return judge_outcome(judge, record, solves.truth), None
        report, basis = judge_linear(judge, record, solves)
    except OutOfTimeError:
        raise
    except GlpkError as error:
        raise type(error)(f"step {t}: {error}") from None
    is_known = basis.reference is not None and not basis.undecided
    return report, _Step(record, basis.reference) if basis.reference and is_known else None


def _is_first_phase(step: _Step) -> bool:
    return all(any(of(step.basis, "path")) for of in (primal_infeasibilities, dual_infeasibilities))


def _move_faults(judge: Judge, before: _Step, after: _Step) -> Iterator[Finding]:
    """Hold one pivot, or one change of bound, to what every simplex method keeps to."""
    old, new = before.basis, after.basis
    entering, leaving = (np.flatnonzero(a.basic & ~b.basic) for a, b in ((new, old), (old, new)))
    if len(entering) > 1:  # steps were left out
        return
    if len(entering):
        q, p = int(entering[0]), int(leaving[0])
        if faults := [*_other_pivots(judge, before.record, q, p), *_backwards(old, new, q, p)]:
            yield from faults
            return
    yield from _lost_ground(judge, before, new)


def _other_pivots(judge: Judge, record: Record, entering: int, leaving: int) -> Iterator[Finding]:
    for routine, k, taken in (("prim_rtest", entering, leaving), ("dual_rtest", leaving, entering)):
        cases = record.fields.get(routine, [])
        if len(cases) == 1 and cases[0]["k"] == k and (chosen := cases[0]["variable"]) != taken:
            message = f"{routine} chose {judge.label(chosen)}, but {judge.label(taken)} was taken"
            yield judge.finding("path", message, taken, taken, chosen)


def _backwards(old: Reference, new: Reference, entering: int, leaving: int) -> Iterator[Finding]:
    """In the primal method the entering variable moves into its own interval."""
    judge, status = old.judge, VarStatus(old.statuses[entering])
    bound, value = old.values.value[entering], new.values.value[entering]
    inward = {VarStatus.AT_LOWER: 1, VarStatus.AT_UPPER: -1}.get(status, 0)
    is_backwards = inward * (bound - value) > new.primal_slack[entering]
    if is_backwards and any(dual_infeasibilities(old, "path")):
        message = (
            f"{judge.label(entering)} enters backwards, from its bound {digits(bound)} to "
            f"{digits(value)}, as {judge.label(leaving)} goes from "
            f"{digits(old.values.value[leaving])} to {digits(new.values.value[leaving])}"
        )
        has_two = np.isfinite(judge.model.upper[leaving] - judge.model.lower[leaving])
        yield judge.finding(
            "path", message, entering, value, bound, hint=_OTHER_BOUND * int(has_two)
        )


def _lost_ground(judge: Judge, before: _Step, new: Reference) -> Iterator[Finding]:
    """A method keeps the feasibility that it has, and then its objective goes one way."""
    is_dual = "dual_rtest" in before.record.fields and "prim_rtest" not in before.record.fields
    infeasibilities = dual_infeasibilities if is_dual else primal_infeasibilities
    if any(infeasibilities(before.basis, "path")):
        return
    if lost := list(infeasibilities(new, "path")):
        # The dual method may begin by giving up a feasible basis for a dual feasible one.
        if is_dual or any(dual_infeasibilities(new, "path")):
            worst = max(lost, key=lambda finding: finding.severity)
            yield replace(worst, message=f"the step loses feasibility; {worst.message}", hint="")
        return
    was, now = (judge.objective(basis.values.value) for basis in (before.basis, new))
    tolerance = max(before.basis.objective_tolerance, new.objective_tolerance)
    if (-1 if is_dual else 1) * judge.model.sense * (now - was) > tolerance:
        message = f"the objective goes back from {digits(was)} to {digits(now)}"
        yield judge.finding("path", message, None, now, was, abs(now - was) / np.float64(tolerance))
