"""Recognises the usual slips behind a wrong vector."""

from collections.abc import Iterable

import numpy as np

from glpk_adv.check._judge import Estimate, severities
from glpk_adv.check._model import Floats

FLIPPED = "all signs are flipped"
SLACK = "a slack stands for a row's activity; a row's variable is A x itself, in (I | -A) x = 0"
ONE_BASED = "the indices look 1-based; a record counts from 0"
REORDERED = "the right numbers are in the wrong places"
SCALED = "zeros and signs are right but sizes are not, as if left in scaled units"


def explain(found: Floats, expected: Estimate, with_slacks: Iterable[Floats] = ()) -> str:
    """Name the slip that turns ``expected`` into ``found``, or return "".

    ``with_slacks`` are the vectors that slacks in place of activities would give.
    """
    value, tolerance = expected

    def matches(other: Floats, within: Floats = tolerance) -> bool:
        return bool((severities(found - other, within) <= 1).all())

    if matches(value):
        return ""
    if matches(-value):
        return FLIPPED
    if any(matches(other) or matches(-other) for other in with_slacks):
        return SLACK
    ours, theirs = np.argsort(value), np.argsort(found)
    within = np.minimum(tolerance[ours], tolerance[theirs])
    if (severities(found[theirs] - value[ours], within) <= 1).all():
        return REORDERED

    known = np.abs(value) > 100 * tolerance
    ratios = found[known] / value[known]
    if len(ratios) < 2:  # one number is always some multiple of another
        return ""
    factor = float(np.median(ratios))
    if factor and matches(factor * value, max(abs(factor), 1) * tolerance):
        return f"every entry is {factor:.6g} times GLPK's, as if left in scaled units"
    zeros_kept = (np.abs(found) <= tolerance)[np.abs(value) <= tolerance].all()
    far = np.abs(ratios - 1) > 0.01
    return SCALED if zeros_kept and (ratios > 0).all() and far.sum() >= max(2, len(far) / 2) else ""
