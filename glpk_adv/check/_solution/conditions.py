"""The conditions that make values and duals optimal, one at a time.

Each takes the variables to look at, and the field that answers for them.
"""

from collections.abc import Iterator

import numpy as np

from glpk_adv._core.types import Floats, Mask
from glpk_adv.check._judge import Estimate, Judge, digits, severities
from glpk_adv.check._report import Finding


def bounds(judge: Judge, values: Estimate, among: Mask, field: str) -> Iterator[Finding]:
    """Find the values outside their bounds."""
    x = values.value
    nearest = np.clip(x, judge.model.lower, judge.model.upper)
    severity = severities(x - nearest, values.tolerance)
    for k in np.flatnonzero(among & (severity > 1)).tolist():
        side = "below its lower" if x[k] < nearest[k] else "above its upper"
        message = f"{judge.label(k)} is {digits(x[k])}, {side} bound {digits(nearest[k])}"
        yield judge.finding(field, message, k, x[k], nearest[k], severity[k])


def binding_bounds(judge: Judge, duals: Floats) -> Floats:
    """Return the bound on which each dual's sign puts its variable."""
    model = judge.model
    return np.where(model.sense * duals > 0, model.lower, model.upper)


def signs(judge: Judge, duals: Estimate, among: Mask, field: str) -> Iterator[Finding]:
    """Find the duals whose sign needs a bound that the variable lacks."""
    d, bound = duals.value, binding_bounds(judge, duals.value)
    severity = severities(*duals)
    for k in np.flatnonzero(among & np.isinf(bound) & (severity > 1)).tolist():
        side = "lower" if bound[k] < 0 else "upper"
        message = (
            f"{judge.label(k)} has the dual {digits(d[k])}, but only 0 or the other sign fits a "
            f"variable with no {side} bound"
        )
        yield judge.finding(field, message, k, d[k], 0.0, severity[k])


def complementarity(
    judge: Judge, values: Estimate, duals: Estimate, among: Mask, field: str, note: str = ""
) -> Iterator[Finding]:
    """Find the variables that have a dual, yet are off the bound that it belongs to."""
    x, d, bound = values.value, duals.value, binding_bounds(judge, duals.value)
    severity = np.minimum(severities(x - bound, values.tolerance), severities(*duals))
    for k in np.flatnonzero(among & np.isfinite(bound) & (severity > 1)).tolist():
        message = (
            f"{judge.label(k)} is {digits(x[k])}, but its dual {digits(d[k])} would put it on its "
            f"bound {digits(bound[k])}{note}"
        )
        found, expected = (d[k], 0.0) if field.endswith("duals") else (x[k], bound[k])
        yield judge.finding(field, message, k, found, expected, severity[k])


def objective(
    judge: Judge, field: str, found: float, expected: float, tolerance: float, source: str
) -> Iterator[Finding]:
    """Find whether an objective value differs from what ``source`` gives."""
    constant = judge.model.constant
    severity = severities(found - expected, tolerance)
    if severity > 1:
        mistakes = {
            "the sign is flipped": -expected,
            "the objective's constant is left out": expected - constant,
            "the objective's constant has the other sign": expected - 2 * constant,
        }
        hint = next(
            (text for text, value in mistakes.items() if abs(found - value) <= tolerance), ""
        )
        message = f"the objective is {digits(found)}; {source} {digits(expected)}"
        yield judge.finding(field, message, None, found, expected, severity, hint=hint)
