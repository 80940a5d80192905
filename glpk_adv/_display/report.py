"""The sensitivity report."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from glpk_adv._display.text import WIDTH, Table, folded, number, printable, width

DEGENERATE_NOTE = "Note: the basis is degenerate, so another optimal basis may give other ranges."
_STATUS_WORDS = ("", "basic", "lower", "upper", "free", "fixed")
_ROW_HEADING = ("Row", "Status", "Activity", "Shadow price", "Bound")
_COLUMN_HEADING = ("Column", "Status", "Value", "Reduced cost", "Coefficient")
_NAME_ROOM = 16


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


def _figure(value: float) -> str:
    return number(0.0 if abs(value) < 1e-13 else value)  # rounding noise would only distract


def _tables(lines: Sequence[Line], most: int | None) -> Iterator[Table]:
    for is_row, heading in ((True, _ROW_HEADING), (False, _COLUMN_HEADING)):
        section = [line for line in lines if line.is_row == is_row]
        rows = [
            [
                printable(line.name),
                _STATUS_WORDS[line.status],
                _figure(line.value),
                _figure(line.dual),
                number(line.current) if math.isfinite(line.current) else "none",
                _figure(line.low),
                printable(line.low_limit),
                _figure(line.high),
                printable(line.high_limit),
            ]
            for line in section[:most]
        ]
        hidden = len(section) - len(rows)
        note = f"... and {hidden} more; to_frame() has them all" if hidden else ""
        if rows:
            yield Table(
                [*heading, "From", "Limited by", "To", "Limited by"], rows, "<<>>>><><", note
            )


def _stacked(table: Table) -> Iterator[str]:
    """Give long names lines of their own, so that none is cut."""

    def figures(row: Sequence[str]) -> list[str]:
        return [row[0] if width(row[0]) <= _NAME_ROOM else "", *row[1:6], row[7]]

    narrow = Table(figures(table.heading), [figures(row) for row in table.rows], "<<>>>>>").lines()
    yield narrow[0]
    for row, line in zip(table.rows, narrow[1:], strict=True):
        if width(row[0]) > _NAME_ROOM:
            yield from folded(row[0])
        yield line
        limits = [
            f"{end} limited by {name}" for end, name in (("From", row[6]), ("To", row[8])) if name
        ]
        if width(together := "; ".join(limits)) <= WIDTH - 4:
            limits = [together] if together else []
        for limit in limits:
            yield from folded(limit, "    ")
    if table.note:
        yield table.note


def text(lines: Sequence[Line], degenerate: bool, most: int | None = None) -> str:
    """Render in 100 columns, with at most ``most`` rows and as many columns."""
    parts = [t.text() if t.fits() else "\n".join(_stacked(t)) for t in _tables(lines, most)]
    return "\n\n".join(parts + [DEGENERATE_NOTE] * degenerate) or "No variables."


def html(lines: Sequence[Line], degenerate: bool, most: int) -> str:
    """Render for a notebook."""
    return (
        "".join(t.html() for t in _tables(lines, most)) + f"<p>{DEGENERATE_NOTE}</p>" * degenerate
    )
