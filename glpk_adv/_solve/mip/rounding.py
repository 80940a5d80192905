"""What follows from whole numbers alone: rounded bounds, and the steps in which sums move."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats, Mask
from glpk_adv._verify import tolerances

_FINEST = 1000  # a step is looked for down to this part of the least number
_MOST_TERMS = 500  # of the equations that are solved in whole numbers, which is in Python
_ONE = -1


def snapped(bounds: Floats) -> Floats:
    """Round what is whole but for the last digits: a bound such as 0.3 / 0.1 means 3."""
    whole = bounds.round()
    near = np.isclose(bounds, whole, tolerances.WHOLE_BOUND, tolerances.LAST_DIGITS)
    return np.where(near, whole, bounds)


def with_whole_bounds(source: ModelData) -> ModelData:
    """Round the integer columns' bounds inward, which may make them cross."""
    integer = np.concatenate([np.zeros(source.m, bool), source.integrality])
    bounds = source.lower, source.upper
    lower, upper = np.where(integer, _inward(*bounds), bounds)
    return replace(source, lower=lower, upper=upper)


def has_no_whole_point(source: ModelData) -> bool:
    """Tell whether a column's bounds cross, or a row steps over its bounds, as 2x - 2y = 1 does."""
    m, (_, start, _, entries) = source.m, source.by_rows
    if (source.lower > source.upper)[m:][source.integrality].any():
        return True
    least = np.full(m, np.inf)
    np.minimum.at(least, source.rows, np.abs(source.entries))
    lower, upper = source.lower[:m], source.upper[:m]
    with np.errstate(all="ignore"):
        # A row that admits a multiple of its least entry admits a multiple of its step too.
        suspect = _all_integer(source) & np.greater(*_inward(lower / least, upper / least))
    for i in np.flatnonzero(suspect).tolist():
        step = common_step(entries[start[i] : start[i + 1]])
        if step and np.greater(*_inward(lower[i] / step, upper[i] / step)):
            return True
    return not _equations_have_whole_point(source)


def _all_integer(source: ModelData) -> Mask:
    """Mark the rows that have entries, and only in integer columns."""
    integer = source.integrality[source.cols]
    marked: Mask = (source.row_sums(integer) > 0) & (source.row_sums(~integer) == 0)
    return marked


def _inward(lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    return np.ceil(snapped(lower)) + 0.0, np.floor(snapped(upper))


def _endless_rows(source: ModelData) -> Iterator[tuple[int, float]]:
    """Give each all-integer row with an unbounded column, along which branching need not end.

    With it comes the step in which its activity moves.
    """
    endless = np.isinf(source.upper - source.lower)[source.m + source.cols]
    _, start, _, entries = source.by_rows
    for i in np.flatnonzero(_all_integer(source) & (source.row_sums(endless) > 0)).tolist():
        if step := common_step(entries[start[i] : start[i + 1]]):
            yield i, step


def whole_row_bounds(source: ModelData) -> tuple[Floats, Floats]:
    """Return the rows' bounds, rounded inward to their steps where a strip could be endless."""
    lower, upper = source.lower[: source.m].copy(), source.upper[: source.m].copy()
    for i, step in _endless_rows(source):
        lower[i], upper[i] = step * np.array(_inward(lower[i] / step, upper[i] / step))
    return lower, upper


def _equations_have_whole_point(source: ModelData) -> bool:
    """Solve the endless equations in whole numbers, bounds aside: x = 2y, x = 2z + 1 has none."""
    _, start, cols, entries = source.by_rows
    equations: list[dict[int, int]] = []  # each sums to 0, and has its constant under _ONE
    for i, step in _endless_rows(source):
        if source.lower[i] == source.upper[i]:
            terms = np.append(entries[start[i] : start[i + 1]], -source.lower[i]) / step
            keys = [*cols[start[i] : start[i + 1]].tolist(), _ONE]
            if np.abs(terms).max() < 1 / tolerances.WHOLE_BOUND:
                equations.append(dict(zip(keys, map(round, terms.tolist()), strict=True)))
    if sum(map(len, equations)) > _MOST_TERMS:
        return True
    while equations:
        if not _eliminate(equations.pop(), equations):
            return False
    return True


def _eliminate(equation: dict[int, int], others: list[dict[int, int]]) -> bool:
    """Change unknowns by Euclid's method until the equation has one, and put its value in."""
    while terms := {j: a for j, a in equation.items() if a and j != _ONE}:
        j = min(terms, key=lambda k: abs(terms[k]))
        if len(terms) == 1 and equation[_ONE] % terms[j]:
            return False
        quotients = {k: a // terms[j] for k, a in equation.items() if k != j}
        for row in (equation, *others):
            if factor := row.get(j):
                row.update({k: row.get(k, 0) - factor * q for k, q in quotients.items()})
                if len(terms) == 1:  # then the new unknown is 0
                    del row[j]
    return equation[_ONE] == 0


def common_step(numbers: Floats) -> float:
    """Return the greatest number of which all are multiples, but for their last digits; or 0."""
    sizes = np.unique(np.abs(numbers[numbers != 0]))
    if not len(sizes) or sizes[-1] > 2.0**53 * sizes[0]:
        return 0.0
    if (sizes == sizes.round()).all() and sizes[-1] < 2.0**53:
        return float(np.gcd.reduce(sizes.astype(np.int64)))
    parts = 1
    for ratio in (sizes / sizes[0]).tolist():
        near = Fraction(ratio).limit_denominator(_FINEST)
        parts = math.lcm(parts, near.denominator)
        if parts > _FINEST or abs(near - ratio) > tolerances.LAST_DIGITS * ratio:
            return 0.0
    return float(sizes[0] / parts)


def objective_step(source: ModelData) -> float:
    """Return the least by which two solutions' objectives can differ, or 0."""
    return 0.0 if source.objective[~source.integrality].any() else common_step(source.objective)
