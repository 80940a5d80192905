"""Certificates of unboundedness and infeasibility: read off a final basis, and checked."""

from collections.abc import Iterator

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats
from glpk_adv._native.binding import data, routines, verify
from glpk_adv._native.binding.model import Model
from glpk_adv._verify.refinement import complete_duals, complete_values
from glpk_adv._verify.tolerances import GLPK_DEFAULT, MARGIN, VANISHING


def proven_ray(model: Model, source: ModelData, ray: Floats) -> Floats | None:
    """Return a direction without its noise, if it improves the objective and meets no bound."""
    lower, upper = (np.where(np.isfinite(side), 0.0, side) for side in (source.lower, source.upper))
    m = source.m
    cleaned, violation, _ = verify.columns(
        model, ray.clip(lower[m:], upper[m:]), lower, upper, VANISHING
    )
    gains = source.objective * cleaned[m:]
    gain = -source.sense * gains.sum()
    if violation <= VANISHING and gain > max(MARGIN, 10 * violation) * np.abs(gains).sum():
        return cleaned[m:]
    return None


def proven_farkas(model: Model, source: ModelData, y: Floats) -> Floats | None:
    """Return row multipliers without their noise, if they prove that no point is feasible."""
    m, lower, upper = source.m, source.lower, source.upper
    # A positive multiplier uses a row's lower bound, and a positive Aᵀ y a column's upper bound.
    if_positive, if_negative = (
        np.concatenate([lower[:m], upper[m:]]),
        np.concatenate([upper[:m], lower[m:]]),
    )
    least = np.where(np.isfinite(if_negative), -np.inf, 0.0)
    most = np.where(np.isfinite(if_positive), np.inf, 0.0)
    weights, violation, _ = verify.rows(model, y.clip(least[:m], most[:m]), least, most, VANISHING)
    if violation > VANISHING:
        return None
    y = weights[:m].copy()
    sizes = np.concatenate([np.abs(y), source.column_terms(y)])
    used = np.abs(weights) > VANISHING * sizes
    bounds = np.where(weights > 0, if_positive, if_negative)[used]
    margin = np.concatenate([y, -weights[m:]])[used] @ bounds
    return y if margin > max(MARGIN, 10 * violation) * (sizes[used] @ np.abs(bounds)) else None


def read_ray(model: Model, source: ModelData) -> Floats | None:
    """Return the ray on which the primal method ended, if it holds."""
    k, m = routines.ray_variable(model), model.layout.m
    if k < 0 or not routines.bf_exists(model):
        return None
    step = np.zeros(m + model.layout.n)
    step[k] = routines.improving_direction(model, k)
    index, value = routines.tableau_vector(model, False, k)
    column = step.copy()
    column[index] = step[k] * value
    if (ray := proven_ray(model, source, column[m:])) is None:
        ray = proven_ray(model, source, complete_values(model, source, step)[m:])
    return ray


def read_farkas(model: Model, source: ModelData) -> Floats | None:
    """Return the certificate on which either method ended, if it holds."""
    if not routines.bf_exists(model):
        return None
    m, header = model.layout.m, routines.header(model)
    for penalties in _penalties(model, source):
        y = routines.solve_one(model, True, penalties[header])
        if y is not None and (y := proven_farkas(model, source, y)) is not None:
            return y
        refined = penalties[:m] - complete_duals(model, source, penalties)[:m]
        if (y := proven_farkas(model, source, refined)) is not None:
            return y
    return None


def _penalties(model: Model, source: ModelData) -> Iterator[Floats]:
    """Give the weights of the violated bounds that a method was trying to meet when it ended."""
    values = data.get_solution(model)[0]
    shortfall = values.clip(source.lower, source.upper) - values
    if (k := routines.ray_variable(model)) >= 0:  # the dual method blames one variable
        yield np.where(np.arange(len(values)) == k, np.sign(shortfall), 0.0)
    # The primal method minimises the sum of all violations, in scaled units.
    scales, m = data.get_scales(model), model.layout.m
    scales[m:] = 1 / scales[m:]
    for tolerance in (GLPK_DEFAULT, GLPK_DEFAULT / 1000):  # as in a plain solve, and in a repair
        yield np.where(np.abs(shortfall) * scales > tolerance, np.sign(shortfall) * scales, 0.0)
