"""``glpk-adv prices``: what a unit more and a unit less of each bound is worth."""

import argparse
from typing import Any

from glpk_adv import shadow_prices
from glpk_adv._cli import common, output
from glpk_adv._cli.progress import progress


def add_to(commands: Any) -> None:
    """Add the command."""
    summary = "print each row's true shadow price, for a unit less and for a unit more"
    parser = commands.add_parser("prices", help=summary, description=summary)
    output.add_format(parser)
    common.add_only(parser, "these rows and columns, in place of all rows")
    common.add_analysis_arguments(parser, "the largest prices")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Print the prices."""
    lp = common.read_model(arguments)
    variables = common.chosen(lp, arguments)
    common.solve_to_optimum(lp, arguments)
    with progress("pricing"):
        prices = shadow_prices(lp, variables, time_limit=arguments.limits.remaining, relax=True)
    return common.report(prices, lp, arguments)
