"""Writes results to standard output, where a user's text stays text."""

import argparse
import os
import sys
from collections.abc import Callable
from typing import Any

from glpk_adv import MipResult, Problem, Quality
from glpk_adv._core.document import Part, Table
from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.optional import require
from glpk_adv._core.saving import replacing
from glpk_adv._report import data, text
from glpk_adv._report.result import Result, table_of

SUMMARY_NOTE = "This is a summary: --all, a pipe or --format csv gives every line."
_MOST_LINES = 1000


def add_format(parser: Any) -> None:
    """Add the choice of the three usual formats."""
    parser.add_argument("--format", choices=("table", "csv", "json"), default="table")


def show(part: Part) -> None:
    """Print a document, or a part of one."""
    print(text.render(part))


def add_all(parser: Any) -> None:
    """Add the option that `is_too_long` reads."""
    parser.add_argument("--all", action="store_true", help="print every line on a terminal too")


def is_too_long(lines: int, arguments: argparse.Namespace) -> bool:
    """Tell whether a table would flood a terminal, so that a summary should take its place."""
    return lines > _MOST_LINES and not arguments.all and sys.stdout.isatty()


def listing(result: Result, format: str, brief: bool = False, /, **summary: object) -> None:
    """Write a result that has one line a variable; JSON has the ``summary`` too."""
    if format != "table":
        variables(table_of(result), format, **summary)
    elif brief:
        print(repr(result), SUMMARY_NOTE, sep="\n")
    else:
        print(result.to_text())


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


def credit_lines(credit: dict[str, str]) -> list[str]:
    """Write what `starts.credit` gives."""
    return [f"Found by: {text.printable(finder)}" for finder in credit.values()]


def proof_line(found: MipResult) -> str:
    """Say whether an integer answer is proven."""
    if found.proven:
        return "Proof: proven by checked solves"
    return f"Proof: not proven; it rests on {found.quality.found_by}'s search"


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
