"""A table for another program: CSV or JSON, with every bit of each number."""

import csv
import json
import math
from collections.abc import Iterable
from typing import TextIO

import numpy as np

from glpk_adv._core.document import Table, Values
from glpk_adv._report.text import printable


def write_csv(table: Table, stream: TextIO) -> None:
    """Write the headings and the lines. Numbers take no Python call for each."""
    write_rows([[column.heading for column in table.columns]], stream)
    safe = (
        column.plain() if _holds_no_text(column.values) else map(_csv_cell, column.plain())
        for column in table.columns
    )
    csv.writer(stream, lineterminator="\n").writerows(zip(*safe, strict=True))


def _holds_no_text(values: Values) -> bool:
    return isinstance(values, np.ndarray) and values.dtype.kind in "biuf"


def write_rows(rows: Iterable[Iterable[object]], stream: TextIO) -> None:
    """Write CSV line by line, for what is too large to be a table."""
    csv.writer(stream, lineterminator="\n").writerows(map(_csv_cell, row) for row in rows)


def _csv_cell(value: object) -> object:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    if not isinstance(value, str):
        return value
    text = printable(value)
    return f"'{text}" if value.lstrip().startswith(("=", "+", "-", "@")) else text


def as_json(**fields: object) -> str:
    """Write one object, in which a table is a list with an object for each line."""
    return json.dumps({name: _strict(value) for name, value in fields.items()}, indent=1)


def _strict(value: object) -> object:
    """JSON has no infinity, so that becomes null."""
    if isinstance(value, Table):
        headings = [column.heading for column in value.columns]
        lines = zip(*(column.plain() for column in value.columns), strict=True)
        return [dict(zip(headings, map(_strict, line), strict=True)) for line in lines]
    return None if isinstance(value, float) and not math.isfinite(value) else value
