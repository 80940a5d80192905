"""A bound as the number that `walk` moves."""

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis.curves import walk
from glpk_adv._basis.results import Pivot
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._problem import Problem


class MovingBound:
    """The bound becomes a new row that compares x_k with a new column, which is fixed at t.

    So t is always a non-basic variable, whether or not the bound is active.
    """

    beyond = Status.INFEASIBLE

    def __init__(self, lp: Problem, k: int, side: str, run: Run) -> None:
        m, n = lp.shape
        self.lp, self.run = lp, run
        self._k, self._link, self._t = k, m, m + n + 1
        moves_lower, moves_upper = side != "upper", side != "lower"
        statuses, link_status = np.array(lp.basis.statuses), VarStatus.BASIC
        inactive = {"upper": VarStatus.AT_LOWER, "lower": VarStatus.AT_UPPER}.get(side)
        if statuses[k] not in (VarStatus.FREE, inactive):  # the new row takes over k's status
            statuses[k], link_status = link_status, statuses[k]
        form = lp.in_columns({k: 1})
        lp.set_bounds(k, -np.inf if moves_lower else None, np.inf if moves_upper else None)
        lp.add_rows(form, 0 if moves_lower else -np.inf, 0 if moves_upper else np.inf)
        lp.add_cols([0], -np.eye(1, m + 1, m)[0], 0, 0)
        lp.basis.set_statuses(np.insert(statuses, [m, m + n], [link_status, VarStatus.FIXED]))
        self._rates, self._matrix = lp.copy(), lp.matrix
        self._at_lower = self._at_upper = np.zeros(m + n + 2, bool)

    def move(self, t: float) -> None:
        """Set the bound."""
        self.lp.set_bounds(self._t, t, t)

    def turn(self, direction: int, blockers: list[int]) -> bool:
        """Solve for the variables' rates of change, which only bounds that are met restrict."""
        lp, lower, upper, x = self.lp, self.lp.lower, self.lp.upper, self.lp.values
        reach = walk.TOLERANCE * (1 + np.abs(x))
        reach[blockers] += np.minimum(x - lower, upper - x)[blockers].clip(0)
        at_lower, at_upper = x - lower <= reach, upper - x <= reach
        rates = self._rates
        rates.set_bounds(
            np.arange(len(x)), np.where(at_lower, 0, -np.inf), np.where(at_upper, 0, np.inf)
        )
        rates.set_bounds(self._t, direction, direction)
        # The reduced costs give the same objective, and here lose any sign that rounding gave.
        m, duals = lp.shape[0], lp.duals
        rightly_signed = np.where((duals > 0) != lp.maximize, at_lower, at_upper)
        costs = np.where(rightly_signed, duals, 0.0)
        rates.set_objective(costs[:m] @ self._matrix + costs[m:])
        status = walk.solve_auxiliary(rates, lp.basis.statuses, "dualp", self.run)
        if status is self.beyond:
            return False
        if status is not Status.OPTIMAL:
            raise walk.Astray
        statuses = np.array(rates.basis.statuses)
        pinned = statuses == VarStatus.FIXED  # in lp, the bounds may only all but meet
        statuses[pinned & ((rates.duals < 0) != lp.maximize)] = VarStatus.AT_UPPER
        walk.adopt(lp, statuses)
        self._at_lower, self._at_upper = at_lower, at_upper
        return True

    def ratio_test(self, direction: int) -> Pivot | None:
        """Run the primal test on t's column, less what `turn` has shown to be rounding."""
        index, rate = self.lp.basis.eval_tab_col(self._t)
        noise = np.where(direction * rate > 0, self._at_upper[index], self._at_lower[index])
        return self.lp.basis.prim_rtest((index[~noise], rate[~noise]), direction)

    def slope(self) -> float:
        """Return t's reduced cost."""
        return float(self.lp.duals[self._t])

    def statuses(self) -> NDArray[np.int8]:
        """Let k be non-basic where the new row is."""
        extended = self.lp.basis.statuses
        statuses = np.delete(extended, [self._link, self._t]).astype(np.int8)
        if extended[self._link] != VarStatus.BASIC:
            statuses[self._k] = extended[self._link]
        return statuses
