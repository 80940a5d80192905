"""GLPK's own answers, for a claim that does not prove itself. Each is found only once."""

import math
from typing import Any, NamedTuple

from glpk_adv import Problem, StateError, Status
from glpk_adv._core.errors import OutOfTimeError, quietly, warn
from glpk_adv._core.finders import default_solver, default_start
from glpk_adv._core.run import Run
from glpk_adv._core.solution import Solution
from glpk_adv._core.types import Floats

NO_OPTIMUM = (Status.INFEASIBLE, Status.UNBOUNDED, Status.INFEASIBLE_OR_UNBOUNDED)
_SEARCH_SECONDS = 10.0  # without a time limit, since a search may never end


class Truth(NamedTuple):
    """What is known of a model.

    Attributes:
        answer: Its status with the point or the ray that shows it, or the best point so far.
        bound: No solution is better than this.
    """

    answer: Solution
    bound: float = math.nan


def checked_solve(lp: Problem, run: Run, **options: Any) -> Status:
    """Solve a problem that the verdict rests on."""
    run.check_time()
    with quietly():  # its advice would be about a problem that the user has never seen
        status = lp.solve(time_limit=run.remaining, relax=True, **options)
    if status is Status.TIME_LIMIT or run.is_over:
        raise OutOfTimeError
    if not lp.quality.verified:
        run.doubt(f"it rests on a solve ({status.value}) that could not be verified")
        warn(
            f"the verdict on the record rests on a solve ({status.value}) that could not be "
            "verified, so it may be wrong: certify settles whether a basis is optimal"
        )
    return status


class Solves:
    """Solves copies of a problem, when asked."""

    def __init__(self, lp: Problem, run: Run) -> None:
        self.lp, self._run = lp, run
        self._relaxation: Problem | None = None
        self._searched: Truth | None = None

    def relaxation(self, *copies: Problem) -> Problem:
        """Return the solved LP. It starts from the problem or a copy, if one is optimal by now."""
        if self._relaxation is None:
            self._run.check_time()
            self._relaxation = self._solved(self.lp, *copies)
        return self._relaxation

    def _solved(self, *copies: Problem) -> Problem:
        start = next((lp for lp in copies if lp.status is Status.OPTIMAL), None)
        if start is None:
            start = self.lp.copy()
            if (finder := default_start(start.shape)) is None:
                start.scale()
                start.basis.reset("advanced")
            status = checked_solve(start, self._run, start=finder)
            if status is not Status.OPTIMAL or start.quality.repairs:
                return start
        # A copy is factorized anew, which rids its values of the noise of many pivots.
        lp = start.copy()
        checked_solve(lp, self._run)
        return lp

    def truth(self, integer: bool, start: Floats | None) -> Truth:
        """Return the answer of the LP, or of a search that may begin at a feasible point."""
        if not integer:
            return Truth(self._linear_answer())
        if self._searched is None:
            self._searched = self._search(start)
        return self._searched

    def _linear_answer(self) -> Solution:
        lp, seconds = self.relaxation(), self._run.remaining
        if lp.status is Status.OPTIMAL:
            return lp.solution
        if lp.status is Status.INFEASIBLE:
            return Solution(status=lp.status, ray=lp.farkas_certificate(seconds))
        if lp.status is Status.UNBOUNDED:
            ray = lp.unbounded_ray(seconds)
            return Solution(status=lp.status, col_values=lp.col_values, ray=ray)
        raise StateError(f"GLPK cannot solve the model ({lp.status.value}), so there is no verdict")

    def _search(self, start: Floats | None) -> Truth:
        seconds = self._run.remaining
        with quietly():
            result = self.lp.solve_mip(
                _SEARCH_SECONDS if seconds is None else seconds,
                start=start,
                solver=default_solver(self.lp.shape),
                prove=True,
            )
        if result.status is Status.FAILED:
            raise StateError("GLPK's search fails on the model, so there is no verdict")
        if result.status in (Status.OPTIMAL, *NO_OPTIMUM) and not result.proven:
            self._run.doubt("it rests on a search that is not proven")
        if math.isnan(result.objective_value):
            return Truth(Solution(status=result.status), result.bound)
        x, value = result.col_values, result.objective_value
        best = Solution(status=result.status, objective_value=value, col_values=x)
        return Truth(best, result.bound)
