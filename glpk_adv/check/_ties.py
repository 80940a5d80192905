"""Every answer that a ratio test may give, when its numbers are known only to a tolerance."""

import math
from typing import NamedTuple

import numpy as np

from glpk_adv import VarStatus
from glpk_adv.check._judge import Estimate
from glpk_adv.check._model import Floats
from glpk_adv.check._reference import Reference

EPS = 1e-9  # the ratio tests' default, and the one within GLPK's ranges


class Ties(NamedTuple):
    """The outcome of a ratio test.

    Attributes:
        ratios: Each variable's ratio, or inf if it does not block.
        soonest: The least that each ratio could be.
        longest: The longest step that no variable is sure to block.
    """

    ratios: Floats
    soonest: Floats
    longest: float

    def winners(self) -> list[int | None]:
        """Return each variable that may win, with None if perhaps none does."""
        tied = np.flatnonzero(np.isfinite(self.soonest) & (self.soonest <= self.longest)).tolist()
        return [*tied, None] if math.isinf(self.longest) else tied

    def steps(self) -> tuple[float, float]:
        """Return the shortest and the longest step."""
        return float(self.soonest.min(initial=math.inf)), self.longest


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
    soonest = np.maximum(gap - room.tolerance, 0) / (size + entries.tolerance)
    latest = (gap + room.tolerance) / (size - entries.tolerance)
    return Ties(
        np.where(may_block, gap / size, math.inf),
        np.where(may_block, soonest, math.inf),
        float(latest[must_block].min(initial=math.inf)),
    )
