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
from glpk_adv._verify import rays, tolerances
from glpk_adv._verify.quality import Quality


class Allowance(NamedTuple):
    """What an answer may miss by: ``relative`` to the terms, and by the ``slacks`` besides."""

    relative: float
    slacks: tuple[float, float] = 0.0, 0.0

    @classmethod
    def of(cls, model: Model, tol_bnd: float = 0.0, tol_dj: float = 0.0) -> "Allowance":
        """Allow for rounding, which grows with the size, and for what the user has loosened."""
        layout, default = model.layout, tolerances.GLPK_DEFAULT
        relative = min(
            tolerances.MISS_PER_VARIABLE * (layout.m + layout.n), tolerances.LARGEST_MISS
        )
        if tol_bnd <= default and tol_dj <= default:
            return cls(relative)
        primal, dual = (given if given > default else 0.0 for given in (tol_bnd, tol_dj))
        # GLPK's tolerance is on costs that it has scaled down to 1000.
        cost_scale = max(1.0, np.abs(data.get_objective(model)).max(initial=0) / 1000)
        return cls(max(relative, primal, dual), (primal, dual * cost_scale))


@dataclass(frozen=True)
class Answer:
    """A verdict that has passed the check, with its basis and solution.

    Attributes:
        objective_error: How far another objective may be from this one, and still be the same.
        blurred: Whether the basis may be too ill-conditioned for that check to decide.
        has_wrong_sign: Whether it is so for a reduced cost that is slightly but truly wrong.
        objective_blur: How far what the check has let pass could move the objective.
        objective_terms: The size of the objective's terms.
    """

    status: Status
    statuses: Ints
    values: Floats
    duals: Floats
    objective: float
    quality: Quality
    objective_error: float = 0.0
    blurred: bool = False
    has_wrong_sign: bool = False
    objective_blur: float = 0.0
    objective_terms: float = 0.0


def optimum(model: Model, allowance: Allowance) -> tuple[Quality, bool]:
    """Check GLPK's answer as it stands, and tell if it is blurred. A sound solve pays only this."""
    return judged(verify.optimality(model, allowance.relative, allowance.slacks), allowance)


def judged(found: Any, allowance: Allowance) -> tuple[Quality, bool]:
    """As `optimum`, given what the kernel has found."""
    gap = abs(found.objective + found.constant - found.own_objective)
    quality = _quality(found, allowance, gap <= _objective_error(found, allowance))
    return quality, _is_blurred(found, allowance)


def conditions(
    model: Model, allowance: Allowance, solution: tuple[Floats, Floats] | None = None
) -> Quality:
    """Check GLPK's values and duals, or these, but not the objective."""
    return _quality(verify.optimality(model, *allowance, solution), allowance)


def _quality(found: Any, allowance: Allowance, objective_holds: bool = True) -> Quality:
    primal, dual, reported = found.primal.size, found.dual.size, found.reported.size
    size, worst = (primal, found.primal) if primal > dual else (dual, found.dual)
    if reported > size and reported > allowance.relative:
        return Quality(False, primal, dual, found.reported.variable)
    verified = size <= allowance.relative and objective_holds
    return Quality(verified, primal, dual, worst.variable if size else None)


def _objective_error(found: Any, allowance: Allowance) -> float:
    """The terms do not count: a bound of 1e30 or a cost of 1e12 would excuse anything."""
    relative = max(tolerances.OBJECTIVE, allowance.relative)
    size = found.primal_terms + found.dual_terms + 1 if any(allowance.slacks) else found.objective
    return float(relative * abs(size) + tolerances.SUM_ROUNDING * abs(found.constant))


def _has_wrong_sign(found: Any) -> bool:
    floor = max(tolerances.WRONG_SIGN, tolerances.BEYOND_NOISE * found.dual_noise)
    return bool(found.wrong_sign > floor)


def _objective_blur(found: Any) -> float:
    return float(max(found.priced_miss, tolerances.LAST_DIGITS * found.priced_terms))


def _is_blurred(found: Any, allowance: Allowance) -> bool:
    if any(allowance.slacks):
        return False
    cancels = found.priced_terms > tolerances.CANCELLATION * found.primal_terms > 0
    if cancels and _objective_blur(found) > tolerances.BLUR * found.primal_terms:
        return True
    return found.row_blur > tolerances.BLUR or _has_wrong_sign(found)


def prove(model: Model, allowance: Allowance) -> Answer | None:
    """Return the verdict of the model's final basis, with refined numbers, if it can be proven."""
    if model.outcome != 0 or not routines.bf_exists(model):
        return None
    if (status := status_of(model)) not in (Status.INFEASIBLE, Status.UNBOUNDED):
        return prove_optimal(model, allowance)
    values, duals = data.get_solution(model)
    with np.errstate(all="ignore"):
        if status is Status.INFEASIBLE:
            return infeasibility(model, values, duals, rays.read_farkas(model))
        return unboundedness(model, refined_values(model), duals, rays.read_ray(model), allowance)


def prove_optimal(model: Model, allowance: Allowance) -> Answer | None:
    """As `prove`, for a factorized basis that is said to be optimal."""
    costs = np.concatenate([np.zeros(model.layout.m), data.get_objective(model)])
    with np.errstate(all="ignore"):
        duals = verify.complete_duals(model, costs)
        return optimality(model, refined_values(model), duals, allowance)


def _costs_at(model: Model, values: Floats) -> float:
    """Return the objective at m + n values, without its constant."""
    return float(data.get_objective(model) @ values[model.layout.m :])


def refined_values(model: Model) -> Floats:
    """Return the values of a factorized basis, to their last digits."""
    statuses, (lower, upper) = data.get_statuses(model), data.get_bounds(model)
    resting = np.where(statuses == GLP.NU, upper, np.where(statuses == GLP.NF, 0.0, lower))
    return verify.complete_values(model, resting)


def optimality(model: Model, values: Floats, duals: Floats, allowance: Allowance) -> Answer | None:
    """Return these values and duals of the model's basis as an answer, if they are optimal."""
    found = verify.optimality(model, *allowance, (values, duals))
    found.reported.size = 0.0  # the check has made the numbers agree with each other
    quality, objective = _quality(found, allowance), _costs_at(model, values)
    if found.primal_terms > tolerances.CANCELLATION * max(found.dual_terms, abs(objective)):
        objective = found.objective
    error = _objective_error(found, allowance)
    if not quality.verified or not math.isfinite(error + objective):
        return None
    solution = data.get_statuses(model), values, duals, found.constant + objective
    doubts = _is_blurred(found, allowance), _has_wrong_sign(found)
    blur = _objective_blur(found)
    return Answer(Status.OPTIMAL, *solution, quality, error, *doubts, blur, found.primal_terms)


def infeasibility(model: Model, values: Floats, duals: Floats, y: Floats | None) -> Answer | None:
    """Return the answer "infeasible", given a proven Farkas certificate."""
    if y is None:
        return None
    quality = Quality(True, math.nan, math.nan, None)
    return _without_optimum(model, Status.INFEASIBLE, values, duals, quality, y)


def unboundedness(
    model: Model, values: Floats, duals: Floats, ray: Floats | None, allowance: Allowance
) -> Answer | None:
    """Return the answer "unbounded", given a proven ray, if the values are feasible."""
    values, quality = feasibility(model, values[model.layout.m :], allowance)
    if ray is None or not quality.verified:
        return None
    return _without_optimum(model, Status.UNBOUNDED, values, duals, quality, ray)


def feasibility(model: Model, x: Floats, allowance: Allowance) -> tuple[Floats, Quality]:
    """Check that a point lies within all bounds. Return its m + n values too."""
    (lower, upper), slack = data.get_bounds(model), allowance.slacks[0]
    values, _, size, k = verify.columns(model, x, lower - slack, upper + slack, allowance.relative)
    return values, Quality(size <= allowance.relative, size, math.nan, k if size else None)


def _without_optimum(
    model: Model, status: Status, values: Floats, duals: Floats, quality: Quality, proof: Floats
) -> Answer:
    objective = data.get_constant(model) + _costs_at(model, values)
    if not np.isfinite(np.concatenate([values, duals, [objective]])).all():  # GLPK takes no such
        values, duals = np.nan_to_num(values), np.nan_to_num(duals)
        objective = float(np.nan_to_num(objective))
    quality = replace(quality, _certificate=proof)
    return Answer(status, data.get_statuses(model), values, duals, objective, quality)
