"""Decides whether the verdict that a model holds is proven by the model's data."""

import math
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats, Ints
from glpk_adv._model.status import status_of
from glpk_adv._native.binding import data, routines, verify
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._verify import rays
from glpk_adv._verify.quality import Quality
from glpk_adv._verify.refinement import Products, complete_duals, complete_values

GLPK_TOLERANCE = 1e-7
# What is left of a violation after a second solve has confirmed the optimum does no harm.
_HARMLESS = 1e-6
_CANCELLATION = 1e4  # beyond this, the duals tell the objective better than the values
_OBJECTIVE_TOLERANCE, _ROUNDING, _NOISY_ZERO = 1e-9, 1e-14, 1e-12


class Tolerances(NamedTuple):
    """What an answer may miss by: ``relative`` to the terms, and by the ``slacks`` besides."""

    relative: float
    slacks: tuple[float, float] = 0.0, 0.0

    @classmethod
    def of(cls, model: Model, tol_bnd: float = 0.0, tol_dj: float = 0.0) -> "Tolerances":
        """Allow for rounding, which grows with the size, and for what the user has loosened."""
        layout = model.layout
        relative = min(1e-12 * (layout.m + layout.n), 1e-9)
        if tol_bnd <= GLPK_TOLERANCE and tol_dj <= GLPK_TOLERANCE:
            return cls(relative)
        primal = tol_bnd if tol_bnd > GLPK_TOLERANCE else 0.0
        dual = tol_dj if tol_dj > GLPK_TOLERANCE else 0.0
        # GLPK's tolerance is on costs that it has scaled down to 1000.
        cost_scale = max(1.0, np.abs(data.get_objective(model)).max(initial=0) / 1000)
        return cls(max(relative, primal, dual), (primal, dual * cost_scale))


@dataclass(frozen=True)
class Answer:
    """A proven verdict with its basis and solution."""

    status: Status
    statuses: Ints
    values: Floats
    duals: Floats
    objective: float
    quality: Quality
    objective_error: float = 0.0


def optimum(model: Model, tolerances: Tolerances) -> Quality:
    """Check GLPK's values and duals as they stand. This is all that a sound solve pays."""
    found = verify.optimality(model, tolerances.relative, tolerances.slacks)
    gap = abs(found.objective - found.own_objective)
    return _quality(found, tolerances, gap <= _objective_error(found, tolerances))


def _quality(found: Any, tolerances: Tolerances, objective_holds: bool = True) -> Quality:
    primal, dual, reported = found.primal, found.dual, found.reported
    worst = primal if primal.size > dual.size else dual
    verified = worst.size <= tolerances.relative and objective_holds
    if reported.size > max(worst.size, tolerances.relative):
        worst, verified = reported, False
    return Quality(verified, primal.size, dual.size, worst.variable if worst.size else None)


def _objective_error(found: Any, tolerances: Tolerances) -> float:
    relative = max(_OBJECTIVE_TOLERANCE, tolerances.relative)
    if any(tolerances.slacks):
        return float(relative * (found.primal_terms + found.dual_terms + 1))
    # The terms count only up to a point: a bound of 1e30 or a cost of 1e12 would excuse anything.
    rounding = _ROUNDING * min(found.primal_terms + found.dual_terms, 1e5)
    return float(relative * abs(found.objective) + rounding)


def confirmed_optimum(model: Model, answer: Answer, tolerances: Tolerances) -> Quality:
    """Check GLPK's optimum more mildly, now that ``answer`` tells what the optimum is."""
    largest_cost = np.abs(data.get_objective(model)).max(initial=0)
    primal_slack, dual_slack = tolerances.slacks
    slacks = primal_slack, max(dual_slack, GLPK_TOLERANCE * min(1.0, 1000 * largest_cost))
    mild = Tolerances(max(tolerances.relative, _HARMLESS), slacks)
    own = data.get_objective_value(model)
    is_noisy_zero = abs(own) <= _NOISY_ZERO and abs(answer.objective) <= _HARMLESS * abs(own)
    agrees = is_noisy_zero or abs(answer.objective - own) <= answer.objective_error
    return _quality(verify.optimality(model, mild.relative, slacks), mild, agrees)


def prove(model: Model, tolerances: Tolerances) -> Answer | None:
    """Return the verdict of the model's final basis, with refined numbers, if it can be proven."""
    if model.outcome != 0 or not routines.bf_exists(model):
        return None
    status = status_of(model)
    values, duals = data.get_solution(model)
    with np.errstate(all="ignore"):
        if status is Status.INFEASIBLE:
            return infeasibility(model, values, duals, rays.read_farkas(model))
        matrix = Products(model)
        values = complete_values(model, matrix, _resting_values(model))
        if status is Status.UNBOUNDED:
            return unboundedness(model, values, duals, rays.read_ray(model), tolerances)
        costs = np.concatenate([np.zeros(matrix.m), data.get_objective(model)])
        return optimality(model, values, complete_duals(model, matrix, costs), tolerances)


def objective_at(model: Model, values: Floats) -> float:
    """Return the objective at m + n values."""
    return data.get_constant(model) + float(data.get_objective(model) @ values[model.layout.m :])


def _resting_values(model: Model) -> Floats:
    statuses, (lower, upper) = data.get_statuses(model), data.get_bounds(model)
    return np.select([statuses == GLP.NU, np.isin(statuses, (GLP.NL, GLP.NS))], [upper, lower])


def optimality(
    model: Model, values: Floats, duals: Floats, tolerances: Tolerances
) -> Answer | None:
    """Return these values and duals of the model's basis as an answer, if they are optimal."""
    found = verify.optimality(model, tolerances.relative, tolerances.slacks, (values, duals))
    found.reported.size = 0.0  # the check has made the numbers agree with each other
    quality = _quality(found, tolerances)
    objective = objective_at(model, values)
    error = _objective_error(found, tolerances)
    if found.primal_terms > _CANCELLATION * max(found.dual_terms, abs(objective)):
        objective = found.objective
    if not quality.verified or not math.isfinite(error):
        return None
    return Answer(
        Status.OPTIMAL, data.get_statuses(model), values, duals, objective, quality, error
    )


def infeasibility(model: Model, values: Floats, duals: Floats, y: Floats | None) -> Answer | None:
    """Return the answer "infeasible", given a proven Farkas certificate."""
    if y is None:
        return None
    quality = Quality(True, math.nan, math.nan, None)
    return _without_optimum(model, Status.INFEASIBLE, values, duals, quality, y)


def unboundedness(
    model: Model, values: Floats, duals: Floats, ray: Floats | None, tolerances: Tolerances
) -> Answer | None:
    """Return the answer "unbounded", given a proven ray, if the values are feasible."""
    values, quality = feasibility(model, values[model.layout.m :], tolerances)
    if ray is None or not quality.verified:
        return None
    return _without_optimum(model, Status.UNBOUNDED, values, duals, quality, ray)


def feasibility(model: Model, x: Floats, tolerances: Tolerances) -> tuple[Floats, Quality]:
    """Check that a point lies within all bounds. Return its m + n values too."""
    (lower, upper), slack = data.get_bounds(model), tolerances.slacks[0]
    values, size, k = verify.columns(model, x, lower - slack, upper + slack, tolerances.relative)
    return values, Quality(size <= tolerances.relative, size, math.nan, k if size else None)


def _without_optimum(
    model: Model, status: Status, values: Floats, duals: Floats, quality: Quality, proof: Floats
) -> Answer:
    values, duals = np.nan_to_num(values), np.nan_to_num(duals)
    objective = objective_at(model, values)
    statuses = data.get_statuses(model)
    quality = replace(quality, _certificate=proof)
    return Answer(status, statuses, values, duals, float(np.nan_to_num(objective)), quality)
