"""Traces a curve in both directions by turns, and gives it back in the user's units."""

import math
import time
from contextlib import suppress
from dataclasses import replace

import numpy as np

from glpk_adv._analysis import solving
from glpk_adv._analysis.curves.curve import ValueCurve
from glpk_adv._analysis.curves.parameters import Bound, Cost, Point
from glpk_adv._analysis.curves.pieces import Corner, Pieces
from glpk_adv._analysis.curves.walk import Walk, first_point
from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._problem import Problem, data_of
from glpk_adv._solve.units import Units

_GRACE = 0.5  # seconds


def trace(
    lp: Problem, k: int, side: str | None, interval: tuple[float, float], run: Run
) -> ValueCurve:
    """Return the curve of a side of variable k's bounds, or with None of its cost."""
    data, units = _restated(lp)
    unit = float(units.variables[k] if side else units.objective / units.variables[k])
    low, high = sorted(end / unit for end in interval)
    t = _nearest(_current(lp, k, side) / unit, low, high)
    arguments = data, k, lp.basis.statuses
    rising = Bound(*arguments, side) if side else Cost(*arguments)
    opening = _with_grace(run) if lp.status is Status.OPTIMAL else run
    try:
        start = first_point(rising, t, low, high, opening)
    except OutOfTimeError:
        start = Status.TIME_LIMIT
    if start is Status.FAILED:
        raise solving.simplex_failed()

    corners: list[Corner] = []
    slopes, intercept = [], math.nan
    if isinstance(start, Point):
        pieces, falling = Pieces(start), rising.copy()
        walks = [Walk(falling, start, low, pieces), Walk(rising, start, high, pieces)]
        _take_turns(walks, pieces, opening, run)
        corners, slopes = list(pieces.corners), list(pieces.slopes)
        ends = [walk.ending or Status.TIME_LIMIT for walk in walks]
        intercept = start.value - start.t * slopes[0] if slopes else math.nan
    else:
        ends = [start, start]
    solving.warn_unless_verified(run, "the curve")

    order = 1 if interval[0] <= interval[1] else -1
    points, values, *exchanged = np.array(corners[::order], float).reshape(-1, 4).T
    # The column that `Cost` adds stands for row k.
    entering, leaving = np.where(np.array(exchanged) < len(lp.names), exchanged, k)[::order]
    moving = {None: "objective coefficient", "both": "value"}.get(side, f"{side} bound")
    first, last = ends[::order]
    return ValueCurve(
        breakpoints=points * unit + 0.0,
        objective_values=values * units.objective + lp.constant,
        slopes=np.array(slopes[::order]) * (units.objective / unit) + 0.0,
        entering=entering.astype(np.int32),
        leaving=leaving.astype(np.int32),
        ends=(first, last),
        verified=run.verified,
        _intercept=intercept * units.objective + lp.constant,
        _subject=f"{moving} of {lp.names[k]}",
        _labels=lp.names,
    )


def _restated(lp: Problem) -> tuple[ModelData, Units]:
    """Return the bare LP, in natural units unless floats cannot hold it so."""
    data = replace(data_of(lp), constant=0.0, names=(), integrality=np.zeros(lp.shape[1], bool))
    with suppress(FloatingPointError), np.errstate(over="raise", under="raise"):
        units = Units.natural(data)
        return units.restated(data), units
    return data, Units.ones(data)


def _with_grace(run: Run) -> Run:
    """Leave time for the current piece: a few solves, each about as long as the copying took."""
    grace = _GRACE + 3 * (time.time() - run.started)
    if run.remaining is None or run.remaining > grace:
        return run
    longer = Run(grace)
    longer.doubts = run.doubts
    return longer


def _take_turns(walks: list[Walk], pieces: Pieces, opening: Run, run: Run) -> None:
    """Each walk's first step gives its part of the current piece, and has the opening's time."""
    with suppress(OutOfTimeError):
        while going := [walk for walk in walks if not walk.ending]:
            run.report(len(pieces.slopes), len(pieces.slopes) + len(going), "or more pieces")
            for walk in going:
                walk.step(opening)
            opening = run
    run.report(len(pieces.slopes), len(pieces.slopes), "pieces")


def _current(lp: Problem, k: int, side: str | None) -> float:
    """Return a value of the number at which the problem's basis is likely to be optimal."""
    m = lp.shape[0]
    if side is None:
        return float(lp.objective[k - m]) if k >= m else 0.0
    bound = float(lp.lower[k] if side == "lower" else lp.upper[k])
    if lp.status is Status.OPTIMAL and (side == "both" or math.isinf(bound)):
        return float(np.clip(lp.values[k], lp.lower[k], lp.upper[k]))
    return bound


def _nearest(t: float, low: float, high: float) -> float:
    """Return the finite number in an interval that is nearest to t, or else to 0."""
    inside = min(max(t, low), high)
    return inside if math.isfinite(inside) else min(max(0.0, low), high)
