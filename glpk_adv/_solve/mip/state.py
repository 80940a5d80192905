"""What all parts of one `solve_mip` share, above all the best solution that has passed the check.

Objectives and bounds are kept as if minimising: ``sense`` times the user's.
"""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from glpk_adv._core.errors import quietly
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats
from glpk_adv._native.binding import data, snapshot
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.lp import checked
from glpk_adv._solve.mip.lazy import LazyRows
from glpk_adv._solve.mip.node import Node, View, ask
from glpk_adv._verify.quality import Quality

if TYPE_CHECKING:
    from glpk_adv import Problem

_TOLERANCE, _ROUNDING = 1e-7, 1e-12


class Ended(Exception):
    """The search cannot go on, for the reason in ``status``."""

    def __init__(self, status: Status) -> None:
        self.status = status


class Solution(NamedTuple):
    """A point whose integer columns are whole, with the rest solved and checked."""

    objective: float
    values: Floats  # of the user's m + n variables
    quality: Quality


class Hooks(NamedTuple):
    """The user's callback, and the means to show it a model."""

    callback: Callable[[Node], object] | None
    as_problem: Callable[[Model], "Problem"]


class State:
    """The incumbent, the lazy rows, the limits, and a record of repairs and doubts."""

    def __init__(self, model: Model, gap: float, run: Run, hooks: Hooks) -> None:
        self.gap, self.run, self.hooks = gap, run, hooks
        self.m, self.n = model.layout.m, model.layout.n
        self.sense = -1.0 if data.get_maximize(model) else 1.0
        self.integer = np.flatnonzero(data.get_integrality(model)).astype(np.int32)
        self.incumbent: Solution | None = None
        self.bound = -math.inf
        self.lazy = LazyRows()
        self.nodes = 0
        self.repairs: list[str] = []
        self.doubt = ""  # why the result is not verified, if it is not
        self._costs = np.abs(data.get_objective(model))
        self._limits = data.get_bounds(model, self.m + self.integer)
        self._fixed = snapshot.copy(model)

    @property
    def best(self) -> float:
        """The incumbent's objective, or infinity."""
        return self.incumbent.objective if self.incumbent else math.inf

    @property
    def tolerance(self) -> float:
        """How far two objectives near the incumbent's may differ by rounding."""
        if not self.incumbent:
            return 0.0
        terms = self._costs @ np.abs(self.incumbent.values[self.m :])
        least = self._costs[self._costs > 0].min(initial=1.0)
        return float(_TOLERANCE * abs(self.best) + _ROUNDING * (terms + least))

    def meets(self, bound: float) -> bool:
        """Tell whether a part of the search with this bound has nothing better to give."""
        if not self.incumbent:
            return bound == math.inf
        return self.best - bound <= self.gap * abs(self.best) + self.tolerance

    def note_repair(self, words: str) -> None:
        """Record a repair, once."""
        if words not in self.repairs:
            self.repairs.append(words)

    def solve(self, model: Model, method: int = GLP.DUALP) -> Status:
        """Run the checked solve, and record any doubt."""
        with quietly():
            status = checked.solve_and_repair(model, {"meth": method}, self.run.part())
        if status is Status.TIME_LIMIT or status is Status.FAILED:
            raise Ended(status)
        if not model.quality.verified:
            if self.run.is_over:
                raise Ended(Status.TIME_LIMIT)
            self.doubt = checked.doubt(model)
        return status

    def objective_of(self, model: Model) -> float:
        """Return a solved model's objective, as if minimising."""
        return self.sense * data.get_objective_value(model)

    def consider(self, x: Floats, vetted: bool = False) -> bool:
        """Round and fix the integer columns and solve the rest. Tell whether that is feasible.

        The result becomes the incumbent if it is better. ``vetted`` says that the callback has
        had its say on x.
        """
        fixed, whole = self._fixed, x[self.integer].round() + 0.0
        if (whole != whole.clip(*self._limits)).any():
            return False
        data.set_bounds(fixed, fixed.layout.m + self.integer, whole, whole)
        stop = False
        while self.solve(fixed) is Status.OPTIMAL:
            if self.lazy.enforce(fixed):
                continue
            if not (
                vetted and np.allclose(data.get_solution(fixed)[0][fixed.layout.m :], x, 1e-9, 1e-9)
            ):
                stop = self._ask_for_rows(fixed)
            if self.lazy.enforce(fixed):
                continue
            if self.objective_of(fixed) < self.best:
                values = np.delete(data.get_solution(fixed)[0], slice(self.m, fixed.layout.m))
                values[self.m + self.integer] = whole
                self.incumbent = Solution(self.objective_of(fixed), values, fixed.quality)
            if stop:
                raise Ended(Status.STOPPED)
            return True
        return False

    def _ask_for_rows(self, model: Model) -> bool:
        """Show a solution to the callback, and tell whether that wants to stop."""
        if self.hooks.callback is None:
            return False
        view = View(
            reason="rows",
            model=lambda: snapshot.restore(snapshot.take(model), factorized=True),
            as_problem=self.hooks.as_problem,
            bound=lambda: self.sense * self.bound,
            incumbent=lambda: self.sense * self.best if self.incumbent else None,
            depth=lambda: 0,
            can_branch=lambda j: False,
        )
        requests = ask(self.hooks.callback, view)
        self.lazy.keep(requests.rows)
        return requests.stop
