"""Finds the first difference between two traces, in constant memory."""

import math
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, NamedTuple

from glpk_adv._report.text import printable
from glpk_adv.capi._tracing import wording
from glpk_adv.capi._tracing.lines import Line, Values

CONTEXT = 5  # the calls that are shown before a difference
_ABSENT = object()
_FUNCTION = "the function"


@dataclass(frozen=True)
class Tolerance:
    """How far two floats may lie apart. Without any, they must have the same bits."""

    relative: float = 0.0
    absolute: float = 0.0

    def allows(self, a: float, b: float) -> bool:
        """Tell whether the two count as the same."""
        if a.hex() == b.hex():
            return True
        is_given = bool(self.relative or self.absolute)
        return is_given and math.isclose(a, b, rel_tol=self.relative, abs_tol=self.absolute)


class Difference(NamedTuple):
    """What differs, in words, and how each side has it."""

    subject: str
    first: str
    second: str


class Verdict(NamedTuple):
    """Whether all was the same, and the lines that say so or show what was not."""

    same: bool
    report: list[str]

    def __str__(self) -> str:
        return "\n".join(map(printable, self.report))


def diff(
    first: Iterable[Line], second: Iterable[Line], tolerance: Tolerance, skip_reads: bool = False
) -> Verdict:
    """Compare two traces up to the first call that differs."""
    skipped = ("incidental", "reads") if skip_reads else ("incidental",)

    def compared(lines: Iterable[Line]) -> Iterator[Line]:
        return (line for line in lines if line.signature.role not in skipped)

    before: deque[Line] = deque(maxlen=CONTEXT)
    count = 0
    for a, b in zip_longest(compared(first), compared(second)):
        if not (a and b):
            heading = f"The {'second' if a else 'first'} trace ends after {count} call(s)."
            return Verdict(False, [heading, *shown("The other goes on:", a or b), *context(before)])
        if difference := _line_difference(a, b, tolerance):
            report = headline(count + 1, a, difference, a.where, b.where)
            report += [*shown("The calls:", a, b), *context(before)]
            if difference.subject == _FUNCTION and "reads" in (a.signature.role, b.signature.role):
                report.append("If the programs only read in another order, pass --skip-reads.")
            return Verdict(False, report)
        before.append(b)
        count += a.name.startswith("glp_")
    return Verdict(True, [f"The same: {count} call(s)."])


def headline(number: int, line: Line, difference: Difference, first: str, second: str) -> list[str]:
    """Say what differs, and give both values under the names of the two sides."""
    width = max(len(first), len(second)) + 1
    return [
        f"Call {number}, {line.name}, differs in {difference.subject}:",
        f"  {first + ':':{width}} {difference.first}",
        f"  {second + ':':{width}} {difference.second}",
    ]


def shown(heading: str, *lines: Line) -> list[str]:
    """List calls, each with its place in a Python program."""
    calls = [f"  {wording.call(line)}{line.place and '  at '}{line.place}" for line in lines]
    return [heading, *calls] if calls else []


def context(before: Iterable[Line]) -> list[str]:
    """List the calls before a difference."""
    return shown("Before that:", *before)


def _line_difference(a: Line, b: Line, tolerance: Tolerance) -> Difference | None:
    if (a.name, a.depth) != (b.name, b.depth):
        names = (
            line.name + " inside a callback" * (line.depth > min(a.depth, b.depth))
            for line in (a, b)
        )
        return Difference(_FUNCTION, *names)
    if a.argument_text != b.argument_text and (
        found := first_difference(a.name, "argument", a.arguments, b.arguments, tolerance)
    ):
        return found
    if a.result_text == b.result_text or (a.failed and b.failed):
        return None
    if a.failed or b.failed or a.calls_back or b.calls_back:
        return Difference("its outcome", *(wording.outcome(line) or "returned" for line in (a, b)))
    return first_difference(a.name, "result", a.results, b.results, tolerance)


def first_difference(
    function: str, part: str, first: Values, second: Values, tolerance: Tolerance
) -> Difference | None:
    """Compare two calls' arguments, or their results, as ``part`` says."""
    for path, a, b in _leaves("", first, second):
        if not (tolerance.allows(a, b) if type(a) is type(b) is float else a == b):
            absent = "an address" if part == "argument" and "[" not in path else "nothing"
            texts = (
                absent if x is _ABSENT else wording.literal(function + path, x) for x in (a, b)
            )
            subject = "its result" if path == ".return" else f"the {part} {path[1:]}"
            return Difference(subject, *texts)
    return None


def _leaves(path: str, a: Any, b: Any) -> Iterator[tuple[str, Any, Any]]:
    if type(a) is type(b) is dict:
        for key in a | b:
            yield from _leaves(f"{path}.{key}", a.get(key, _ABSENT), b.get(key, _ABSENT))
    elif type(a) is type(b) is list:
        for slot, pair in enumerate(zip_longest(a, b, fillvalue=_ABSENT), 1):
            yield f"{path.removesuffix('[]')}[{slot}]", *pair
    else:
        yield path, a, b
