"""An objective coefficient as the number that `walk` moves."""

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis.curves import walk
from glpk_adv._basis.results import Pivot
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._problem import Problem


class MovingCoef:
    """The objective is ``rest + t * form``, where ``form @ x`` is variable k."""

    beyond = Status.UNBOUNDED

    def __init__(self, lp: Problem, k: int, run: Run) -> None:
        m, n = lp.shape
        self.lp, self.run = lp, run
        self._k, self._form = k, lp.in_columns({k: 1})
        current = lp.objective[k - m] if k >= m else 0.0
        self._rest = lp.objective - current * self._form
        self._face = lp.copy()
        self._costless = np.zeros(m + n, bool)

    def move(self, t: float) -> None:
        """Set the coefficient."""
        self.lp.set_objective(self._rest + t * self._form)

    def turn(self, direction: int, blockers: list[int]) -> bool:
        """Among the optimal points, find the best by the objective's rate of change."""
        lp, face, before = self.lp, self._face, self.lp.basis.statuses
        costless = np.abs(lp.duals) <= walk.TOLERANCE
        costless[blockers] = True
        # Measured from the current point, which is then feasible whatever its rounding.
        down, up = np.where(costless, np.array([lp.lower, lp.upper]) - lp.values, 0)
        face.set_bounds(np.arange(len(before)), down.clip(max=0), up.clip(min=0))
        face.set_objective(direction * self._form)
        status = walk.solve_auxiliary(face, before, "primal", self.run)
        if status is self.beyond:
            return False
        if status is not Status.OPTIMAL:
            raise walk.Astray
        walk.adopt(lp, np.where(costless, face.basis.statuses, before))
        self._costless = costless
        return True

    def ratio_test(self, direction: int) -> Pivot | None:
        """Run the dual test on k's row, less what `turn` has shown to be rounding."""
        index, rate = self.lp.basis.transform_row(self._form)
        noise = self._costless[index]
        row = index[~noise], rate[~noise]
        return self.lp.basis.dual_rtest(row, direction if self.lp.maximize else -direction)

    def slope(self) -> float:
        """Return k's value."""
        return float(self.lp.values[self._k])

    def statuses(self) -> NDArray[np.int8]:
        """Return the basis."""
        return self.lp.basis.statuses.astype(np.int8)
