"""Joins the pieces that were found on either side of a starting point into one curve."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis.curves.curve import ValueCurve
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.types import Labels

_SAME_SLOPE, _ROUNDING = 1e-9, 1e-13


class Piece(NamedTuple):
    """A stretch on which one basis is optimal. Its far end is the one away from the start."""

    far_end: float
    far_value: float
    slope: float
    statuses: NDArray[np.int8]


class Half(NamedTuple):
    """The pieces from the starting point outwards, and why they end."""

    pieces: list[Piece]
    end: Status


class Naming(NamedTuple):
    """What the curve is of, and the variables' names."""

    subject: str
    labels: Labels


def no_curve(status: Status, naming: Naming) -> ValueCurve:
    """Return the curve of an interval on which no optimum was found."""
    return _curve([], [], [], (status, status), math.nan, naming)


def joined(
    t: float, value: float, back: Half, forth: Half, naming: Naming, noise: float = 0.0
) -> ValueCurve:
    """Return the curve through the starting point (t, value). Slopes within ``noise`` merge."""
    before = back.pieces[::-1]
    points = [*(p.far_end for p in before), t, *(p.far_end for p in forth.pieces)]
    values = [*(p.far_value for p in before), value, *(p.far_value for p in forth.pieces)]
    pieces = before + forth.pieces
    intercept = value - t * pieces[0].slope if pieces else math.nan
    return _curve(points, values, pieces, (back.end, forth.end), intercept, naming, noise)


def _curve(
    points: list[float],
    values: list[float],
    pieces: list[Piece],
    ends: tuple[Status, Status],
    intercept: float,
    naming: Naming,
    noise: float = 0.0,
) -> ValueCurve:
    """Keep the two ends, and the points where the slope changes."""
    kept, slopes, changes = [], [], []
    if points:
        kept.append(0)
        changes.append((-1, -1))
    if pieces:
        slopes.append(pieces[0].slope)
        typical = float(np.median([abs(p.slope) for p in pieces if p.slope] or [0]))
        noise = max(noise, _ROUNDING * typical)
        for point, (before, after) in enumerate(pairwise(pieces), 1):
            if not math.isclose(after.slope, slopes[-1], rel_tol=_SAME_SLOPE, abs_tol=noise):
                kept.append(point)
                slopes.append(after.slope)
                changes.append(_exchange(before.statuses, after.statuses))
        kept.append(len(pieces))
        changes.append((-1, -1))
    entering, leaving = np.array(changes, np.int32).reshape(-1, 2).T
    return ValueCurve(
        breakpoints=np.array(points)[kept] + 0.0,
        objective_values=np.array(values)[kept],
        slopes=np.array(slopes) + 0.0,
        entering=entering,
        leaving=leaving,
        ends=ends,
        _intercept=intercept,
        _subject=naming.subject,
        _labels=naming.labels,
    )


def _exchange(before: NDArray[np.int8], after: NDArray[np.int8]) -> tuple[int, int]:
    """Name a variable that enters and one that leaves; one that changes bounds does both."""
    changed = np.flatnonzero(before != after).tolist()
    entering = [k for k in changed if after[k] == VarStatus.BASIC]
    leaving = [k for k in changed if before[k] == VarStatus.BASIC]
    return (entering or changed or [-1])[0], (leaving or changed or [-1])[0]
