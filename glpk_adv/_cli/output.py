"""Writes results to standard output, where a user's text stays text."""

import os
import sys
from collections.abc import Callable
from typing import Any

from glpk_adv import Problem, Quality
from glpk_adv._core.document import Part, Table
from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.optional import require
from glpk_adv._core.saving import replacing
from glpk_adv._report import data, text
from glpk_adv._report.result import Result, table_of


def add_format(parser: Any) -> None:
    """Add the choice of the three usual formats."""
    parser.add_argument("--format", choices=("table", "csv", "json"), default="table")


def show(part: Part) -> None:
    """Print a document, or a part of one."""
    print(text.render(part))


def listing(result: Result, format: str, **summary: object) -> None:
    """Write a result that has one line a variable; JSON has the ``summary`` too."""
    if format == "table":
        print(result.to_text())
    else:
        variables(table_of(result), format, **summary)


def variables(table: Table, format: str, **summary: object) -> None:
    """Write a table as CSV, or as JSON after the ``summary``."""
    if format == "csv":
        data.write_csv(table, sys.stdout)
    else:
        print(data.as_json(**summary, variables=table))


def quality_lines(lp: Problem, quality: Quality) -> list[str]:
    """Say what a reader must know of the check, which is nothing if GLPK's answer passed it."""
    if quality.verified:
        if not quality.repairs:
            return []
        return [f"Repairs: {'; '.join(quality.repairs)}."]
    where = ""
    if (k := quality.worst_variable) is not None:
        where = f", worst at {'row' if k < lp.shape[0] else 'column'} {text.printable(lp.names[k])}"
    return [
        f"Warning: this answer is NOT verified, and may be wrong. It fails its check{where}.",
        "Use --method auto with more time, or bring the model's numbers closer in size.",
    ]


def objective_line(lp: Problem, value: float) -> str:
    """Write the objective as the reports show it."""
    return f"Objective: {text.precise(value)} ({'maximum' if lp.maximize else 'minimum'})"


def save_plot(plot: Callable[[], Any], path: str) -> None:
    """Draw by a result's ``plot`` method into a file, whose extension gives the format."""
    require("matplotlib", "matplotlib").use("agg")
    figure, extension = plot().figure, os.path.splitext(path)[1][1:].lower()
    try:
        with replacing(path if extension else f"{path}.png") as file:
            figure.savefig(file, format=extension or "png", dpi=130)
    except ValueError as error:
        raise GlpkValueError(f"cannot write {path!r}: {error}") from None
