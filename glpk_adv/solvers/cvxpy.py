"""A solver for CVXPY: ``problem.solve(solver=GLPK_ADV())``."""

# ruff: noqa: E402

from typing import Any

from glpk_adv._adapters.libraries import require_recent

require_recent("cvxpy")  # before the imports, which an old version would fail in other words

from glpk_adv._adapters.adapter import Answer
from glpk_adv._adapters.cvxpy import Compiler, compiled
from glpk_adv._libraries import solving
from glpk_adv._problem import Problem

__all__ = ["GLPK_ADV"]


class GLPK_ADV(Compiler):
    """Solves a CVXPY problem in this process, and checks the answer.

    The other keywords of ``problem.solve`` are the options of `glpk_adv.solve_model`.

    Attributes:
        problem: The `glpk_adv.Problem` of the last solve, or None. It is what CVXPY gives a solver:
            a minimum, with each inequality turned into ``<=``.
    """

    problem: Problem | None = None

    def solve_via_data(
        self,
        data: Any,
        warm_start: bool,
        verbose: bool,
        solver_opts: dict[str, Any],
        solver_cache: object = None,
    ) -> Answer:
        """Solve, as ``problem.solve`` asks."""
        options = {"verbose": bool(verbose)} | solver_opts
        options.pop("use_quad_obj", None)  # which is for CVXPY's compiler
        # A solver is not told the problem. But no two problems' rows share a name by chance, so the
        # class can stand in for it.
        anchors = [self, GLPK_ADV] if warm_start else []
        self.problem, answer = solving.solve(compiled(data), options, anchors, multipliers=True)
        return answer
