"""Minimises and maximises many variables over one feasible region, with as few solves as it can.

One problem stays warm. Each solution also settles the variables that it puts on a bound, and those
whose tableau row shows that they can go no further. The next solve is for the end that is nearest.
"""

import numpy as np

from glpk_adv._analysis import solving
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.types import Floats, Ints, Mask
from glpk_adv._problem import Problem, data_of
from glpk_adv._solve.units import yardsticks
from glpk_adv._verify.tolerances import SAME_VALUE, VANISHING

_SIGNS = np.array([[-1.0], [1.0]])  # the arrays here have a row for each end, both to be maximised
# Small fluxes beside bounds of 1000 would fail the check, and cost a repair, with GLPK's defaults.
_ACCURATELY = {"shift": False, "tol_bnd": 1e-9, "tol_dj": 1e-10}


class Extremes:
    """Fills ``ends``, of shape (2, len(variables)), with the least and the greatest values."""

    def __init__(self, lp: Problem, variables: Ints, ends: Floats, run: Run) -> None:
        self._lp, self._variables, self._ends, self._run = lp, variables, ends, run
        self._limits = _SIGNS * np.array([lp.lower, lp.upper])[:, variables]
        self._open = np.ones(ends.shape, bool)
        self._best = np.full(ends.shape, -np.inf)  # that any solution has reached
        self._now = self._best.copy()
        self._units = yardsticks(data_of(lp, names=False))

    def find(self) -> None:
        """Solve until all ends are known."""
        lp, run = self._lp, self._run
        lp.set_objective(np.zeros(lp.shape[1]), maximize=True, constant=0)
        solving.solve(lp, run, **_ACCURATELY)
        self._learn()
        while self._open.any():
            side, t = self._nearest()
            lp.set_objective(lp.in_columns((self._variables[t : t + 1], _SIGNS[side])))
            status = solving.solve_onward(lp, run, **_ACCURATELY)
            reached = lp.objective_value if status is Status.OPTIMAL else np.inf
            if status is Status.INFEASIBLE:  # though we know a point of it
                run.doubt(solving.FAILED_CHECK)
                reached = self._best[side, t]
            self._ends[side, t], self._open[side, t] = _SIGNS[side, 0] * reached, False
            if status is not Status.INFEASIBLE and lp.quality.verified:
                self._learn()
            run.report(int((~self._open).sum()), self._open.size, "ends")

    def _learn(self) -> None:
        """Settle every end that the current solution proves."""
        now = _SIGNS * self._lp.values[self._variables]
        record = now >= self._best - SAME_VALUE * np.abs(now)
        moved = np.abs(now - self._now) > SAME_VALUE * np.abs(now)
        self._now, self._best = now, np.maximum(self._best, now)
        self._settle(now >= self._limits, self._limits)
        self._settle(self._can_go_no_further(self._open & record & moved), now)

    def _settle(self, which: Mask, values: Floats) -> None:
        which &= self._open
        self._ends[which], self._open[which] = (_SIGNS * values)[which], False

    def _can_go_no_further(self, candidates: Mask) -> Mask:
        """Tell for which ends the current basis is optimal as it stands."""
        basis, stuck = self._lp.basis, np.zeros(candidates.shape, bool)
        statuses = basis.statuses
        chosen = np.flatnonzero(
            candidates.any(axis=0) & (statuses[self._variables] == VarStatus.BASIC)
        )
        if len(chosen) < 2 or not basis.bf_exists():  # one solve is as quick
            return stuck
        tableau = basis.tableau(self._variables[chosen])
        rates, resting = tableau.matrix, statuses[tableau.nonbasic][tableau.matrix.indices]
        rows = np.repeat(np.arange(len(chosen)), np.diff(rates.indptr))
        real = resting != VarStatus.FIXED
        if self._units.any():
            sizes, largest = (
                np.abs(rates.data) * self._units[tableau.nonbasic][rates.indices],
                np.zeros(len(chosen)),
            )
            np.maximum.at(largest, rows, sizes)
            real &= sizes > VANISHING * largest[rows]
        raises = np.where(resting == VarStatus.AT_UPPER, rates.data < 0, rates.data > 0)
        for side, helps in enumerate((~raises, raises)):
            movers = rows[real & (helps | (resting == VarStatus.FREE))]
            stuck[side, chosen] = np.bincount(movers, minlength=len(chosen)) == 0
        return stuck

    def _nearest(self) -> tuple[int, int]:
        """Pick the open end whose variable is nearest to the furthest that it has been seen."""
        span = self._best.sum(axis=0)
        distance = np.divide(
            self._best - self._now, span, np.ones(self._best.shape), where=span > 0
        )
        side, t = np.unravel_index(
            np.argmin(np.where(self._open, distance, np.inf)), distance.shape
        )
        return int(side), int(t)
