"""Every answer that a ratio test may give, when its numbers are known only to a tolerance."""

import math
from typing import NamedTuple, TypeAlias

import numpy as np

from glpk_adv import VarStatus
from glpk_adv._core.types import Floats
from glpk_adv.check import _tolerances as tolerances
from glpk_adv.check._basis.reference import Reference
from glpk_adv.check._judge import Estimate

Span: TypeAlias = tuple[float, float]


class Ties(NamedTuple):
    """The outcome of a ratio test.

    Attributes:
        ratios: Each variable's ratio, or inf if it does not block.
        least: The least that each ratio could be. It may be negative: GLPK's ranges divide even a
            slight infeasibility by the pivot.
        most: The most that each ratio could be without passing a variable that is sure to block.
        open_ended: Whether no variable is sure to block.
    """

    ratios: Floats
    least: Floats
    most: Floats
    open_ended: bool

    def winners(self) -> list[int | None]:
        """Return each variable that may win, with None if perhaps none does."""
        tied = np.flatnonzero(np.isfinite(self.least) & (self.least <= self.most))
        winners: list[int | None] = list(tied.tolist())
        if self.open_ended:
            winners.append(None)
        return winners

    def steps(self, winner: int | None) -> Span:
        """Return the shortest and the longest step, if this one wins."""
        return (math.inf, math.inf) if winner is None else (self.least[winner], self.most[winner])


def primal(
    reference: Reference,
    column: Estimate,
    direction: int,
    eps: float = tolerances.SMALLEST_PIVOT,
    free: int | None = None,
) -> Ties:
    """Run the primal test, in which the variable ``free`` has no bounds."""
    model, (x, tolerance) = reference.model, reference.values
    room = np.where(direction * column.value > 0, model.upper - x, x - model.lower)
    room[model.lower == model.upper] = 0
    if free is not None:
        room[free] = math.inf
    return _ties(Estimate(room, tolerance), column, eps)


def dual(
    reference: Reference, row: Estimate, direction: int, eps: float = tolerances.SMALLEST_PIVOT
) -> Ties:
    """Run the dual test."""
    (duals, tolerance), statuses = reference.duals, reference.statuses
    rises = direction * row.value > 0
    blocks = statuses == np.where(rises, VarStatus.AT_LOWER, VarStatus.AT_UPPER)
    cost_of_moving = reference.model.sense * np.where(rises, duals, -duals)
    room = np.where(blocks, cost_of_moving, math.inf)
    room[statuses == VarStatus.FREE] = 0
    return _ties(Estimate(room, tolerance), row, eps)


def _ties(room: Estimate, entries: Estimate, eps: float) -> Ties:
    """Divide each variable's room by its entry, with both at either end of their tolerance."""
    size = np.abs(entries.value)
    smallest_entry = np.maximum(size - entries.tolerance, size / 2)
    largest_entry = size + entries.tolerance
    gap = np.maximum(room.value, 0)
    least_room = room.value - room.tolerance
    least = least_room / np.where(least_room > 0, largest_entry, smallest_entry)
    most = (gap + room.tolerance) / smallest_entry

    # An entry near eps may be skipped or not; one far below it is never a pivot.
    may_block = size >= eps / 2
    must_block = size - entries.tolerance >= eps
    longest = most[must_block].min(initial=math.inf)
    return Ties(
        ratios=np.where(may_block, gap / size, math.inf),
        least=np.where(may_block, least, math.inf),
        most=np.minimum(most, longest),
        open_ended=math.isinf(longest),
    )
