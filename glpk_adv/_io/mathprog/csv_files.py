"""Rewrites a CSV file, as people and spreadsheets save it, into the strict form that GLPK takes.

To GLPK a quoted field is text and a bare one may be a number, which the csv module does not tell.
"""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from glpk_adv._io.mathprog.tables import Table
from glpk_adv._io.source import Source

_SEPARATORS = ",;\t|"
_RECORDS_BEFORE_HEADER = 100
_MOST_FIELDS, _LONGEST_FIELD = 50, 100  # in GLPK; bytes
_PLAIN_TEXT = r"""(?:(?! )[^,'"\0-\x1f\x7f]{1,100}(?<! )|"[^"\0-\x1f\x7f]{1,100}")"""
_NUMBER = re.compile(r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[ '\u2019\u202f\u2009](?=\d{3}(?!\d))")
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f]")
_OTHER_MARK = {".": ",", ",": "."}
_WITH_DECIMAL = {  # a number for each decimal mark, with the other between thousands
    mark: re.compile(
        rf"[-+]?(?=[{mark}]?\d)(?:[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+|\d*)(?:[{mark}]\d*)?"
        r"(?:[eE][-+]?\d+)?",
        re.ASCII,
    )
    for mark, other in _OTHER_MARK.items()
}


class Field(NamedTuple):
    """A field's text, without its quotes."""

    text: str
    is_quoted: bool


class Record(NamedTuple):
    """The fields that start on a line."""

    line: int
    fields: list[Field]


class Header(NamedTuple):
    """The wanted fields' places. Spaces round its names are layout in the other lines too."""

    places: dict[str, int]
    width: int
    separator: str
    is_padded: bool


class Cell(NamedTuple):
    """A wanted field, with its name and its line."""

    text: str
    is_quoted: bool
    name: str
    line: int


def strict(source: Source, table: Table) -> bytes:
    """Return the fields that a statement reads. A file that GLPK takes keeps its meaning."""
    wanted = [name for name in dict.fromkeys(table.symbols + table.numbers) if name != "RECNO"]
    if _is_plain(source.text, wanted, table.numbers):
        return source.text
    header, records = _after_header(source, wanted)
    rows = [_cells(source, header, record) for record in records]
    numbers = [cell for row in rows for cell in row if cell.name in table.numbers]
    mark = _decimal_mark(source, numbers, header.separator)
    # A file with quotes round its numbers has them round everything, so they mean nothing.
    quotes_all = bool(numbers) and all(cell.is_quoted for cell in numbers)

    def spelt(cell: Cell) -> str:
        if cell.name in table.numbers:
            return _digits(cell).replace(_OTHER_MARK[mark], "").replace(",", ".")
        if _NUMBER.fullmatch(cell.text) and (quotes_all or not cell.is_quoted):
            return cell.text
        return '"' + cell.text.replace('"', '""') + '"'

    symbols = (cell for row in rows for cell in row if cell.name not in table.numbers)
    if spaced := next((x for x in symbols if x.text != x.text.strip() and not x.is_quoted), None):
        source.warn(f"the spaces round {spaced.text!r:.40} are part of it, as in GLPK", spaced.line)
    lines = [",".join(wanted), *(",".join(map(spelt, row)) for row in rows)]
    return "".join(f"{line or 'unused'}\n" for line in lines).encode()


def _is_plain(text: bytes, wanted: list[str], numbers: list[str]) -> bool:
    """Tell by one search whether a file needs no rewriting, which takes ten times GLPK's time."""
    header = text[: text.index(b"\n")].decode().split(",", _MOST_FIELDS)
    if len(header) > _MOST_FIELDS or any(header.count(name) != 1 for name in wanted):
        return False
    if not all(re.fullmatch(r"[A-Za-z_]\w{0,99}", name, re.ASCII) for name in header):
        return False
    row = ",".join(_NUMBER.pattern if name in numbers else _PLAIN_TEXT for name in header)
    return not re.search(rf"\n(?!{row}\n|\Z)".encode(), text)


def _cells(source: Source, header: Header, record: Record) -> list[Cell]:
    """Return a record's wanted fields."""
    line, fields = record
    if any(field.text.strip() for field in fields[header.width :]):
        cause = f"this has more fields than the {header.width} of the header"
        raise source.error(f"{cause}: put quotes round one that holds the separator", line)
    cells = []
    for name, place in header.places.items():
        text, is_quoted = fields[place] if place < len(fields) else ("", False)
        text = text.strip() if header.is_padded and not is_quoted else text
        if not text:
            raise source.error(f"the field {name!r} is empty: fill it in, or delete the line", line)
        if len(text.encode()) > _LONGEST_FIELD:
            raise source.error(f"the field {name!r} has over {_LONGEST_FIELD} bytes", line)
        if _CONTROL.search(text):
            raise source.error(f"the field {name!r} holds a tab or another control character", line)
        cells.append(Cell(text, is_quoted, name, line))
    return cells


def _after_header(source: Source, wanted: list[str]) -> tuple[Header, Iterator[Record]]:
    """Find the first record that names all wanted fields, which also tells the separator."""
    text, lacking = source.text.decode(), wanted
    for separator in _SEPARATORS:
        records = _records(text, separator)
        for record in islice(records, _RECORDS_BEFORE_HEADER):
            found = {name: _places(name, record.fields) for name in wanted}
            if missing := [name for name in wanted if not found[name]]:
                lacking = min(lacking, missing, key=len)
            elif twice := [name for name in wanted if len(found[name]) > 1]:
                raise source.error(f"the header has {twice[0]!r} twice: keep one", record.line)
            else:
                places = {name: place for name, (place,) in found.items()}
                names = [record.fields[place].text for place in places.values()]
                is_padded = any(name != name.strip() for name in names)
                return Header(places, len(record.fields), separator, is_padded), records
    raise source.error(f"the header has no field {lacking[0]!r}, which the model reads", 1)


def _places(name: str, header: list[Field]) -> list[int]:
    """Return the fields of that name, or else those that differ from it in case or spaces."""
    same = [j for j, field in enumerate(header) if field.text == name]
    alike = [j for j, field in enumerate(header) if field.text.strip().lower() == name.lower()]
    return same or alike


def _records(text: str, separator: str) -> Iterator[Record]:
    """Yield the records that are not blank, after any comments at the top."""
    quoted = "|".join(rf"{mark}[^{mark}]*(?:{mark}{mark}[^{mark}]*)*{mark}" for mark in "\"'")
    pattern = re.compile(rf"(?: *({quoted}) *|([^{separator}\n]*))([{separator}\n])")
    comments = re.match(r"(?:#.*\n){0,10000}", text)
    start = comments.end() if comments else 0
    line, fields = text.count("\n", 0, start) + 1, []
    for match in pattern.finditer(text, start):
        in_quotes, bare, end = match.groups()
        if in_quotes:
            fields.append(Field(in_quotes[1:-1].replace(in_quotes[0] * 2, in_quotes[0]), True))
        else:
            fields.append(Field(bare, False))
        if end == "\n":
            if any(field.text.strip() or (field.is_quoted and field.text) for field in fields):
                yield Record(line, fields)
            line, start, fields = line + text.count("\n", start, match.end()), match.end(), []


def _digits(cell: Cell) -> str:
    return _SPACED_THOUSANDS.sub("", cell.text.strip())


def _decimal_mark(source: Source, numbers: list[Cell], separator: str) -> str:
    """Return the one mark that fits all of a file's numbers."""
    marks, doubtful = set(_OTHER_MARK), None
    for cell in numbers:
        text = _digits(cell)
        marks = {mark for mark in marks if _WITH_DECIMAL[mark].fullmatch(text)}
        if not marks:
            cause = f"the field {cell.name!r} must be a number such as 1234.5, not {text!r:.40}"
            raise source.error(cause, cell.line)
        # Between commas, a point is GLPK's decimal mark unless the file shows otherwise.
        if "," in text or ("." in text and separator != ","):
            doubtful = doubtful or cell
    if len(marks) > 1 and doubtful:
        whole, part = re.split("[.,]", _digits(doubtful))
        raise source.error(
            f"the field {doubtful.name!r} has {doubtful.text!r}, whose mark may be for decimals or "
            f"thousands: write {whole}.{part}0 or {whole}{part}",
            doubtful.line,
        )
    return "." if "." in marks else ","
