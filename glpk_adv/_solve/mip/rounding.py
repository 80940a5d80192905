"""What follows from whole numbers alone: rounded bounds, and the steps in which sums move."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats
from glpk_adv._verify import tolerances

_FINEST = 1000  # a step is looked for down to this part of the least number


def snapped(bounds: Floats) -> Floats:
    """Round what is whole but for the last digits: a bound such as 0.3 / 0.1 means 3."""
    whole = bounds.round()
    near = np.isclose(bounds, whole, tolerances.WHOLE_BOUND, tolerances.LAST_DIGITS)
    return np.where(near, whole, bounds)


def with_whole_bounds(source: ModelData) -> ModelData:
    """Round the integer columns' bounds inward, which may make them cross."""
    integer = np.concatenate([np.zeros(source.m, bool), source.integrality])
    lower = np.where(integer, np.ceil(snapped(source.lower)) + 0.0, source.lower)
    return replace(
        source, lower=lower, upper=np.where(integer, np.floor(snapped(source.upper)), source.upper)
    )


def has_no_whole_point(source: ModelData) -> bool:
    """Tell whether a column's bounds cross, or a row steps over its bounds, as 2x - 2y = 1 does."""
    m, (_, start, _, entries) = source.m, source.by_rows
    if (source.lower > source.upper)[m:][source.integrality].any():
        return True
    least = np.full(m, np.inf)
    np.minimum.at(least, source.rows, np.abs(source.entries))
    lower, upper = source.lower[:m], source.upper[:m]
    all_integer = source.row_sums(~source.integrality[source.cols]) == 0
    with np.errstate(all="ignore"):
        # A row that admits a multiple of its least entry admits a multiple of its step too.
        suspect = all_integer & np.isfinite(least) & _is_stepped_over(lower / least, upper / least)
    for i in np.flatnonzero(suspect).tolist():
        step = common_step(entries[start[i] : start[i + 1]])
        if step and _is_stepped_over(lower[i : i + 1] / step, upper[i : i + 1] / step)[0]:
            return True
    return False


def _is_stepped_over(lower: Floats, upper: Floats) -> np.ndarray:
    return np.asarray(np.ceil(snapped(lower)) > np.floor(snapped(upper)))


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
