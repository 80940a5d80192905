"""Makes each curve by two independent methods, and holds one against the other."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from glpk_adv._analysis import solving
from glpk_adv._analysis.curves import pieces, tangents, walk
from glpk_adv._analysis.curves.curve import ValueCurve
from glpk_adv._analysis.solving import simplex_failed
from glpk_adv._core.errors import BasisError, OutOfTimeError, StateError
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats

_AGREEMENT, _ROUNDING = 1e-9, 1e-12


def trace(
    probe: tangents.Probe,
    new_walker: Callable[[], walk.Walker],
    interval: tuple[float, float],
    naming: pieces.Naming,
    run: Run,
) -> ValueCurve:
    """Return the walk's curve, which names each pivot, if the tangents confirm it; else theirs."""
    try:
        anchor = tangents.first_tangent(probe, *sorted(interval))
    except OutOfTimeError:
        anchor = Status.TIME_LIMIT
    if anchor is Status.FAILED:
        raise simplex_failed()
    if isinstance(anchor, Status):
        curve = pieces.no_curve(anchor, naming)
    else:
        back, forth = (tangents.half(probe, run, anchor, end) for end in interval)
        curve = pieces.joined(anchor.t, anchor.at(anchor.t), back, forth, naming)
        most_steps = 100 + 20 * len(curve.slopes)
        try:
            halves = walk.both_ways(new_walker(), anchor.t, *interval, most_steps)
        except (walk.Astray, OutOfTimeError, BasisError, StateError):
            pass
        else:
            walked = pieces.joined(anchor.t, *halves, naming, walk.TOLERANCE)
            if _agree(walked, curve):
                curve = walked
    solving.warn_unless_verified(run, "the curve")
    return replace(curve, verified=run.verified)


def _agree(a: ValueCurve, b: ValueCurve) -> bool:
    """Tell whether two curves have the same ends, and each passes through the other's points."""
    if a.ends != b.ends or not (len(a.slopes) and len(b.slopes)):
        return a.ends == b.ends and len(a.slopes) == len(b.slopes)
    if len(np.unique(np.sign(np.diff(a.slopes)))) > 1:  # it would be neither convex nor concave
        return False
    if not (_ends_agree(a.breakpoints, b.breakpoints) and _ends_agree(a.slopes, b.slopes)):
        return False
    for one, other in ((a, b), (b, a)):
        finite = np.isfinite(one.breakpoints)
        points, values = one.breakpoints[finite], one.objective_values[finite]
        if not len(points):
            points, values = np.zeros(1), one(np.zeros(1))
        found = other(points.clip(other.breakpoints.min(), other.breakpoints.max()))
        if not (np.abs(found - values) <= _tolerances(values)).all():
            return False
    return True


def _ends_agree(a: Floats, b: Floats) -> bool:
    return all(a[end] == b[end] or abs(a[end] - b[end]) <= _tolerances(b)[end] for end in (0, -1))


def _tolerances(numbers: Floats) -> Floats:
    """A number that should be zero carries the rounding of its neighbours."""
    sizes = np.pad(np.where(np.isfinite(numbers), np.abs(numbers), 0.0), 1)
    tolerances: Floats = _AGREEMENT * sizes[1:-1] + _ROUNDING * (sizes[:-2] + sizes[2:])
    return tolerances
