"""Solves with a basis in rational arithmetic.

Most of a basis is triangular, and is solved by substitution. Each diagonal block that remains is
eliminated if that is quick. Otherwise GLPK solves it, unless floats cannot.
"""

import math
from contextlib import suppress

from glpk_adv._solve.exact.elimination import Elimination, SingularError
from glpk_adv._solve.exact.lifting import Lifting, StalledError
from glpk_adv._solve.exact.rational import ZERO, RationalLp, Vector, remainder
from glpk_adv._solve.exact.triangular import diagonal_blocks, restricted

# Lifting takes about this much work to set up, and this much more for each entry.
_SET_UP, _FOR_EACH_ENTRY = 5000, 8


class Factors:
    """The factors of the basis that m variables form.

    Raises:
        SingularError: It names equations, and the variables to exchange for theirs.
    """

    def __init__(self, lp: RationalLp, basic: list[int]) -> None:
        self._lp = lp
        self._blocks: list[tuple[list[int], list[int], _Block | None]] = []
        for equations, unknowns in diagonal_blocks(lp, basic):
            is_pivot = len(unknowns) == 1 and unknowns[0] in lp.rows[equations[0]]
            block = None if is_pivot else _Block(lp, equations, unknowns)
            self._blocks.append((equations, unknowns, block))

    def completed(self, nonbasic: Vector) -> Vector:
        """Return all values, given them with zeros for the basic variables."""
        rows, meter, x = self._lp.rows, self._lp.meter, list(nonbasic)
        for equations, unknowns, block in self._blocks:
            if block is None:
                row, (k,) = rows[equations[0]], unknowns
                x[k] = remainder(ZERO, row, x, row[k], meter)
                continue
            side = [remainder(ZERO, rows[i], x, 1, meter) for i in equations]
            for k, value in zip(unknowns, block.solve(side, transposed=False), strict=True):
                x[k] = value
        return x

    def multipliers(self, costs: Vector) -> Vector:
        """Return the equations' multipliers that leave the basic variables no reduced cost."""
        columns, meter, y = self._lp.columns, self._lp.meter, [ZERO] * self._lp.data.m
        for equations, unknowns, block in reversed(self._blocks):
            if block is None:
                (i,), (k,) = equations, unknowns
                y[i] = remainder(costs[k], columns[k], y, columns[k][i], meter)
                continue
            side = [remainder(costs[k], columns[k], y, 1, meter) for k in unknowns]
            for i, value in zip(equations, block.solve(side, transposed=True), strict=True):
                y[i] = value
        return y


class _Block:
    def __init__(self, lp: RationalLp, equations: list[int], unknowns: list[int]) -> None:
        self._equations, self._unknowns = equations, unknowns
        rows = restricted(lp, equations, unknowns)
        self._elimination, self._lifting = Elimination(rows, lp.meter), None
        if not self._eliminate(_SET_UP + _FOR_EACH_ENTRY * sum(map(len, rows))):
            with suppress(StalledError):
                self._lifting = Lifting(rows, lp.meter)
            if not self._lifting:
                self._eliminate()

    def _eliminate(self, work: float = math.inf) -> bool:
        try:
            return self._elimination.advance(work)
        except SingularError as error:
            equations = [self._equations[i] for i in error.equations]
            raise SingularError(equations, [self._unknowns[j] for j in error.unknowns]) from None

    def solve(self, side: Vector, transposed: bool) -> Vector:
        if self._lifting:
            with suppress(StalledError):
                return self._lifting.solve(side, transposed)
            self._lifting = None
            self._eliminate()
        return self._elimination.solve(side, transposed)
