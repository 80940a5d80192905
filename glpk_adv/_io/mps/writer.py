"""Writes fixed and free MPS."""

import itertools
import math
import re
from collections.abc import Iterator

from glpk_adv._core.spelling import FIXED_MPS, FREE_MPS, SIGNATURE, exact
from glpk_adv._io.draft import Draft, unused
from glpk_adv._io.formats import INFINITY

_MARKER = "    MARKER    'MARKER'                 '{}'"
_PADDING = re.compile(r"(?<!\d)0(?=\.)|(?<=e)\+0?|(?<=e-)0")  # as in 0.5, e+05 and e-05


def lines(draft: Draft, *, fixed: bool) -> Iterator[str]:
    """Yield the file's lines."""
    model = draft.model
    objective, rows, cols = draft.names(FIXED_MPS if fixed else FREE_MPS)
    draft.check_large_bounds()

    def card(code: str, first: str, second: str = "", value: float | None = None) -> str:
        number = ""
        if value is not None:
            number = _twelve_characters(value, draft) if fixed else exact(value)
        return f" {code:<2} {first:<8}  {second:<8}  {number}".rstrip()

    yield f"* {SIGNATURE}"
    yield f"NAME          {model.title.replace(' ', '_')}".rstrip()
    if model.maximize or model.constant:  # the section also tells the constant's sign convention
        yield from ("OBJSENSE", "    MAX" if model.maximize else "    MIN")
    sides = [
        _row_sides(float(model.lower[i]), float(model.upper[i]), draft) for i in range(model.m)
    ]
    yield from ("ROWS", card("N", objective))
    yield from (card(kind, name) for name, (kind, _, _) in zip(rows, sides, strict=True))

    yield "COLUMNS"
    by_column = draft.columns()
    for is_integer, run in itertools.groupby(range(model.n), key=model.integrality.__getitem__):
        if is_integer:
            yield _MARKER.format("INTORG")
        for j in run:
            if model.objective[j] or not by_column[j]:
                yield card("", cols[j], objective, model.objective[j])
            yield from (card("", cols[j], rows[i], value) for i, value in by_column[j])
        if is_integer:
            yield _MARKER.format("INTEND")

    # HiGHS takes a set's name that is also a row's or a column's for that row or column.
    taken = {objective, *rows, *cols}
    rhs, ranges, bounds = (unused(name, taken) for name in ("RHS", "RANGE", "BOUND"))
    named = [(objective, -model.constant, 0.0)]
    named += [(name, side, span) for name, (_, side, span) in zip(rows, sides, strict=True)]
    yield "RHS"
    yield from (card("", rhs, name, side) for name, side, _ in named if side)
    if any(span for _, _, span in named):
        yield "RANGES"
        yield from (card("", ranges, name, span) for name, _, span in named if span)
    yield "BOUNDS"
    for k, (name, integer) in enumerate(zip(cols, model.integrality, strict=True), model.m):
        for code, value in _bounds(model.lower[k], model.upper[k], integer):
            yield card(code, bounds, name, value)
    yield "ENDATA"


def _row_sides(lower: float, upper: float, draft: Draft) -> tuple[str, float, float]:
    """Return a row's type, right-hand side and range."""
    if lower == upper:
        return "E", lower, 0.0
    if upper == math.inf:
        return "G", max(lower, -INFINITY), 0.0
    if lower == -math.inf:
        return "L", upper, 0.0
    if lower > upper:
        draft.lose("MPS cannot hold a row whose bounds cross")
    # A reader adds or subtracts the range, and rounds: look for one that lands on the bound.
    gap = upper - lower
    for span in (float(f"{gap:.10g}"), gap, math.nextafter(gap, 0), math.nextafter(gap, math.inf)):
        if lower + span == upper:
            return "G", lower, span
        if upper - span == lower:
            return "L", upper, span
    draft.lose("a ranged row's bound is off in its last bit")
    return "G", lower, gap


def _bounds(lower: float, upper: float, integer: bool) -> Iterator[tuple[str, float | None]]:
    """Spell out every bound on which readers' defaults differ."""
    if lower == upper:
        yield "FX", lower
    elif (lower, upper) == (-math.inf, math.inf):
        yield "FR", None
    else:
        if lower == -math.inf:
            yield "MI", None
        elif lower or upper < 0:
            yield "LO", lower
        if upper < math.inf:
            yield "UP", upper
        elif integer:
            yield "PL", None


def _twelve_characters(value: float, draft: Draft) -> str:
    text, digits = exact(value), 12
    while len(text) > 12:
        text, digits = _PADDING.sub("", f"{value:.{digits}g}"), digits - 1
    if float(text) != value:
        draft.lose("fixed MPS rounds numbers to 12 characters")
    return text
