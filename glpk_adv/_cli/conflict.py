"""``glpk-adv conflict``: why a model is infeasible, and the least change that cures it."""

import argparse
from contextlib import suppress
from typing import Any

from glpk_adv import StateError, Status, find_conflict, least_violation
from glpk_adv._cli import common, output
from glpk_adv._cli.progress import progress


def add_to(commands: Any) -> None:
    """Add the command."""
    summary = "find constraints that cannot all hold: an irreducible infeasible subsystem"
    parser = commands.add_parser(
        "conflict",
        help=summary,
        description=summary,
        epilog="Exit codes: 0 with a minimal conflict, 1 if the model is feasible or time ran out, "
        "2 on bad input.",
    )
    output.add_format(parser)
    parser.add_argument("--write", metavar="FILE", help="write the conflict as a model (.lp, .mps)")
    common.add_time_limit(parser)
    common.add_model_arguments(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Print the conflict, and below its table the least violation."""
    lp, run = common.read_model(arguments), arguments.limits
    common.warn_of_integrality(lp)
    with progress("solving"):
        status = lp.solve(time_limit=run.remaining, relax=True)
    if status in (Status.OPTIMAL, Status.UNBOUNDED):
        subject = "the model's LP relaxation" if lp.integrality.any() else "the model"
        common.complain(f"{subject} is feasible, so there is no conflict to find")
        return common.NO_OPTIMUM
    with progress("looking for a conflict"):
        conflict = find_conflict(lp, time_limit=run.remaining, relax=True)
    if arguments.write:
        conflict.to_problem().write(arguments.write)
    output.listing(conflict, arguments.format, minimal=conflict.minimal, complete=conflict.complete)
    if arguments.format == "table" and conflict.complete:
        with progress("looking for the least change"), suppress(StateError):
            violation = least_violation(lp, time_limit=run.remaining, relax=True)
            print(f"\n{violation!r}")
    return common.exit_code(conflict.complete)
