"""Gathers a curve's pieces, which are found outwards from a point on both sides."""

import math
from collections import deque
from typing import NamedTuple

import numpy as np

from glpk_adv._analysis.curves.parameters import Point
from glpk_adv._core.status import VarStatus


class Corner(NamedTuple):
    """A breakpoint, with the variables that enter and leave there as t rises."""

    t: float
    value: float
    entering: int = -1
    leaving: int = -1


class Pieces:
    """The corners from left to right, and the slopes between them."""

    def __init__(self, start: Point) -> None:
        self.corners = deque([Corner(start.t, start.value)])
        self.slopes: deque[float] = deque()
        self._outermost: dict[int, Point] = {}  # by direction, the last line

    def extend(self, direction: int, t: float, value: float, line: Point) -> None:
        """Go on along a line as far as t. For an infinite t, any value on that line will do."""
        end, corners = -1 if direction > 0 else 0, self.corners
        last = self._outermost.get(direction)
        if last and line.is_parallel(last):
            del corners[end]
        else:
            if last:
                left, right = (last, line)[::direction]
                corners[end] = Corner(*corners[end][:2], *_exchange(left, right))
            (self.slopes.append if direction > 0 else self.slopes.appendleft)(line.slope)
        if math.isinf(t) and self.slopes[end]:
            value = self.slopes[end] * t
        (corners.append if direction > 0 else corners.appendleft)(Corner(t, value))
        self._outermost[direction] = line
        self._outermost.setdefault(-direction, line)


def _exchange(left: Point, right: Point) -> tuple[int, int]:
    """Name a variable that enters and one that leaves; one that changes bounds does both."""
    changed = np.flatnonzero(left.statuses != right.statuses)
    # Pivots within a piece change statuses too, but none of these numbers.
    sizes = np.abs(left.steady - right.steady)
    order = changed[np.argsort(-sizes[changed], kind="stable")].tolist()
    entering = [k for k in order if right.statuses[k] == VarStatus.BASIC]
    leaving = [k for k in order if left.statuses[k] == VarStatus.BASIC]
    return (entering or order or [-1])[0], (leaving or order or [-1])[0]
