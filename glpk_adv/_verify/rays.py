"""Certificates of unboundedness and infeasibility: read off a final basis, and checked."""

from collections.abc import Iterator

import numpy as np

from glpk_adv._core.types import Floats
from glpk_adv._native.binding import data, routines, verify
from glpk_adv._native.binding.model import Model
from glpk_adv._verify.tolerances import GLPK_DEFAULT, MARGIN, VANISHING


def proven_ray(model: Model, ray: Floats) -> Floats | None:
    """Return a direction without its noise, if it improves the objective and meets no bound."""
    lower, upper = (np.where(np.isfinite(side), 0.0, side) for side in data.get_bounds(model))
    m = model.layout.m
    checked = verify.columns(model, ray.clip(lower[m:], upper[m:]), lower, upper, VANISHING)
    cleaned, violation = checked.numbers[m:], checked.violation
    gains = data.get_objective(model) * cleaned
    gain = gains.sum() if data.get_maximize(model) else -gains.sum()
    if violation <= VANISHING and gain > max(MARGIN, 10 * violation) * np.abs(gains).sum():
        return cleaned
    return None


def proven_farkas(model: Model, y: Floats) -> Floats | None:
    """Return row multipliers without their noise, if they prove that no point is feasible."""
    m, (lower, upper) = model.layout.m, data.get_bounds(model)
    # A positive multiplier uses a row's lower bound, and a positive Aᵀ y a column's upper bound.
    if_positive = np.concatenate([lower[:m], -upper[m:]])
    if_negative = np.concatenate([upper[:m], -lower[m:]])
    least = np.where(np.isfinite(if_negative), -np.inf, 0.0)
    most = np.where(np.isfinite(if_positive), np.inf, 0.0)
    weights, terms, violation, _ = verify.rows(
        model, y.clip(least[:m], most[:m]), least, most, VANISHING
    )
    if violation > VANISHING:
        return None
    used = np.abs(weights) > VANISHING * terms
    bounds = np.where(weights > 0, if_positive, if_negative)[used]
    least_margin = max(MARGIN, 10 * violation) * (terms[used] @ np.abs(bounds))
    return weights[:m] if weights[used] @ bounds > least_margin else None


def read_ray(model: Model) -> Floats | None:
    """Return the ray on which the primal method ended, if it holds. Needs a factorization."""
    k, layout = routines.ray_variable(model), model.layout
    if k < 0:
        return None
    step = np.zeros(layout.m + layout.n)
    step[k] = routines.improving_direction(model, k)
    return proven_ray(model, verify.complete_values(model, step)[layout.m :])


def read_farkas(model: Model) -> Floats | None:
    """Return the certificate on which either method ended, if it holds."""
    if not routines.bf_exists(model):
        return None
    for penalties in _penalties(model):
        y = (penalties - verify.complete_duals(model, penalties))[: model.layout.m]
        if (proof := proven_farkas(model, y)) is not None:
            return proof
    return None


def _penalties(model: Model) -> Iterator[Floats]:
    """Give the weights of the violated bounds that a method was trying to meet when it ended."""
    values = data.get_solution(model)[0]
    shortfall = values.clip(*data.get_bounds(model)) - values
    if (k := routines.ray_variable(model)) >= 0:  # the dual method blames one variable
        yield np.where(np.arange(len(values)) == k, np.sign(shortfall), 0.0)
    # The primal method minimises the sum of all violations, in scaled units.
    scales, m = data.get_scales(model), model.layout.m
    scales[m:] = 1 / scales[m:]
    for tolerance in (GLPK_DEFAULT, GLPK_DEFAULT / 1000):  # as in a plain solve, and in a repair
        yield np.where(np.abs(shortfall) * scales > tolerance, np.sign(shortfall) * scales, 0.0)
