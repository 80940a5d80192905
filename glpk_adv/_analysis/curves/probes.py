"""A bound or an objective coefficient as the number that `tangents` varies."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from glpk_adv._analysis import solving
from glpk_adv._analysis.curves.tangents import Edge, Tangent
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.types import Ints
from glpk_adv._problem import Problem

_NEAR_THE_EDGE = 1e-5
_SUSPECT, _ROUNDING, _NOISE = 1e-12, 1e-13, 1e-15


class _Extreme(NamedTuple):
    value: float
    statuses: Ints


def _extreme(lp: Problem, k: int, direction: int, run: Run) -> _Extreme | None:
    """Find how far variable k can go in a direction; None if there is no end, or no start."""
    with lp.copy() as copy:
        copy.set_objective(lp.in_columns({k: direction}), maximize=True, constant=0)
        if solving.solve(copy, run) is not Status.OPTIMAL:
            return None
        return _Extreme(_without_noise(copy, "values", k), copy.basis.statuses)


def _without_noise(lp: Problem, field: str, k: int) -> float:
    """Return one of the values or duals. Far along the curve, a slope of 1e-17 would count."""
    numbers = np.abs(getattr(lp, field))
    if 0 < numbers[k] <= _SUSPECT * numbers.max():
        with lp.copy() as polished:
            if polished.polish() is Status.OPTIMAL:
                numbers = np.abs(getattr(polished, field))
        if numbers[k] <= _NOISE * numbers.max():
            return 0.0
    return float(getattr(lp, field)[k])


class BoundProbe:
    """Moves the lower bound of variable k, its upper bound, or both."""

    beyond = Status.INFEASIBLE

    def __init__(self, lp: Problem, k: int, side: str, run: Run) -> None:
        self._lp, self._k, self._run = lp, k, run
        self._moves_lower, self._moves_upper = side != "upper", side != "lower"
        self.current = float(lp.lower[k] if side == "lower" else lp.upper[k])
        self._lower = -math.inf if self._moves_lower else float(lp.lower[k])
        self._upper = math.inf if self._moves_upper else float(lp.upper[k])
        self._reach = cache(self._find_reach)
        self._method = "dualp"

    def _place(self, lp: Problem, t: float, lower: float, upper: float) -> bool:
        lower, upper = t if self._moves_lower else lower, t if self._moves_upper else upper
        if lower <= upper:
            lp.set_bounds(self._k, lower, upper)
        return lower <= upper

    def at(self, t: float) -> Tangent | Status:
        """The optimum is the sum of each dual times its bound, of which only one is t."""
        lp, method, self._method = self._lp, self._method, "dualp"
        if not self._place(lp, t, self._lower, self._upper):
            return Status.INFEASIBLE
        if (status := solving.attempt(lp, self._run, meth=method)) is not Status.OPTIMAL:
            return status
        terms, slope = lp.duals * lp.values, 0.0
        if self._binds(lp):
            terms[self._k], slope = 0.0, _without_noise(lp, "duals", self._k)
        size = abs(lp.constant) + float(np.abs(terms).sum())
        statuses = lp.basis.statuses.astype(np.int8)
        return Tangent(t, lp.constant + math.fsum(terms), slope, size, statuses)

    def _binds(self, lp: Problem) -> bool:
        """Tell whether the variable's dual belongs to the bound that moves."""
        status = lp.basis.statuses[self._k]
        on_lower = status == VarStatus.AT_LOWER
        if status == VarStatus.FIXED:
            on_lower = (lp.duals[self._k] > 0) != lp.maximize
        return self._moves_lower if on_lower else self._moves_upper

    def _find_reach(self, direction: int) -> _Extreme | None:
        self._lp.set_bounds(self._k, self._lower, self._upper)
        return _extreme(self._lp, self._k, direction, self._run)

    def retreat(self, t: float) -> Edge | None:
        """Go to the end of the interval in which the variable can lie, if t is not well inside."""
        for direction, moves in ((-1, self._moves_upper), (+1, self._moves_lower)):
            edge = self._reach(direction) if moves else None
            if edge and direction * (t - edge.value) >= -_NEAR_THE_EDGE * abs(t):
                # That basis is feasible there, which few others are. Bounds first, or a status
                # that the old ones rule out would be changed.
                self._lp.set_bounds(self._k, self._lower, self._upper)
                self._lp.basis.set_statuses(edge.statuses)
                self._method = "primal"
                return Edge(edge.value, -direction)
        return None

    def final_slope(self, direction: int) -> float | None:
        """Far enough out, all other bounds are as good as zero beside t."""
        with self._lp.copy() as far:
            lower, upper = (np.where(np.isinf(side), side, 0.0) for side in (far.lower, far.upper))
            far.set_bounds(np.arange(len(lower)), lower, upper)
            own = (side if math.isinf(side) else 0.0 for side in (self._lower, self._upper))
            if not self._place(far, direction, *own):
                return None
            if solving.attempt(far, self._run, meth="dualp") is not Status.OPTIMAL:
                return None
            return _without_noise(far, "duals", self._k) if self._binds(far) else 0.0


class CoefProbe:
    """The objective is ``rest + t * form``, where ``form @ x`` is variable k."""

    beyond = Status.UNBOUNDED

    def __init__(self, lp: Problem, k: int, run: Run) -> None:
        self._lp, self._k, self._run = lp, k, run
        self._form, m = lp.in_columns({k: 1}), lp.shape[0]
        self.current = float(lp.objective[k - m]) if k >= m else 0.0
        self._rest = lp.objective - self.current * self._form

    def at(self, t: float) -> Tangent | Status:
        """The slope is the variable's value."""
        lp = self._lp
        lp.set_objective(self._rest + t * self._form)
        if (status := solving.attempt(lp, self._run)) is not Status.OPTIMAL:
            return status
        terms = self._rest * lp.col_values
        intercept, size = lp.constant + math.fsum(terms), abs(lp.constant) + np.abs(terms).sum()
        statuses = lp.basis.statuses.astype(np.int8)
        return Tangent(t, intercept, _without_noise(lp, "values", self._k), float(size), statuses)

    def retreat(self, t: float) -> Edge | None:
        """Go to where the ray that was found neither gains nor loses."""
        if self._lp.status is not Status.UNBOUNDED or not self._lp.quality.verified:
            return None
        ray = self._lp.unbounded_ray()
        terms = self._form * ray
        if abs(terms.sum()) <= _ROUNDING * np.abs(terms).sum():
            return None
        gains_with_t = (terms.sum() > 0) == self._lp.maximize
        return Edge(float(-(self._rest @ ray) / terms.sum()), -1 if gains_with_t else 1)

    def final_slope(self, direction: int) -> float | None:
        """Far enough out, only this variable counts."""
        toward = direction if self._lp.maximize else -direction
        extreme = _extreme(self._lp, self._k, toward, self._run)
        return extreme.value if extreme else None
