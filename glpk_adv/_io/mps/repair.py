"""Rewrites MPS lines, one for one, from other writers' habits into the free layout of GLPK."""

import io
import re
from collections.abc import Callable, Iterator
from typing import TypeAlias

from glpk_adv._io.attempt import Message
from glpk_adv._io.conventions import SPELT_INFINITY
from glpk_adv._io.mps.sections import Section
from glpk_adv._io.origin import Writer
from glpk_adv._io.source import NOT_LINEAR

Splitter: TypeAlias = Callable[[str], list[str]]

_FORTRAN_NUMBER = re.compile(r"([+-]?[\d.]+)[dD]([+-]?\d+)")
_INFINITY = re.compile(r"([+-]?)(inf|infinity|1(\.0*)?e\+?(309|3[1-9]\d|[4-9]\d\d))", re.IGNORECASE)
_CARD = re.compile(r" (..) (.{8})  (.{8})  (.{12})   (.{8})  (.{12}) {11}")
_FIELD = re.compile(r"\S+", re.ASCII)
_LONGEST_LINE = 2**16  # beyond this there can only be a comment, or too many fields
_LOWER, _UPPER = 1, 2
_BOUND_SIDES = {
    **dict.fromkeys(("LO", "LI", "MI"), _LOWER),
    **dict.fromkeys(("UP", "UI", "PL"), _UPPER),
    **dict.fromkeys(("FX", "FR", "BV"), _LOWER | _UPPER),
}
_WITHOUT_VALUE = ("MI", "PL", "FR", "BV")


def _by_position(line: str) -> list[str]:
    """Count characters, as an editor does, and drop the spaces in names, as GLPK does."""
    comment = next((place for place in (14, 39) if line.startswith("$", place)), None)
    if not (card := _CARD.match(line[:comment].ljust(72))):
        raise ValueError("the fields are not in the columns of the fixed layout")
    code, name, row, value, other_row, other_value = (field.strip() for field in card.groups())
    if " " in value or " " in other_value or "\t" in line:
        raise ValueError("a field of the fixed layout holds more than one item")
    fields = [field.replace(" ", "") for field in (row, value, other_row, other_value) if field]
    name = name.replace(" ", "")
    return [code, name, *fields] if code else [name, *fields]


def _by_wide_gaps(line: str) -> list[str]:
    """CPLEX and SCIP keep the spaces in names, and put two between fields."""
    return _by_spaces(line[:4] + re.sub(r"(?<=\S) (?=\S)", "", line[4:_LONGEST_LINE]))


def _by_spaces(line: str) -> list[str]:
    return _FIELD.findall(line.lstrip(" \t"), 0, _LONGEST_LINE)


def splitters(layouts: tuple[str, ...], writer: Writer) -> Iterator[Splitter]:
    """Yield the ways to cut a line into fields."""
    if "fixed-mps" in layouts:
        yield _by_position
    if "free-mps" in layouts:
        if writer in (Writer.CPLEX, Writer.SCIP):
            yield _by_wide_gaps
        yield _by_spaces


def repaired(
    sections: dict[str, Section], splitter: Splitter, writer: Writer
) -> tuple[dict[str, Section], Message | None]:
    """Return the sections, up to the first line that no rewriting can save, and its fault.

    That line is left for GLPK to stumble on, since GLPK may find an earlier fault.
    """
    result: dict[str, Section] = {}
    repair = _Repair()
    for keyword, section in sections.items():
        lines, mended = io.BytesIO(section.body), io.BytesIO()
        mended.write(lines.readline().removesuffix(b"\n"))
        kind, repair.name = "ROWS" if keyword.startswith("*") else keyword, ""
        for number, line in enumerate(lines, section.line + 1):
            try:
                text = repair.line(kind, line.decode().removesuffix("\n"), splitter)
            except ValueError as error:
                result[keyword] = Section(section.line, mended.getvalue() + b"\n?")
                return result, Message(number, str(error))
            mended.write(b"\n" + text.encode())
        result[keyword] = Section(section.line, mended.getvalue())
    if writer is Writer.OR_TOOLS and repair.rows and "COLUMNS" in result:
        # It leaves a column without entries out of COLUMNS, yet gives its bounds.
        unused = (name for name in repair.bounded if name not in repair.columns)
        added = "".join(f"\n {name} {repair.rows[0]} 0" for name in unused).encode()
        result["COLUMNS"] = result["COLUMNS"]._replace(body=result["COLUMNS"].body + added)
    return result, None


class _Repair:
    """Rewrites one line after another. A ValueError says why a line cannot be saved."""

    def __init__(self) -> None:
        self.name = ""  # of the column or set on the line above
        self.rows: list[str] = []
        self.columns: set[str] = set()
        self.bounded: dict[str, int] = {}  # the sides that each column was given

    def line(self, keyword: str, line: str, splitter: Splitter) -> str:
        if line.lstrip()[:2].rstrip() in ("*", "$"):
            return "*"
        fields = _without_comment(splitter(line))
        if len(fields) == 1 and not line[0].isspace():
            raise ValueError("this is not a known section")
        if keyword == "ROWS":
            fields[0] = fields[0].upper()
            self.rows += fields[1:2]
        elif keyword == "COLUMNS":
            fields = _marker(fields) or self.column_entries(fields)
            self.columns.add(fields[0])
        elif keyword == "BOUNDS":
            fields = self.bound(fields[0].upper(), fields[1:])
        elif keyword != "NAME":
            lacks_name = fields[0] != "" and len(fields) % 2 == 0
            fields = self.set_entries(keyword, ["", *fields] if lacks_name else fields)
        return " " + " ".join(fields)

    def column_entries(self, fields: list[str]) -> list[str]:
        """A line without a name goes on with the column above."""
        self.name = fields[0] or self.name
        if not self.name:
            raise ValueError("the column's name is missing")
        return [self.name, *_with_values(fields[1:], _number)]

    def set_entries(self, keyword: str, fields: list[str]) -> list[str]:
        """The right-hand sides, the ranges and the bounds each come as a set, which has a name."""
        if fields[0] and self.name not in ("", fields[0]):
            raise ValueError(
                f"{fields[0]!r} starts a second {keyword} set, and multiple {keyword} sets are not "
                "supported: keep one, or give all lines the same set name"
            )
        self.name = fields[0] or self.name or "SET"
        return [self.name, *_with_values(fields[1:], _number_or_infinity)]

    def bound(self, code: str, fields: list[str]) -> list[str]:
        if code in ("SC", "SI"):
            raise ValueError(NOT_LINEAR.format("semi-continuous bounds"))
        if code not in _BOUND_SIDES or not any(fields):
            return [code, *fields]
        lacks_name = fields[0] != "" and len(fields) == (1 if code in _WITHOUT_VALUE else 2)
        fields = self.set_entries("BOUNDS", ["", *fields] if lacks_name else fields)
        if len(fields) > 1:
            column, sides = fields[1], _BOUND_SIDES[code]
            given = self.bounded.get(column, 0)
            if given & sides:  # GLPK aborts on some of these
                raise ValueError(f"column {column!r} has this bound already")
            self.bounded[column] = given | sides
        return [code, *fields]


def _marker(fields: list[str]) -> list[str] | None:
    *_, marker, kind = ["", *(field.strip("'\"").upper() for field in fields)]
    if marker == "MARKER" and kind.startswith("SOS"):
        raise ValueError(NOT_LINEAR.format("special ordered sets (SOS)"))
    if marker == "MARKER" and kind in ("INTORG", "INTEND"):
        return ["MARKER", "'MARKER'", f"'{kind}'"]
    return None


def _without_comment(fields: list[str]) -> list[str]:
    for position, field in enumerate(fields[1:], 1):
        if field.startswith("$"):
            return fields[:position]
    return fields


def _with_values(fields: list[str], respell: Callable[[str], str]) -> list[str]:
    """Respell every second field: names and values take turns."""
    respelt = fields.copy()
    respelt[1::2] = map(respell, fields[1::2])
    return respelt


def _number(field: str) -> str:
    match = _FORTRAN_NUMBER.fullmatch(field)
    return f"{match[1]}E{match[2]}" if match else field


def _number_or_infinity(field: str) -> str:
    match = _INFINITY.fullmatch(field)
    return f"{match[1]}{SPELT_INFINITY}" if match else _number(field)
