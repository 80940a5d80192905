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
_LONGEST_FIELD = 100  # bytes, in GLPK
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[ '\u2019\u202f\u2009](?=\d{3}(?!\d))")
_WITH_DECIMAL = {  # a number for each decimal mark, with the other between thousands
    mark: re.compile(
        rf"[-+]?(?:[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+|\d*)(?:[{mark}]\d*)?(?:[eE][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}


class Field(NamedTuple):
    """A field's text, without its quotes."""

    text: str
    is_quoted: bool


class Record(NamedTuple):
    """The fields that start on a line."""

    line: int
    fields: list[Field]


def strict(source: Source, table: Table) -> bytes:
    """Return the fields that a statement reads. A file that GLPK takes keeps its meaning."""
    wanted = [name for name in dict.fromkeys(table.symbols + table.numbers) if name != "RECNO"]
    header, places, records = _after_header(source, wanted)
    # Where the header has spaces round its names, they are layout in the other lines too.
    is_padded = any(header.fields[j].text != header.fields[j].text.strip() for j in places)
    lines, columns = [], {name: list[Field]() for name in wanted}
    for line, fields in records:
        if any(field.text.strip() for field in fields[len(header.fields) :]):
            raise source.error(
                f"this has more fields than the {len(header.fields)} of the header: put quotes "
                "round one that holds the separator",
                line,
            )
        lines.append(line)
        for name, j in zip(wanted, places, strict=True):
            if j >= len(fields) or not fields[j].text:
                raise source.error(
                    f"the field {name!r} is empty: fill it in, or delete the line", line
                )
            columns[name].append(fields[j])

    numeric = [name for name in wanted if name in table.numbers]
    # A file with quotes round its numbers has them round everything, so they mean nothing.
    quotes_all = any(columns[name] and all(x.is_quoted for x in columns[name]) for name in numeric)
    texts = []
    for name, column in columns.items():
        if name in numeric:
            texts.append(_numbers(source, name, column, lines))
        else:
            texts.append(
                [_symbol(field, is_padded=is_padded, quotes_all=quotes_all) for field in column]
            )
        for line, field in zip(lines, column, strict=True):
            if name not in numeric and len(field.text.encode()) > _LONGEST_FIELD:
                raise source.error(f"the field {name!r} has over {_LONGEST_FIELD} bytes", line)
    rows = [wanted, *zip(*texts, strict=True)] if wanted else [["unused"]] * (1 + len(lines))
    return "".join(",".join(row) + "\n" for row in rows).encode()


def _after_header(source: Source, wanted: list[str]) -> tuple[Record, list[int], Iterator[Record]]:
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
                return record, [places[0] for places in found.values()], records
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


def _symbol(field: Field, *, is_padded: bool, quotes_all: bool) -> str:
    text = field.text.strip() if is_padded and not field.is_quoted else field.text
    if _NUMBER.fullmatch(text) and (quotes_all or not field.is_quoted):
        return text
    return '"' + text.replace('"', '""') + '"'


def _numbers(source: Source, name: str, column: list[Field], lines: list[int]) -> list[str]:
    """Spell a column's numbers plainly. All of them together tell the decimal mark."""
    texts = [_SPACED_THOUSANDS.sub("", field.text.strip()) for field in column]
    if all(map(_NUMBER.fullmatch, texts)):
        return texts
    marks = set(_WITH_DECIMAL)
    for line, text in zip(lines, texts, strict=True):
        plain = text.replace(",", "").replace(".", "")
        marks = {mark for mark in marks if _WITH_DECIMAL[mark].fullmatch(text)}
        if not marks or not _NUMBER.fullmatch(plain):
            raise source.error(
                f"the field {name!r} must be a number such as 1234.5, not {text!r:.40}", line
            )
    if len(marks) > 1:
        line, text = next(pair for pair in zip(lines, texts, strict=True) if "," in pair[1])
        raise source.error(
            f"the field {name!r} has {text!r}, whose comma may mark decimals or thousands: write "
            f"{text.replace(',', '.')} or {text.replace(',', '')}",
            line,
        )
    if marks == {","}:
        return [text.replace(".", "").replace(",", ".") for text in texts]
    return [text.replace(",", "") for text in texts]
