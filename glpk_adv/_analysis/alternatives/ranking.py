"""Lists an integer model's solutions, best first, by splitting what is left after each.

The columns that a solution has on a bound cannot all stay there in another, which one cut says, so
a binary model takes one search for each solution. For a column between its bounds no linear cut
will do. There the other solutions lie below or above, in regions that are searched apart.
"""

import heapq
import itertools
import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from glpk_adv._analysis import searching, solving
from glpk_adv._core.errors import OutOfTimeError, StateError
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats, Mask
from glpk_adv._problem import Problem, data_of
from glpk_adv._solve.mip.rounding import with_whole_bounds

_LARGEST_IN_A_CUT = 1000  # beside larger values, the cut's step of 1 could pass for rounding


class _Region(NamedTuple):
    """The integer columns' bounds, and the lower bound of each cut that is in force, by its row."""

    lower: Floats
    upper: Floats
    cuts: dict[int, float]


class _Entry(NamedTuple):
    """A region, with a bound on its costs. Ties go to the one with the least work left."""

    cost: float
    steps_left: int
    age: int
    region: Callable[[], _Region]  # made on demand, as most are never looked at twice
    point: Floats | None


_SEARCHED, _RELAXED, _NEW = range(3)


class Ranking:
    """Works on a problem that is ours to change.

    Attributes:
        proven: Whether every search so far was proven.
    """

    def __init__(self, lp: Problem, run: Run) -> None:
        self._lp, self._run, self._m = lp, run, lp.shape[0]
        self._integer = np.flatnonzero(lp.integrality)
        self._costs = lp.objective * (-1 if lp.maximize else 1)
        lp.set_objective(self._costs, maximize=False, constant=0)
        self._ages = itertools.count()
        self._heap: list[_Entry] = []
        self.proven = True
        whole, variables = with_whole_bounds(data_of(lp)), self._m + self._integer
        lower, upper = whole.lower[variables], whole.upper[variables]
        if (lower <= upper).all():
            self._push(-math.inf, _RELAXED, partial(_Region, lower, upper, {}))
        self._last: _Entry | None = None

    def next_best(self, most: float) -> Floats | None:
        """Return the next solution, if there is one whose cost, as if minimising, is at most so."""
        if self._last and self._last.point is not None:
            for region in self._others(self._last.region(), self._last.point[self._integer]):
                self._push(self._last.cost, _NEW, region)
        while self._heap and self._heap[0].cost <= most:
            self._run.check_time()
            entry = self._last = heapq.heappop(self._heap)
            if entry.steps_left == _SEARCHED:
                return entry.point
            self._restrict(entry.region())
            (self._relax if entry.steps_left == _NEW else self._search)(entry)
        return None

    def _push(
        self, cost: float, steps: int, region: Callable[[], _Region], point: Floats | None = None
    ) -> None:
        heapq.heappush(self._heap, _Entry(cost, steps, next(self._ages), region, point))

    def _restrict(self, region: _Region) -> None:
        self._lp.set_col_bounds(self._integer, region.lower, region.upper)
        cuts = range(self._m, self._lp.shape[0])
        self._lp.set_row_bounds(cuts, [region.cuts.get(row, -math.inf) for row in cuts])

    def _relax(self, entry: _Entry) -> None:
        """The relaxation's bound spares most regions their search."""
        status = solving.attempt(self._lp, self._run, meth="dualp")
        if status is not Status.INFEASIBLE:
            bound = self._lp.objective_value if status is Status.OPTIMAL else entry.cost
            self._push(max(bound, entry.cost), _RELAXED, entry.region)

    def _search(self, entry: _Entry) -> None:
        result = searching.search(self._lp, self._run)
        if result.status is Status.TIME_LIMIT:
            raise OutOfTimeError
        if result.status is Status.UNBOUNDED:
            raise StateError("the model is unbounded, so it has no best solutions")
        self.proven &= result.proven
        if result.status is Status.OPTIMAL:
            self._push(result.objective_value, _SEARCHED, entry.region, result.col_values)

    def _others(self, region: _Region, point: Floats) -> Iterator[Callable[[], _Region]]:
        """Divide all the region's other whole points among smaller regions."""
        lower, upper, cuts = region
        side = np.select([point == lower, point == upper], [1.0, -1.0])
        side[np.abs(point) > _LARGEST_IN_A_CUT] = 0
        in_cut = side != 0
        if in_cut.any():
            cut = np.zeros(len(self._costs))
            cut[self._integer] = side
            (row,) = self._lp.add_rows(cut)
            yield partial(_Region, lower, upper, cuts | {row: float(side @ point) + 1})
        for j in np.flatnonzero(~in_cut).tolist():
            if point[j] > lower[j]:
                yield partial(_beside, region, point, in_cut, j, lower[j], point[j] - 1)
            if point[j] < upper[j]:
                yield partial(_beside, region, point, in_cut, j, point[j] + 1, upper[j])


def _beside(
    region: _Region, point: Floats, in_cut: Mask, j: int, low: float, high: float
) -> _Region:
    """Return the part that agrees with the point in the cut's columns, and in those before j."""
    held = in_cut | (np.arange(len(point)) < j)
    lower, upper = np.where(held, point, region.lower), np.where(held, point, region.upper)
    lower[j], upper[j] = low, high
    return _Region(lower, upper, region.cuts)
