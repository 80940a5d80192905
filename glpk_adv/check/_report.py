"""What `compare` returns."""

import math
import textwrap
from collections import Counter
from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np

from glpk_adv._core.document import Caution, Document, Items, Part
from glpk_adv._core.solution import Solution
from glpk_adv._core.stored import Stored
from glpk_adv._model import gate
from glpk_adv._report.result import Result
from glpk_adv._report.text import WIDTH, printable


@dataclass(frozen=True)
class Finding:
    """One thing in a record that does not hold. ``str`` gives it as a line.

    Attributes:
        routine: The record's field, such as "row_duals" or "ftran".
        case: Its place in that field's list of cases, or None if the field has no cases.
        variable: The variable concerned, from 0 to m + n - 1, or None if no one variable is.
        name: That variable's name, or None.
        found: The record's number or index, or what follows from the record; None for none.
        expected: GLPK's number or index, or the one that a condition demands; None for none.
        severity: The error as a multiple of its tolerance; inf where no tolerance applies.
        message: What is wrong, with the name and both values.
        hint: The usual mistake that would explain it, or "".
        step: In a list of records, the place of the one that it is about; else None.
    """

    routine: str
    case: int | None
    variable: int | None
    name: str | None
    found: float | None
    expected: float | None
    severity: float
    message: str
    hint: str
    step: int | None = None

    def __str__(self) -> str:
        return f"{_without_hint(self)} (hint: {self.hint})" if self.hint else _without_hint(self)


def _without_hint(finding: Finding) -> str:
    place = "" if finding.case is None else f"[{finding.case}]"
    step = "" if finding.step is None else f"step {finding.step}, "
    return printable(f"{step}{finding.routine}{place}: {finding.message}")


@dataclass(frozen=True, repr=False)
class Report(Stored, Result):
    """The verdict on a claim. It is true if `ok`, and prints its worst findings and the hints.

    The three figures are in the model's own units, and NaN where the claim does not give them.

    Attributes:
        findings: What does not hold, the worst first; for a list of records, the earliest first.
        checked: The fields that were judged. Those that need a basis are not, if it is unusable.
        optimal: Whether the record claims an optimum, and so was held to that.
        primal_violation: The most by which a row or a column is outside its bounds.
        dual_violation: The largest dual whose sign needs a bound that its variable lacks.
        gap: How far the objective is from the dual objective, or from an integer search's bound.
        settled: The questions that have an answer, yes or no, such as "feasibility",
            "integrality", "objective" and "optimality".
        unsettled: Those that the claim raises, but that the time did not allow.
        passes_at: For a claim that fails only narrowly, the arguments with which `compare` passes
            it, such as ``{"rtol": 1e-5}``; else None.
        evidence: The point or the ray that refutes a status or an integer optimum; else None.
    """

    findings: list[Finding]
    checked: list[str]
    optimal: bool
    primal_violation: float = field(default=math.nan, compare=False)
    dual_violation: float = field(default=math.nan, compare=False)
    gap: float = field(default=math.nan, compare=False)
    settled: tuple[str, ...] = field(default=(), compare=False)
    unsettled: tuple[str, ...] = ()
    passes_at: dict[str, float] | None = field(default=None, compare=False)
    evidence: Solution | None = field(default=None, compare=False)
    _subject: str = "record"
    _doubts: tuple[str, ...] = ()

    _shown = 10

    def __post_init__(self) -> None:
        in_order = sorted(self.findings, key=lambda finding: (finding.step or 0, -finding.severity))
        object.__setattr__(self, "findings", in_order)

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__({"version": 1} | state)  # the first releases wrote none

    @property
    def ok(self) -> bool:
        """Whether there are no findings."""
        return not self.findings

    @property
    def verified(self) -> bool:
        """Whether every solve that the verdict rests on was proven. `ok` is the verdict itself."""
        return not self._doubts

    @property
    def complete(self) -> bool:
        """Whether nothing is `unsettled`."""
        return not self.unsettled

    def __bool__(self) -> bool:
        return self.ok

    def to_dict(self) -> dict[str, Any]:
        """Return the findings' attributes by name, each as an array."""
        kinds = {"found": float, "expected": float, "severity": float}
        return {
            name: np.array([getattr(one, name) for one in self.findings], kinds.get(name, object))
            for name in (attribute.name for attribute in fields(Finding))
        }

    def to_text(self, limit: int | None = None) -> str:
        """Return the verdict with at most ``limit`` findings, or with all. Printing shows ten."""
        return self._text(None if limit is None else gate.count(limit, "limit"))

    def _document(self, most: int | None) -> Document:
        parts: list[Part] = [*textwrap.wrap(self._verdict(), WIDTH)]
        if not self.ok:
            lines = [_without_hint(finding) for finding in self.findings[:most]]
            if hidden := len(self.findings) - len(lines):
                lines.append(f"... and {hidden} more")
            hints = dict.fromkeys((f.routine, f.hint) for f in self.findings if f.hint)
            parts.append(Items(lines))
            parts += [f"Hint for {routine}: {hint}." for routine, hint in list(hints)[:most]]
        is_plain_record = self._subject != "solution" and "integrality" not in self.settled
        if self.ok and not is_plain_record:
            parts += [f"Settled: {', '.join(self.settled)}."] * bool(self.settled)
        if not is_plain_record or (self.optimal and not self.ok and self._subject != "path"):
            parts += self._figures()
        if self.passes_at:
            arguments = ", ".join(f"{name}={value:g}" for name, value in self.passes_at.items())
            parts.append(f"It would hold with {arguments}.")
        if self.unsettled:
            parts.append(Caution(f"NOT settled in the time: {', '.join(self.unsettled)}."))
        parts += [Caution(f"The verdict is NOT verified, as {doubt}.") for doubt in self._doubts]
        return Document(parts)

    def _verdict(self) -> str:
        if self.ok:
            claim = "" if self.optimal else ", and claims no optimum"
            return f"The {self._subject} holds{claim}: {', '.join(self.checked)}."
        counts = Counter(finding.routine for finding in self.findings)
        tally = ", ".join(f"{count} in {routine}" for routine, count in counts.items())
        return f"The {self._subject} does not hold. Findings: {tally}."

    def _figures(self) -> list[str]:
        figures = {
            "primal violation": self.primal_violation,
            "dual violation": self.dual_violation,
            "gap": self.gap,
        }
        known = [f"{name} {size:.2g}" for name, size in figures.items() if not math.isnan(size)]
        return [f"Residuals: {', '.join(known)}."] if known else []
