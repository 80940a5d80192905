"""A document as an Excel workbook: its words on the first sheet, and a sheet for each table."""

import io
import math
from collections.abc import Iterator
from typing import Any

from glpk_adv._core.document import Caution, Column, Document, Items, Part, Table
from glpk_adv._core.optional import require
from glpk_adv._report.text import cells, printable, width

_TEXT_WIDTH, _WIDEST, _NUMBER_WIDTH = 110, 70, 14  # characters
_FILTER_BUTTON = 4


def require_writer() -> Any:
    """Import the library that writes workbooks, or say how to get it."""
    return require("xlsxwriter", "xlsxwriter")


def render(document: Document) -> bytes:
    """Write the workbook. Sections' titles must be fit to name sheets."""
    content = io.BytesIO()
    with require_writer().Workbook(content, {"in_memory": True}) as book:
        _write_words(book, document)
        for title, part in _flattened(document):
            if isinstance(part, Table):
                _write_table(book, title, part)
    return content.getvalue()


def _flattened(part: Part, title: str = "") -> Iterator[tuple[str, Part]]:
    """Yield every part, with the title that it stands under."""
    yield title, part
    if isinstance(part, Document):
        for inner in part.parts:
            yield from _flattened(inner, part.title or title)


def _write_words(book: Any, document: Document) -> None:
    plain = book.add_format({"text_wrap": True, "valign": "top"})
    bold = book.add_format({"bold": True, "font_size": 13, "font_color": "#2b6cb0"})
    red = book.add_format({"bold": True, "text_wrap": True, "font_color": "#9b2c2c"})
    lines: list[tuple[str, Any]] = []
    for _, part in _flattened(document):
        if isinstance(part, Document) and part.title:
            lines += [("", plain)] * bool(lines) + [(part.title, bold)]
        elif isinstance(part, Caution):
            lines.append((part.text, red))
        elif isinstance(part, Items):
            lines += [(f"• {line}", plain) for line in part.lines]
        elif isinstance(part, str):
            lines.append((part, plain))
    sheet = book.add_worksheet("Summary")
    sheet.set_column(0, 0, _TEXT_WIDTH)
    sheet.hide_gridlines(2)
    sheet.freeze_panes(1, 0)
    sheet.fit_to_pages(1, 0)
    for row, (text, style) in enumerate(lines):
        sheet.write_string(row, 0, printable(text), style)


def _write_table(book: Any, title: str, table: Table) -> None:
    namesakes = sum(sheet.name.startswith(title) for sheet in book.worksheets())
    sheet = book.add_worksheet(f"{title} {namesakes + 1}" if namesakes else title)
    heading = book.add_format({"bold": True, "bg_color": "#dbe7f3"})
    right = book.add_format({"align": "right"})
    for place, column in enumerate(table.columns):
        sheet.write_string(0, place, printable(column.heading), heading)
        words_style = right if column.is_numeric else None
        widest = max(width(column.heading) + _FILTER_BUTTON, _NUMBER_WIDTH * column.is_numeric)
        for row, value in enumerate(_numbers_or_words(column), 1):
            if not isinstance(value, str):
                sheet.write_number(row, place, value)
            elif value:  # write() would take "=..." for a formula, and "http://..." for a link
                sheet.write_string(row, place, value, words_style)
                widest = max(widest, width(value) + 2)
        sheet.set_column(place, place, min(widest, _WIDEST))
    if table.note:
        sheet.write_string(len(table) + 2, 0, printable(table.note))
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(table), len(table.columns) - 1)
    sheet.repeat_rows(0)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def _numbers_or_words(column: Column) -> list[float | str]:
    """A cell cannot hold an infinity or NaN, so those get the words that a page has."""
    values = column.plain()
    others = [
        i for i, v in enumerate(values) if type(v) not in (int, float) or not math.isfinite(v)
    ]
    words = cells(column._replace(values=[values[i] for i in others]))
    for i, word in zip(others, words, strict=True):
        values[i] = word
    return values
