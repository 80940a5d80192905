"""Tells why a model has no optimum: by a conflict, or by a ray."""

import argparse
from contextlib import suppress

import numpy as np

from glpk_adv import Conflict, Problem, StateError, Status, find_conflict
from glpk_adv._cli.progress import progress
from glpk_adv._core.document import Document, Items, Table
from glpk_adv._core.run import Run
from glpk_adv._report.text import render

_SECONDS, _SHOWN = 5.0, 20


def explanation(lp: Problem, status: Status, arguments: argparse.Namespace) -> str:
    """Return a few lines, or none if nothing is found within a short time."""
    run = arguments.limits.part(_SECONDS)
    with progress("looking for the cause"), suppress(StateError):
        if status is Status.INFEASIBLE:
            lead = "For the whole conflict, and the least change: glpk-adv conflict"
            return f"{_conflict(lp, run)!r}\n{lead}"
        if status is Status.UNBOUNDED:
            return render(_ray(lp, run))
    return ""


def _conflict(lp: Problem, run: Run) -> Conflict:
    try:
        return find_conflict(lp, time_limit=run.remaining, relax=True)
    except StateError:  # the relaxation is feasible
        return find_conflict(lp, time_limit=run.remaining, integer=True)


def _ray(lp: Problem, run: Run) -> Document:
    ray = lp.unbounded_ray(run.remaining)
    moving = np.flatnonzero(ray)
    shown, hidden = moving[:_SHOWN], len(moving[_SHOWN:])
    rates = {"Column": lp.col_names[shown], "Rate": ray[shown]}
    table = Table.of(rates, f"... and {hidden} more" * bool(hidden))
    heading = "The objective improves for ever if these columns move at these rates:"
    return Document([heading, Items(render(table).splitlines())])
