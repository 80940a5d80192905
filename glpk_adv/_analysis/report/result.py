"""What `report` returns."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

from numpy.typing import NDArray

from glpk_adv._analysis.report import causes, opening, topics
from glpk_adv._analysis.report.entries import Entries
from glpk_adv._analysis.report.findings import Findings
from glpk_adv._core import saving
from glpk_adv._core.document import Document, Part
from glpk_adv._core.families import Dimensions
from glpk_adv._core.status import Status
from glpk_adv._core.stored import Stored
from glpk_adv._report import text
from glpk_adv._report.destination import PAGE_LINES, writer_for
from glpk_adv._report.result import Result, document_of

Destination = str | os.PathLike[str]

_LINES_A_SECOND = 1000  # in each of a workbook's tables, on a slow machine


@dataclass(frozen=True, eq=False, repr=False)
class ModelReport(Stored, Result):
    """A model's answer and its explanation. A notebook shows it, and a terminal its opening.

    Attributes:
        status: What the solve found.
        objective_value: That of the plan, or NaN if there is none.
        verified: Whether the answer, and every solve behind its explanation, passed the check.
        complete: False if the time limit was reached.
    """

    status: Status
    objective_value: float
    verified: bool
    complete: bool
    _findings: dict[str, Any] = field(kw_only=True)  # as dicts, so that a pickle names no class
    _entries: dict[str, NDArray[Any]] = field(kw_only=True)
    _dimensions: Dimensions | None = field(default=None, kw_only=True, compare=False)

    def to_dict(self) -> dict[str, NDArray[Any]]:
        """Return arrays with an entry for each variable. NaN is unknown, or does not apply.

        They are ``variable``, ``name`` and ``family``;
        ``role`` ("decision" or "unused" for a column, "limit" or "room" for a row);
        ``integer``, ``value``, ``coef``, ``lower`` and ``upper``; ``binding``
        ("lower", "upper", "both" or ""), with its ``dual`` and its true prices ``down`` and ``up``,
        which hold to ``bound_from`` and ``bound_to``; ``coef_from`` and ``coef_to``, between which
        the plan holds; an unused column's ``cost_of_use`` and ``break_even`` coefficient; and a
        column's ``min`` and ``max`` over the best plans.
        """
        return dict(self._entries)

    def write(self, path: Destination) -> None:
        """Write a page (.html), or a workbook (.xlsx), which needs the extra ``excel``."""
        write(self, path, seconds=None)

    def __repr__(self) -> str:
        return text.render(opening.answer(Findings(**self._findings), Entries(**self._entries)))

    def _document(self, most: int | None) -> Document:
        findings, entries = Findings(**self._findings), Entries(**self._entries)
        most = most or 2 * sum(findings.shape)
        middle = chain(_on_the_plan(findings, entries, most), causes.sections(findings, most))
        parts = [opening.answer(findings, entries), *middle, _scope(findings, entries)]
        return Document(parts, findings.title)


def write(report: ModelReport, path: Destination, seconds: float | None) -> None:
    """Write a report, with shorter tables if there is no time for long ones."""
    render, most = writer_for(path)
    if seconds is not None:
        most = int(min(most, max(PAGE_LINES, seconds * _LINES_A_SECOND)))
    content = render(document_of(report, most))
    with saving.replacing(path) as file:
        file.write(content)


def _on_the_plan(findings: Findings, entries: Entries, most: int) -> Iterator[Part]:
    if by_family := topics.by_family(entries, most):
        yield by_family
    if some := entries.part(entries.decisions):
        yield topics.decisions(some, most)
    if some := entries.part(entries.limits):
        yield topics.limits(some, most, priced=findings.integers < findings.shape[1])
    if some := entries.part(entries.unused):
        yield topics.unused(some, most, held=findings.integers > 0)
    if some := entries.part(topics.varying(entries)):
        yield topics.other_plans(some, most)
    if some := entries.part(entries.with_room):
        yield topics.with_room(some, most)


def _scope(findings: Findings, entries: Entries) -> Document:
    m, n = findings.shape
    whole = f", {findings.integers:,} of them whole numbers" * bool(findings.integers)
    decisions = "1 decision (column)" if n == 1 else f"{n:,} decisions (columns)"
    limits = "1 limit (row)" if m == 1 else f"{m:,} limits (rows)"
    parts = [f"The model has {decisions}{whole}, and {limits}."]
    if findings.sign_rows:
        parts.append(
            f"Of these, {findings.sign_rows:,} only keep one decision on one side of 0; "
            "their prices are given with the options left unused."
        )
    if findings.has_plan and findings.asked_for is not None:
        parts.append(f"This report leaves out all but the {findings.asked_for:,} asked for.")
    columns = entries.part(~entries.is_row)
    if untested := int((~(columns.min <= columns.max)).sum()):
        parts.append(f"Whether {untested:,} of the decisions are unique was not tested.")
    if findings.has_plan and findings.integers < n:
        parts.append(
            "Each price and range holds while all else stays put. "
            "Where there are ties, a range may reach further than is shown."
        )
    return Document([" ".join(parts)], "What this covers")
