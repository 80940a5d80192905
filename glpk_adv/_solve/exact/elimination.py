"""Sparse Gaussian elimination in integers, for a block that is small or ill-conditioned."""

import heapq
import math
from typing import NamedTuple

from glpk_adv._solve.exact.meter import Meter
from glpk_adv._solve.exact.rational import ZERO, Terms, Vector, remainder


class SingularError(Exception):
    """These equations were left without a pivot, and these unknowns."""

    def __init__(self, equations: list[int], unknowns: list[int]) -> None:
        self.equations, self.unknowns = equations, unknowns


class _Step(NamedTuple):
    """The target equation becomes (keep * itself - take * the source) / divisor."""

    target: int
    source: int
    keep: int
    take: int
    divisor: int


class Elimination:
    """The factors of a square block, whose equations and unknowns count from 0."""

    def __init__(self, block: list[Terms], meter: Meter) -> None:
        self._meter = meter
        self._rows = [dict(row) for row in block]
        self._steps: list[_Step] = []
        self._pivots: list[tuple[int, int]] = []
        self._waiting = set(range(len(block)))
        self._shortest = sorted((len(row), i) for i, row in enumerate(block))
        self._holders: list[set[int]] = [set() for _ in block]  # each unknown's waiting equations
        for i, row in enumerate(block):
            for j in row:
                self._holders[j].add(i)

    def advance(self, work: float = math.inf) -> bool:
        """Go on for about this much work, and tell whether the factors are complete.

        Raises:
            SingularError: The block is singular.
        """
        rows, holders, enough = self._rows, self._holders, self._meter.spent + work
        while self._shortest:
            if self._meter.spent > enough:
                return False
            length, i = heapq.heappop(self._shortest)
            if i not in self._waiting or not 0 < length == len(rows[i]):
                continue
            self._waiting.remove(i)
            for j in rows[i]:
                holders[j].remove(i)
            j = min(rows[i], key=lambda j: len(holders[j]))
            self._pivots.append((i, j))
            for target in sorted(holders[j]):
                self._clear(target, i, j)
        if self._waiting:
            unknowns = set(range(len(rows))) - {j for _, j in self._pivots}
            raise SingularError(sorted(self._waiting), sorted(unknowns))
        return True

    def _clear(self, target: int, source: int, unknown: int) -> None:
        """Take an unknown out of the target equation."""
        old, pivot_row = self._rows[target], self._rows[source]
        shared = math.gcd(pivot_row[unknown], old[unknown])
        keep, take = pivot_row[unknown] // shared, old[unknown] // shared
        self._meter.spend(len(old) + len(pivot_row), keep.bit_length() + take.bit_length())
        row = {j: keep * entry for j, entry in old.items()}
        for j, entry in pivot_row.items():
            if left := row.get(j, 0) - take * entry:
                row[j] = left
                self._holders[j].add(target)
            else:
                del row[j]
                self._holders[j].remove(target)
        divisor = math.gcd(*row.values()) or 1
        if divisor > 1:
            row = {j: entry // divisor for j, entry in row.items()}
        self._rows[target] = row
        self._steps.append(_Step(target, source, keep, take, divisor))
        heapq.heappush(self._shortest, (len(row), target))

    def solve(self, side: Vector, transposed: bool) -> Vector:
        """Solve with the block, or with its transpose."""
        return self._solve_transposed(side) if transposed else self._solve(list(side))

    def _solve(self, side: Vector) -> Vector:
        meter, x = self._meter, [ZERO] * len(side)
        for target, source, keep, take, divisor in self._steps:
            side[target] = remainder(ZERO, {target: -keep, source: take}, side, divisor, meter)
        for i, j in reversed(self._pivots):
            x[j] = remainder(side[i], self._rows[i], x, self._rows[i][j], meter)
        return x

    def _solve_transposed(self, side: Vector) -> Vector:
        meter, y = self._meter, [ZERO] * len(side)
        columns: list[Terms] = [{} for _ in side]
        for i, j in self._pivots:
            for k, entry in self._rows[i].items():
                columns[k][i] = entry
            y[i] = remainder(side[j], columns[j], y, columns[j][i], meter)
        for target, source, keep, take, divisor in reversed(self._steps):
            if y[target] is not ZERO:
                y[source] = remainder(ZERO, {source: -divisor, target: take}, y, divisor, meter)
                y[target] = remainder(ZERO, {target: -keep}, y, divisor, meter)
        return y
