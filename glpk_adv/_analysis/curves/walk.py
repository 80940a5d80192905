"""Walks from one breakpoint to the next, by ratio tests and pivots.

A ratio test tells how far the basis stays optimal. At that point the simplex method pivots on a
small auxiliary problem, whose optimal basis is the one that stays optimal just beyond. That takes
one pivot at a plain vertex, and at a degenerate one as many as it needs, without cycling.

The ratio tests have GLPK's absolute tolerances, so a walk can go astray. Its curve is only used
where the one from `tangents` confirms it.
"""

import math
from typing import Literal, Protocol

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis import solving
from glpk_adv._analysis.curves.pieces import Half, Piece
from glpk_adv._basis.results import Pivot
from glpk_adv._core.errors import quietly
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Ints
from glpk_adv._problem import Problem

TOLERANCE = 1e-9  # for a value on its bound, and for a zero reduced cost or slope
_ROUNDING, _GLPK_TOLERANCE = 1e-12, 1e-7


class Astray(Exception):
    """Rounding has undone a step."""


class Walker(Protocol):
    """One number t in a problem that the walk may change at will."""

    lp: Problem
    run: Run
    beyond: Status  # what the model is where the curve breaks off

    def move(self, t: float) -> None:
        """Set t."""

    def turn(self, direction: int, blockers: list[int]) -> bool:
        """Pivot until the basis stays optimal just past t; tell whether any does."""

    def ratio_test(self, direction: int) -> Pivot | None:
        """Find how far t can then move."""

    def slope(self) -> float:
        """Return the objective's rate of change with t."""

    def statuses(self) -> NDArray[np.int8]:
        """Return the basis, in terms of the user's problem."""


def solve_auxiliary(
    lp: Problem, statuses: Ints, method: Literal["primal", "dualp"], run: Run
) -> Status:
    """Solve as finely as the ratio tests see, but believe a failure only at GLPK's tolerance."""
    run.check_time()
    limits = run.remaining, 1000 + 10 * sum(lp.shape)
    for tolerance in (TOLERANCE, _GLPK_TOLERANCE):
        lp.basis.set_statuses(statuses)
        with quietly():
            status = lp.solve(
                method, False, *limits, relax=True, tol_bnd=tolerance, tol_dj=tolerance
            )
        if status is Status.OPTIMAL:
            break
    return status


def adopt(lp: Problem, statuses: Ints) -> None:
    """Go from an optimal basis to another."""
    lp.basis.set_statuses(statuses)
    _warm_up(lp)


def _warm_up(lp: Problem) -> None:
    lp.basis.warm_up()
    if lp.status is not Status.OPTIMAL:
        raise Astray


def both_ways(
    walker: Walker, anchor: float, start: float, stop: float, most_steps: int
) -> tuple[float, Half, Half]:
    """Return the optimum at the anchor, and the pieces from there to the start and to the stop."""
    lp = walker.lp

    def solve_at_anchor() -> None:
        walker.move(anchor)
        if solving.solve(lp, walker.run) is not Status.OPTIMAL:
            raise Astray

    solve_at_anchor()
    value, statuses = lp.objective_value, lp.basis.statuses
    back = _walk(walker, anchor, start, most_steps)
    lp.basis.set_statuses(statuses)
    solve_at_anchor()
    return value, back, _walk(walker, anchor, stop, most_steps)


def _walk(walker: Walker, t: float, end: float, most_steps: int) -> Half:
    lp, direction = walker.lp, 1 if end > t else -1
    pieces: list[Piece] = []
    blockers: list[int] = []  # those at t, which count as tight whatever rounding has done
    for _ in range(most_steps):
        if t == end:
            return Half(pieces, Status.OPTIMAL)
        if not walker.turn(direction, blockers):
            return Half(pieces, walker.beyond)
        pivot, rounding = walker.ratio_test(direction), _ROUNDING * (1 + abs(t))
        if pivot and pivot.step <= rounding:
            if pivot.variable in blockers:
                break
            blockers.append(pivot.variable)
            continue
        step, blockers = (pivot.step, [pivot.variable]) if pivot else (math.inf, [])
        slope, statuses = walker.slope(), walker.statuses()
        t = end if step + rounding >= abs(end - t) else t + direction * step
        if math.isfinite(t):
            walker.move(t)
            _warm_up(lp)
            pieces.append(Piece(t, lp.objective_value, slope, statuses))
        elif abs(slope) > TOLERANCE:
            pieces.append(Piece(t, slope * t, slope, statuses))
        else:
            pieces.append(Piece(t, lp.objective_value, 0.0, statuses))
    raise Astray
