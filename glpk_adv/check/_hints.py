"""Recognises the usual mistakes behind a wrong vector."""

from collections.abc import Iterable

import numpy as np

from glpk_adv._core.types import Floats
from glpk_adv.check._judge import Estimate, severities

FLIPPED = "all signs are flipped"
SLACK = "a slack stands for a row's activity; a row's variable is A x itself, in (I | -A) x = 0"
ONE_BASED = "the indices look 1-based; a record counts from 0"
REORDERED = "the right numbers are in the wrong places"
SCALED = "zeros and signs are right but sizes are not, as if left in scaled units"


def explain(found: Floats, expected: Estimate, with_slacks: Iterable[Floats] = ()) -> str:
    """Name the mistake that turns ``expected`` into ``found``, or return "".

    ``with_slacks`` are the vectors that slacks in place of activities would give.
    """
    value, tolerance = expected
    if _matches(found, value, tolerance):
        return ""
    if _matches(-found, value, tolerance):
        return FLIPPED
    for other in with_slacks:
        if _matches(found, other, tolerance) or _matches(-found, other, tolerance):
            return SLACK
    ours, theirs = np.argsort(value), np.argsort(found)
    if _matches(found[theirs], value[ours], np.minimum(tolerance[ours], tolerance[theirs])):
        return REORDERED

    return _scaling(found, expected)


def _scaling(found: Floats, expected: Estimate) -> str:
    """Recognise a vector that was left in scaled units, or return ""."""
    value, tolerance = expected
    nonzero = np.abs(value) > 100 * tolerance
    ratios = found[nonzero] / value[nonzero]
    if len(ratios) < 2:  # one number is always some multiple of another
        return ""
    factor = float(np.median(ratios))
    if factor and _matches(found, factor * value, max(abs(factor), 1) * tolerance):
        return f"every entry is {factor:.6g} times GLPK's, as if left in scaled units"
    zeros_kept = (np.abs(found) <= tolerance)[np.abs(value) <= tolerance].all()
    signs_kept = (ratios > 0).all()
    resized = np.count_nonzero(np.abs(ratios - 1) > 0.01)
    if zeros_kept and signs_kept and resized >= max(2, len(ratios) / 2):
        return SCALED
    return ""


def _matches(found: Floats, expected: Floats, tolerance: Floats) -> bool:
    return bool((severities(found - expected, tolerance) <= 1).all())
