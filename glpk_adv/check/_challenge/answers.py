"""The exact answer to a small model, with or without integer columns."""

import math
from dataclasses import replace

import numpy as np

from glpk_adv import Problem, Status, VarStatus
from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.solution import Solution
from glpk_adv._core.types import Ints
from glpk_adv._problem import data_of
from glpk_adv._solve import exact


def exact_answer(lp: Problem, run: Run | None = None) -> Solution:
    """Solve in fractions, and round the result. Integer columns must be bounded."""
    model, run = data_of(lp), run or Run()
    start = np.repeat([VarStatus.BASIC, VarStatus.AT_LOWER], [model.m, model.n]).astype(np.int32)
    root = _solve(model, start, run)
    ray = None if root.ray is None else exact.floats(root.ray)
    if root.status is Status.INFEASIBLE:
        return Solution(status=root.status, ray=ray)
    is_integer, found = model.integrality.any(), root
    if is_integer:
        # A ray of the relaxation moves no bounded column, so any integer point can follow it.
        costs = model.objective if ray is None else np.zeros(model.n)
        if (best := _branch(replace(model, objective=costs), root.statuses, run)) is None:
            return Solution(status=Status.INFEASIBLE)
        found = best
    x = exact.floats(found.values[model.m :])
    if ray is not None:
        return Solution(status=root.status, col_values=x, ray=ray)
    duals = None if is_integer else exact.floats(found.duals[: model.m])
    value = float(found.objective_value)
    return Solution(status=root.status, objective_value=value, col_values=x, row_duals=duals)


def _solve(model: ModelData, statuses: Ints, run: Run) -> exact.ExactAnswer:
    if (answer := exact.solve(model, statuses, run)) is None:
        raise OutOfTimeError
    return answer


def _branch(model: ModelData, statuses: Ints, run: Run) -> exact.ExactAnswer | None:
    best, waiting = None, [(model, statuses)]
    integers = (model.m + np.flatnonzero(model.integrality)).tolist()
    while waiting:
        node, start = waiting.pop()
        answer = _solve(node, start, run)
        if answer.status is Status.INFEASIBLE:
            continue
        if best and model.sense * (answer.objective_value - best.objective_value) >= 0:
            continue
        k = next((k for k in integers if answer.values[k].denominator > 1), None)
        if k is None:
            best = answer
            continue
        lower, upper = node.lower.copy(), node.upper.copy()
        lower[k], upper[k] = math.ceil(answer.values[k]), math.floor(answer.values[k])
        for child in (replace(node, lower=lower), replace(node, upper=upper)):
            waiting.append((child, answer.statuses))
    return best
