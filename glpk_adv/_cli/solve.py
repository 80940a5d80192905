"""``glpk-adv solve``: the solution of an LP or an integer model, by name."""

import argparse
import math
import sys
from typing import Any, NamedTuple

import numpy as np

from glpk_adv import MipResult, Problem, Quality, ReadError, Status
from glpk_adv._cli import common, no_optimum, output, solve_more, starts
from glpk_adv._core.document import Column, Document, Table
from glpk_adv._core.types import Floats
from glpk_adv._report import solution_summary
from glpk_adv._report.text import number, precise, printable

_SEARCH_FIELDS = ("bound", "gap", "nodes", "proven")


class _Outcome(NamedTuple):
    status: Status
    quality: Quality
    objective: float = math.nan
    values: Floats | None = None  # of all m + n variables
    search: MipResult | None = None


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
        "--gap",
        type=common.amount,
        default=0.0,
        metavar="SHARE",
        help="such as 0.01, to stop within 1%%",
    )
    parser.add_argument("--relax", action="store_true", help="ignore integrality")
    kind = parser.add_mutually_exclusive_group()
    kind.add_argument("--exact", action="store_true", help="solve an LP exactly, in fractions")
    kind.add_argument(
        "--prove", action="store_true", help="prove an integer answer, however long that takes"
    )
    kind.add_argument("--count", type=int, metavar="N", help="the N best integer solutions")
    output.add_all(parser)
    common.add_solver_arguments(parser, "auto")
    common.add_model_arguments(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Print the solution, and what a MathProg model prints itself."""
    if arguments.exact or arguments.count is not None:
        variant = solve_more.exactly if arguments.exact else solve_more.next_best
        return variant(common.read_model(arguments), arguments)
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
    found = common.search(lp, arguments, gap=arguments.gap, prove=arguments.prove)
    values = np.concatenate([found.row_values, found.col_values])
    solution = None if math.isnan(found.objective_value) else values
    return _Outcome(found.status, found.quality, found.objective_value, solution, found)


def _for_people(lp: Problem, outcome: _Outcome, arguments: argparse.Namespace) -> None:
    search = outcome.search
    # Without a solution, an integer verdict has only its proof to speak for it.
    is_checked = outcome.values is not None or not (search or outcome.status is Status.TIME_LIMIT)
    lines = output.quality_lines(lp, outcome.quality) if is_checked else []
    lines.append(f"Status: {outcome.status.value}")
    grounds = [output.proof_line(search)] if search and search.complete else []
    if outcome.values is not None or outcome.status is not Status.TIME_LIMIT:
        grounds += output.credit_lines(starts.credit(outcome.quality.found_by, arguments))
    if outcome.values is None:
        cause = no_optimum.explanation(lp, outcome.status, arguments).splitlines()
        print(*lines, *grounds, *cause, sep="\n")
        return
    lines.append(output.objective_line(lp, outcome.objective))
    if search:
        gap = number(100 * search.gap)
        lines.append(f"Bound: {search.bound:.10g} (gap {gap}%, {search.nodes} node(s))")
    lines += [f"Quality: {outcome.quality.summary}", *grounds]
    if output.is_too_long(len(outcome.values), arguments):
        columns = lp.col_names, outcome.values[lp.shape[0] :], lp.objective
        output.show(Document([*lines, solution_summary.document(*columns), output.SUMMARY_NOTE]))
        return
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
        **{name: getattr(outcome.search, name) for name in _SEARCH_FIELDS if outcome.search},
        verified=outcome.quality.verified,
        repairs=outcome.quality.repairs,
        **starts.credit(outcome.quality.found_by, arguments),
    )
