"""A bound or a cost as the number t that moves, and what a checked solve tells at each t."""

import copy
import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from glpk_adv._analysis import solving
from glpk_adv._basis.results import SparseVector
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.types import Floats, Ints
from glpk_adv._problem import problem_from
from glpk_adv._verify import tolerances


class Point(NamedTuple):
    """A verified optimum, and the line that touches the curve there.

    Attributes:
        noise: How far rounding may have put the slope off.
        reach: By direction, how far the ratio test lets t go with this basis. Nothing rests on it.
        moving: What moves with t: the values if that is a bound, and the duals if it is a cost.
        steady: The other of the two, which changes at breakpoints alone.
    """

    t: float
    value: float
    slope: float
    noise: float
    reach: dict[int, float]
    statuses: Ints
    moving: Floats
    steady: Floats

    def is_parallel(self, other: "Point") -> bool:
        """Tell whether two slopes are the same. The curve is then straight between the points."""
        noise = self.noise + other.noise + tolerances.SUM_ROUNDING * abs(self.slope)
        return abs(self.slope - other.slope) <= noise


class Edge(NamedTuple):
    """The value of t beyond which there is no optimum."""

    t: float
    noise: float


class Parameter:
    """One number of variable k, in a problem of its own."""

    beyond: Status  # what the model is where the curve breaks off
    curvature: int  # the sign with which the slope changes as t rises

    def __init__(self, data: ModelData, k: int, statuses: Ints) -> None:
        self.data, self.k, self._lp = data, k, problem_from(data)
        self._lp.basis.set_statuses(statuses)
        self._tight: dict[str, float] = {"tol_bnd": 1e-9, "tol_dj": 1e-9}

    def copy(self) -> "Parameter":
        """Return one that goes on from the same basis on its own."""
        twin = copy.copy(self)
        twin._lp = self._lp.copy()
        return twin

    def at(self, t: float, run: Run, patient: bool = True) -> Point | Status:
        """Solve from the last optimal basis. Without patience, fail after a few pivots."""
        raise NotImplementedError

    def gap(self, point: Point, line: Point) -> float:
        """Return the value at one point, less the other's line there.

        It is summed from what differs between the two, so the size of the values does not matter.
        """
        raise NotImplementedError

    def at_infinity(self) -> "Parameter":
        """Return the problem whose slopes at -1 and 1 are this one's far enough out."""
        raise NotImplementedError

    def edge(self, direction: int, inside: Point | None, run: Run) -> Edge | None:
        """Find where the curve breaks off in a direction, if it does. A point on it helps."""
        raise NotImplementedError

    def _solve(self, method: str, run: Run, patient: bool) -> Status:
        """Tight tolerances spare most repairs, but GLPK stalls where its rounding exceeds them."""
        lp, statuses = self._lp, self._lp.basis.statuses
        if patient:
            status = solving.attempt(lp, run, meth=method)
        else:
            enough = 100 + sum(lp.shape) // 20
            status = solving.attempt(lp, run, meth=method, iteration_limit=enough, **self._tight)
        if status is Status.OPTIMAL:
            self._tight = {"tol_bnd": _tolerance(lp.values), "tol_dj": _tolerance(lp.duals)}
        else:
            lp.basis.set_statuses(statuses)
        return status

    def _tableau_vector(self, basic: bool) -> SparseVector:
        """Return k's row or column, or nothing where floats have no factorization."""
        basis = self._lp.basis
        if not (self.data.m and basis.bf_exists()):
            return SparseVector(np.empty(0, np.int32), np.empty(0))
        return basis.eval_tab_row(self.k) if basic else basis.eval_tab_col(self.k)

    def _without_costs(self, lower: Floats, upper: Floats) -> "Cost":
        data = replace(self.data, objective=np.zeros(self.data.n), lower=lower, upper=upper)
        return Cost(data, self.k, self._lp.basis.statuses)

    def _without_sizes(self, lower: Floats, upper: Floats, side: str) -> "Bound":
        lower, upper = (np.where(np.isinf(bounds), bounds, 0.0) for bounds in (lower, upper))
        data = replace(self.data, lower=lower, upper=upper)
        return Bound(data, self.k, self._lp.basis.statuses, side)


class Bound(Parameter):
    """The lower bound, the upper bound or both. The slope is the bound's dual."""

    beyond = Status.INFEASIBLE

    def __init__(self, data: ModelData, k: int, statuses: Ints, side: str) -> None:
        super().__init__(data, k, statuses)
        self.curvature, self._side = data.sense, side
        self._lower, self._upper = data.lower.copy(), data.upper.copy()  # less what moves
        if side != "upper":
            self._lower[k] = -math.inf
        if side != "lower":
            self._upper[k] = math.inf

    def at(self, t: float, run: Run, patient: bool = True) -> Point | Status:
        lp, data, k = self._lp, self.data, self.k
        lower = self._lower[k] if self._side == "upper" else t
        upper = self._upper[k] if self._side == "lower" else t
        if lower > upper:
            return Status.INFEASIBLE
        lp.set_bounds(k, lower, upper)
        if (status := self._solve("dualp", run, patient)) is not Status.OPTIMAL:
            return status
        statuses, values, duals = lp.basis.statuses, lp.values, lp.duals
        rates, slope, noise = np.zeros(len(values)), 0.0, 0.0
        if self._binds(statuses[k], duals[k]):
            index, entries = self._tableau_vector(basic=False)
            rates[index], rates[k] = entries, 1.0
            y, moves = duals[: data.m], rates[data.m :]
            residuals = (data.all_duals(y) - duals)[data.m :]
            terms = data.column_terms(y) + np.abs(data.objective)
            slope, noise = _denoised(duals[k], moves, residuals, terms)
            reach = _ratio_test(values, rates, self._lower, self._upper)
        else:  # until the bound meets the variable
            below, above = values[k] - lower, upper - values[k]
            reach = {-1: math.inf, 1: math.inf}
            if self._side != "lower":
                reach[-1] = above
            if self._side != "upper":
                reach[1] = below
        return Point(t, lp.objective_value, slope, noise, reach, statuses, values, duals)

    def _binds(self, status: int, dual: float) -> bool:
        """Tell whether the variable rests on a bound that moves."""
        if status == VarStatus.FIXED:
            status = VarStatus.AT_LOWER if self.data.sense * dual > 0 else VarStatus.AT_UPPER
        still = {"lower": VarStatus.AT_UPPER, "upper": VarStatus.AT_LOWER}.get(self._side)
        return status not in (VarStatus.BASIC, still)

    def gap(self, point: Point, line: Point) -> float:
        moved = point.moving - line.moving
        if self._binds(line.statuses[self.k], line.steady[self.k]):
            moved[self.k] = point.moving[self.k] - point.t
        return float(line.steady @ moved)

    def at_infinity(self) -> Parameter:
        return self._without_sizes(self._lower, self._upper, self._side)

    def edge(self, direction: int, inside: Point | None, run: Run) -> Edge | None:
        """That is as far as the variable can go."""
        if self._side == ("upper" if direction > 0 else "lower"):
            return None
        lower, upper = self._lower.copy(), self._upper.copy()
        if inside:  # so that its basis stays feasible
            value = inside.moving[self.k].clip(lower[self.k], upper[self.k])
            (lower if direction > 0 else upper)[self.k] = value
        found = self._without_costs(lower, upper).at(-direction * self.data.sense, run)
        return Edge(found.slope, found.noise) if isinstance(found, Point) else None


class Cost(Parameter):
    """The objective coefficient. The slope is the variable's value.

    A row gets a new last column that equals it, since adding to the costs would round them.
    """

    beyond = Status.UNBOUNDED

    def __init__(self, data: ModelData, k: int, statuses: Ints) -> None:
        if k < data.m:
            data, statuses = _with_column_for(k, data), np.append(statuses, statuses[k])
            statuses[k], k = VarStatus.FIXED, len(statuses) - 1
        objective = data.objective.copy()
        objective[k - data.m] = 0.0
        super().__init__(replace(data, objective=objective), k, statuses)
        self.curvature = -data.sense

    def at(self, t: float, run: Run, patient: bool = True) -> Point | Status:
        lp, data, k = self._lp, self.data, self.k
        lp.set_costs(k - data.m, t)
        if (status := self._solve("primal", run, patient)) is not Status.OPTIMAL:
            return status
        statuses, values, duals = lp.basis.statuses, lp.values, lp.duals
        rates, slope, noise = np.zeros(len(values)), float(values[k]), 0.0
        if statuses[k] == VarStatus.BASIC:
            index, entries = self._tableau_vector(basic=True)
            rates[index], x = entries, values[data.m :]
            residuals = (data.all_values(x) - values)[: data.m]
            slope, noise = _denoised(slope, rates[: data.m], residuals, data.row_terms(x))
        else:
            rates[k] = 1.0
        may_rise = (statuses == VarStatus.AT_LOWER) | (statuses == VarStatus.FREE)
        may_fall = (statuses == VarStatus.AT_UPPER) | (statuses == VarStatus.FREE)
        allowed = np.where(may_rise, 0, -np.inf), np.where(may_fall, 0, np.inf)
        reach = _ratio_test(data.sense * duals, data.sense * rates, *allowed)
        return Point(t, lp.objective_value, slope, noise, reach, statuses, duals, values)

    def gap(self, point: Point, line: Point) -> float:
        return float(point.moving @ (point.steady - line.steady))

    def at_infinity(self) -> Parameter:
        return self._without_costs(self.data.lower, self.data.upper)

    def edge(self, direction: int, inside: Point | None, run: Run) -> Edge | None:
        """That is where the best ray that moves the variable neither gains nor loses."""
        data, step = self.data, -direction * self.data.sense
        if math.isfinite((data.upper if step > 0 else data.lower)[self.k]):
            return None
        found = self._without_sizes(data.lower, data.upper, "both").at(step, run)
        return Edge(-found.slope, found.noise) if isinstance(found, Point) else None


def _tolerance(numbers: Floats) -> float:
    """Return one for GLPK that is above the rounding of such numbers, and at most its default."""
    return min(max(1e-14 * float(np.abs(numbers).max()), 1e-11), 1e-7)


def _with_column_for(row: int, data: ModelData) -> ModelData:
    _, start, rows, entries = matrix = data.by_columns
    lower, upper = np.append(data.lower, data.lower[row]), np.append(data.upper, data.upper[row])
    lower[row] = upper[row] = 0.0
    matrix = matrix._replace(
        start=np.append(start, start[-1] + 1).astype(np.int32),
        indices=np.append(rows, row).astype(np.int32),
        values=np.append(entries, -1.0),
    )
    objective = np.append(data.objective, 0.0)
    return ModelData(objective, matrix, lower, upper, np.zeros(data.n + 1, bool), data.maximize)


def _denoised(
    slope: float, weights: Floats, residuals: Floats, terms: Floats
) -> tuple[float, float]:
    """Return the slope, or zero if it is only noise, and that noise.

    The equations that gave the slope have these residuals and terms, and count by these weights.
    """
    noise = float(2 * abs(weights @ residuals) + tolerances.SUM_ROUNDING * np.abs(weights) @ terms)
    return float(slope) if abs(slope) > noise else 0.0, noise


def _ratio_test(numbers: Floats, rates: Floats, lower: Floats, upper: Floats) -> dict[int, float]:
    """Tell how far t can fall and rise before a number leaves its bounds."""
    sizes = np.abs(rates)
    moving = np.flatnonzero(sizes > tolerances.NO_RATE * sizes.max())
    room = np.array([numbers[moving] - lower[moving], upper[moving] - numbers[moving]])
    room[room < tolerances.NO_ROOM] = 0.0
    steps = np.where(rates[moving] > 0, room, room[::-1]) / sizes[moving]
    down, up = steps.min(axis=1, initial=math.inf).tolist()
    return {-1: down, 1: up}
