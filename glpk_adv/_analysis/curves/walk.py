"""Walks along a curve, from one breakpoint to the next.

A ratio test tells how far the basis holds, and a checked solve there proves the piece. A short
stride beyond gives the next basis. The curve is convex or concave, so if the stride has passed a
piece, the two lines cross between its ends, and a solve at the crossing finds that piece.
"""

import math

from glpk_adv._analysis import solving
from glpk_adv._analysis.curves.parameters import Parameter, Point
from glpk_adv._analysis.curves.pieces import Pieces
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._verify.tolerances import NEAR_AN_EDGE, SAME_PLACE, STEP_ROUNDING

_FAR = 1e3  # a step so long, beside the start and the model's typical number, may be the last
_SHORTEST_STRIDE = 1e-7  # beside t: GLPK would see no reason to pivot after a shorter one


def first_point(
    parameter: Parameter, t: float, low: float, high: float, run: Run
) -> Point | Status:
    """Return the point of the curve that is nearest to t in an interval, or why there is none."""
    found = parameter.at(t, run)
    if found not in (parameter.beyond, Status.FAILED):
        return found
    for outward in (-1, 1):
        edge = parameter.edge(outward, None, run)
        if edge is None or outward * (t - edge.t) < -NEAR_AN_EDGE[-1] * abs(t):
            continue
        for share in (0.0, *NEAR_AN_EDGE):
            inside = edge.t - outward * share * (abs(edge.t) or 1.0)
            if not low <= inside <= high:
                break
            if isinstance(found := parameter.at(inside, run), Point):
                return found
    return found


class Walk:
    """Follows the curve from a point to one end of the interval.

    Attributes:
        ending: Why the curve ends on this side, once that is known.
    """

    def __init__(self, parameter: Parameter, start: Point, end: float, pieces: Pieces) -> None:
        self._parameter, self._near, self._end, self._pieces = parameter, start, end, pieces
        self._origin, self._direction = start.t, 1 if end > start.t else -1
        self.ending: Status | None = Status.OPTIMAL if end == start.t else None
        self._reason = Status.OPTIMAL  # for `_end`
        self._brinks: list[float] | None = None  # the edge, and places ever further inside
        self._has_reached = False  # whether the last step was to the end of a range
        self._final: Point | Status | None = None
        width = sum(reach for reach in start.reach.values() if reach < math.inf)
        self._stride = width / 4 or abs(start.t) / 16 or 1 / 16

    def step(self, run: Run) -> None:
        """Go to the end of the basis's range, or from there a stride further."""
        near, direction = self._near, self._direction
        reach = near.reach[direction]
        self._stride = max(self._stride, _SHORTEST_STRIDE * abs(near.t))
        striding = self._has_reached or reach <= SAME_PLACE * abs(near.t)
        length = reach + self._stride if striding else reach
        if math.isinf(self._end) and length > _FAR * (1 + abs(self._origin)) and self._is_last(run):
            self._pieces.extend(direction, self._end, near.value, near)
            self.ending = Status.OPTIMAL
            return
        if math.isinf(length) and math.isinf(self._end):
            striding, length = True, self._stride
        self._has_reached = not striding

        t = near.t + direction * length
        if abs(t) <= SAME_PLACE * abs(near.t):
            t = 0.0
        if not self._is_short_of_end(t):
            t = self._end
        if far := self._probe(t, run):
            detours = self._fill(far, run)
            if striding:
                self._stride *= 4 if near.is_parallel(far) else 0.5 if detours else 1.25
        if not self._is_short_of_end(self._near.t):
            self.ending = self._reason

    def _probe(self, t: float, run: Run) -> Point | None:
        """Return the point at t. Without one, the walk has a nearer end, or has failed."""
        if math.isfinite(t):
            if isinstance(found := self._parameter.at(t, run, patient=False), Point):
                return found
            if self._draws_back(t, run):
                return None
            if isinstance(found := self._parameter.at(t, run), Point):
                return found
        run.doubt(solving.FAILED_CHECK)
        self.ending = Status.FAILED
        return None

    def _draws_back(self, t: float, run: Run) -> bool:
        """If t is beyond the curve's edge, or so near that rounding decides, end before it."""
        near, direction = self._near, self._direction
        if self._brinks is None:
            self._brinks = []
            if edge := self._parameter.edge(direction, near, run):
                size = max(abs(edge.t), abs(near.t))
                self._brinks = [edge.t - direction * share * size for share in (0, *NEAR_AN_EDGE)]
                if direction * (edge.t - near.t) <= edge.noise + self._blur(near, near):
                    self._brinks = [near.t]
        before = [brink for brink in self._brinks if direction * (t - brink) > 0]
        if before:
            self._end, self._reason = before[0], self._parameter.beyond
        return bool(before)

    def _is_short_of_end(self, t: float) -> bool:
        return self._direction * (self._end - t) > SAME_PLACE * abs(t)

    def _blur(self, point: Point, far: Point) -> float:
        """Return how far rounding may have moved a breakpoint at a point, even at zero."""
        size = min(float(abs(point.moving).max()), abs(far.t - self._origin))
        return SAME_PLACE * abs(point.t) + STEP_ROUNDING * size

    def _is_last(self, run: Run) -> bool:
        """Tell whether the present slope is proven to hold for ever."""
        if self._final is None:
            self._final = self._parameter.at_infinity().at(self._direction, run)
        return isinstance(self._final, Point) and not self._bends(self._near, self._final)

    def _bends(self, near: Point, far: Point) -> bool:
        """A bend the wrong way can only be what the check's tolerance has left."""
        change = self._direction * self._parameter.curvature * (far.slope - near.slope)
        return change > 0 and not near.is_parallel(far)

    def _fill(self, far: Point, run: Run) -> int:
        """Add the pieces up to a point. Return how many more solves that took."""
        ahead, solves = [far], 0
        while ahead:
            near, far = self._near, ahead[-1]
            line = far
            if self._bends(near, far) and (t := self._crossing(near, far)) != near.t:
                if t == far.t:
                    line = near
                else:
                    solves += 1
                    if not (middle := self._probe(t, run)):
                        break
                    if self._bends(near, middle) and self._bends(middle, far):
                        ahead.append(middle)
                        continue
                    self._pieces.extend(self._direction, t, middle.value, near)
            self._pieces.extend(self._direction, far.t, far.value, line)
            self._near = ahead.pop()
        return solves

    def _crossing(self, near: Point, far: Point) -> float:
        """Return where two lines cross, as measured from the nearer point."""
        places = []
        for point, other in ((near, far), (far, near)):
            gap = self._parameter.curvature * self._parameter.gap(point, other)
            distance = max(gap / abs(far.slope - near.slope), math.ulp(point.t))
            is_slight = gap <= SAME_PLACE * abs(point.value or other.value)
            if is_slight and distance <= self._blur(point, far) + math.ulp(0):
                distance = 0.0
            t = point.t + math.copysign(min(distance, abs(far.t - near.t) / 2), other.t - point.t)
            places.append((distance, 0.0 if abs(t) <= STEP_ROUNDING * abs(point.t) else t))
        return min(places)[1]
