"""Splits the model until GLPK's search can be believed on each part.

On a sound model there is one part, and one run of GLPK's. Where GLPK's solution does not survive
rounding, or a big-M or the costs put its node solves in doubt, the columns at fault are branched
on here, with checked solves.
"""

import heapq
import itertools
import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats, Ints, Mask
from glpk_adv._native.binding import data, routines
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.lp import repair
from glpk_adv._solve.mip import big_m, intopt
from glpk_adv._solve.mip.state import Ended, State
from glpk_adv._verify.refinement import Products

_MOST_PARTS = 20_000
_WIDE_COSTS, _TINY_COSTS, _WIDE_ENTRIES, _HUGE_BOUND = 1e8, 1e-4, 1e9, 1e11
_CUTS = ("gmi_cuts", "mir_cuts", "cov_cuts", "clq_cuts")
_CAREFUL = {"tol_int": 1e-10, "presolve": False} | dict.fromkeys(_CUTS, False)


class _Part(NamedTuple):
    """The integer columns' bounds. Parts are taken by bound, and then the newest first."""

    bound: float
    age: int
    lower: Floats
    upper: Floats


class Branching:
    """Finds the optimum of a model whose relaxation has been solved."""

    def __init__(self, model: Model, fields: Mapping[str, Any], state: State) -> None:
        self._model, self._fields, self._state = model, fields, state
        self._variables = state.m + state.integer
        self._ages = itertools.count(0, -1)
        self._parts: list[_Part] = []
        self._settled = math.inf  # the least bound of the parts that are done with
        self._suspects = np.zeros(len(state.integer), bool)

    def run(self) -> None:
        """Leave the incumbent and the bound in the state. Raises `Ended` if it cannot finish."""
        model, state = self._model, self._state
        if not len(state.integer):
            state.consider(data.get_solution(model)[0][state.m :])
            state.bound = state.best
            return
        if len(big_m.columns(model)):
            self._look_for_incumbent()
            big_m.tighten(model, state)
            routines.reset_basis(model, "standard")  # to see if GLPK alone can solve it now
            if state.solve(model, GLP.PRIMAL) is not Status.OPTIMAL:
                return
        self._suspects = np.isin(state.integer, self._doubtful_columns())
        if not self._suspects.any():
            if self._believe_glpk(self._fields):
                return
            state.note_repair("searched again with a tight tol_int, and without cuts")
            if self._believe_glpk({**self._fields, **_CAREFUL}):
                return
            self._suspects[:] = True
        self._add_part(state.bound, *data.get_bounds(model, self._variables))
        self._search_parts()

    def _doubtful_columns(self) -> Ints:
        """Return the columns that must be fixed before GLPK's node solves can be trusted."""
        big_columns = big_m.columns(self._model)
        repaired = set(self._model.quality.repairs) - {repair.REFINED}
        if _has_wide_numbers(self._model, big_columns) or (repaired and not len(big_columns)):
            return self._state.integer
        return big_columns

    def _believe_glpk(self, fields: Mapping[str, Any]) -> bool:
        """Have GLPK search the whole model, and tell whether its claims hold."""
        state = self._state
        found = intopt.run(self._model, fields, state)
        if found.ended is Status.FAILED or found.bound > state.best + state.tolerance:
            return False
        if found.ended or state.meets(found.bound):
            state.bound = max(state.bound, found.bound)
        if found.ended:
            raise Ended(found.ended)
        return state.meets(found.bound)

    def _look_for_incumbent(self) -> None:
        """Round the relaxation's solution up, which opens every link that carries anything."""
        x = data.get_solution(self._model)[0][self._state.m :]
        upper = data.get_bounds(self._model)[1][self._state.m :]
        for guess in (np.ceil(x - 1e-14), x, np.where(np.isfinite(upper), upper, x)):
            if self._state.consider(guess):
                return

    def _add_part(self, bound: float, lower: Floats, upper: Floats) -> None:
        heapq.heappush(self._parts, _Part(bound, next(self._ages), lower, upper))

    def _search_parts(self) -> None:
        state = self._state
        for _ in range(_MOST_PARTS):
            state.bound = min(self._parts[0].bound if self._parts else math.inf, self._settled)
            if not self._parts or state.meets(self._parts[0].bound):
                return
            self._search_part(heapq.heappop(self._parts))
        if self._parts:
            self._give_up()

    def _search_part(self, part: _Part) -> None:
        model, state = self._model, self._state
        data.set_bounds(model, self._variables, part.lower, part.upper)
        state.nodes += 1
        if state.solve(model) is not Status.OPTIMAL:
            return
        bound, x = state.objective_of(model), data.get_solution(model)[0][state.m :]
        whole = x[state.integer].clip(part.lower, part.upper)
        if not state.meets(bound) and np.abs(whole - whole.round()).max(initial=0) < 1e-5:
            state.consider(x)
        open_suspects = self._suspects & (part.lower < part.upper)
        if not state.meets(bound) and not open_suspects.any():
            found = intopt.run(model, {**self._fields, **_CAREFUL}, state)
            if found.ended not in (None, Status.FAILED):
                raise Ended(found.ended)
            if found.ended is None and state.meets(found.bound):
                bound = max(bound, found.bound)
            open_suspects = part.lower < part.upper
        if state.meets(bound):
            self._settled = min(self._settled, bound)
        elif open_suspects.any():
            state.note_repair("branched on the columns in doubt, with checked solves")
            self._split(part._replace(bound=bound), whole, open_suspects)

    def _split(self, part: _Part, values: Floats, candidates: Mask) -> None:
        """Branch on the column whose rounding would move a row most."""
        matrix = Products(self._model)
        reach = np.zeros(matrix.n)
        np.maximum.at(reach, matrix.cols, np.abs(matrix.entries))
        harm = np.abs(values - values.round()) * (1 + reach[self._state.integer])
        t = int(np.argmax(np.where(candidates, harm, -1.0)))
        split = min(math.floor(values[t]), part.upper[t] - 1)
        below, above = part.upper.copy(), part.lower.copy()
        below[t], above[t] = split, split + 1
        self._add_part(part.bound, part.lower, below)
        self._add_part(part.bound, above, part.upper)

    def _give_up(self) -> None:
        """Let GLPK search the whole model after all, with no proof that it is right."""
        state = self._state
        lower = np.min([part.lower for part in self._parts], axis=0)
        upper = np.max([part.upper for part in self._parts], axis=0)
        data.set_bounds(self._model, self._variables, lower, upper)
        state.solve(self._model)
        found = intopt.run(self._model, {**self._fields, **_CAREFUL}, state)
        state.doubt = "the model's big-M entries or wide costs keep GLPK from proving its optimum"
        if found.ended:
            raise Ended(found.ended)


def _has_wide_numbers(model: Model, big_columns: Ints) -> bool:
    """Tell whether costs, entries or bounds are of the sizes on which GLPK's solves go wrong."""
    costs = np.abs(data.get_objective(model))
    costs = costs[costs > 0]
    if len(costs) and not _TINY_COSTS <= costs.max() <= _WIDE_COSTS * costs.min():
        return True
    matrix = Products(model)
    entries = np.abs(matrix.entries[~np.isin(matrix.cols, big_columns)])
    if len(entries) and entries.max() > _WIDE_ENTRIES * entries.min():
        return True
    origins = np.abs(data.get_bounds(model)).min(axis=0)  # GLPK measures each variable from there
    return bool((origins[np.isfinite(origins)] >= _HUGE_BOUND).any())
