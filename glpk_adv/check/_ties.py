"""Every answer that a ratio test may give, when its numbers are known only to a tolerance."""

import math
from typing import NamedTuple, TypeAlias

import numpy as np

from glpk_adv import VarStatus
from glpk_adv.check._judge import Estimate
from glpk_adv.check._model import Floats
from glpk_adv.check._reference import Reference

Span: TypeAlias = tuple[float, float]
EPS = 1e-9  # the ratio tests' default, and the one within GLPK's ranges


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
        return [*tied.tolist(), *[None] * self.open_ended]

    def steps(self, winner: int | None) -> Span:
        """Return the shortest and the longest step, if this one wins."""
        return (math.inf, math.inf) if winner is None else (self.least[winner], self.most[winner])


def primal(
    reference: Reference,
    column: Estimate,
    direction: int,
    eps: float = EPS,
    free: int | None = None,
) -> Ties:
    """Run the primal test, in which the variable ``free`` has no bounds."""
    model, (x, tolerance) = reference.model, reference.values
    room = np.where(direction * column.value > 0, model.upper - x, x - model.lower)
    room[model.lower == model.upper] = 0
    if free is not None:
        room[free] = math.inf
    return _ties(Estimate(room, tolerance), column, eps)


def dual(reference: Reference, row: Estimate, direction: int, eps: float = EPS) -> Ties:
    """Run the dual test."""
    (duals, tolerance), statuses = reference.duals, reference.statuses
    rises = direction * row.value > 0
    blocks = statuses == np.where(rises, VarStatus.AT_LOWER, VarStatus.AT_UPPER)
    room = np.where(blocks, np.where(rises, 1, -1) * reference.model.sense * duals, math.inf)
    room[statuses == VarStatus.FREE] = 0
    return _ties(Estimate(room, tolerance), row, eps)


def _ties(room: Estimate, entries: Estimate, eps: float) -> Ties:
    gap, size = np.maximum(room.value, 0), np.abs(entries.value)
    # An entry near eps may be skipped or not; one far below it is never a pivot.
    may_block, must_block = size >= eps / 2, size - entries.tolerance >= eps
    smallest, largest = np.maximum(size - entries.tolerance, size / 2), size + entries.tolerance
    near = room.value - room.tolerance
    least = near / np.where(near > 0, largest, smallest)
    most = (gap + room.tolerance) / smallest
    longest = most[must_block].min(initial=math.inf)
    return Ties(
        np.where(may_block, gap / size, math.inf),
        np.where(may_block, least, math.inf),
        np.minimum(most, longest),
        math.isinf(longest),
    )
