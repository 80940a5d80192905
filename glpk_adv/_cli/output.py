"""Writes results to standard output, where a user's text stays text."""

import csv
import json
import math
import sys
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from glpk_adv import Problem, Quality
from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.optional import require
from glpk_adv._report.text import printable

Columns = Mapping[str, Any]  # of arrays or lists, all of one length


def add_format(parser: Any) -> None:
    """Add the choice of the three usual formats."""
    parser.add_argument("--format", choices=("table", "csv", "json"), default="table")


def _as_list(column: Any) -> list[Any]:
    return column.tolist() if isinstance(column, np.ndarray) else list(column)


def _csv_cell(value: object) -> object:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    if not isinstance(value, str):
        return value
    text = printable(value)
    return f"'{text}" if value.lstrip().startswith(("=", "+", "-", "@")) else text


def csv_rows(rows: Iterable[Iterable[object]]) -> None:
    """Write rows as CSV."""
    csv.writer(sys.stdout, lineterminator="\n").writerows(map(_csv_cell, row) for row in rows)


def csv_columns(columns: Columns) -> None:
    """Write columns as CSV, under their names. Arrays of numbers take no Python call for each."""
    safe = []
    for column in columns.values():
        is_numeric = isinstance(column, np.ndarray) and column.dtype.kind in "biuf"
        safe.append(column.tolist() if is_numeric else list(map(_csv_cell, _as_list(column))))
    csv_rows([columns])
    csv.writer(sys.stdout, lineterminator="\n").writerows(zip(*safe, strict=True))


def _strict(value: object) -> object:
    return None if isinstance(value, float) and not math.isfinite(value) else value


def records(columns: Columns) -> list[dict[str, object]]:
    """Turn columns into one JSON object a line. JSON has no infinity, so that becomes null."""
    lines = zip(*map(_as_list, columns.values()), strict=True)
    return [dict(zip(columns, map(_strict, line), strict=True)) for line in lines]


def json_document(**fields: object) -> None:
    """Write one JSON object."""
    print(json.dumps({name: _strict(value) for name, value in fields.items()}, indent=1))


def listing(result: Any, format: str, **summary: object) -> None:
    """Write a result that has one line a variable; JSON has the ``summary`` too."""
    if format == "table":
        print(result.to_text())
    elif format == "csv":
        csv_columns(result.to_dict())
    else:
        json_document(**summary, variables=records(result.to_dict()))


def quality_lines(lp: Problem, quality: Quality) -> list[str]:
    """Say what a reader must know of the check, which is nothing if GLPK's answer passed it."""
    if quality.verified:
        if not quality.repairs:
            return []
        return [f"Repairs: {'; '.join(quality.repairs)}."]
    where = ""
    if (k := quality.worst_variable) is not None:
        where = f", worst at {'row' if k < lp.shape[0] else 'column'} {printable(lp.names[k])}"
    return [
        f"Warning: this answer is NOT verified, and may be wrong. It fails its check{where}.",
        "Use --method auto with more time, or bring the model's numbers closer in size.",
    ]


def objective_line(lp: Problem, value: float) -> str:
    """Write the objective as the reports show it."""
    return f"Objective: {value + 0.0:.10g} ({'maximum' if lp.maximize else 'minimum'})"


def save_plot(plot: Callable[[], Any], path: str) -> None:
    """Draw by a result's ``plot`` method into a file, whose extension gives the format."""
    require("matplotlib", "matplotlib").use("agg")
    figure = plot().figure
    try:
        figure.savefig(path, dpi=130)
    except ValueError as error:
        raise GlpkValueError(f"cannot write {path!r}: {error}") from None
