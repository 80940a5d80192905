"""Judges a status and a point against what is known of the model."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from glpk_adv import Status
from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._core.solution import Solution
from glpk_adv._core.types import Floats
from glpk_adv._report.text import shortened
from glpk_adv.check import _tolerances as tolerances
from glpk_adv.check._judge import Judge, digits, severities
from glpk_adv.check._outcome.rays import judge_ray
from glpk_adv.check._records.format import Record
from glpk_adv.check._report import Finding, Report
from glpk_adv.check._solution import conditions, implied
from glpk_adv.check._solution.fields import inconsistencies
from glpk_adv.check._solution.residuals import residuals
from glpk_adv.check._solves import NO_OPTIMUM, Truth

_NAMED = 4  # how many of a point's values, or of a proof's rows, a message shows
_QUESTIONS: dict[Status | None, str] = {
    Status.INFEASIBLE: "infeasibility",
    Status.UNBOUNDED: "unboundedness",
    Status.INFEASIBLE_OR_UNBOUNDED: "the lack of an optimum",
}
_NO_VERDICT = "the search ran out of time before it had a verdict: give a longer time limit"
_EITHER = 'a solver that finds only the dual infeasible must say "infeasible or unbounded"'


def judge_outcome(
    judge: Judge, record: Record, truth_of: Callable[[bool, Floats | None], Truth]
) -> Report:
    """Judge a record's status, ray, values and objective. Its other fields are not looked at."""
    if record.status in NO_OPTIMUM:
        return _judge_no_optimum(judge, record, truth_of(record.integer, None))
    names = "status", "objective_value", "col_values", "row_values"
    fields = {name: record.fields[name] for name in names if name in record.fields}
    if "col_values" not in fields:
        fields.pop("row_values", None)
    report, x = Report([], list(fields), record.optimal), None
    if "col_values" in fields:
        report, x = _judge_point(judge, fields, record.integer, report)
    if not record.optimal or not report.ok:
        return report
    truth = truth_of(record.integer, x)
    with judge.run.overtime():  # the search may have used all the time
        return _judge_optimality(judge, fields, x, truth, report)


def _judge_point(
    judge: Judge, fields: dict[str, Any], integer: bool, report: Report
) -> tuple[Report, Floats]:
    """Return the point too, with its integers rounded."""
    x, values = fields["col_values"], implied.values(judge, fields)
    findings = list(conditions.bounds(judge, values.numbers, values.known, "col_values"))
    findings += inconsistencies(judge, fields, values, values)
    if integer:
        findings += _fractions(judge, x)
        x = np.where(judge.model.integrality, np.round(x), x)
    if not findings and (x != fields["col_values"]).any():  # a big M makes much of a little
        whole = implied.values(judge, {"col_values": x})
        for fault in conditions.bounds(judge, whole.numbers, whole.known, "col_values"):
            findings.append(replace(fault, message=f"with the integers rounded, {fault.message}"))
    settled = ["feasibility", *["integrality"] * integer]
    settled += ["objective"] * ("objective_value" in fields)
    sizes = residuals(judge, values.numbers.value, None)
    return replace(report, findings=findings, settled=tuple(settled), **sizes), x


def _fractions(judge: Judge, x: Floats) -> Iterator[Finding]:
    m, whole = judge.model.m, np.round(x)
    tolerance = judge.tolerance(tolerances.INTEGER_UNIT) + judge.value_rounding[m:]
    severity = severities(x - whole, tolerance)
    for j in np.flatnonzero(judge.model.integrality & (severity > 1)).tolist():
        message = f"{judge.label(m + j)} is {x[j]:.15g}, but must be a whole number"
        yield judge.finding("col_values", message, m + j, x[j], whole[j], severity[j])


def _judge_optimality(
    judge: Judge, fields: dict[str, Any], x: Floats | None, truth: Truth, report: Report
) -> Report:
    answer, (value, tolerance) = truth.answer, _objective(judge, x, fields.get("objective_value"))
    field = next(name for name in ("col_values", "objective_value", "status") if name in fields)
    findings = []
    # A point that is feasible within the tolerances may beat the exact answer.
    if answer.status is Status.UNBOUNDED or (answer.status in NO_OPTIMUM and x is None):
        findings.append(judge.finding(field, f"there is no optimum: {_shown(judge, answer)}"))
    elif answer.col_values is not None and not math.isnan(value):
        best, other = _objective(judge, answer.col_values, None)
        best = best if answer.objective_value is None else answer.objective_value
        is_optimal, tolerance = answer.status is Status.OPTIMAL, max(tolerance, other)
        if judge.model.sense * (value - best) > 0 or (is_optimal and x is None):
            source = "the optimum is" if is_optimal else "another solution has"
            for fault in conditions.objective(judge, field, value, best, tolerance, source):
                message = f"{fault.message}, at {_point(judge, answer.col_values)}"
                findings.append(replace(fault, message=message))
    bound = answer.objective_value if answer.status is Status.OPTIMAL else truth.bound
    report = replace(report, gap=math.nan if bound is None else abs(value - bound))
    if findings:
        report = replace(report, findings=findings, evidence=answer)
    elif answer.status not in (Status.OPTIMAL, *NO_OPTIMUM):
        if x is None:
            raise OutOfTimeError(_NO_VERDICT)
        return replace(report, unsettled=("optimality",))
    return replace(report, settled=(*report.settled, "optimality"))


def _objective(judge: Judge, x: Floats | None, given: float | None) -> tuple[float, float]:
    if x is None:
        return math.nan if given is None else given, 0.0
    return implied.objective(judge, implied.values(judge, {"col_values": x}))


def _judge_no_optimum(judge: Judge, record: Record, truth: Truth) -> Report:
    claimed, answer = record.status, truth.answer
    either = claimed is Status.INFEASIBLE_OR_UNBOUNDED
    holds = answer.status is claimed or (either and answer.status in NO_OPTIMUM)
    is_refuted = answer.status in (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED) or (
        claimed is Status.INFEASIBLE and answer.col_values is not None
    )
    if not holds and not is_refuted:
        raise OutOfTimeError(_NO_VERDICT)
    report = Report([], ["status"], False, settled=(_QUESTIONS[claimed],))
    with judge.run.overtime():
        if not holds:
            hint = _EITHER if answer.status is Status.INFEASIBLE else ""
            message = f"it says {record.fields['status']}, but {_shown(judge, answer)}"
            findings = [judge.finding("status", message, hint=hint)]
            report = replace(report, findings=findings, evidence=answer)
        if "ray" in record.fields:
            findings = report.findings + judge_ray(judge, claimed, record.fields["ray"])
            report = replace(report, findings=findings, checked=["status", "ray"])
    return report


def _shown(judge: Judge, answer: Solution) -> str:
    """Say what the model is, and what shows it."""
    names = judge.model.names
    if answer.status is Status.INFEASIBLE:
        if answer.ray is None:
            return "the model is infeasible"
        rows = [shortened(names[i], 40) for i in np.flatnonzero(answer.ray).tolist()]
        return f"the model is infeasible, as a sum of the rows {_some(rows)} proves"
    if answer.status is Status.UNBOUNDED:
        start = "" if answer.col_values is None else f" from {_point(judge, answer.col_values)}"
        way = "" if answer.ray is None else f" along {_point(judge, answer.ray)}"
        return f"the model is unbounded{start}{way}"
    what = "the optimum" if answer.status is Status.OPTIMAL else "a solution worth"
    value = digits(answer.objective_value or 0.0)
    return f"the model has {what} {value}, at {_point(judge, answer.col_values)}"


def _point(judge: Judge, x: Floats) -> str:
    names, nonzero = judge.model.names[judge.model.m :], np.flatnonzero(x).tolist()
    parts = [f"{shortened(names[j], 40)} = {digits(x[j])}" for j in nonzero]
    return f"({_some(parts)})" if parts else "0"


def _some(parts: Sequence[str]) -> str:
    rest = len(parts) - _NAMED
    return ", ".join(parts[:_NAMED]) + (f" and {rest} more" if rest > 0 else "")
