"""Judges a record's statuses and header, and puts GLPK on them."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from glpk_adv import BasisError, Problem, VarStatus
from glpk_adv._basis.matching import matched_rows
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Ints, Mask
from glpk_adv.check import _tolerances as tolerances
from glpk_adv.check._basis import open_bounds
from glpk_adv.check._basis.reference import Reference
from glpk_adv.check._judge import Estimate, Judge, digits, severities
from glpk_adv.check._report import Finding
from glpk_adv.check._solution import conditions
from glpk_adv.check._solution.optimum import Optimum

_SLACK_STATUSES = "these look like the statuses of slacks; a row's is its activity's"
_MIDWAY = 'if this basis is not meant to be optimal, say "optimal": false'


@dataclass
class Adopted:
    """A record's basis in GLPK.

    Attributes:
        findings: What is wrong with it.
        reference: GLPK's results on it, or None if it is unusable.
        header: The record's header, if that fits the basis.
        undecided: The non-basic variables that could be on either bound, for all the record tells.
    """

    findings: list[Finding] = field(default_factory=list)
    reference: Reference | None = None
    header: Ints | None = None
    undecided: list[int] = field(default_factory=list)

    def blames(self, routine: str) -> bool:
        """Tell whether a finding is in this field."""
        return any(finding.routine == routine for finding in self.findings)


def adopt(
    judge: Judge, scratch: Problem, fields: dict[str, Any], optimal: bool, optimum: Optimum
) -> Adopted:
    """Put ``scratch`` on the basis that ``statuses`` gives, or else ``bhead``."""
    header, statuses = fields.get("bhead"), fields.get("statuses")
    source = "bhead" if statuses is None else "statuses"
    header_faults = [] if header is None else list(_header_faults(judge, header, statuses))
    status_faults = [] if statuses is None else list(_status_faults(judge, statuses))
    result = Adopted(header_faults + status_faults, header=None if header_faults else header)
    if result.blames(source):
        return result

    basic = header if statuses is None else statuses == VarStatus.BASIC
    reference = None
    if _has_a_diagonal(judge.model, basic):
        with suppress(BasisError):
            if statuses is None:
                statuses, result.undecided = _statuses_of(judge, scratch, fields, optimal)
            reference = Reference.on(judge, scratch, statuses)
    if reference is None or not reference.condition() < tolerances.WORST_CONDITION:
        result.findings.append(judge.finding(source, "the basis is singular, to working precision"))
        return result
    result.reference = reference
    if optimal:
        result.findings += _optimality_faults(reference, source, result.undecided, optimum)
    return result


def _has_a_diagonal(model: ModelData, basic: Any) -> bool:
    """Whether the zeros alone make a basis singular can be told without any tolerance."""
    from scipy.sparse import eye_array, hstack

    return matched_rows(hstack([eye_array(model.m), model.sparse], "csc")[:, basic]) is not None


def _header_faults(judge: Judge, header: Ints, statuses: Ints | None) -> Iterator[Finding]:
    counts = np.bincount(header, minlength=len(judge.model.lower))
    for k in np.flatnonzero(counts > 1).tolist():
        message = f"{judge.label(k)} is at {counts[k]} positions"
        yield judge.finding("bhead", message, k, counts[k], 1)
    if statuses is not None:
        basic = statuses == VarStatus.BASIC
        for k in np.flatnonzero((counts > 0) != basic).tolist():
            place = "missing from" if basic[k] else "in"
            status = _word(statuses[k])
            message = f"{judge.label(k)} is {place} the header, but {status} in statuses"
            yield judge.finding("bhead", message, k, counts[k], int(basic[k]))


def _word(code: int) -> str:
    return VarStatus(code).name


def _status_faults(judge: Judge, statuses: Ints) -> Iterator[Finding]:
    lower, upper, m = judge.model.lower, judge.model.upper, judge.model.m
    if (count := int((statuses == VarStatus.BASIC).sum())) != m:
        message = f"{count} variables are basic, where {m} must be"
        yield judge.finding("statuses", message, None, count, m)
    impossible = (
        (statuses == VarStatus.AT_LOWER) & np.isinf(lower)
        | (statuses == VarStatus.AT_UPPER) & np.isinf(upper)
        | (statuses == VarStatus.FREE) & (np.isfinite(lower) | np.isfinite(upper))
        | (statuses == VarStatus.FIXED) & (lower != upper)
    )
    hint = _SLACK_STATUSES if _like_slacks(judge, statuses, impossible) else ""
    for k in np.flatnonzero(impossible).tolist():
        message = (
            f"{judge.label(k)} is {_word(statuses[k])}, but its bounds are {digits(lower[k])} and "
            f"{digits(upper[k])}"
        )
        yield judge.finding("statuses", message, k, statuses[k], hint=hint)


def _like_slacks(judge: Judge, statuses: Ints, impossible: Mask) -> bool:
    """Tell whether the statuses fit slacks, which are on their lower bound when a row is tight."""
    model, m = judge.model, judge.model.m
    if impossible[m:].any() or (statuses[impossible] != VarStatus.AT_LOWER).any():
        return False
    rightly_at_upper = (statuses == VarStatus.AT_UPPER) & (model.lower != model.upper)
    return not rightly_at_upper[:m].any()


def _statuses_of(
    judge: Judge, scratch: Problem, fields: dict[str, Any], optimal: bool
) -> tuple[Ints, list[int]]:
    """Complete a header: a variable with two bounds goes by its value, or else by its dual."""
    model = judge.model
    statuses = np.full(len(model.lower), VarStatus.AT_LOWER, np.int32)
    statuses[fields["bhead"]] = VarStatus.BASIC
    boxed = np.isfinite(model.lower) & np.isfinite(model.upper) & (model.lower < model.upper)
    undecided = boxed & (statuses != VarStatus.BASIC)
    if "col_values" in fields:
        values = model.all_values(fields["col_values"])
        statuses[undecided & (model.upper - values < values - model.lower)] = VarStatus.AT_UPPER
        return statuses, []
    if optimal and undecided.any():
        trial = Reference.on(judge, scratch, statuses)
        statuses[undecided & (model.sense * trial.duals.value < 0)] = VarStatus.AT_UPPER
        undecided &= np.abs(trial.duals.value) <= trial.dual_slack
    return statuses, np.flatnonzero(undecided).tolist()


def _optimality_faults(
    reference: Reference, source: str, undecided: list[int], optimum: Optimum
) -> list[Finding]:
    faults = list(dual_infeasibilities(reference, source))
    if not undecided:
        faults += primal_infeasibilities(reference, source)
    if faults:
        return faults
    # Undecided variables have no dual, so their bounds make no difference to the objective.
    faults += optimum.confirms(source, reference.lp.objective_value, reference.objective_tolerance)
    if not faults and undecided:
        faults += open_bounds.infeasibility(reference, undecided)
    return faults


def primal_infeasibilities(reference: Reference, source: str) -> Iterator[Finding]:
    """Find the basic variables that are outside their bounds."""
    judge, values = reference.judge, Estimate(reference.values.value, reference.primal_slack)
    for fault in conditions.bounds(judge, values, reference.basic, source):
        yield replace(fault, message=f"not feasible: on this basis {fault.message}", hint=_MIDWAY)


def dual_infeasibilities(reference: Reference, source: str) -> Iterator[Finding]:
    """Find the non-basic variables that could improve the objective."""
    judge, model, duals = reference.judge, reference.model, reference.duals.value
    can_move = reference.values.value != conditions.binding_bounds(judge, duals)
    severity = severities(duals, reference.dual_slack)
    for k in np.flatnonzero(~reference.basic & can_move & (severity > 1)).tolist():
        way = "rises" if model.sense * duals[k] < 0 else "falls"
        message = (
            f"not optimal: {judge.label(k)} has the dual {digits(duals[k])}, so the objective "
            f"improves as it {way}"
        )
        yield judge.finding(source, message, k, duals[k], 0.0, severity[k], hint=_MIDWAY)


def positions(judge: Judge, header: Ints, field: str, found: Ints) -> Iterator[Finding]:
    """Hold ``row_bind`` or ``col_bind`` to the header."""
    expected = np.full(len(judge.model.lower), -1)
    expected[header] = np.arange(len(header))
    first = 0 if field == "row_bind" else judge.model.m
    for t in np.flatnonzero(found != expected[first : first + len(found)]).tolist():
        k = first + t
        message = f"{judge.label(k)} has the position {found[t]}; bhead gives {expected[k]}"
        yield judge.finding(field, message, k, found[t], expected[k])
