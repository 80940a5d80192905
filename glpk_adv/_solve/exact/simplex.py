"""Goes from any basis to one that proves a verdict exactly.

GLPK is asked for each next basis. Where it sees nothing to do, one primal simplex step
is made in fractions. Those steps alone would get there too, since Bland's rule cannot cycle.
"""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Ints
from glpk_adv._solve.exact.elimination import SingularError
from glpk_adv._solve.exact.guide import Guide
from glpk_adv._solve.exact.meter import Meter, OutOfWorkError
from glpk_adv._solve.exact.rational import ZERO, RationalLp, Vector, magnitude
from glpk_adv._solve.exact.vertex import AT_LOWER, AT_UPPER, BASIC, FIXED, FREE, Vertex

_VISIBLE = 26  # bits: GLPK does not see a violation that is so much smaller than the worst


class ExactAnswer(NamedTuple):
    """A proven verdict, with the basic solution of the final basis.

    Attributes:
        status: Optimal, infeasible or unbounded.
        statuses: The final basis.
        values: All m + n values, which are feasible unless the model is not.
        duals: All m + n duals, with the signs of `Problem.duals`.
        objective_value: The objective at the values.
        ray: None at an optimum; else as from `Problem.farkas_certificate` or `unbounded_ray`.
        work: What it took, in the units of `Meter`.
    """

    status: Status
    statuses: Ints
    values: Vector
    duals: Vector
    objective_value: Fraction
    ray: Vector | None
    work: int


def solve(
    model_data: ModelData, statuses: Ints, run: Run, decimal: bool = False, work: float = math.inf
) -> ExactAnswer | None:
    """Solve exactly, without integrality. Return None if the run or the work ends first.

    Args:
        model_data: The model. Where its bounds cross it is infeasible, with a ray of zeros.
        statuses: The basis to start from, which may be singular or invalid.
        run: Each pivot counts as one of its iterations.
        decimal: Whether a float stands for its shortest decimal, rather than its binary value.
        work: The most that may be done, in the units of `Meter`.
    """
    try:
        lp = RationalLp(model_data, decimal, Meter(run, work))
        status, vertex, ray = _search(lp, _vertex_at(lp, statuses.tolist()))
        final = np.array(vertex.statuses, np.int32)
        solution = vertex.values, vertex.duals, vertex.objective_value
    except (OutOfTimeError, OutOfWorkError):
        return None
    return ExactAnswer(status, final, *solution, ray, lp.meter.spent)


def _search(lp: RationalLp, vertex: Vertex) -> tuple[Status, Vertex, Vector | None]:
    m = lp.data.m
    if (lp.data.lower > lp.data.upper).any():
        return Status.INFEASIBLE, vertex, [ZERO] * m
    guide, seen, stalled = Guide(lp), {bytes(vertex.statuses)}, False

    def is_new(advice: list[int]) -> bool:
        count = len(seen)
        seen.add(bytes(_fitted(lp, advice)))
        return len(seen) > count

    while True:
        if vertex.outside and guide.rounds_left and guide.verdict is not Status.INFEASIBLE:
            advice = guide.towards_optimum(vertex)
            if advice and is_new(advice):
                vertex = _vertex_at(lp, advice)
                continue

        if vertex.outside:
            penalties = _penalties(vertex, only_visible=guide.rounds_left > 0)
            reduced, sense = vertex.reduced(penalties), 1
        else:
            reduced, sense = vertex.duals, lp.data.sense
        improving = vertex.improving(reduced, sense)
        if not improving and vertex.outside:
            return Status.INFEASIBLE, vertex, [reduced[i] - penalties[i] for i in range(m)]
        if not improving:
            return Status.OPTIMAL, vertex, None

        if guide.rounds_left and guide.ray_variable not in improving:
            if vertex.outside:
                advice = guide.towards_least_violation(vertex, penalties, reduced)
            else:
                advice = guide.towards_optimum(vertex)
            if advice and is_new(advice):
                vertex = _vertex_at(lp, advice)
                continue

        if guide.ray_variable in improving:
            entering, guide.ray_variable = guide.ray_variable, -1
        elif stalled:
            entering = min(improving)
        else:
            entering = max(improving, key=lambda k: magnitude(improving[k]) + lp.units[k])
        rates = vertex.rates(entering, 1 if sense * improving[entering] < 0 else -1)
        if (stop := _ratio_test(vertex, rates)) is None:
            return Status.UNBOUNDED, vertex, rates[m:]
        stalled = stop.step == 0
        vertex = _pivoted(vertex, entering, stop)


def _penalties(vertex: Vertex, only_visible: bool) -> Vector:
    """Return costs that draw variables to the bounds that they break. Any of them may refute."""
    units, penalties = vertex.lp.units, [ZERO] * len(vertex.values)
    sizes = {k: magnitude(excess) - units[k] for k, excess in vertex.outside.items()}
    least = max(sizes.values()) - _VISIBLE if only_visible else -math.inf
    for k, excess in vertex.outside.items():
        if sizes[k] >= least:
            penalties[k] = (1 if excess > 0 else -1) * Fraction(2) ** -units[k]
    return penalties


class _Stop(NamedTuple):
    step: Fraction
    variable: int
    status: int


def _ratio_test(vertex: Vertex, rates: Vector) -> _Stop | None:
    """Find the first variable to meet a bound. One that is outside stops as it gets back in."""
    lp, first = vertex.lp, None
    for k, rate in enumerate(rates):
        if rate is ZERO:
            continue
        at_upper = rate > 0
        if k in vertex.outside:
            if at_upper == (vertex.outside[k] > 0):
                continue
            at_upper = not at_upper
        if (bound := lp.upper[k] if at_upper else lp.lower[k]) is not None:
            lp.meter.spend(8, rate.denominator.bit_length())
            step = (bound - vertex.values[k]) / rate
            if first is None or step < first.step:
                first = _Stop(step, k, AT_UPPER if at_upper else AT_LOWER)
    return first


def _pivoted(vertex: Vertex, entering: int, stop: _Stop) -> Vertex:
    run = vertex.lp.meter.run
    if not run.iterations_left:
        raise OutOfWorkError
    run.iterations += 1
    statuses = list(vertex.statuses)
    statuses[entering] = BASIC
    statuses[stop.variable] = stop.status
    return _vertex_at(vertex.lp, statuses)


def _vertex_at(lp: RationalLp, statuses: list[int]) -> Vertex:
    """Where a basis is singular, rows take the places of the variables that depend on others."""
    m, n = lp.data.m, lp.data.n
    if statuses.count(BASIC) != m:
        statuses = [BASIC] * m + [AT_LOWER] * n
    try:
        return Vertex(lp, _fitted(lp, statuses))
    except SingularError as error:
        exchanged = dict.fromkeys(error.unknowns, AT_LOWER) | dict.fromkeys(error.equations, BASIC)
        return _vertex_at(lp, [exchanged.get(k, status) for k, status in enumerate(statuses)])


def _fitted(lp: RationalLp, statuses: list[int]) -> list[int]:
    """Give each non-basic variable a status that its bounds allow."""
    given, lower, upper = np.array(statuses, int), lp.data.lower, lp.data.upper
    fitted = np.where(lower > -np.inf, AT_LOWER, FREE)
    fitted[(upper < np.inf) & ((given == AT_UPPER) | (fitted == FREE))] = AT_UPPER
    fitted[lower == upper] = FIXED
    fitted[given == BASIC] = BASIC
    return list(fitted.tolist())
