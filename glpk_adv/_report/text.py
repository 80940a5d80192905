"""A document for a terminal, in which a user's text stays text."""

import unicodedata
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction

from glpk_adv._core.document import Caution, Column, Document, Figure, Items, Part, Table

WIDTH = 100
UNKNOWN = "unknown"
_NAME_ROOM = 16  # in a table that is too wide, a longer name gets a line of its own
_INDENT = "    "


def printable(text: str) -> str:
    """Escape whatever a terminal would obey rather than show."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def shortened(text: str, limit: int = 20) -> str:
    """Cut out the middle, since generated names mostly differ at the end."""
    text = printable(text)
    return text if len(text) <= limit else f"{text[: limit // 2 - 1]}..{text[1 - limit // 2 :]}"


def number(value: float) -> str:
    """Show six digits, or all before the point up to a billion."""
    if value != value:
        return UNKNOWN
    return f"{value:.0f}" if 1e5 <= abs(value) < 1e9 else f"{value + 0.0:.6g}"


def precise(value: float) -> str:
    """Show ten digits."""
    return f"{value + 0.0:.10g}"


def readable(value: float) -> str:
    """Show six digits, or every one before the point, in groups of three from 10,000 on."""
    if 1e5 <= abs(value) < 1e15:
        return f"{value:,.0f}"
    return f"{value:,.6g}" if abs(value) >= 1e4 else number(value)


def width(text: str) -> int:
    """Count the terminal cells that a text takes."""
    if text.isascii():
        return len(text)
    return sum(
        2 if unicodedata.east_asian_width(c) in "WF" else not unicodedata.combining(c) for c in text
    )


def cells(column: Column) -> list[str]:
    """Write each value for a person."""
    texts = column.plain()
    if column.show or set(map(type, texts)) != {str}:
        texts = list(map(column.show or _cell, texts))
    return texts if "".join(texts).isprintable() else list(map(printable, texts))


def _cell(value: object) -> str:
    if value is None:
        return UNKNOWN
    if isinstance(value, bool):
        return "yes" if value else "no"
    return number(value) if isinstance(value, float) else str(value)


def render(part: Part) -> str:
    """Write a document, or a part of one. Blank lines set a section apart."""
    return "\n".join(_lines(part))


def _lines(part: Part) -> list[str]:
    if isinstance(part, str):
        return [printable(part)]
    if isinstance(part, Caution):
        return [printable(part.text)]
    if isinstance(part, Items):
        return [f"  {printable(line)}" for line in part.lines]
    if isinstance(part, Figure):
        return []
    if isinstance(part, Table):
        lines = _laid_out(part.columns)
        if any(column.aside for column in part.columns) and _widest(lines) > WIDTH:
            lines = list(_stacked(part.columns))
        return [line.rstrip() for line in lines] + [printable(part.note)] * bool(part.note)
    lines, after_section = [printable(part.title)] * bool(part.title), False
    for inner in part.parts:
        is_section = isinstance(inner, Document)
        lines += [""] * bool(lines and (is_section or after_section)) + _lines(inner)
        after_section = is_section
    return lines


def _texts(column: Column) -> list[str]:
    return [printable(column.heading), *cells(column)]


def _widest(texts: Sequence[str]) -> int:
    return max(map(len if "".join(texts).isascii() else width, texts))


def _laid_out(columns: Sequence[Column]) -> list[str]:
    padded = []
    for column in columns:
        texts, pad = _texts(column), str.rjust if column.is_numeric else str.ljust
        size = _widest(texts)
        if "".join(texts).isascii():  # much quicker
            padded.append([pad(text, size) for text in texts])
        else:
            padded.append([pad(text, size + len(text) - width(text)) for text in texts])
    return ["  ".join(line) for line in zip(*padded, strict=True)]


def panels(table: Table) -> list[Table]:
    """Split a table into some that fit a terminal, each with the first column."""
    first, *others = table.columns
    start = used = _widest(_texts(first))
    groups = [[first]]
    for column in others:
        size = 2 + _widest(_texts(column))
        if used + size > WIDTH:
            groups.append([first])
            used = start
        groups[-1].append(column)
        used += size
    return [Table(group) for group in groups]


def _stacked(columns: Sequence[Column]) -> Iterator[str]:
    """Give long names, and the columns that may step aside, lines of their own."""
    first, *others = columns
    names = cells(first)
    short = Column(first.heading, [name if width(name) <= _NAME_ROOM else "" for name in names])
    heading, *lines = _laid_out([short, *(column for column in others if not column.aside)])
    asides = [
        [cell and f"{column.aside} {cell}" for cell in cells(column)]
        for column in others
        if column.aside
    ]
    yield heading
    for name, line, *phrases in zip(names, lines, *asides, strict=True):
        if width(name) > _NAME_ROOM:
            yield from _folded(name)
        yield line
        together = "; ".join(filter(None, phrases))
        for phrase in [together] if width(_INDENT + together) <= WIDTH else phrases:
            yield from _folded(phrase, _INDENT) if phrase else ()


def _folded(text: str, indent: str = "") -> Iterator[str]:
    """Break one long word into lines that fit."""
    if width(indent + text) <= WIDTH:
        yield indent + text
        return
    line = indent
    for character in text:
        if width(line + character) > WIDTH:
            yield line
            line = indent
        line += character
    yield line


def in_full(value: Fraction) -> str:
    """As ``str``, which refuses more than 4,300 digits."""
    numerator, denominator = map(Decimal, value.as_integer_ratio())
    return f"{numerator}" if denominator == 1 else f"{numerator}/{denominator}"
