"""``glpk-adv record``: reference vectors for an implementation in any language."""

import argparse
import json
from typing import Any

from glpk_adv import check
from glpk_adv._cli import common
from glpk_adv._cli.progress import progress


def add_to(commands: Any) -> None:
    """Add the command."""
    summary = "solve, and print GLPK's results on the optimal basis as a JSON record"
    parser = commands.add_parser("record", help=summary, description=summary)
    size = parser.add_mutually_exclusive_group()
    size.add_argument(
        "--sample",
        type=int,
        default=common.default_of(check.record, "sample"),
        metavar="N",
        help="the most basic, and the most non-basic, variables to record (default: %(default)s)",
    )
    size.add_argument("--all", action="store_true", help="record every variable")
    parser.add_argument("--seed", type=int, default=0, help="picks the sample (default: 0)")
    common.add_solver_arguments(parser)
    common.add_model_arguments(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Print the record."""
    lp = common.read_model(arguments)
    common.solve_to_optimum(lp, arguments)
    sample = None if arguments.all else arguments.sample
    try:
        with progress("recording"):
            seconds = arguments.limits.remaining
            record = check.record(lp, sample=sample, seed=arguments.seed, time_limit=seconds)
    except TimeoutError as error:
        common.complain(str(error))
        return common.NO_OPTIMUM  # as when the limit stops the solve
    fields = (f' "{field}": {_lines(value)}' for field, value in record.items())
    print("{", ",\n".join(fields), "}", sep="\n")
    return common.SUCCESS


def _lines(value: Any) -> str:
    """Give each case a line of its own, for grep and diff."""
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + ",\n".join(f"  {_lines(case)}" for case in value) + "\n ]"
    return json.dumps(value, allow_nan=False)
