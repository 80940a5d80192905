"""``glpk-adv solve``: the solution of an LP or an integer model, by name."""

import argparse
import math
import sys
from typing import Any, NamedTuple

import numpy as np

from glpk_adv import Problem, Quality, ReadError, Status
from glpk_adv._cli import common, no_optimum, output
from glpk_adv._cli.progress import progress
from glpk_adv._core.document import Column, Document, Table
from glpk_adv._core.types import Floats
from glpk_adv._model import gate
from glpk_adv._report.text import number, precise, printable


class _Outcome(NamedTuple):
    status: Status
    quality: Quality
    objective: float = math.nan
    values: Floats | None = None  # of all m + n variables
    search: dict[str, float] | None = None  # an integer model's bound, gap and nodes


def add_to(commands: Any) -> None:
    """Add the command."""
    summary = "solve an LP or an integer model, and print the values by name"
    parser = commands.add_parser(
        "solve",
        help=summary,
        description=summary,
        epilog="Exit codes: 0 with an optimum (within the gap), 1 without one (infeasible, "
        "unbounded, or out of time, in which case the best solution is printed), 2 on bad input.",
    )
    output.add_format(parser)
    parser.add_argument(
        "--gap", type=float, default=0.0, metavar="SHARE", help="such as 0.01, to stop within 1%%"
    )
    parser.add_argument("--relax", action="store_true", help="ignore integrality")
    common.add_solver_arguments(parser)
    common.add_model_arguments(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Print the solution, and what a MathProg model prints itself."""
    gate.not_negative(arguments.gap, "--gap")
    try:
        with common.open_model(arguments) as model:
            lp = model.problem
            _show_models_output(model.output, arguments)
            is_integer = lp.integrality.any() and not arguments.relax
            outcome = _search(lp, arguments) if is_integer else _simplex(lp, arguments)
            (_for_people if arguments.format == "table" else _for_programs)(lp, outcome, arguments)
            if outcome.values is not None:
                solution = outcome.values[lp.shape[0] :] if is_integer else None
                _show_models_output(model.finish(solution), arguments)
    except ReadError as error:
        _show_models_output(getattr(error, "output", ""), arguments)
        raise
    if outcome.status is not Status.OPTIMAL:
        raise common.NoOptimum(outcome.status)
    return common.SUCCESS


def _show_models_output(text: str, arguments: argparse.Namespace) -> None:
    """It would spoil CSV or JSON, so it then goes to standard error."""
    stream = sys.stdout if arguments.format == "table" else sys.stderr
    for line in text.splitlines():
        print("\t".join(map(printable, line.split("\t"))), file=stream)


def _simplex(lp: Problem, arguments: argparse.Namespace) -> _Outcome:
    if common.solve(lp, arguments, polish=True) is not Status.OPTIMAL:
        return _Outcome(lp.status, lp.quality)
    return _Outcome(lp.status, lp.quality, lp.objective_value, lp.values)


def _search(lp: Problem, arguments: argparse.Namespace) -> _Outcome:
    with progress("searching"):
        found = lp.solve_mip(arguments.limits.remaining, arguments.gap, out_frq=250)
    search = {"bound": found.bound, "gap": found.gap, "nodes": found.nodes}
    values = np.concatenate([found.row_values, found.col_values])
    solution = None if math.isnan(found.objective_value) else values
    return _Outcome(found.status, found.quality, found.objective_value, solution, search)


def _for_people(lp: Problem, outcome: _Outcome, arguments: argparse.Namespace) -> None:
    decided = outcome.values is not None or outcome.status is not Status.TIME_LIMIT
    lines = output.quality_lines(lp, outcome.quality) if decided else []
    lines.append(f"Status: {outcome.status.value}")
    if outcome.values is None:
        lines += no_optimum.explanation(lp, outcome.status, arguments).splitlines()
        print("\n".join(lines))
        return
    lines.append(output.objective_line(lp, outcome.objective))
    if search := outcome.search:
        gap = number(100 * search["gap"])
        lines.append(f"Bound: {search['bound']:.10g} (gap {gap}%, {search['nodes']} node(s))")
    lines.append(f"Quality: {outcome.quality.summary}")
    m, names, values = lp.shape[0], lp.names, outcome.values
    tables = (
        Table([Column("Column", names[m:]), Column("Value", values[m:], precise)]),
        Table([Column("Row", names[:m]), Column("Activity", values[:m], precise)]),
    )
    output.show(Document([*lines, *(Document([table]) for table in tables if len(table))]))


def _for_programs(lp: Problem, outcome: _Outcome, arguments: argparse.Namespace) -> None:
    values = np.zeros(0) if outcome.values is None else outcome.values + 0.0
    variables = np.arange(len(values))
    kinds = np.where(variables < lp.shape[0], "row", "column")
    columns = {"variable": variables, "name": lp.names[variables], "kind": kinds, "value": values}
    output.variables(
        Table.of(columns),
        arguments.format,
        status=outcome.status.value,
        objective_value=outcome.objective,
        **(outcome.search or {}),
        verified=outcome.quality.verified,
        repairs=outcome.quality.repairs,
    )
