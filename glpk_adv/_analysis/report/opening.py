"""A report's first section: the answer in plain words, and how sure it is."""

import math
from collections.abc import Iterator

import numpy as np

from glpk_adv._analysis.report.entries import LIMIT, Entries
from glpk_adv._analysis.report.findings import Findings
from glpk_adv._core.document import Caution, Document, Part
from glpk_adv._core.status import Status
from glpk_adv._report.text import precise, readable
from glpk_adv._solve.mip.result import relative_gap

_WITHOUT_A_PLAN = {
    Status.INFEASIBLE: "No plan meets all the limits: the model is infeasible.",
    Status.UNBOUNDED: "There is no best plan: the model is unbounded, so a limit is missing.",
    Status.TIME_LIMIT: "The time limit was reached before a plan was found.",
}
_NOT_VERIFIED = Caution(
    "This answer is NOT verified, and may be wrong: it could not be confirmed on the model's own "
    "numbers."
)


def answer(findings: Findings, entries: Entries) -> Document:
    """Return the section."""
    parts: list[Part] = [_verdict(findings), *_certainty(findings)]
    if findings.has_plan:
        parts += [" ".join(_highlights(findings, entries)), " ".join(_ties(findings, entries))]
    if not findings.complete and findings.status is not Status.TIME_LIMIT:
        parts.append(Caution("The time limit was reached, so this report is incomplete."))
    parts += [Caution(f"Parts of this report may be wrong, as {why}.") for why in findings.doubts]
    return Document([part for part in parts if part], "The answer")


def _verdict(findings: Findings) -> str:
    if not findings.has_plan:
        other = f"No plan was found: the solver's status is '{findings.status.value}'."
        return _WITHOUT_A_PLAN.get(findings.status, other)
    name = f" ({findings.objective_name})" if findings.objective_name else ""
    result = f"brings the objective{name} to {readable(findings.objective_value)}"
    if findings.status is Status.TIME_LIMIT:
        return f"The time limit was reached. The best plan found so far {result}."
    if findings.status is not Status.OPTIMAL or _gap(findings) > 0:
        return f"The best plan that was found {result}."
    return f"The best plan {result}, the {'most' if findings.maximize else 'least'} possible."


def _gap(findings: Findings) -> float:
    return relative_gap(findings.objective_value, findings.bound) if findings.integers else 0.0


def _certainty(findings: Findings) -> Iterator[Part]:
    finder = f"{findings.found_by} found it"
    if not findings.has_plan and findings.status is Status.TIME_LIMIT:
        return
    if findings.status is Status.INFEASIBLE and findings.integers and not findings.verified:
        yield Caution("This rests on the solver's search, and is not proven.")
    elif not findings.verified:
        yield _NOT_VERIFIED
    elif not findings.has_plan:
        yield "This was verified on the model's own numbers."
    elif not findings.integers:
        yield f"{finder}, and it was verified: it meets every limit, and no plan is better."
    else:
        yield f"{finder}, and it was verified to meet every limit. {_on_the_search(findings)}"


def _on_the_search(findings: Findings) -> str:
    if not math.isfinite(findings.bound):
        return "How much better a plan may be is unknown."
    claim = "no plan is better"
    if _gap(findings) > 0:
        claim += f" than {readable(findings.bound)}"
    ground = "It is proven" if findings.proven else "The search, which was not checked, says"
    gap = (
        f"the gap is {100 * _gap(findings):.3g}%" if _gap(findings) < math.inf else "a gap is left"
    )
    return f"{ground} that {claim}: {gap}."


def _highlights(findings: Findings, entries: Entries) -> Iterator[str]:
    values, limits = entries.value[~entries.is_row], entries.part(entries.limits)
    used, columns = np.count_nonzero(values), len(values)
    subject = "It" if findings.asked_for is None else "Among those asked for, it"
    yield f"{subject} uses {used:,} of {columns:,} options, and meets {_count(limits)} exactly."
    if findings.integers == findings.shape[1]:
        return
    if findings.integers:
        yield "All prices and ranges are those with its whole-number decisions held."
    sense = 1 if findings.maximize else -1
    gains = np.nan_to_num([-sense * limits.down, sense * limits.up], neginf=0).clip(0)
    if (worth := gains * np.abs(limits.bound)).any():  # that of a percent, which has no units
        side, t = np.unravel_index(np.argmax(worth), worth.shape)
        yield (
            f"For its size, the limit most worth easing is {limits.name[t]}: each unit that it is "
            f"{'raised' if side else 'lowered'} {'gains' if findings.maximize else 'saves'} "
            f"{readable(gains[side, t])}."
        )


def _count(limits: Entries) -> str:
    return f"{len(limits):,} limit{'s' * (len(limits) != 1)}"


def _ties(findings: Findings, entries: Entries) -> Iterator[str]:
    columns = entries.part(~entries.is_row)
    ties_in_whole_numbers = precise(findings.runner_up) == precise(findings.objective_value)
    if (columns.min < columns.max).any() or ties_in_whole_numbers:
        yield "It is not the only plan that is this good."
    elif np.isnan(columns.max - columns.min).any():
        yield "Other plans may be just as good."
    elif not findings.integers and findings.asked_for is None:
        yield "No other plan is as good."
    elif not findings.integers:
        yield "These decisions are the same in every plan that is as good."
    elif math.isnan(findings.runner_up):
        yield "Whether other whole-number decisions are as good is unknown."
    if math.isinf(findings.runner_up):
        yield "No other whole-number decisions meet the limits."
    elif not math.isnan(findings.runner_up):
        yield f"The best one with other whole numbers reaches {readable(findings.runner_up)}."
    if findings.integers == findings.shape[1]:  # then no price is shown
        return
    differ = (entries.role == LIMIT) & (np.abs(entries.down - entries.up) > 0)
    if list(map(readable, entries.down[differ])) != list(map(readable, entries.up[differ])):
        yield "Some limits have one price going down and another going up."
