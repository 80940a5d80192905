"""Finds the optimum's rates of change, where a degenerate basis does not settle them.

Only the bounds that the optimum meets restrict the rates. With those at zero, and one of them moved
by one unit, the optimum of what is left is that bound's price.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from glpk_adv._analysis import degeneracy, solving
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.types import Floats, Ints, Mask
from glpk_adv._problem import Problem, data_of, problem_from

_DIRECTIONS = np.array([-1.0, 1.0])
_MANY = 8  # from so many open prices on, a basis that may settle several is worth a solve


class Rates:
    """Fills ``prices``, of shape (2, len(chosen)), going down and going up."""

    def __init__(self, lp: Problem, chosen: Ints, prices: Floats, run: Run) -> None:
        on_lower, on_upper = degeneracy.on_bounds(lp)
        self._lower, self._upper = np.where(on_lower, 0.0, -np.inf), np.where(on_upper, 0.0, np.inf)
        self._lp, self._chosen, self._prices, self._run = lp, chosen, prices, run
        self._worst = -np.inf if lp.maximize else np.inf
        self._learn_from_basis()

    def find(self) -> None:
        """Solve until all prices are known."""
        if not (total := int(self._open.sum())):
            return
        self._shrink()
        for _ in self._solves():
            self._run.report(total - int(self._open.sum()), total, "prices")

    @property
    def _open(self) -> Mask:
        return np.isnan(self._prices)

    def _solves(self) -> Iterator[None]:
        for side in range(2):
            while (count := self._open[side].sum()) >= _MANY:
                self._move_together(side)
                yield
                if self._open[side].sum() > count - _MANY / 2:
                    break
        for t, side in np.argwhere(self._open.T).tolist():
            optimum = self._solve_moved(self._chosen[t : t + 1], _DIRECTIONS[side : side + 1])
            self._prices[side, t] = _DIRECTIONS[side] * optimum
            yield

    def _learn_from_basis(self) -> None:
        """The dual is the price in each direction in which the basis stays optimal for a while."""
        places = np.flatnonzero(self._open.any(axis=0))
        chosen = self._chosen[places]
        ranges = self._lp.sensitivity(chosen, time_limit=self._run.remaining)
        self._run.check_time()
        # The last entry is for "no variable".
        blocks_at_once = np.append(np.isfinite(self._lower) | np.isfinite(self._upper), False)
        has_room = ~blocks_at_once[[ranges.bound_min_var, ranges.bound_max_var]] & ~ranges.doubtful
        is_slack = np.isinf([self._upper[chosen], self._lower[chosen]])
        holds = np.where(ranges.status == VarStatus.BASIC, is_slack, has_room)
        holds |= ranges.status == VarStatus.FREE
        known = self._prices[:, places]
        self._prices[:, places] = np.where(holds & np.isnan(known), ranges.dual, known)

    def _shrink(self) -> None:
        """Go over to the model of the rates, without the rows and columns that cannot matter."""
        source, statuses = data_of(self._lp, names=False), self._lp.basis.statuses
        m, basic = source.m, statuses == VarStatus.BASIC
        is_free = np.isinf(self._lower) & np.isinf(self._upper)
        needed = np.r_[~(basic & is_free)[:m], (basic | (self._lower < self._upper))[m:]]
        needed[self._chosen] = True
        self._lp = problem_from(replace(source, lower=self._lower, upper=self._upper, constant=0.0))
        self._lp.basis.set_statuses(statuses)
        self._lp.delete_rows(np.flatnonzero(~needed[:m]))
        self._lp.delete_cols(np.flatnonzero(~needed[m:]))
        self._lower, self._upper = self._lower[needed], self._upper[needed]
        self._chosen = (np.cumsum(needed) - 1)[self._chosen].astype(np.int32)

    def _move_together(self, side: int) -> None:
        """A basis that is optimal once many bounds have moved is often so for each alone."""
        variables = np.unique(self._chosen[self._open[side]])
        steps = _DIRECTIONS[side] * np.random.default_rng(len(variables)).uniform(
            1, 2, len(variables)
        )
        self._solve_moved(variables, steps)
        if solving.attempt(self._lp, self._run, meth="dualp", start=None) is Status.OPTIMAL:
            self._learn_from_basis()

    def _solve_moved(self, variables: Ints, steps: Floats) -> float:
        """Return the optimum with these bounds moved. The last basis is always dual feasible."""
        lp, lower, upper = self._lp, self._lower[variables], self._upper[variables]
        lp.set_bounds(variables, lower + steps, upper + steps)
        status = solving.solve(lp, self._run, meth="dualp", start=None)
        if status is Status.UNBOUNDED:  # then the basis was not quite optimal
            self._run.doubt(solving.FAILED_CHECK)
        optimum = lp.objective_value if status is Status.OPTIMAL else self._worst
        lp.set_bounds(variables, lower, upper)
        return optimum
