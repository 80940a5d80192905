"""The sensitivity report, as a document."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core.document import Caution, Column, Document, Part, Table
from glpk_adv._core.types import Floats, Ints, Labels, Mask
from glpk_adv._report.text import number

DOUBT_MARK = "?"
_UNVERIFIED = "Warning: the basis failed the optimality check, so every range is doubtful."
_DOUBT = f"Note: {DOUBT_MARK} marks a doubtful range, distorted by rounding or by extreme units."
_DEGENERATE = "Note: the basis is degenerate, so another optimal basis may give other ranges."
_BOUNDING_ROWS = 'Note: a column that is "priced on" a row has that row as its bound: see its line.'
_DUST = 1e-13  # rounding noise, which would only distract
_STATUS_WORDS = np.array(["", "basic", "lower", "upper", "free", "fixed"])
_ROW_HEADINGS = ("Row", "Activity", "Shadow price", "Bound")
_COLUMN_HEADINGS = ("Column", "Value", "Reduced cost", "Coefficient")


class Ranges(NamedTuple):
    """What a planner reads: the range of each row's bound, and of each column's coefficient."""

    is_row: Mask
    name: Labels
    status: Ints
    value: Floats
    dual: Floats
    current: Floats
    low: Floats
    low_limit: Labels
    high: Floats
    high_limit: Labels
    bounding_row: Labels
    doubtful: Mask

    def part(self, chosen: NDArray[np.intp]) -> "Ranges":
        """Return some of the variables."""
        return Ranges._make(array[chosen] for array in self)


def document(ranges: Ranges, degenerate: bool, verified: bool, most: int | None) -> Document:
    """Return a table of rows and one of columns, with what must be said about them."""
    parts: list[Part] = [] if verified else [Caution(_UNVERIFIED)]
    for headings, chosen in ((_ROW_HEADINGS, ranges.is_row), (_COLUMN_HEADINGS, ~ranges.is_row)):
        if chosen.any():
            parts.append(_table(headings, ranges.part(np.flatnonzero(chosen)), most))
    if verified and ranges.doubtful.any():
        parts.append(_DOUBT)
    if any(ranges.bounding_row):
        parts.append(_BOUNDING_ROWS)
    if degenerate:
        parts.append(_DEGENERATE)
    return Document([Document([part]) for part in parts or ["No variables."]])


def _table(headings: tuple[str, ...], ranges: Ranges, most: int | None) -> Table:
    name, value, dual, current = headings
    shown = ranges.part(np.arange(len(ranges.name))[:most])
    bounds, coefficients = ranges.current[ranges.is_row], ranges.current[~ranges.is_row]
    amount, price = _writer(ranges.value, bounds), _writer(ranges.dual, coefficients)
    end = amount if len(bounds) else price
    columns = [
        Column(name, shown.name),
        Column("Status", _STATUS_WORDS[shown.status]),
        Column(value, shown.value, amount),
        Column(dual, shown.dual, price),
        Column(current, shown.current, _bound),
        Column("From", shown.low, end),
        Column("Limited by", shown.low_limit, aside="From limited by"),
        Column("To", shown.high, end),
        Column("Limited by", shown.high_limit, aside="To limited by"),
    ]
    if any(shown.bounding_row):
        columns.append(Column("Priced on", shown.bounding_row, aside="Priced on row"))
    if shown.doubtful.any():
        columns.append(Column("", np.where(shown.doubtful, DOUBT_MARK, "")))
    hidden = ranges.doubtful[len(shown.name) :]
    among_them = f", {hidden.sum()} of them doubtful" if hidden.any() else ""
    note = f"... and {len(hidden)} more{among_them}; to_frame() has them all"
    return Table(columns, note if len(hidden) else "")


def _writer(*alike: Floats) -> Callable[[float], str]:
    """Return what writes such numbers. In small units, dust is smaller too."""
    sizes = np.abs(np.concatenate(alike))
    dust = _DUST * min(1.0, sizes[np.isfinite(sizes)].max(initial=0) or 1.0)
    return lambda value: "0" if abs(value) < dust else number(value)


def _bound(value: float) -> str:
    return number(value) if math.isfinite(value) else "none"
