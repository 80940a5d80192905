"""Solves with a basis in rational arithmetic.

Most of a basis is triangular, and is solved by substitution. The block that remains is eliminated
if that is quick. Otherwise GLPK solves it, unless floats cannot.
"""

from contextlib import suppress

from glpk_adv._solve.exact.elimination import Elimination, SingularError
from glpk_adv._solve.exact.lifting import Lifting, StalledError
from glpk_adv._solve.exact.rational import ZERO, RationalLp, Terms, Vector, remainder

# Lifting takes about this much work to set up, and this much more for each entry.
_SET_UP, _FOR_EACH_ENTRY = 5000, 8


class Factors:
    """The factors of the basis that m variables form.

    Raises:
        SingularError: It names equations, and the variables to exchange for theirs.
    """

    def __init__(self, lp: RationalLp, basic: list[int]) -> None:
        self._lp = lp
        equations, unknowns = set(range(lp.data.m)), set(basic)
        # Pivots as (equation, variable): those to solve after the block, and those before it.
        self._last = [(i, k) for k, i in _peel(unknowns, lp.columns, equations, lp.rows)][::-1]
        self._first = _peel(equations, lp.rows, unknowns, lp.columns)
        self._equations, self._unknowns = sorted(equations), sorted(unknowns)
        place = {k: j for j, k in enumerate(self._unknowns)}
        block = [
            {place[k]: entry for k, entry in lp.rows[i].items() if k in place}
            for i in self._equations
        ]
        self._elimination, self._lifting = Elimination(block, lp.meter), None
        if not self._eliminate(_SET_UP + _FOR_EACH_ENTRY * sum(map(len, block))):
            with suppress(StalledError):
                self._lifting = Lifting(block, lp.meter)
            if not self._lifting:
                self._eliminate()

    def _eliminate(self, work: float = float("inf")) -> bool:
        try:
            return self._elimination.advance(work)
        except SingularError as error:
            equations = [self._equations[i] for i in error.equations]
            raise SingularError(equations, [self._unknowns[j] for j in error.unknowns]) from None

    def _solve_block(self, side: Vector, transposed: bool) -> Vector:
        if self._lifting:
            with suppress(StalledError):
                return self._lifting.solve(side, transposed)
            self._lifting = None
            self._eliminate()
        return self._elimination.solve(side, transposed)

    def completed(self, nonbasic: Vector) -> Vector:
        """Return all values, given them with zeros for the basic variables."""
        rows, meter, x = self._lp.rows, self._lp.meter, list(nonbasic)
        for i, k in self._first:
            x[k] = remainder(ZERO, rows[i], x, rows[i][k], meter)
        side = [remainder(ZERO, rows[i], x, 1, meter) for i in self._equations]
        for k, value in zip(self._unknowns, self._solve_block(side, False), strict=True):
            x[k] = value
        for i, k in self._last:
            x[k] = remainder(ZERO, rows[i], x, rows[i][k], meter)
        return x

    def multipliers(self, costs: Vector) -> Vector:
        """Return the equations' multipliers that leave the basic variables no reduced cost."""
        columns, meter, y = self._lp.columns, self._lp.meter, [ZERO] * self._lp.data.m
        for i, k in reversed(self._last):
            y[i] = remainder(costs[k], columns[k], y, columns[k][i], meter)
        side = [remainder(costs[k], columns[k], y, 1, meter) for k in self._unknowns]
        for i, value in zip(self._equations, self._solve_block(side, True), strict=True):
            y[i] = value
        for i, k in reversed(self._first):
            y[i] = remainder(costs[k], columns[k], y, columns[k][i], meter)
        return y


def _peel(
    lines: set[int], terms: list[Terms], crossing: set[int], crossing_terms: list[Terms]
) -> list[tuple[int, int]]:
    """Take out each line that meets only one crossing line, and that too. Return the pairs."""
    counts = {line: len(crossing.intersection(terms[line])) for line in lines}
    singles, pairs = [line for line, count in counts.items() if count == 1], []
    while singles:
        if counts[line := singles.pop()] != 1:
            continue
        (partner,) = crossing.intersection(terms[line])
        lines.remove(line)
        crossing.remove(partner)
        pairs.append((line, partner))
        for other in lines.intersection(crossing_terms[partner]):
            counts[other] -= 1
            if counts[other] == 1:
                singles.append(other)
    return pairs
