"""Asks whether some optimal solution has the rest of what a record gives in part.

Row values can each be within their bounds, and yet no columns' values give them all at once; the
same holds for reduced costs. An LP decides that. The caller has checked each number alone.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from glpk_adv import Problem, StateError, Status, VarStatus
from glpk_adv._core.types import Floats, Mask
from glpk_adv.check import _tolerances as tolerances
from glpk_adv.check._basis.reference import Reference
from glpk_adv.check._judge import Estimate, Judge, digits, severities
from glpk_adv.check._report import Finding
from glpk_adv.check._solution import implied
from glpk_adv.check._solution.optimum import Optimum
from glpk_adv.check._solves import checked_solve

_HUGE = 1e16  # units; a wild number in a record must not become an infinite bound
# The simplex method stalls unless a row's interval is well above its own tolerance. So the LP is
# stated in these parts of a unit, and its check allows that tolerance.
_PARTS, _TOL_BND = 1024, 2e-7


@dataclass(frozen=True)
class _Face:
    """All optimal solutions, primal or dual: the x with ``(matrix @ x, x)`` within bounds.

    Attributes:
        basic: The basis of GLPK's own solution among them.
        at_upper: Its non-basic variables that are on their upper bound.
        units: Those in which to state the LP, or 0 where any will do.
    """

    matrix: Any
    lower: Floats
    upper: Floats
    basic: Mask
    at_upper: Mask
    units: Floats


def judge_parts(judge: Judge, fields: dict[str, Any], optimum: Optimum) -> Iterator[Finding]:
    """Find the values or duals that no optimal solution has."""
    if "col_values" in fields and "row_duals" in fields:
        return  # nothing is missing
    if (best := optimum.reference) is None:
        return
    if "row_values" in fields and "col_values" not in fields:
        yield from _row_values(best, fields["row_values"])
    if "row_duals" in fields or "col_duals" in fields:
        yield from _duals(best, implied.duals(judge, fields))


def _row_values(best: Reference, found: Floats) -> Iterator[Finding]:
    m = best.model.m
    tolerance = np.maximum(best.primal_slack[:m], best.judge.tolerance(np.abs(found)))
    if (np.abs(found - best.values.value[:m]) > tolerance).any():
        nearest = _nearest(best.judge, _primal_face(best), Estimate(found, tolerance), "row_values")
        yield from _too_far(best.judge, "row_values", Estimate(found, tolerance), nearest, first=0)


def _primal_face(best: Reference) -> _Face:
    """Return the feasible points with the optimal objective, which becomes one more row."""
    from scipy.sparse import csr_array, vstack

    model, m, x = best.model, best.model.m, best.values.value
    gain = model.sense * best.judge.costs
    limit = gain @ x + best.objective_tolerance
    return _Face(
        matrix=vstack([model.sparse, csr_array(gain[np.newaxis, m:])]),
        lower=np.insert(model.lower, m, -np.inf),
        upper=np.insert(model.upper, m, limit),
        basic=np.insert(best.basic, m, values=True),
        at_upper=np.insert(best.statuses == VarStatus.AT_UPPER, m, values=False),
        units=np.insert(np.maximum(best.value_units, np.abs(x)), m, np.abs(gain) @ np.abs(x)),
    )


def _duals(best: Reference, duals: implied.Implied) -> Iterator[Finding]:
    judge, model, m = best.judge, best.model, best.model.m
    found, least, most = duals.numbers.value, *_dual_limits(best, duals.numbers)
    outside = duals.known & ((found < least) | (found > most))
    for k in np.flatnonzero(outside).tolist():
        message = (
            f"{judge.label(k)} has the dual {digits(found[k])}, which is small, but does not fit "
            f"its value {digits(best.values.value[k])} in GLPK's optimum"
        )
        severity = severities(found[k], abs(np.clip(found[k], least[k], most[k])))
        yield judge.finding(duals.source, message, k, found[k], 0.0, severity)
    if outside.any() or duals.source == "row_duals":  # the columns' duals follow from the rows'
        return

    costs = model.objective
    given = Estimate(found[m:], np.maximum(duals.numbers.tolerance, best.dual_slack)[m:])
    if (np.abs(given.value - best.duals.value[m:]) > given.tolerance).any():
        priced = Estimate(costs - given.value, given.tolerance)
        nearest = costs - _nearest(judge, _dual_face(best, least, most), priced, "col_duals")
        yield from _too_far(judge, "col_duals", given, nearest, first=m)


def _dual_limits(best: Reference, duals: Estimate) -> tuple[Floats, Floats]:
    """Return the interval in which each dual is complementary to GLPK's optimal values.

    A dual that ought to be zero may be as large as solvers leave it, unless its variable is so far
    from its bounds that the objective would show it.
    """
    model, x = best.model, best.values.value
    above, below = x - model.lower, model.upper - x
    distance = np.minimum(above, below)
    distance = np.abs(np.where(np.isfinite(distance), distance, x))
    allowed = np.maximum(duals.tolerance, best.dual_slack)
    zero = np.fmin(allowed, best.duals.tolerance + best.objective_tolerance / distance)

    near = best.primal_slack
    if_at_lower = np.where(above <= near, np.inf, zero)
    if_at_upper = np.where(below <= near, np.inf, zero)
    return (-if_at_upper, if_at_lower) if model.sense > 0 else (-if_at_lower, if_at_upper)


def _dual_face(best: Reference, least: Floats, most: Floats) -> _Face:
    """Return the row duals y for which y and c - Aᵀy are within limits. The rows are Aᵀy."""
    m, costs = best.model.m, best.model.objective
    return _Face(
        matrix=best.model.sparse.T,
        lower=np.concatenate([costs - most[m:], least[:m]]),
        upper=np.concatenate([costs - least[m:], most[:m]]),
        basic=~np.concatenate([best.basic[m:], best.basic[:m]]),
        at_upper=np.zeros(len(least), bool),
        units=np.roll(np.maximum(best.dual_units, np.abs(best.duals.value)), -m),
    )


def _nearest(judge: Judge, face: _Face, wanted: Estimate, field: str) -> Floats:
    """Return the values of the face's first rows, at the point where they are nearest to wanted."""
    count = len(wanted.value)
    steps = 2.0 ** np.round(np.log2(np.where(face.units > 0, face.units, 1.0))) / _PARTS
    face = _restated(face, steps)
    centre = np.clip(wanted.value / steps[:count], -_HUGE, _HUGE)
    margin = np.minimum(wanted.tolerance / steps[:count], _HUGE)
    least = np.clip(centre - margin, face.lower[:count], face.upper[:count])
    most = np.clip(centre + margin, face.lower[:count], face.upper[:count])
    with _elastic(face, least, most) as lp:
        if checked_solve(lp, judge.run, meth="dualp", tol_bnd=_TOL_BND) is not Status.OPTIMAL:
            raise StateError(
                f"GLPK cannot tell whether an optimal solution has these {field} "
                f"({lp.status.value}): give both col_values and row_duals, which prove an optimum"
            )
        within = np.clip(lp.row_values[:count], least, most)
        over, under = np.split(lp.col_values[face.matrix.shape[1] :], 2)
    nearest: Floats = steps[:count] * (within + over - under)
    return nearest


def _restated(face: _Face, steps: Floats) -> _Face:
    """Count each variable in these steps."""
    matrix, rows = face.matrix.tocoo(copy=True), face.matrix.shape[0]
    matrix.data *= steps[rows + matrix.col] / steps[matrix.row]
    return replace(face, matrix=matrix, lower=face.lower / steps, upper=face.upper / steps)


def _elastic(face: _Face, least: Floats, most: Floats) -> Problem:
    """Narrow the first rows' bounds, and give each two columns that pay for leaving them."""
    from scipy.sparse import eye_array, hstack

    (rows, cols), count = face.matrix.shape, len(least)
    room_over, room_under = face.upper[:count] - most, least - face.lower[:count]
    lower = np.concatenate([least, face.lower[count:], np.zeros(2 * count)])
    upper = np.concatenate([most, face.upper[count:], room_over, room_under])
    each = eye_array(rows, count)
    costs = np.concatenate([np.zeros(cols), np.ones(2 * count)])
    matrix = hstack([face.matrix, -each, each])
    lp = Problem(costs, matrix, lower[:rows], upper[:rows], lower[rows:], upper[rows:])

    statuses = np.full(len(lower), VarStatus.AT_LOWER)
    statuses[np.flatnonzero(face.at_upper)] = VarStatus.AT_UPPER
    statuses[np.flatnonzero(face.basic)] = VarStatus.BASIC
    lp.basis.set_statuses(statuses)
    return lp


def _too_far(
    judge: Judge, field: str, found: Estimate, nearest: Floats, first: int
) -> Iterator[Finding]:
    """`_nearest` may use up one tolerance for nothing, so a fault starts at two."""
    severity = severities(found.value - nearest, 2 * found.tolerance)
    least = max(1.0, tolerances.SHARE_OF_WORST * severity.max(initial=0))
    for t in np.flatnonzero(severity >= least).tolist():
        message = (
            f"no optimal solution has all these {field}: {judge.label(first + t)} has "
            f"{digits(found.value[t])}, and in the nearest {nearest[t]:.6g}"
        )
        yield judge.finding(field, message, first + t, found.value[t], nearest[t], severity[t])
