"""``glpk-adv ranges``: the sensitivity report."""

import argparse
from typing import Any

from glpk_adv import Problem, Sensitivity, Status
from glpk_adv._analysis import degeneracy
from glpk_adv._cli import common, no_optimum, output
from glpk_adv._cli.progress import progress
from glpk_adv._core.document import Document
from glpk_adv._report.data import as_json

_HELD = (
    "Note: the integer columns are held at their optimal values. The prices and ranges hold only\n"
    "while those decisions stay as they are; other decisions may become better before a range ends."
)


def add_to(commands: Any) -> None:
    """Add the command."""
    summary = "solve, and report how far each bound and coefficient may move"
    parser = commands.add_parser("ranges", help=summary, description=summary)
    parser.add_argument(
        "--format",
        choices=("table", "csv", "json", "glpk"),
        default="table",
        help="glpk is GLPK's own report",
    )
    common.add_only(parser, "these rows and columns")
    parser.add_argument(
        "--plot", metavar="FILE", help="draw the most sensitive ranges (.png, .svg, .pdf)"
    )
    parser.add_argument(
        "--fix-integers",
        action="store_true",
        help="solve the integer model, and report with its integer decisions held",
    )
    common.add_solver_arguments(parser)
    common.add_model_arguments(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Print the report."""
    lp = common.read_model(arguments)
    variables = common.chosen(lp, arguments)
    notes: list[str] = []
    if lp.integrality.any() and arguments.fix_integers:
        lp = _with_integers_held(lp, arguments, notes)
    elif lp.integrality.any():
        notes.append(f"Note: {common.integrality_note(lp)}.")
        notes.append("glpk-adv solve respects it, and so does --fix-integers.")
    if common.solve(lp, arguments, polish=True) is not Status.OPTIMAL:
        raise _without_optimum(lp, lp.status, arguments)
    with progress("ranging"):
        result = lp.sensitivity(variables)
    if arguments.plot:
        output.save_plot(result.plot, arguments.plot)
    if arguments.format == "table":
        _table(lp, result, notes)
        return common.SUCCESS
    common.warn_of_integrality(lp)
    if arguments.fix_integers and notes:
        common.complain(" ".join(" ".join(notes).split()))
    if arguments.format == "glpk":
        output.show(Document(lp.glpk_report(result.variable).split("\n")[:-1]))
    else:
        output.listing(
            result,
            arguments.format,
            status=lp.status.value,
            objective_value=lp.objective_value,
            verified=lp.quality.verified,
            degenerate=result.degenerate,
        )
    return common.SUCCESS


def _with_integers_held(lp: Problem, arguments: argparse.Namespace, notes: list[str]) -> Problem:
    with progress("searching"):
        found = lp.solve_mip(arguments.limits.remaining)
    if found.status is not Status.OPTIMAL:
        raise _without_optimum(lp, found.status, arguments)
    notes += [*output.quality_lines(lp, found.quality), _HELD]
    return lp.fixed(found.col_values)


def _without_optimum(lp: Problem, status: Status, arguments: argparse.Namespace) -> Exception:
    if arguments.format == "json":
        print(as_json(status=status.value, objective_value=None, variables=[]))
    elif arguments.format == "table":
        print(f"Status: {status.value}")
        if cause := no_optimum.explanation(lp, status, arguments):
            print(cause)
    return common.NoOptimum(status)


def _table(lp: Problem, result: Sensitivity, notes: list[str]) -> None:
    lines = [
        *output.quality_lines(lp, lp.quality),
        f"Status: {lp.status.value}",
        output.objective_line(lp, lp.objective_value),
        "From and To give the range of the bound or coefficient in which this basis stays optimal.",
        *notes,
        "",
        result.to_text(),
    ]
    if result.degenerate and degeneracy.is_degenerate(lp):
        lines.append("A unit more and a unit less may have different prices: see glpk-adv prices.")
    if result.degenerate and degeneracy.may_have_other_optima(lp):
        lines.append("The optimal solution may not be unique: see glpk-adv variability.")
    print("\n".join(lines))
