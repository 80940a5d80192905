"""Writes CPLEX LP."""

import math
import re
from collections.abc import Iterable, Iterator

from glpk_adv._core.spelling import SIGNATURE, Spelling, exact
from glpk_adv._io.draft import Draft, unused
from glpk_adv._io.formats import INFINITY, SIGNATURE_WITH_CONSTANT, UPPER_SIDE

# What the common readers all take for a name: no keyword, and nothing that starts like a number.
_KEYWORD = (
    r"m(in|ax)(imi[sz]e|imum)?|s\.?t\.?|subject|such|bounds?|free|gen(erals?)?|int(egers?)?"
    r"|bin(ary|aries)?|semis?|sos|end|pwl(obj)?|gencons|scenario"
)
_CHARACTER = r"""[\w!"#$%&(),.?@`'{}~]"""
_NAME = re.compile(rf"(?!(?i:({_KEYWORD})\Z|inf|nan)|[\d.]){_CHARACTER}{{1,254}}")
_LIKE_EXPONENT = re.compile(r"[eE](?:[\d.eE]|\Z)")  # CPLEX reads "1 e - 2 y" as 0.01 y
_LINE_WIDTH = 100


def _repair(name: str) -> str:
    name = re.sub(rf"(?!{_CHARACTER}).", "_", name.replace("[", "(").replace("]", ")"))
    return name if _NAME.fullmatch(name) and not _LIKE_EXPONENT.match(name) else f"_{name}"


SPELLING = Spelling(_NAME, _repair, _LIKE_EXPONENT)


def with_sign(value: float) -> str:
    """Spell out a number that follows a term."""
    return f"{'-' if value < 0 else '+'} {exact(abs(value))}"


def terms(pairs: Iterable[tuple[str, float]], times: str = "") -> list[str]:
    """Spell out a linear form."""
    return [f"{with_sign(value)}{times} {name}" for name, value in pairs]


def wrapped(words: Iterable[str]) -> Iterator[str]:
    """Join the words of one statement into indented lines."""
    line = ""
    for word in words:
        if line and len(line) + len(word) >= _LINE_WIDTH:
            yield line
            line = "  "
        line += f" {word}"
    yield line


def lines(draft: Draft) -> Iterator[str]:
    """Yield the file's lines."""
    model = draft.model
    objective, rows, cols = draft.names(SPELLING)
    draft.check_large_bounds()
    constant = [(unused("Constant", set(cols)), model.constant)] if model.constant else []
    yield f"\\ {SIGNATURE_WITH_CONSTANT if constant else SIGNATURE}"
    yield "Maximize" if model.maximize else "Minimize"
    # Readers number columns as they meet them, so the objective lists them all.
    form = terms(zip(cols, model.objective, strict=True))
    yield from wrapped([f"{objective}:", *form, *terms(constant)])

    yield "Subject To"
    taken = {objective, *rows}
    for i, entries in enumerate(draft.rows()):
        if cols and not entries:  # most readers want a term
            entries = [(0, 0.0)]
        form = terms((cols[j], value) for j, value in entries)
        lower, upper = model.lower[i], model.upper[i]
        if lower == upper:
            side = f"= {exact(lower)}"
        elif lower == -math.inf and upper < math.inf:
            side = f"<= {exact(upper)}"
        else:
            side = f">= {exact(max(lower, -INFINITY))}"
        yield from wrapped([f"{rows[i]}:", *form, side])
        if lower != upper and math.isfinite(lower) and math.isfinite(upper):
            name = unused(f"upper{i}", taken)
            taken.add(name)
            yield f" \\ {UPPER_SIDE}"
            yield from wrapped([f"{name}:", *form, f"<= {exact(upper)}"])

    yield "Bounds"
    for name, lower, upper in zip(
        cols, model.lower[model.m :], model.upper[model.m :], strict=True
    ):
        if lower == upper:
            yield f" {name} = {exact(lower)}"
        elif upper < math.inf:
            yield f" {exact(lower)} <= {name} <= {exact(upper)}"
        elif lower == -math.inf:
            yield f" {name} free"
        elif lower != 0:
            yield f" {name} >= {exact(lower)}"
    yield from (f" {name} = 1" for name, _ in constant)
    if model.integrality.any():
        yield "Generals"
        yield from wrapped(
            name for name, integer in zip(cols, model.integrality, strict=True) if integer
        )
    yield "End"
