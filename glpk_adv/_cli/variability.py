"""``glpk-adv variability``: each variable's interval over the optimal solutions."""

import argparse
from typing import Any

from glpk_adv import variability
from glpk_adv._cli import common, output
from glpk_adv._cli.progress import progress


def add_to(commands: Any) -> None:
    """Add the command."""
    summary = "print each column's least and greatest value over all optimal solutions"
    parser = commands.add_parser("variability", help=summary, description=summary)
    output.add_format(parser)
    common.add_only(parser, "these rows and columns, in place of all columns")
    parser.add_argument(
        "--within",
        type=float,
        default=0.0,
        metavar="SHARE",
        help="take in solutions this near the optimum, such as 0.05 for 5%%",
    )
    common.add_analysis_arguments(parser, "the widest ones")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Print the intervals."""
    lp = common.read_model(arguments)
    variables = common.chosen(lp, arguments)
    common.solve_to_optimum(lp, arguments)
    with progress("finding the intervals"):
        seconds = arguments.limits.remaining
        found = variability(lp, variables, arguments.within, time_limit=seconds, relax=True)
    return common.report(found, lp, arguments)
