"""Solves a block exactly by GLPK's FTRAN and BTRAN.

Each solve in floats gives some 40 more bits of the solution, and the residual is kept in integers.
Once there are enough bits, continued fractions tell the fractions, and those are checked.
"""

import math
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from glpk_adv._core.errors import InternalError
from glpk_adv._core.model_data import Compressed, ModelData
from glpk_adv._native.binding import data, plain, routines
from glpk_adv._native.binding.library import GLP
from glpk_adv._solve.exact.balancing import NEGLIGIBLE, balance
from glpk_adv._solve.exact.meter import Meter
from glpk_adv._solve.exact.rational import ZERO, Terms, Vector, whole

Integers: TypeAlias = Any  # an array of Python's integers

# All are numbers of bits.
_DIGIT = 52  # what is taken from one solve in floats
_LEAST_GAIN = 4  # a solve that gains less is not worth going on with
_SURE = 24  # to spare, before a fraction is worth checking
_BATCH = 1500  # gathered among short numbers, before they are added to the long ones


class StalledError(Exception):
    """The block is singular, or too ill-conditioned for floats."""


class Lifting:
    """GLPK's factors of a square block, which is scaled by powers of two but still whole.

    Raises:
        StalledError: Here or in `solve`.
    """

    def __init__(self, block: list[Terms], meter: Meter) -> None:
        self._meter, size = meter, len(block)
        start = np.cumsum([0, *map(len, block)], dtype=np.int32)
        rows = np.repeat(np.arange(size, dtype=np.int32), np.diff(start))
        cols = np.array([j for row in block for j in row], np.int32)
        entries = np.array([entry for row in block for entry in row.values()], object)
        sizes = np.array([math.log2(abs(entry)) for entry in entries])
        of_rows, of_cols = balance(rows, cols, sizes, size, size)
        self._row_shifts = (of_rows.max() - of_rows).astype(object)
        self._col_shifts = (of_cols.max() - of_cols).astype(object)
        self._length = int(of_rows.max() + of_cols.max())  # of the largest scaled entries
        entries <<= self._row_shifts[rows] + self._col_shifts[cols]
        by_rows = Compressed(True, start, cols, entries)
        self._matrices = by_rows, by_rows.transposed(size)
        self._factorize(by_rows._replace(values=(entries / 2**self._length).astype(float)))
        # A singular block may solve the side in hand, but not a random one to this many bits.
        probe = np.random.default_rng(0).integers(-(2**62), 2**62, size).astype(object)
        self._refine(probe << self._length, 100, transposed=False)

    def _factorize(self, matrix: Compressed) -> None:
        size = len(matrix.start) - 1
        entries = np.where(np.abs(matrix.values) > NEGLIGIBLE, -matrix.values, 0.0)  # B is -A
        zeros = np.zeros(2 * size)
        block = ModelData(
            zeros[:size], matrix._replace(values=entries), zeros, zeros, np.zeros(size, bool)
        )
        self._model = plain.build(block)
        data.set_statuses(self._model, np.repeat(np.array([GLP.NS, GLP.BS], np.int32), size))
        try:
            if self._model.factorize() != 0:
                raise StalledError
        except InternalError:
            raise StalledError from None

    def solve(self, side: Vector, transposed: bool) -> Vector:
        """Solve with the block, or with its transpose."""
        before, after = self._row_shifts, self._col_shifts
        if transposed:
            before, after = after, before
        numerators, common = whole(side, self._meter)
        solution, denominator = self._solve_whole(
            np.array(numerators, object) << before, transposed
        )
        denominator *= common
        self._meter.spend(len(side), denominator.bit_length())
        scaled_back = self._meter.run.in_time(solution << after)
        return [Fraction(top, denominator) if top else ZERO for top in scaled_back]

    def _solve_whole(self, side: Integers, transposed: bool) -> tuple[Integers, int]:
        """Return the solution's numerators, and their denominator."""
        # Always, matrix @ digits + residual = side * 2 ** places.
        digits, residual, places, next_try = np.zeros(len(side), object), side, 0, 2 * _DIGIT
        while residual.any():
            wanted = min(max(next_try - places, _DIGIT), _BATCH)
            more, residual, shift = self._refine(residual, wanted, transposed)
            digits, places = (digits << shift) + more, places + shift
            if places >= next_try:
                next_try = places * 4 // 3
                found = _fractions_near(digits, places, self._meter)
                if found and (self._times(found[0], transposed) == side * found[1]).all():
                    return found
        return digits, 1 << places

    def _refine(self, residual: Integers, bits: int, transposed: bool) -> tuple[Any, Any, int]:
        """Solve for that many bits. Return the digits, their residual and their binary places."""
        digits, places, gained = np.zeros(len(residual), object), 0, 0
        length, steps = _length(residual), 0
        while length and gained < bits:
            dropped = max(length - 64, 0)
            x = routines.solve_one(self._model, transposed, (residual >> dropped).astype(float))
            if x is None or not 0 < (largest := np.abs(x).max()) < math.inf:
                raise StalledError
            spread = _DIGIT - math.frexp(largest)[1]
            step = np.ldexp(x, spread).round().astype(np.int64).astype(object)
            shift = spread + self._length - dropped  # the solution is about step / 2 ** shift
            if shift >= 0:
                residual = (residual << shift) - self._times(step, transposed)
                digits, places = (digits << shift) + step, places + shift
            else:
                residual = residual - (self._times(step, transposed) << -shift)
                digits = digits + (step << -shift)
            before, length = length, _length(residual)
            gained, steps = gained + before + max(shift, 0) - length, steps + 1
            if length and gained < _LEAST_GAIN * (steps - 2):
                raise StalledError
        return digits, residual, places

    def _times(self, x: Integers, transposed: bool) -> Integers:
        matrix = self._matrices[transposed]
        self._meter.spend(len(matrix.values) // 8 + 40, self._length + int(x[0]).bit_length())
        return np.add.reduceat(matrix.values * x[matrix.indices], matrix.start[:-1])


def _length(x: Integers) -> int:
    return max(map(int.bit_length, x))


def _fractions_near(digits: Integers, places: int, meter: Meter) -> tuple[Integers, int] | None:
    """Guess the fractions that are ``digits / 2 ** places`` but for the last solve's error."""
    common, half, found = 1, 1 << (places - 1), []
    for digit in digits:
        meter.spend(4, places)
        nearest, rest = _split(digit * common + half, places)
        if abs(rest - half) > common << _DIGIT:
            factor = _denominator(abs(rest - half), places, common << _DIGIT, meter)
            if factor is None:
                return None
            common *= factor
            nearest = (digit * common + half) >> places
        found.append((nearest, common))
    return np.array(
        [top * (common // then) for top, then in meter.run.in_time(found)], object
    ), common


def _split(number: int, places: int) -> tuple[int, int]:
    high = number >> places
    return high, number - (high << places)


def _denominator(digit: int, places: int, error: int, meter: Meter) -> int | None:
    """Return the least q that makes ``q * digit / 2 ** places`` whole, if it is no chance."""
    longest = (places - error.bit_length() - _SURE) // 2
    above, miss, earlier, q = 1 << places, digit, 0, 1
    while miss.bit_length() > q.bit_length() + error.bit_length():
        quotient, rest = divmod(above, miss)
        above, miss, earlier, q = miss, rest, q, quotient * q + earlier
        if q.bit_length() > longest:
            return None
        meter.spend(1, places // 8)
    return q
