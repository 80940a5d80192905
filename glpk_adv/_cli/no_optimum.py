"""Tells why a model has no optimum: by a conflict, or by a ray."""

import argparse
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from glpk_adv import Problem, StateError, Status, find_conflict
from glpk_adv._cli.progress import progress
from glpk_adv._report.text import Table, number, printable

_SECONDS, _SHOWN = 5.0, 20


def explanation(lp: Problem, status: Status, arguments: argparse.Namespace) -> str:
    """Return a few lines, or none if nothing is found within a short time."""
    remaining = arguments.limits.remaining
    seconds = _SECONDS if remaining is None else min(remaining, _SECONDS)
    with progress("looking for the cause"), suppress(StateError):
        if status is Status.INFEASIBLE:
            conflict = find_conflict(lp, time_limit=seconds, relax=True)
            return f"{conflict!r}\nFor the whole conflict, and the least change: glpk-adv conflict"
        if status is Status.UNBOUNDED:
            return "\n".join(_ray_lines(lp, seconds))
    return ""


def _ray_lines(lp: Problem, seconds: float) -> Iterator[str]:
    ray = lp.unbounded_ray(seconds)
    moving = np.flatnonzero(ray)
    names = lp.col_names
    rows = [[printable(names[j]), number(ray[j])] for j in moving[:_SHOWN]]
    note = f"... and {len(moving) - _SHOWN} more" if len(moving) > _SHOWN else ""
    yield "The objective improves for ever if these columns move at these rates:"
    yield from (
        f"  {line}" for line in Table(["Column", "Rate"], rows, "<>", note).text().split("\n")
    )
