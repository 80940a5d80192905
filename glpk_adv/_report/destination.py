"""Picks the renderer for a report's file."""

import os
from collections.abc import Callable
from pathlib import Path

from glpk_adv._core.document import Document
from glpk_adv._core.errors import GlpkTypeError, GlpkValueError
from glpk_adv._report import page, workbook

PAGE_LINES, _SHEET_LINES = 300, 20_000  # in one table


def writer_for(path: object) -> tuple[Callable[[Document], bytes], int]:
    """Return the renderer that a path's extension names, and the most lines of its tables."""
    if not isinstance(path, str | os.PathLike):
        raise GlpkTypeError(f"path must be a file's name, not {type(path).__name__}")
    extension = Path(path).suffix.lower()
    if extension in (".html", ".htm"):
        return page.render, PAGE_LINES
    if extension == ".xlsx":
        workbook.require_writer()
        return workbook.render, _SHEET_LINES
    raise GlpkValueError(f"cannot write {os.fspath(path)!r}: a report ends in .html or .xlsx")
