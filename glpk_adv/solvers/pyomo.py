"""A solver for Pyomo. Once this is imported, ``SolverFactory("glpk_adv")`` makes one."""

# ruff: noqa: E402

from collections.abc import Mapping, Sequence
from typing import Any

from glpk_adv._adapters.libraries import require_recent

require_recent("pyomo")  # before the imports, which an old version would fail in other words

from pyomo.opt import OptSolver, SolverFactory

import glpk_adv
from glpk_adv._adapters.pyomo import PyomoAdapter
from glpk_adv._core.errors import GlpkValueError
from glpk_adv._libraries import solving
from glpk_adv._problem import Problem

__all__ = ["GLPK_ADV"]

_OF_GLPSOL = {"tmlim": "time_limit", "mipgap": "gap"}  # as users of SolverFactory("glpk") have them
_ABOUT_FILES = {
    "file_determinism",
    "io_options",
    "keepfiles",
    "report_timing",
    "symbolic_solver_labels",
}


class GLPK_ADV(OptSolver):  # type: ignore[misc]
    """Solves a Pyomo model in this process, and checks the answer.

    Attributes:
        options: Those of `glpk_adv.solve_model`, for every solve.
        problem: What `glpk_adv.solve_model` would have returned for the last solve, or None.
    """

    def __init__(self, **keywords: Any) -> None:
        super().__init__(**keywords | {"type": "glpk_adv"})
        self._capabilities.linear = self._capabilities.integer = True
        self._version = tuple(int(part) for part in glpk_adv.__version__.split(".")[:3])
        self.problem: Problem | None = None

    def warm_start_capable(self) -> bool:
        """Return True."""
        return True

    def solve(
        self,
        model: Any,
        *,
        tee: bool = False,
        timelimit: float | None = None,
        options: Mapping[str, Any] | None = None,
        options_string: str = "",
        load_solutions: bool = True,
        suffixes: Sequence[str] = (),
        warmstart: bool = False,
        **about_files: Any,
    ) -> Any:
        """Solve a model or a block, and return ``SolverResults``.

        Args:
            model: A concrete model, or a block of one.
            tee: Whether to print GLPK's progress.
            timelimit: In seconds.
            options: Those of `glpk_adv.solve_model`, for this solve.
            options_string: More of them, as ``"gap=0.01 time_limit=60"``.
            load_solutions: Whether the solution goes into the model, rather than the results.
            suffixes: Any of "dual", "rc" and "slack", besides the model's own import suffixes.
            warmstart: Whether an integer search starts from the variables' present values.
            **about_files: Such as ``keepfiles``. They have no effect, since no file is written.

        Raises:
            ValueError: The model has a part that is not linear, or a keyword is unknown.
        """
        for name in about_files.keys() - _ABOUT_FILES:
            raise GlpkValueError(
                f"solve() has no keyword {name!r}: a solver's option goes in options"
            )
        adapter = PyomoAdapter(model)
        given = {**self.options, **(options or {}), **self._options_string_to_dict(options_string)}
        chosen = {"verbose": bool(tee)} | {
            _OF_GLPSOL.get(name, name): value for name, value in given.items()
        }
        if timelimit is not None:
            chosen["time_limit"] = timelimit
        guess = adapter.solution() if warmstart else None
        self.problem, answer = solving.solve(adapter.data, chosen, [model, self], guess=guess)
        results = adapter.results(answer, tuple(suffixes))
        if load_solutions:
            adapter.load(results)
        return results


SolverFactory.register("glpk_adv", doc="GLPK in this process, with checked answers")(GLPK_ADV)
