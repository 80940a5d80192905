"""The exact basic solution of a basis, and what it violates."""

from fractions import Fraction
from functools import cached_property

from glpk_adv._core.status import VarStatus
from glpk_adv._solve.exact.factors import Factors
from glpk_adv._solve.exact.rational import ZERO, RationalLp, Vector, remainder, whole

BASIC, AT_LOWER, AT_UPPER, FREE, FIXED = map(int, VarStatus)


class Vertex:
    """A basis of m variables, whose other statuses fit their bounds.

    Attributes:
        values: All m + n values.
        outside: For each variable outside its bounds, its value less the bound that it breaks.

    Raises:
        SingularError: The basis is singular.
    """

    def __init__(self, lp: RationalLp, statuses: list[int]) -> None:
        self.lp, self.statuses = lp, statuses
        self._factors = Factors(lp, [k for k, status in enumerate(statuses) if status == BASIC])
        resting = [
            (None if status == BASIC else upper if status == AT_UPPER else lower) or ZERO
            for status, lower, upper in zip(statuses, lp.lower, lp.upper, strict=True)
        ]
        self.values = self._factors.completed(resting)
        self.outside: dict[int, Fraction] = {}
        for k, value in enumerate(self.values):
            lower, upper = lp.lower[k], lp.upper[k]
            if lower is not None and value is not lower and value < lower:
                self.outside[k] = value - lower
            elif upper is not None and value is not upper and value > upper:
                self.outside[k] = value - upper

    @cached_property
    def objective_value(self) -> Fraction:
        """The objective at these values."""
        lp, used = self.lp, [k for k, value in enumerate(self.values) if value is not ZERO]
        costs, common = whole((lp.costs[k] for k in used), lp.meter)
        terms = {k: -cost for k, cost in zip(used, costs, strict=True) if cost}
        return remainder(lp.constant * common, terms, self.values, common, lp.meter)

    @cached_property
    def duals(self) -> Vector:
        """All m + n duals, with the signs of `Problem.duals`."""
        return self.reduced(self.lp.costs)

    def reduced(self, costs: Vector) -> Vector:
        """Return the reduced costs of any m + n costs."""
        y, meter = self._factors.multipliers(costs), self.lp.meter
        return [
            ZERO if status == BASIC else remainder(cost, column, y, 1, meter)
            for status, cost, column in zip(self.statuses, costs, self.lp.columns, strict=True)
        ]

    def improving(self, reduced: Vector, sense: int = 1) -> dict[int, Fraction]:
        """Return the reduced costs of the variables that may move so as to gain."""
        return {
            k: cost
            for k, (status, cost) in enumerate(zip(self.statuses, reduced, strict=True))
            if cost is not ZERO
            and status in (FREE, AT_LOWER if sense * cost.numerator < 0 else AT_UPPER)
        }

    def rates(self, entering: int, direction: int) -> Vector:
        """Return how all variables change as a non-basic one moves by +1 or -1."""
        step = [ZERO] * len(self.statuses)
        step[entering] = Fraction(direction)
        return self._factors.completed(step)
