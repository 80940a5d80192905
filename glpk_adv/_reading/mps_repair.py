"""Rewrites MPS lines, one for one, from other writers' habits into what GLPK's reader takes."""

import re

_FORTRAN_NUMBER = re.compile(rb"([+-]?[\d.]+)[dD]([+-]?\d+)")
_INFINITY = re.compile(
    rb"([+-]?)(inf|infinity|1(\.0*)?e\+?(30[89]|3[1-9]\d|[4-9]\d\d))", re.IGNORECASE
)
_FIXED_NUMBERS = (slice(24, 36), slice(49, 61))
_LOWER, _UPPER = 1, 2
_BOUND_SIDES = {
    **dict.fromkeys((b"LO", b"LI", b"MI"), _LOWER),
    **dict.fromkeys((b"UP", b"UI", b"PL"), _UPPER),
    **dict.fromkeys((b"FX", b"FR", b"BV"), _LOWER | _UPPER),
}
_WITHOUT_VALUE = (b"MI", b"PL", b"FR", b"BV")


class Unreadable(Exception):
    """A line, ``offset`` lines below its heading, that no rewriting can save."""

    def __init__(self, keyword: str, offset: int, cause: str) -> None:
        self.keyword, self.offset, self.cause = keyword, offset, cause


def repaired(keyword: str, body: bytes, fixed: bool) -> bytes:
    """Return a section's body with as many lines."""
    lines = body.split(b"\n")
    bounded: dict[bytes, int] = {}
    for offset, line in enumerate(lines):
        fields = line.split()
        if offset == 0 or line.startswith(b"*") or not fields:
            continue
        try:
            if fields[0] == b"*":
                lines[offset] = b"*"
            elif fixed:
                lines[offset] = _fixed_line(keyword, line)
            else:
                lines[offset] = b" " + b" ".join(_free_fields(keyword, fields, bounded))
        except ValueError as error:
            raise Unreadable(keyword, offset, str(error)) from None
    return b"\n".join(lines)


def _number(field: bytes, keyword: str) -> bytes:
    if match := _FORTRAN_NUMBER.fullmatch(field):
        return match[1] + b"E" + match[2]
    if keyword != "COLUMNS" and (match := _INFINITY.fullmatch(field)):
        return match[1] + b"1e308"
    return field


def _fixed_line(keyword: str, line: bytes) -> bytes:
    card = bytearray(line[:3].upper() + line[3:])
    for place in _FIXED_NUMBERS:
        if (number := _number(line[place].strip(), keyword)) != line[place].strip():
            card[place] = number.rjust(12)
    return bytes(card)


def _free_fields(keyword: str, fields: list[bytes], bounded: dict[bytes, int]) -> list[bytes]:
    fields = fields[: next((t for t, f in enumerate(fields) if t and f.startswith(b"$")), None)]
    code = fields[0].upper()
    if keyword == "ROWS":
        return [code, *fields[1:]]
    if keyword == "BOUNDS":
        return _bound_fields(code, fields[1:], bounded)
    if len(fields) > 2 and fields[-2].strip(b"'\"").upper() == b"MARKER":
        kind = fields[-1].strip(b"'\"").upper()
        if kind.startswith(b"SOS"):
            raise ValueError("special ordered sets (SOS) are not supported, only linear models")
        if kind in (b"INTORG", b"INTEND"):
            return [b"MARKER", b"'MARKER'", b"'" + kind + b"'"]
    if keyword in ("RHS", "RANGES") and len(fields) % 2 == 0:
        fields = [keyword.encode(), *fields]
    return [_number(field, keyword) if t in (2, 4) else field for t, field in enumerate(fields)]


def _bound_fields(code: bytes, fields: list[bytes], bounded: dict[bytes, int]) -> list[bytes]:
    if code in (b"SC", b"SI"):
        raise ValueError("semi-continuous bounds are not supported, only linear models")
    if code not in _BOUND_SIDES or not fields:
        return [code, *fields]
    if len(fields) == (1 if code in _WITHOUT_VALUE else 2):
        fields = [b"BOUNDS", *fields]
    column = fields[min(1, len(fields) - 1)]
    if bounded.get(column, 0) & _BOUND_SIDES[code]:  # GLPK aborts on some of these
        raise ValueError(f"column {column.decode()!r} has this bound already")
    bounded[column] = bounded.get(column, 0) | _BOUND_SIDES[code]
    return [code, *fields[:2], *(_number(field, "BOUNDS") for field in fields[2:])]


def bound_entries(body: bytes, columns: set[str]) -> list[tuple[str, str]]:
    """Return the type and the column of each line of a BOUNDS section that GLPK has accepted."""
    entries = []
    for line in body.split(b"\n")[1:]:
        code, *fields = line.split() or [b""]
        if code.upper() in _BOUND_SIDES:
            unnamed = len(fields) == (1 if code.upper() in _WITHOUT_VALUE else 2)
            column = fields[0 if unnamed else 1].decode()
            in_fixed_layout = line[14:22].replace(b" ", b"").decode(errors="replace")
            spaced = in_fixed_layout in columns and (column not in columns or line[12:14] == b"  ")
            entries.append((code.upper().decode(), in_fixed_layout if spaced else column))
    return entries
