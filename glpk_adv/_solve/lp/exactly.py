"""The last repair, and the last word on a basis that floats cannot judge: the exact solve."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats
from glpk_adv._native.binding import data, plain
from glpk_adv._native.binding.model import Model
from glpk_adv._solve import exact
from glpk_adv._solve.exact import ExactAnswer
from glpk_adv._verify import rays, tolerances, verify
from glpk_adv._verify.verify import Allowance, Answer


def solve(model: Model, allowance: Allowance, run: Run, work: float) -> Answer | None:
    """Solve from the model's basis, and leave the final basis in it.

    Return None if the work is not enough, or if the answer does not survive rounding to floats.
    """
    source = plain.take(model, names=False)
    found = exact.solve(source, data.get_statuses(model), run, work=work)
    if found is None:
        return None
    if answer := _in_floats(model, found, allowance):
        return answer
    if found.status is not Status.INFEASIBLE:
        return None
    # Like 0.1 + 0.2 <= 0.3, it is infeasible only by the rounding of its own numbers.
    found = exact.solve(
        _widened(source, exact.floats(found.values)), found.statuses, run, work=work
    )
    return found and _in_floats(model, found, allowance)


def _in_floats(model: Model, found: ExactAnswer, allowance: Allowance) -> Answer | None:
    data.set_statuses(model, found.statuses)
    values, duals = exact.floats(found.values), exact.floats(found.duals)
    if found.ray is None:
        answer = verify.optimality(model, values.copy(), duals.copy(), allowance)
        objective = float(exact.floats([found.objective_value])[0])
        return answer and replace(
            answer, values=values, duals=duals, objective=objective, blurred=False
        )
    largest = max(map(abs, found.ray), default=0) or Fraction(1)
    ray = exact.floats([rate / largest for rate in found.ray])
    if found.status is Status.INFEASIBLE:
        return verify.infeasibility(model, values, duals, rays.proven_farkas(model, ray))
    return verify.unboundedness(model, values, duals, rays.proven_ray(model, ray), allowance)


def _widened(source: ModelData, values: Floats) -> ModelData:
    x = np.nan_to_num(values).clip(source.lower, source.upper)[source.m :]
    give = np.concatenate([tolerances.VANISHING * source.row_terms(x), np.zeros(source.n)])
    return replace(source, lower=source.lower - give, upper=source.upper + give)
