"""``glpk-adv conflict``: why a model is infeasible, and the least change that cures it."""

import argparse
import sys
import time
from contextlib import suppress
from typing import Any

from glpk_adv import (
    Conflict,
    Problem,
    StateError,
    Status,
    find_conflict,
    least_violation,
    single_moves,
)
from glpk_adv._cli import common, output, starts
from glpk_adv._cli.progress import progress
from glpk_adv._core.run import Run

_SECONDS = 10.0  # without a time limit, the least that a search for a cure is given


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
    output.add_all(parser)
    parser.add_argument("--relax", action="store_true", help="ignore integrality")
    starts.add_to(parser)
    common.add_time_limit(parser)
    common.add_model_arguments(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Print the conflict, and below its table what would cure the model."""
    lp, run = common.read_model(arguments), arguments.limits
    with progress("solving"):
        start = starts.for_simplex(lp, arguments)
        status = lp.solve(time_limit=run.remaining, relax=True, start=start)
    is_feasible = status in (Status.OPTIMAL, Status.UNBOUNDED)
    integer = is_feasible and bool(lp.integrality.any()) and not arguments.relax
    if not integer and not arguments.relax:
        common.warn_of_integrality(lp)
    if is_feasible and not integer:
        subject = "the model's LP relaxation" if lp.integrality.any() else "the model"
        common.complain(f"{subject} is feasible, so there is no conflict to find")
        return common.NO_OPTIMUM
    try:
        with progress("looking for a conflict"):
            conflict = find_conflict(
                lp, time_limit=run.remaining, relax=not integer, integer=integer
            )
    except StateError as error:
        common.complain(str(error))
        return common.NO_OPTIMUM
    if arguments.write:
        conflict.to_problem().write(arguments.write)
    if arguments.format == "table":
        _show(conflict, whole=arguments.all or not sys.stdout.isatty())
        if len(conflict.variable) and not run.is_over:
            _show_cures(lp, conflict, integer, run)
    else:
        facts = {name: getattr(conflict, name) for name in ("minimal", "complete", "verified")}
        output.listing(conflict, arguments.format, **facts, integer=integer)
    return common.exit_code(conflict.complete)


def _show(conflict: Conflict, whole: bool) -> None:
    brief, text = conflict.summary, conflict.to_text()
    if brief == text:
        print(text)
    else:
        print(f"{text}\n\n{brief}" if whole else f"{brief}\nTo list them all: --all")


def _show_cures(lp: Problem, conflict: Conflict, integer: bool, run: Run) -> None:
    """Searches may never end, and single moves take a solve each, so both get a limit."""
    seconds = run.remaining or max(_SECONDS, time.time() - run.started)
    kind = {"relax": not integer, "integer": integer}
    with progress("looking for the least change"), suppress(StateError):
        limit = run.part(seconds / 2) if integer else run
        print(f"\n{least_violation(lp, time_limit=limit.remaining, **kind)!r}")
    with progress("trying single moves"):
        moves = single_moves(lp, conflict, time_limit=run.part(seconds).remaining, **kind)
    print(f"\n{moves!r}")
