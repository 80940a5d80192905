"""``glpk-adv check``: the verdict on another solver's answer."""

import argparse
from typing import Any

from glpk_adv import check
from glpk_adv._cli import common
from glpk_adv._cli.progress import progress
from glpk_adv._core.errors import GlpkValueError

_FINDINGS = 1


def add_to(commands: Any) -> None:
    """Add the command."""
    summary = "judge another solver's solution file, or a JSON record of its results"
    parser = commands.add_parser(
        "check",
        help=summary,
        description=summary,
        epilog="Exit codes: 0 if the record holds, 1 with findings, 2 without a verdict: the "
        "record is malformed or is for another model, or the time limit was reached.",
    )
    common.add_model_arguments(parser)
    parser.add_argument(
        "record", metavar="RECORD", help="a solution, a basis or a JSON record; - is standard input"
    )
    for name, meaning in (
        ("rtol", "relative to a number's terms"),
        ("atol", "allowed on top of that; absolute if given"),
    ):
        default = common.default_of(check.compare, name)
        parser.add_argument(
            f"--{name}", type=float, default=default, help=f"{meaning} (default: {default})"
        )
    parser.add_argument(
        "--integer",
        action=argparse.BooleanOptionalAction,
        help="whether integer columns count (default: for a solution, but not for a record)",
    )
    parser.add_argument("--all", action="store_true", help="print every finding, not the worst few")
    common.add_time_limit(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Print the report."""
    if arguments.model == arguments.record == "-":
        raise GlpkValueError("MODEL and RECORD cannot both come from standard input")
    lp = common.read_model(arguments)
    with progress("checking"):
        report = check.compare(
            lp,
            arguments.record,
            arguments.rtol,
            arguments.atol,
            time_limit=arguments.limits.remaining,
            integer=arguments.integer,
        )
    print(report.to_text() if arguments.all else report)
    return common.SUCCESS if report.ok else _FINDINGS
