"""Judges a record of an LP's optimum, or of a basis on the way there."""

from dataclasses import replace
from functools import partial
from typing import Any

from glpk_adv import Problem, Status
from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.types import Floats
from glpk_adv.check import _hints as hints
from glpk_adv.check._basis import open_bounds
from glpk_adv.check._basis.adoption import Adopted, adopt, positions, primal_infeasibilities
from glpk_adv.check._judge import Judge
from glpk_adv.check._records.fields import BY_POSITION, ROUTINES, SOLUTION
from glpk_adv.check._records.format import Record
from glpk_adv.check._report import Finding, Report
from glpk_adv.check._routines.ratios import judge_ranges, judge_ratio_tests
from glpk_adv.check._routines.vectors import judge_vectors
from glpk_adv.check._solution import completion
from glpk_adv.check._solution import fields as solution
from glpk_adv.check._solution.optimum import Optimum
from glpk_adv.check._solution.residuals import residuals
from glpk_adv.check._solves import Solves


def judge_linear(judge: Judge, record: Record, solves: Solves) -> tuple[Report, Adopted]:
    """Return the verdict, and the record's basis, on which only arrays can still be read."""
    judge.run.check_time()
    with solves.lp.copy() as scratch:
        optimum = Optimum(judge, partial(solves.relaxation, scratch))
        basis = _adopt(judge, record, scratch, optimum)
        findings, checked = _judge(judge, record, basis, optimum)
    message = "its indices fit the model only when each is lowered by 1"
    findings += _as_one_based([judge.finding(field, message) for field in record.counted_from_one])
    values, duals = _numbers(judge, record.fields, basis)
    settled = ["feasibility"] * (record.optimal and values is not None)
    settled += ["objective"] * ("objective_value" in checked) + ["optimality"] * record.optimal
    sizes = residuals(judge, values, duals)
    return Report(findings, checked, record.optimal, settled=tuple(settled), **sizes), basis


def _numbers(
    judge: Judge, fields: dict[str, Any], basis: Adopted
) -> tuple[Floats | None, Floats | None]:
    """Return all values and all duals: the record's, or else those of its basis."""
    values = duals = None
    if basis.reference is not None:
        values = None if basis.undecided else basis.reference.values.value
        duals = basis.reference.duals.value
    if "col_values" in fields:
        values = judge.model.all_values(fields["col_values"])
    if "row_duals" in fields:
        duals = judge.model.all_duals(fields["row_duals"])
    return values, duals


def _judge(
    judge: Judge, record: Record, basis: Adopted, optimum: Optimum
) -> tuple[list[Finding], list[str]]:
    """Return the findings, and the fields that could be judged."""
    findings = basis.findings + _judge_solution(judge, record, basis, optimum)
    if record.status is Status.FEASIBLE_BASIS and basis.reference and not basis.undecided:
        findings += primal_infeasibilities(basis.reference, "status")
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
