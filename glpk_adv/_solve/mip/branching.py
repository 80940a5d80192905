"""Branch and bound in which every solve is checked: it proves a solver's result, or mends it.

It has no cuts, so it ends only on models that are small or easy. Its work is counted, not timed,
so that a result does not depend on the machine.
"""

import heapq
import itertools
import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats, Ints, Mask
from glpk_adv._native.binding import data, snapshot
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.mip import enumeration
from glpk_adv._solve.mip.relaxation import Relaxation
from glpk_adv._solve.mip.state import State
from glpk_adv._verify import tolerances

# Work is counted in passes over one number of the model. A node costs this much in Python alone.
_NODE_WORK, _REPAIR_FACTOR = 5000, 10
_LONGEST_DIVE = 20  # nodes beyond one for each column: an unbounded column could lead on for ever


class _Limits(NamedTuple):
    """New bounds of some columns, on top of the parent's."""

    parent: "_Limits | None"
    cols: Ints
    lower: Floats
    upper: Floats


class _Node(NamedTuple):
    """Nodes are taken by bound, and then the oldest first."""

    bound: float
    age: int
    limits: _Limits | None
    branch: tuple[int, int, float] | None = None  # the column, 0 or 1 for down or up, and how far


class Delegate(NamedTuple):
    """A search that gives a bound or None, to be believed once the ``suspects`` are fixed."""

    suspects: Mask
    search: Callable[[Model], float | None]


class Branching:
    """A search that can be left and taken up again. Its objectives are those of the state.

    Attributes:
        nodes: How many have been solved.
        all_checked: Whether every node that was set aside was so by a verified solve.
        delegate: If set, it searches the nodes that it can, and those are not checked.
    """

    def __init__(self, relaxation: Relaxation, state: State) -> None:
        self._relaxation, self._source, self._state = relaxation, relaxation.source, state
        self._model, self._unit = (
            snapshot.copy_for_solving(relaxation.model),
            relaxation.units.objective,
        )
        m = self._source.m
        self._lower, self._upper = self._source.lower[m:].copy(), self._source.upper[m:].copy()
        self._limits: _Limits | None = None  # those that the model has now
        self._ages = itertools.count(1)
        self._open = [_Node(state.bound, 0, None)]
        self._set_aside = math.inf  # the least bound of the nodes that are done with
        # For each side and column: the sum and the count of the objective's rise per unit.
        self._rises, self._tries = np.zeros((2, 2, self._source.n))
        self._work = 0.0
        self._lazy_rows: set[int] = set()
        self.nodes, self.all_checked = 0, True
        self.delegate: Delegate | None = None

    @property
    def bound(self) -> float:
        """No solution is better than this."""
        return min(
            self._open[0].bound if self._open else math.inf, self._set_aside, self._state.best
        )

    def search(self, work: float) -> bool:
        """Go on for about so much work, and tell whether the search is complete."""
        end = self._work + work
        while self._open and not self._state.meets(self._open[0].bound):
            if self._work >= end:
                return False
            self._dive(heapq.heappop(self._open), end)
        return True

    def _dive(self, node: _Node, end: float) -> None:
        """Follow the nearer branch down, which is what finds solutions."""
        unfinished = [node]
        try:
            for _ in range(len(self._state.integer) + _LONGEST_DIVE):
                unfinished[-1:] = children = self._expand(unfinished[-1])
                if not children or self._work >= end:
                    break
        finally:
            for node in unfinished:
                heapq.heappush(self._open, node)

    def _expand(self, node: _Node) -> list[_Node]:
        """Settle a node, or return the nodes that replace it, the most promising last."""
        state = self._state
        self._move_to(node.limits)
        status = self._solve()
        if status is not Status.OPTIMAL:
            self.all_checked &= status is Status.INFEASIBLE
            return []
        bound = self._unit * state.objective_of(self._model)
        self._learn(node, bound)
        x, duals = data.get_solution(self._model, self._model.layout.m, self._source.n)
        x = x.clip(self._lower, self._upper)
        if not state.meets(bound) and self._holds_its_best_at(x):
            return []
        if not state.meets(bound):
            self._fix_by_reduced_costs(x, state.sense * self._unit * duals, state.cutoff - bound)
            if self._enumerate():
                return []
            bound = max(bound, self._delegated_bound())
        if state.meets(bound):
            self._set_aside = min(self._set_aside, bound)
            return []
        return self._split(x, bound)

    def _solve(self) -> Status:
        model, source, state = self._model, self._source, self._state
        self.nodes += 1
        while True:
            status = state.solve(model)
            passes = (1 + model.iterations / 4) * (len(source.entries) + len(source.lower))
            repaired = status is Status.FAILED or model.quality.repairs
            self._work += (_NODE_WORK + passes) * (_REPAIR_FACTOR if repaired else 1)
            if status is not Status.OPTIMAL or not (
                state.lazy and state.lazy.enforce(model, self._lazy_rows)
            ):
                return status

    def _move_to(self, limits: _Limits | None) -> None:
        """Give the model a node's bounds."""
        chain, link = [], limits
        while link is not None and link is not self._limits:
            chain.append(link)
            link = link.parent
        m = self._source.m
        lower, upper = (
            (self._lower, self._upper) if link else (self._source.lower[m:], self._source.upper[m:])
        )
        lower, upper = lower.copy(), upper.copy()
        for link in reversed(chain):
            lower[link.cols], upper[link.cols] = link.lower, link.upper
        changed = np.flatnonzero((lower != self._lower) | (upper != self._upper)).astype(np.int32)
        data.set_bounds(self._model, self._model.layout.m + changed, lower[changed], upper[changed])
        self._lower, self._upper, self._limits = lower, upper, limits

    def _fractions(self, x: Floats) -> Floats:
        return np.where(self._source.integrality, np.abs(x - x.round()), 0.0)

    def _holds_its_best_at(self, x: Floats) -> bool:
        """Try a point that is whole, or nearly. Tell whether that settles the node."""
        fraction = self._fractions(x).max(initial=0)
        if fraction > tolerances.NEARLY_WHOLE:
            if self.nodes == 1:
                for guess in (x, np.floor(x), np.ceil(x)):
                    self._consider(guess)
            return False
        known_rows = len(self._state.lazy)
        status = self._consider(x)
        return status is Status.OPTIMAL and fraction == 0 and len(self._state.lazy) == known_rows

    def _consider(self, x: Floats) -> Status:
        self._work += _NODE_WORK + len(self._source.entries)
        return self._state.consider(self._relaxation.for_state(x))

    def _fix_by_reduced_costs(self, x: Floats, reduced_costs: Floats, room: float) -> None:
        """An integer column may leave its bound only as far as the objective has room to rise."""
        cols = np.flatnonzero(self._source.integrality & (reduced_costs != 0)).astype(np.int32)
        reach = np.floor(room / np.abs(reduced_costs[cols]) + tolerances.NEARLY_WHOLE)
        tighter = reach < (self._upper - self._lower)[cols]
        if tighter.any():
            cols, reach = cols[tighter], reach[tighter]
            lower, upper = (
                np.maximum(self._lower[cols], x[cols] - reach),
                np.minimum(self._upper[cols], x[cols] + reach),
            )
            self._move_to(_Limits(self._limits, cols, lower, upper))

    def _enumerate(self) -> bool:
        """Settle a node that has few points by trying them all. Tell whether it was one."""
        state, box = self._state, (self._source, self._lower, self._upper)
        if state.hooks.callback or (size := enumeration.size(*box)) is None:
            return False
        self._work += _NODE_WORK + size / 4
        for objective, x in enumeration.candidates(*box, state.cutoff / self._unit):
            if self._unit * objective >= state.cutoff:
                break
            self.all_checked &= self._consider(x) is not Status.FAILED
        return True

    def _delegated_bound(self) -> float:
        if not self.delegate or (self.delegate.suspects & (self._lower < self._upper)).any():
            return -math.inf
        if (
            self._solve() is not Status.OPTIMAL
            or (bound := self.delegate.search(self._model)) is None
        ):
            return -math.inf
        self.all_checked = False
        return bound

    def _learn(self, node: _Node, bound: float) -> None:
        if node.branch and node.branch[2] > tolerances.NEARLY_WHOLE:
            j, side, distance = node.branch
            self._rises[side, j] += max(0.0, bound - node.bound) / distance
            self._tries[side, j] += 1

    def _split(self, x: Floats, bound: float) -> list[_Node]:
        candidates = self._source.integrality & (self._lower < self._upper)
        if self.delegate and (candidates & self.delegate.suspects).any():
            candidates &= self.delegate.suspects
        if not candidates.any():
            self.all_checked &= self._consider(self._lower) is not Status.FAILED
            return []
        j = self._most_telling(x, np.flatnonzero(candidates))
        split, col = min(math.floor(x[j]), self._upper[j] - 1), np.array([j], np.int32)
        sides = (self._lower[j], split, x[j] - split), (split + 1, self._upper[j], split + 1 - x[j])
        children = [
            _Node(
                bound,
                next(self._ages),
                _Limits(self._limits, col, np.array([low], float), np.array([high], float)),
                (j, side, distance),
            )
            for side, (low, high, distance) in enumerate(sides)
        ]
        return children if x[j] - split >= 0.5 else children[::-1]

    def _most_telling(self, x: Floats, cols: np.ndarray) -> int:
        """Pick the column whose branches have raised the objective most: by pseudocosts."""
        fractions = self._fractions(x)[cols]
        if fractions.max() <= tolerances.NEARLY_WHOLE:
            return int(cols[np.argmax(fractions)])
        cols = cols[fractions > tolerances.NEARLY_WHOLE]
        usual = self._rises.sum() / max(1.0, self._tries.sum()) or 1.0
        tries, down = self._tries[:, cols], x[cols] % 1
        rates = np.where(tries > 0, self._rises[:, cols] / tries.clip(min=1) / usual, 1.0)
        rises = (rates * [down, 1 - down]).clip(min=tolerances.NEARLY_WHOLE)
        return int(cols[np.argmax(rises[0] * rises[1])])
