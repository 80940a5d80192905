"""A report on a model without an optimum: its conflict and least violation, or its ray."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from glpk_adv._analysis import solving
from glpk_adv._analysis.infeasibility.conflict import find_conflict, in_brief, shown_members
from glpk_adv._analysis.infeasibility.mending import least_moves
from glpk_adv._analysis.infeasibility.violation import least_violation
from glpk_adv._analysis.report.findings import Findings
from glpk_adv._analysis.report.topics import RELATIONS, bars, figures, first_lines
from glpk_adv._core.document import Column, Document, Part
from glpk_adv._core.errors import StateError
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._problem import Problem
from glpk_adv._report.result import document_of

_SECONDS = 30  # without a time limit, for each step that may never end


def find(lp: Problem, findings: Findings, run: Run) -> None:
    """Add the cause to the findings, if they have no optimum."""
    if findings.status not in (Status.INFEASIBLE, Status.UNBOUNDED):
        return
    relaxed = solving.solve(lp, run) if findings.integers else findings.status
    with suppress(StateError):  # there is no ray to be had, or no change that mends the model
        if findings.status is Status.INFEASIBLE:
            _find_the_conflict(lp, findings, run, integer=relaxed is not Status.INFEASIBLE)
        else:
            ray = lp.unbounded_ray(run.remaining)
            findings.ray = dict(zip(lp.col_names[ray != 0], ray[ray != 0].tolist(), strict=True))


def _find_the_conflict(lp: Problem, findings: Findings, run: Run, integer: bool) -> None:
    def seconds(may_not_end: bool) -> float | None:
        run.check_time()
        return _SECONDS if may_not_end and run.remaining is None else run.remaining

    kind = {"integer": integer, "relax": not integer}
    findings.conflict = conflict = find_conflict(lp, time_limit=seconds(integer), **kind)
    findings.complete = conflict.complete
    if conflict.complete and not conflict.verified:
        run.doubt("the conflict is not proven")
    with suppress(StateError):
        findings.violation = violation = least_violation(lp, time_limit=seconds(integer), **kind)
        findings.complete &= violation.complete
        if violation.complete and not violation.verified:
            run.doubt("it is not proven that no smaller change would do")
    tried, limit = shown_members(conflict), run.part(seconds(may_not_end=True))
    findings.single_moves = np.full(len(conflict.variable), np.nan)
    findings.single_moves[tried] = least_moves(
        lp, conflict.variable[tried], conflict.side[tried] == "upper", limit, integer
    )


def sections(findings: Findings, most: int) -> Iterator[Document]:
    """Yield what was found."""
    if (conflict := findings.conflict) is not None:
        parts = list(in_brief(conflict).parts)
        moves = findings.single_moves
        moves = np.full(len(conflict.variable), np.nan) if moves is None else moves
        if len(order := np.argsort(~np.isfinite(moves), kind="stable")):
            columns = [
                Column("Limit", conflict.name[order]),
                Column("Must be", [RELATIONS[side] for side in conflict.side[order]]),
                figures("Bound", conflict.bound[order]),
                figures("Move that mends it", moves[order], "none"),
            ]
            lead = "A bound can mend the whole model alone if the last number is added to it."
            parts += [lead, first_lines(columns, most)]
        yield Document(parts, "The conflict")
    if (violation := findings.violation) is not None:
        order = np.argsort(-np.abs(violation.amount), kind="stable")
        picture = bars("The largest moves", violation.name[order], {"": violation.amount[order]})
        shown: list[Part | None] = [*document_of(violation, most).parts, picture]
        yield Document([part for part in shown if part], "The least change")
    if ray := findings.ray:
        columns = [Column("Decision", list(ray)), Column("Rate", list(ray.values()))]
        lead = "The objective improves for ever if these decisions move at these rates."
        yield Document([lead, first_lines(columns, most)], "The missing limit")
