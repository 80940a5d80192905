"""Judges a whole record."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from glpk_adv import Problem
from glpk_adv._analysis.solving import require_problem
from glpk_adv._core.errors import GlpkValueError, warn
from glpk_adv._model import gate
from glpk_adv.check import _hints as hints
from glpk_adv.check import _tolerances as tolerances
from glpk_adv.check._basis import open_bounds
from glpk_adv.check._basis.adoption import Adopted, adopt, positions
from glpk_adv.check._judge import Judge
from glpk_adv.check._records.format import BY_POSITION, ROUTINES, SOLUTION, Record
from glpk_adv.check._report import Finding, Report
from glpk_adv.check._routines.ratios import judge_ranges, judge_ratio_tests
from glpk_adv.check._routines.vectors import judge_vectors
from glpk_adv.check._solution import completion
from glpk_adv.check._solution import fields as solution
from glpk_adv.check._solution.optimum import Optimum


def compare(
    lp: Problem,
    record: Mapping[str, Any],
    rtol: float = tolerances.RTOL,
    atol: float = tolerances.ATOL,
    *,
    time_limit: float | None = None,
) -> Report:
    """Judge whatever a record holds, on its own basis and in its own header order.

    Any valid answer passes: another optimal vertex, a permuted header, another choice in a tie.
    Unless the record says ``"optimal": false``, its values, duals and basis must be those of an
    optimal solution, whichever of them it gives. A basis whose condition exceeds about 1e11 counts
    as singular. What the record does not prove by itself is held against a checked solve, with a
    warning if that cannot be verified.

    Args:
        lp: The model, solved or not. It is left as it was, and integrality is ignored.
        record: A dict as `record` gives, with any of its fields; arrays may stand for lists.
            ``col_values`` has shape (n,), ``row_duals`` and ``bhead`` (m,), and ``statuses``
            (m + n,), rows first. Indices start at 0.
        rtol: The error allowed in a number, relative to the size of the terms that make it up.
        atol: The error allowed on top of that.
        time_limit: In seconds, for the whole job.

    Raises:
        ValueError: The record is for another model or version; has an unknown field, a wrong shape
            or a NaN; lacks the basis that a field needs; or holds nothing to check. Or a tolerance
            is negative.
        TypeError: A field has the wrong type.
        IndexError: An index is out of range, even if counted from 1.
        StateError: The record can be judged only against GLPK's optimum, and that solve fails.
        TimeoutError: The time limit was reached. It is a `StateError` too.

    Examples:
        >>> lp = Problem([5, 4], [[6, 4], [1, 2]], row_upper=[24, 6], maximize=True)
        >>> compare(lp, {"col_values": [3, 1.5]})
        The record holds: col_values.
        >>> print(compare(lp, {"objective_value": 20}).findings[0])
        objective_value: the objective is 20; GLPK's optimum is 21
    """
    require_problem(lp)
    rtol = gate.not_negative(rtol, "rtol")
    atol = 0.0 if atol is tolerances.ATOL else gate.not_negative(atol, "atol")
    if count := lp.integrality.sum():
        warn(f"integrality is ignored for {count} column(s): the record is judged as an LP's")
    judge = Judge.of(lp, rtol, atol, gate.run(time_limit))
    read = Record(record, judge.model)
    # A wild number in a record must end as a finding, not as a warning.
    with lp.copy() as scratch, np.errstate(all="ignore"):
        findings, checked = _judge(judge, read, scratch, Optimum(judge, lp, scratch))
    message = "its indices fit the model only when each is lowered by 1"
    findings += _as_one_based([judge.finding(field, message) for field in read.counted_from_one])
    findings.sort(key=lambda finding: -finding.severity)
    return Report(findings, checked, read.optimal)


def _judge(
    judge: Judge, record: Record, scratch: Problem, optimum: Optimum
) -> tuple[list[Finding], list[str]]:
    """Return the findings, and the fields that could be judged."""
    basis = _adopt(judge, record, scratch, optimum)
    findings = basis.findings + _judge_solution(judge, record, basis, optimum)
    checked = [field for field in record.fields if _can_judge(record, basis, field)]
    for field in judge.run.in_time(checked):
        if field in ROUTINES or field in BY_POSITION:
            faults = _judge_field(basis, field, record.fields[field])
            lowered = record.from_one(field) if faults else None
            if lowered is not None and not _judge_field(basis, field, lowered):
                faults = _as_one_based(faults)
            findings += faults
    return findings, checked


def _can_judge(record: Record, basis: Adopted, field: str) -> bool:
    if field in BY_POSITION:
        return basis.reference is not None and basis.header is not None
    if field in ROUTINES or (field in SOLUTION and not record.optimal):
        return basis.reference is not None
    return True


def _judge_solution(
    judge: Judge, record: Record, basis: Adopted, optimum: Optimum
) -> list[Finding]:
    fields, reference = record.fields, basis.reference
    if reference is None:
        if not record.optimal:
            return []
        findings = solution.by_conditions(judge, fields, optimum)
        return findings or list(completion.judge_parts(judge, fields, optimum))

    if basis.undecided:
        _require_no_values(judge, record, basis.undecided[0])
        settled = {field: fields[field] for field in fields if field.endswith("_duals")}
    else:
        settled = fields
    findings = list(solution.on_basis(settled, reference))
    # What the basis has shown to be wrong would break the conditions too, and bury the cause.
    if findings or basis.findings or not record.optimal:
        return findings
    findings = solution.by_conditions(judge, fields, optimum)
    if not findings and basis.undecided and "row_values" in fields:
        findings += open_bounds.mismatch(reference, basis.undecided, fields["row_values"])
        return findings or list(completion.judge_parts(judge, fields, optimum))
    return findings


def _adopt(judge: Judge, record: Record, scratch: Problem, optimum: Optimum) -> Adopted:
    fields = record.fields
    if "statuses" not in fields and "bhead" not in fields:
        return Adopted()
    basis = adopt(judge, scratch, fields, record.optimal, optimum)
    if basis.blames("bhead") and (lowered := record.from_one("bhead")) is not None:
        with scratch.copy() as spare:
            other = adopt(judge, spare, fields | {"bhead": lowered}, record.optimal, optimum)
        if not other.blames("bhead"):
            basis.findings = _as_one_based(basis.findings)
    return basis


def _as_one_based(findings: list[Finding]) -> list[Finding]:
    """In a small model the lowered indices may hold by chance, so this is only a hint."""
    return [replace(finding, hint=hints.ONE_BASED) for finding in findings]


def _require_no_values(judge: Judge, record: Record, undecided: int) -> None:
    """Raise if a field depends on a choice of bound that the record leaves open."""
    dependent = ["prim_rtest", "dual_rtest", "analyze_bound", "analyze_coef"]
    if not record.optimal:
        dependent += ["objective_value", "row_values"]
    for field in dependent:
        if field in record.fields:
            raise GlpkValueError(
                f"{field} depends on which bound {judge.label(undecided)} is on, and bhead does "
                "not tell: give statuses or col_values too"
            )


def _judge_field(basis: Adopted, field: str, value: Any) -> list[Finding]:
    reference = basis.reference
    assert reference is not None
    if field.endswith("_bind"):
        assert basis.header is not None
        return list(positions(reference.judge, basis.header, field, value))
    if field.endswith("_rtest"):
        return list(judge_ratio_tests(reference, field, value))
    if field.startswith("analyze_"):
        return list(judge_ranges(reference, field, value))
    return list(judge_vectors(reference, basis.header, field, value))
