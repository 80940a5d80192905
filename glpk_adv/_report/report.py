"""The sensitivity report, for a terminal or a notebook."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from glpk_adv._report.text import WIDTH, Table, folded, number, printable, width

DOUBT_MARK = "?"
UNVERIFIED_WARNING = "Warning: the basis failed the optimality check, so every range is doubtful."
DOUBT_NOTE = (
    f"Note: {DOUBT_MARK} marks a doubtful range, distorted by rounding or by extreme units."
)
DEGENERATE_NOTE = "Note: the basis is degenerate, so another optimal basis may give other ranges."
_STATUS_WORDS = ("", "basic", "lower", "upper", "free", "fixed")
_ROW_HEADING = ("Row", "Status", "Activity", "Shadow price", "Bound")
_COLUMN_HEADING = ("Column", "Status", "Value", "Reduced cost", "Coefficient")
_RANGE_HEADING = ("From", "Limited by", "To", "Limited by")
_LOW_LIMIT, _HIGH_LIMIT = 6, 8  # the columns headed "Limited by"
_NAME_ROOM = 16
_INDENT = "    "


class Line(NamedTuple):
    """One variable: ``current`` is a row's bound or a column's coefficient."""

    is_row: bool
    name: str
    status: int
    value: float
    dual: float
    current: float
    low: float
    low_limit: str
    high: float
    high_limit: str
    doubtful: bool


@dataclass(frozen=True)
class Report:
    """A table of rows and one of columns, with what must be said about them."""

    lines: Sequence[Line]
    degenerate: bool
    verified: bool

    def text(self, most: int | None = None) -> str:
        """Render in 100 columns, with at most ``most`` rows and as many columns."""
        tables = [
            table.text() if table.fits() else "\n".join(_stacked(table))
            for table in self._tables(most)
        ]
        return "\n\n".join([*self._warnings(), *tables, *self._notes()]) or "No variables."

    def html(self, most: int) -> str:
        """Render for a notebook."""
        warnings = [f"<p><strong>{warning}</strong></p>" for warning in self._warnings()]
        tables = [table.html() for table in self._tables(most)]
        notes = [f"<p>{note}</p>" for note in self._notes()]
        return "".join([*warnings, *tables, *notes])

    def _warnings(self) -> list[str]:
        return [] if self.verified else [UNVERIFIED_WARNING]

    def _notes(self) -> Iterator[str]:
        if self.verified and any(line.doubtful for line in self.lines):
            yield DOUBT_NOTE
        if self.degenerate:
            yield DEGENERATE_NOTE

    def _tables(self, most: int | None) -> Iterator[Table]:
        if rows := [line for line in self.lines if line.is_row]:
            yield _table(_ROW_HEADING, rows, most)
        if columns := [line for line in self.lines if not line.is_row]:
            yield _table(_COLUMN_HEADING, columns, most)


def _table(heading: Sequence[str], lines: Sequence[Line], most: int | None) -> Table:
    shown, hidden = lines[:most], lines[most:] if most else []
    heading, rows, align = [*heading, *_RANGE_HEADING], list(map(_cells, shown)), "<<>>>><><"
    if any(line.doubtful for line in shown):
        marks = (DOUBT_MARK if line.doubtful else "" for line in shown)
        rows = [(*row, mark) for row, mark in zip(rows, marks, strict=True)]
        heading, align = [*heading, ""], align + "<"
    return Table(heading, rows, align, _note_on(hidden))


def _cells(line: Line) -> tuple[str, ...]:
    return (
        printable(line.name),
        _STATUS_WORDS[line.status],
        _figure(line.value),
        _figure(line.dual),
        number(line.current) if math.isfinite(line.current) else "none",
        _figure(line.low),
        printable(line.low_limit),
        _figure(line.high),
        printable(line.high_limit),
    )


def _figure(value: float) -> str:
    return "0" if abs(value) < 1e-13 else number(value)  # rounding noise would only distract


def _note_on(hidden: Sequence[Line]) -> str:
    if not hidden:
        return ""
    doubtful = [line for line in hidden if line.doubtful]
    among_them = f", {len(doubtful)} of them doubtful" if doubtful else ""
    return f"... and {len(hidden)} more{among_them}; to_frame() has them all"


def _stacked(table: Table) -> Iterator[str]:
    """Give the limiting variables and long names lines of their own, so that none is cut."""

    def without_limits(row: Sequence[str]) -> tuple[str, ...]:
        name = row[0] if width(row[0]) <= _NAME_ROOM else ""
        return (name, *row[1:_LOW_LIMIT], row[_LOW_LIMIT + 1], *row[_HIGH_LIMIT + 1 :])

    rows = [without_limits(row) for row in table.rows]
    align = "".join(without_limits(table.align))
    heading, *lines = Table(without_limits(table.heading), rows, align).lines()
    yield heading
    for row, line in zip(table.rows, lines, strict=True):
        if width(row[0]) > _NAME_ROOM:
            yield from _fitted(row[0])
        yield line
        yield from _limit_lines(row[_LOW_LIMIT], row[_HIGH_LIMIT])
    if table.note:
        yield table.note


def _limit_lines(low_limit: str, high_limit: str) -> list[str]:
    phrases = []
    if low_limit:
        phrases.append(f"From limited by {low_limit}")
    if high_limit:
        phrases.append(f"To limited by {high_limit}")
    together = _INDENT + "; ".join(phrases)
    if phrases and width(together) <= WIDTH:
        return [together]
    return [line for phrase in phrases for line in _fitted(phrase, _INDENT)]


def _fitted(text: str, indent: str = "") -> list[str]:
    """Fold only what does not fit, since folding goes character by character."""
    return [indent + text] if width(indent + text) <= WIDTH else list(folded(text, indent))
