"""A model in integers and fractions, and the ways between those and floats."""

import math
from collections.abc import Iterable, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from functools import cache, cached_property
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats
from glpk_adv._solve.exact.balancing import units_of
from glpk_adv._solve.exact.meter import Meter

Vector: TypeAlias = list[Fraction]
Terms: TypeAlias = dict[int, int]  # a sparse row or column: the entry at each index

ZERO = Fraction(0)  # every zero that is computed is this one, since ``is`` tests it soonest


class RationalLp:
    """Optimise ``costs @ x + constant`` where (I | -A) x = 0, with each row made whole.

    Attributes:
        rows: Each equation, multiplied by its entries' common denominator.
        columns: The same integers for each of the m + n variables.
        lower: The lower bounds, with None where there is none.
        upper: The upper bounds likewise.
    """

    def __init__(self, data: ModelData, decimal: bool, meter: Meter) -> None:
        self.data, self.meter = data, meter
        m, n, matrix = data.m, data.n, data.by_rows
        ratio = cache(_decimal_ratio) if decimal else float.as_integer_ratio

        @cache
        def exact(number: float) -> Fraction:
            meter.spend(2)
            return Fraction(*ratio(number)) or ZERO

        self.lower = [None if bound == -math.inf else exact(bound) for bound in data.lower.tolist()]
        self.upper = [None if bound == math.inf else exact(bound) for bound in data.upper.tolist()]
        self.costs = [ZERO] * m + list(map(exact, data.objective.tolist()))
        self.constant = exact(float(data.constant))

        self.rows: list[Terms] = []
        self.columns: list[Terms] = [{} for _ in range(m + n)]
        variables, entries = (m + matrix.indices).tolist(), matrix.values.tolist()
        for i, (first, last) in enumerate(pairwise(matrix.start.tolist())):
            meter.spend(1 + last - first)
            ratios = list(map(ratio, entries[first:last]))
            common = math.lcm(*{denominator for _, denominator in ratios})
            row = {i: common}
            for k, (numerator, denominator) in zip(variables[first:last], ratios, strict=True):
                if numerator:
                    row[k] = -numerator * (common // denominator)
            self.rows.append(row)
            for k, entry in row.items():
                self.columns[k][i] = entry

    @cached_property
    def units(self) -> list[int]:
        """For each variable a power of two, in units of which the entries are near 1."""
        return list(units_of(self.data).tolist())


def _decimal_ratio(number: float) -> tuple[int, int]:
    return Decimal(repr(number)).as_integer_ratio()


def remainder(start: Fraction, terms: Terms, x: Vector, divisor: int, meter: Meter) -> Fraction:
    """Return ``(start - terms @ x) / divisor``, which is reduced only once."""
    total, common = start.as_integer_ratio()
    for k, entry in terms.items():
        if (value := x[k]) is ZERO:
            continue
        numerator, denominator = value.as_integer_ratio()
        if denominator == common:
            total -= entry * numerator
        else:
            shared = math.gcd(common, denominator)
            lacking = denominator // shared
            total = total * lacking - entry * numerator * (common // shared)
            common *= lacking
    meter.spend(1 + len(terms), common.bit_length())
    return Fraction(total, common * divisor) if total else ZERO


def whole(vector: Iterable[Fraction], meter: Meter) -> tuple[list[int], int]:
    """Return the numerators over the least common denominator, and that."""
    ratios, common = [value.as_integer_ratio() for value in vector], 1
    for _, denominator in meter.run.in_time(ratios):
        common = math.lcm(common, denominator)
    return [top * (common // bottom) for top, bottom in meter.run.in_time(ratios)], common


def magnitude(value: Fraction) -> int:
    """Return the binary logarithm of the absolute value, to within 1."""
    return value.numerator.bit_length() - value.denominator.bit_length()


def to_float(value: Fraction, exponent: int = 0) -> float:
    """Return the float nearest to ``value * 2 ** exponent``, which may be infinite."""
    numerator, denominator = value.as_integer_ratio()
    try:
        return (numerator << max(exponent, 0)) / (denominator << max(-exponent, 0))
    except OverflowError:
        return math.inf if numerator > 0 else -math.inf


def floats(vector: Sequence[Fraction]) -> Floats:
    """Return the nearest floats, which are infinite for what is beyond their range."""
    return np.array([to_float(value) for value in vector], float)


def rounded(value: Fraction, digits: int) -> str:
    """Write so many digits of a fraction, which may be out of a float's range."""
    return f"{Context(digits).divide(Decimal(value.numerator), Decimal(value.denominator)):g}"
