"""What `compare` returns."""

import textwrap
from collections import Counter
from dataclasses import dataclass

from glpk_adv._model import gate
from glpk_adv._report.text import WIDTH, printable

_SHOWN = 10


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

    def __str__(self) -> str:
        return f"{_without_hint(self)} (hint: {self.hint})" if self.hint else _without_hint(self)


def _without_hint(finding: Finding) -> str:
    place = "" if finding.case is None else f"[{finding.case}]"
    return printable(f"{finding.routine}{place}: {finding.message}")


@dataclass(frozen=True, repr=False)
class Report:
    """The verdict on a record. It is true if `ok`, and prints its worst findings and the hints.

    Attributes:
        findings: What does not hold, the worst first.
        checked: The fields that were judged. Those that need a basis are not, if it is unusable.
        optimal: Whether the record claims an optimum, and so was held to that.
    """

    findings: list[Finding]
    checked: list[str]
    optimal: bool

    @property
    def ok(self) -> bool:
        """Whether there are no findings."""
        return not self.findings

    def __bool__(self) -> bool:
        return self.ok

    def to_text(self, limit: int | None = None) -> str:
        """Return the verdict with at most ``limit`` findings, or with all. Printing shows ten."""
        if limit is not None:
            limit = gate.count(limit, "limit")
        if self.ok:
            claim = "" if self.optimal else ", and claims no optimum"
            return textwrap.fill(f"The record holds{claim}: {', '.join(self.checked)}.", WIDTH)
        counts = Counter(finding.routine for finding in self.findings)
        tally = ", ".join(f"{count} in {routine}" for routine, count in counts.items())
        lines = [textwrap.fill(f"The record does not hold. Findings: {tally}.", WIDTH)]
        shown = self.findings[:limit]
        lines += [f"  {_without_hint(finding)}" for finding in shown]
        if hidden := len(self.findings) - len(shown):
            lines.append(f"  ... and {hidden} more")
        hints = dict.fromkeys((f.routine, f.hint) for f in self.findings if f.hint)
        lines += [f"Hint for {routine}: {hint}." for routine, hint in list(hints)[:limit]]
        return "\n".join(lines)

    def __repr__(self) -> str:
        return self.to_text(_SHOWN)
