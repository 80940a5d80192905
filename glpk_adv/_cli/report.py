"""``glpk-adv report``: the answer and its explanation, as a page or a workbook."""

import argparse
from pathlib import Path
from typing import Any

from glpk_adv import Status, report
from glpk_adv._cli import common, starts
from glpk_adv._cli.progress import progress
from glpk_adv._report.destination import writer_for


def add_to(commands: Any) -> None:
    """Add the command."""
    summary = "solve, and write a report for a reader who does not program"
    parser = commands.add_parser(
        "report",
        help=summary,
        description=summary,
        epilog="Exit codes: 0 with an optimum; 1 without one or when time ran out, in which case "
        "the report is written all the same; 2 on bad input.",
    )
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="a page (.html) or a workbook (.xlsx); default: text"
    )
    parser.add_argument("--title", help="default: the name of the model's file")
    common.add_only(parser, "these rows and columns")
    parser.add_argument("--gap", type=float, default=0.0, metavar="SHARE", help="as for solve")
    parser.add_argument("--prove", action="store_true", help="as for solve")
    common.add_solver_arguments(parser, "auto")
    common.add_model_arguments(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Write the report, and print its opening."""
    if arguments.output:
        writer_for(arguments.output)  # refuses before the work
    lp = common.read_model(arguments)
    options = {"only": common.chosen(lp, arguments), "title": arguments.title}
    if not arguments.title and arguments.model != "-":
        options["title"] = Path(arguments.model).name.partition(".")[0]
    if lp.integrality.any():
        options |= starts.for_search(lp, arguments) | {
            "gap": arguments.gap,
            "prove": arguments.prove,
        }
    else:
        common.solve(lp, arguments)
    with progress("explaining"):
        found = report(lp, arguments.output, time_limit=arguments.limits.remaining, **options)
    print(repr(found) if arguments.output else found.to_text())
    if found.status is not Status.OPTIMAL:
        raise common.NoOptimum(found.status)
    return common.exit_code(found.complete)
