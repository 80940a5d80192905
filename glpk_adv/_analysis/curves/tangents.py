"""Builds a curve from its tangents, each of which comes from a checked solve.

The curve is convex or concave. Where two tangents cross, it either has a breakpoint or gives a new
tangent that lies between them (the method of Eisner and Severance). No tolerance here has a unit.
"""

import math
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis import solving
from glpk_adv._analysis.curves.pieces import Half, Piece
from glpk_adv._core.errors import OutOfTimeError, StateError
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status

_ON_THE_LINE, _SAME_SLOPE, _ROUNDING = 1e-11, 1e-9, 1e-13
_STRIDE, _MOST_STRIDES = 16.0, 40
_NUDGES = (1e-12, 1e-9, 1e-7, 1e-6)


class Tangent(NamedTuple):
    """A line that touches the curve at t. ``terms`` is the size of the intercept's terms."""

    t: float
    intercept: float
    slope: float
    terms: float
    statuses: NDArray[np.int8]

    def at(self, t: float) -> float:
        """Return the line's value; at an infinite t, its limit."""
        return self.intercept + self.slope * t if self.slope else self.intercept

    def passes_through(self, other: "Tangent") -> bool:
        """Tell whether this line also touches the curve where the other does."""
        sizes = self.terms + other.terms + abs(other.t) * (abs(self.slope) + abs(other.slope))
        return abs(self.at(other.t) - other.at(other.t)) <= _ON_THE_LINE * sizes


class Edge(NamedTuple):
    """A value of t beyond which there is no optimum, and the direction in which there may be."""

    t: float
    inward: float


class Probe(Protocol):
    """Solves a problem for any value t of one of its numbers."""

    current: float  # the number's value in the user's problem
    beyond: Status  # what the model is where the curve breaks off

    def at(self, t: float) -> Tangent | Status:
        """Return the tangent at t, or say why there is no verified optimum."""

    def retreat(self, t: float) -> Edge | None:
        """After `at` has found no optimum, return the nearest edge of the curve, if known."""

    def final_slope(self, direction: int) -> float | None:
        """Return the slope as t goes to infinity, or None if the curve breaks off before."""


def nearest(t: float, low: float, high: float) -> float:
    """Return the finite number in an interval that is nearest to t, or else to 0."""
    inside = min(max(t, low), high)
    return float(inside) if math.isfinite(inside) else nearest(0.0, low, high)


def first_tangent(probe: Probe, low: float, high: float) -> Tangent | Status:
    """Return a tangent in the interval, near the number's own value, or say why there is none."""
    return _on_the_curve(probe, nearest(probe.current, low, high), low, high)


def _on_the_curve(probe: Probe, t: float, low: float, high: float) -> Tangent | Status:
    """Go from t to the nearest point of the interval that has an optimum."""
    nudges, inward = iter(_NUDGES), 0.0
    while not isinstance(found := probe.at(t), Tangent):
        edge = probe.retreat(t) if found in (probe.beyond, Status.FAILED) else None
        if edge and (not inward or (edge.t - t) * inward > _ROUNDING * abs(t)):
            t, inward = edge
        elif inward and (nudge := next(nudges, None)):  # the very edge is a matter of rounding
            t += inward * nudge * (abs(t) or abs(nearest(probe.current, low, high)))
        else:
            break
        if not low <= t <= high:
            break
    return found


def half(probe: Probe, run: Run, anchor: Tangent, end: float) -> Half:
    """Follow the curve from the anchor towards one end of the interval."""
    pieces: list[Piece] = []
    try:
        near, reason = anchor, Status.OPTIMAL
        direction = 1 if end > anchor.t else -1
        final = probe.final_slope(direction) if math.isinf(end) else None
        steepest, stride = abs(anchor.slope), abs(anchor.t) or 1.0
        for _ in range(_MOST_STRIDES):
            if near.t == end or reason is not Status.OPTIMAL:
                return Half(pieces, reason)
            if final is not None and _same_slope(near.slope, final, steepest):
                slope = final if abs(final) > _ROUNDING * steepest else 0.0
                value = slope * end if slope else near.at(near.t)
                return Half([*pieces, Piece(end, value, slope, near.statuses)], reason)
            t = end if math.isfinite(end) else near.t + direction * stride
            far = _on_the_curve(probe, t, *sorted((near.t, t)))
            if far is probe.beyond:  # the curve ends just where it has got to
                return Half(pieces, probe.beyond)
            if isinstance(far, Status):
                break
            if far.t != t:
                reason = probe.beyond
            _fill(probe, run, near, far, pieces)
            near, steepest, stride = far, max(steepest, abs(far.slope)), stride * _STRIDE
    except OutOfTimeError:
        return Half(pieces, Status.TIME_LIMIT)
    except StateError:  # a solve failed altogether
        pass
    run.doubt(solving.FAILED_CHECK)
    return Half(pieces, Status.FAILED)


def _same_slope(a: float, b: float, steepest: float) -> bool:
    return math.isclose(a, b, rel_tol=_SAME_SLOPE, abs_tol=_ROUNDING * steepest)


def _fill(probe: Probe, run: Run, near: Tangent, far: Tangent, pieces: list[Piece]) -> None:
    """Append the pieces between two tangents' points, in order."""
    ahead = [far]
    while ahead:
        far = ahead[-1]
        line = _line_through(near, far)
        if line is None:
            middle = probe.at(_crossing(near, far))
            if isinstance(middle, Tangent) and near.t != middle.t != far.t:
                ahead.append(middle)
                continue
            run.doubt(solving.FAILED_CHECK)
            line = near
        if not math.isclose(near.t, far.t, rel_tol=_ROUNDING):
            pieces.append(Piece(far.t, far.at(far.t), line.slope, line.statuses))
        near = ahead.pop()


def _line_through(near: Tangent, far: Tangent) -> Tangent | None:
    """Return the tangent that holds all the way from one point to the other, if one does."""
    if near.passes_through(far):
        return near
    if far.passes_through(near) or math.isclose(near.slope, far.slope, rel_tol=_SAME_SLOPE):
        return far
    low, high = sorted((near.t, far.t))
    if low < (t := _crossing(near, far)) < high:
        return None
    # They cross at one of the points, or by rounding just outside it.
    if abs(t - near.t) < abs(t - far.t):
        return far
    return near


def _crossing(a: Tangent, b: Tangent) -> float:
    return (b.intercept - a.intercept) / (a.slope - b.slope)
