"""What all parts of one `solve_mip` share, above all the best solution that has passed the check.

Objectives and bounds are kept as if minimising, and without the constant, which would only blur
them.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from glpk_adv._core.errors import quietly
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats
from glpk_adv._native.binding import data, plain, snapshot
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._native.binding.search import AFTER_CALLBACK
from glpk_adv._solve.lp import checked
from glpk_adv._solve.mip import rounding
from glpk_adv._solve.mip.lazy import LazyRows
from glpk_adv._solve.mip.node import Node, View, ask
from glpk_adv._verify import tolerances
from glpk_adv._verify.quality import Quality


class Ended(Exception):
    """The search cannot go on, for the reason in ``status``."""

    def __init__(self, status: Status) -> None:
        self.status = status


class Incumbent(NamedTuple):
    """A point whose integer columns are whole, with the rest solved and checked."""

    objective: float
    terms: float  # the size of the objective's terms
    values: Floats  # of the user's m + n variables
    quality: Quality


class Claim(NamedTuple):
    """What a solver's search says: a bound, and why it ended early if it did."""

    bound: float
    ended: Status | None = None


class Hooks(NamedTuple):
    """The user's callback, and the means to show it a model as a `Problem`."""

    callback: Callable[[Node], object] | None
    as_problem: Callable[[Model], Any]


class State:
    """The incumbent, the bound, the lazy rows, and a record of how they were come by.

    Attributes:
        source: The model, without its constant.
        proven: Whether checked solves have shown that the bound holds.
        believes_bounds: Whether the model's numbers let a solver's own bounds be passed on.
    """

    def __init__(self, source: ModelData, gap: float, run: Run, hooks: Hooks) -> None:
        self.source, self.constant = replace(source, constant=0.0), source.constant
        self.gap, self.run, self.hooks = gap, run, hooks
        self.m, self.sense = source.m, source.sense
        self.integer = np.flatnonzero(source.integrality).astype(np.int32)
        self.incumbent: Incumbent | None = None
        self.bound, self.proven = -math.inf, False
        self.believes_bounds = True
        self.lazy = LazyRows()
        self.nodes = 0
        self.repairs: list[str] = []
        self.found_by = "GLPK"
        self._step = rounding.objective_step(source)
        self._fixed = plain.build(self.source)
        self._lazy_in_fixed: set[int] = set()

    @property
    def best(self) -> float:
        """The incumbent's objective, or infinity."""
        return self.incumbent.objective if self.incumbent else math.inf

    @property
    def cutoff(self) -> float:
        """A solution that is better than the incumbent has an objective below this."""
        if not self.incumbent:
            return math.inf
        noise = tolerances.SAME_OBJECTIVE * self.incumbent.terms
        return self.best - max(noise, self._step - self.leeway)

    def for_user(self, objective: float) -> float:
        """Give an objective or a bound its sense and its constant."""
        return self.sense * objective + self.constant + 0.0

    def meets(self, bound: float) -> bool:
        """Tell whether a part of the search with this bound has nothing better to give."""
        if bound >= self.cutoff:
            return True
        return bool(self.incumbent) and self.best - bound <= self.gap * abs(
            self.for_user(self.best)
        )

    def bears_out(self, bound: float) -> bool:
        """Tell whether the incumbent is what a solver claims, but for that solver's tolerances."""
        if not self.incumbent:
            return bound == math.inf
        return bound <= self.best + self.leeway and self.meets(bound + self.leeway)

    @property
    def leeway(self) -> float:
        """How far a solver's objective may be from the checked one."""
        terms = self.incumbent.terms if self.incumbent else 0.0
        return tolerances.SOLVERS_CLAIM * (terms + self._step)

    def note_repair(self, words: str) -> None:
        """Record a repair, once."""
        if words not in self.repairs:
            self.repairs.append(words)

    def solve(self, model: Model, method: int = GLP.DUALP) -> Status:
        """Run the checked solve, and return `Status.FAILED` for an answer that is not verified."""
        if not self.run.is_over:
            with quietly():
                status = checked.solve_and_repair(
                    model, {"meth": method}, self.run.part(), mildly=False
                )
            if model.quality and model.quality.verified:
                return status
            if status is not Status.TIME_LIMIT and not self.run.is_over:
                return Status.FAILED
        raise Ended(Status.TIME_LIMIT)

    def objective_of(self, model: Model) -> float:
        """Return a solved model's objective, as if minimising."""
        return self.sense * data.get_objective_value(model)

    def consider(self, x: Floats, vetted: bool = False) -> Status:
        """Round and fix the integer columns, solve the rest, and keep the result if it is better.

        Return the status of that solve. ``vetted`` says that the callback has had its say on x.
        """
        whole, variables = x[self.integer].round() + 0.0, self.m + self.integer
        if (whole != whole.clip(self.source.lower[variables], self.source.upper[variables])).any():
            return Status.INFEASIBLE
        fixed = self._fixed
        data.set_bounds(fixed, fixed.layout.m + self.integer, whole, whole)
        status, stop = self._solve_with_lazy_rows(x if vetted else None)
        if status is Status.OPTIMAL:
            self._keep_if_better(whole)
        if stop:
            raise Ended(Status.STOPPED)
        return status

    def _solve_with_lazy_rows(self, vetted: Floats | None) -> tuple[Status, bool]:
        """Solve until the callback has no more to add. Tell also whether it wants to stop."""
        fixed, stop = self._fixed, False
        while (status := self.solve(fixed)) is Status.OPTIMAL and self.hooks.callback:
            if self.lazy.enforce(fixed, self._lazy_in_fixed):
                continue
            x = data.get_solution(fixed, fixed.layout.m, self.source.n)[0]
            if vetted is None or not np.allclose(x, vetted, tolerances.SOLVERS_CLAIM, 0):
                stop |= self._ask_for_rows(self.hooks.callback)
            if not self.lazy.enforce(fixed, self._lazy_in_fixed):
                break
        return status, stop

    def _keep_if_better(self, whole: Floats) -> None:
        fixed = self._fixed
        if (objective := self.objective_of(fixed)) < self.best:
            values = np.delete(data.get_solution(fixed)[0], slice(self.m, fixed.layout.m))
            values[self.m + self.integer] = whole
            terms = float(np.abs(self.source.objective) @ np.abs(values[self.m :]))
            self.incumbent = Incumbent(objective, terms, values, fixed.quality)

    def _ask_for_rows(self, callback: Callable[[Node], object]) -> bool:
        """Show the fixed model's solution to the callback, and tell whether that wants to stop."""
        shown = snapshot.with_constant(self._fixed, self.constant)
        view = View(
            reason="rows",
            model=lambda: shown,
            as_problem=self.hooks.as_problem,
            bound=lambda: self.for_user(self.bound),
            incumbent=lambda: self.for_user(self.best) if self.incumbent else None,
            depth=lambda: 0,
            can_branch=lambda j: False,
        )
        try:
            requests = ask(callback, view)
        finally:
            shown.close(AFTER_CALLBACK)
        self.lazy.keep(requests.rows)
        return requests.stop
