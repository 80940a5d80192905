"""A solver for PuLP: ``model.solve(GLPK_ADV(msg=False))``."""

# ruff: noqa: E402

import math
from typing import Any

from glpk_adv._adapters.libraries import require_recent

require_recent("pulp")  # before the imports, which an old version would fail in other words

import pulp

from glpk_adv._adapters.adapter import Answer
from glpk_adv._adapters.pulp import IS_PULP_4, PulpAdapter
from glpk_adv._core.errors import GlpkTypeError, GlpkValueError
from glpk_adv._core.status import Status
from glpk_adv._libraries import solving
from glpk_adv._problem import Problem

__all__ = ["GLPK_ADV"]

_NEEDLESS = ("keepFiles", "path", "threads")  # of PuLP's other solvers
_STATUSES = {  # of PuLP 4
    Status.OPTIMAL: "Optimal",
    Status.INFEASIBLE: "Infeasible",
    Status.UNBOUNDED: "Unbounded",
    Status.INFEASIBLE_OR_UNBOUNDED: "Undefined",
    Status.TIME_LIMIT: "TimeLimit",
    Status.ITERATION_LIMIT: "IterationLimit",
    Status.OBJECTIVE_LIMIT: "GapLimit",
    Status.STOPPED: "Interrupted",
    Status.FAILED: "NumericalError",
}


class GLPK_ADV(pulp.LpSolver):  # type: ignore[misc]
    """Solves a PuLP problem in this process, and checks the answer.

    Args:
        mip: Whether to respect integer variables.
        msg: Whether to print GLPK's progress.
        timeLimit: In seconds.
        gapRel: The relative gap at which an integer search may stop.
        warmStart: Whether an integer search starts from the variables' present values.
        **options: Those of `glpk_adv.solve_model`.

    Attributes:
        problem: What `glpk_adv.solve_model` would have returned for the last solve, or None.
    """

    name = "GLPK_ADV"

    def __init__(
        self,
        mip: bool = True,
        msg: bool = True,
        timeLimit: float | None = None,
        gapRel: float | None = None,
        warmStart: bool = False,
        **options: Any,
    ) -> None:
        if options.get("options"):
            raise GlpkTypeError("there is no command line for options: give them as keywords")
        super().__init__(
            mip, msg, timeLimit=timeLimit, gapRel=gapRel, warmStart=warmStart, **options
        )
        self.problem: Problem | None = None

    def available(self) -> bool:
        """Return True."""
        return True

    def copy(self) -> "GLPK_ADV":
        """Return a solver with the same options."""
        return type(self)(self.mip, self.msg, self.timeLimit, **self.optionsDict)

    def actualSolve(self, lp: Any, **options: Any) -> Any:
        """Solve, as ``lp.solve`` asks; return the status, or under PuLP 4 the statistics."""
        started = pulp.apis.core.clocks() if IS_PULP_4 else None
        try:
            adapter = PulpAdapter(lp)
            guess = adapter.solution() if self.optionsDict.get("warmStart") else None
            options = self._options() | options
            self.problem, answer = solving.solve(adapter.data, options, [lp, self], guess=guess)
        except GlpkValueError as error:
            raise pulp.PulpSolverError(str(error)) from error
        adapter.store(answer)
        return self._statistics(lp, answer, started) if IS_PULP_4 else lp.status

    def _options(self) -> dict[str, Any]:
        options = {name: value for name, value in self.optionsDict.items() if name not in _NEEDLESS}
        if "gapRel" in options:
            options["gap"] = options.pop("gapRel")
        options.pop("warmStart", None)
        return {
            "relax": not self.mip,
            "verbose": bool(self.msg),
            "time_limit": self.timeLimit,
        } | options

    def _statistics(self, lp: Any, answer: Answer, started: object) -> Any:
        status = pulp.LpSolveStatus[
            _STATUSES[Status.FAILED if answer.is_inaccurate else answer.status]
        ]
        bound = answer.bound if math.isfinite(answer.bound) else None
        return self.buildStats(
            lp, status, answer.values is not None, start=started, best_bound=bound
        )


# For pulp.getSolver("GLPK_ADV"). Older versions have no function for this.
getattr(pulp.apis, "addSolver", pulp.apis._all_solvers.append)(GLPK_ADV)
