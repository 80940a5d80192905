"""GLPK's own optimum, for a record that does not prove itself."""

from collections.abc import Callable, Iterator
from functools import cached_property

from glpk_adv import Problem, StateError, Status
from glpk_adv.check._basis.reference import Reference
from glpk_adv.check._judge import Judge
from glpk_adv.check._report import Finding
from glpk_adv.check._solution import conditions
from glpk_adv.check._solves import NO_OPTIMUM


class Optimum:
    """Calls ``solved`` for the solved problem only when it must."""

    def __init__(self, judge: Judge, solved: Callable[[], Problem]) -> None:
        self._judge, self._solved = judge, solved

    @cached_property
    def reference(self) -> Reference | None:
        """The optimal basis, if GLPK finds one."""
        lp = self._solved()
        return Reference(self._judge, lp) if lp.status is Status.OPTIMAL else None

    def absence(self, field: str) -> Finding:
        """Say why there is no `reference`."""
        status = self._solved().status
        if status not in NO_OPTIMUM:
            raise StateError(
                f"GLPK cannot solve the model ({status.value}), so {field} has nothing to be "
                "judged against: give both col_values and row_duals, which prove an optimum"
            )
        return self._judge.finding(field, f"there is no optimum: the model is {status.value}")

    def reached(self, field: str, value: float, tolerance: float = 0.0) -> Iterator[Finding]:
        """Find whether an objective value differs from the optimum."""
        if (best := self.reference) is None:
            yield self.absence(field)
            return
        tolerance = max(tolerance, best.objective_tolerance)
        yield from conditions.objective(
            self._judge, field, value, best.lp.objective_value, tolerance, "GLPK's optimum is"
        )

    def confirms(self, field: str, value: float, tolerance: float) -> Iterator[Finding]:
        """Do as `reached`, for a record that meets the optimality conditions within tolerances.

        A dual of 1e-10 on a variable that can move by 1e10 is within them too. If GLPK reaches no
        verdict, the conditions stand.
        """
        if self.reference is not None or self._solved().status in NO_OPTIMUM:
            yield from self.reached(field, value, tolerance)
