"""Finds the numbers on which GLPK's node solves go wrong, whatever the units.

A finding decides only how much work a proof gets, never a verdict.
"""

import numpy as np

from glpk_adv._core.types import Floats, Mask
from glpk_adv._solve.lp import repair
from glpk_adv._solve.mip import big_m
from glpk_adv._solve.mip.relaxation import Relaxation

_WIDE_COSTS, _TINY_COSTS, _WIDE_ENTRIES, _HUGE_BOUND = 1e8, 1e-4, 1e9, 1e11


def columns(relaxation: Relaxation) -> Mask:
    """Mark the integer columns that must be fixed before GLPK's search can be believed."""
    source = relaxation.source
    big = source.column_sums(big_m.big_entries(source)) > 0
    repaired = set(relaxation.model.quality.repairs) - {repair.REFINED}
    origins = np.minimum(np.abs(source.lower), np.abs(source.upper))  # GLPK measures from there
    wide = (
        _span(source.objective) > _WIDE_COSTS
        or 0 < np.abs(source.objective).max() < _TINY_COSTS
        or _span(source.entries[~big[source.cols]]) > _WIDE_ENTRIES
        or (origins[np.isfinite(origins)] >= _HUGE_BOUND).any()
    )
    return source.integrality if wide or (repaired and not big.any()) else big


def _span(numbers: Floats) -> float:
    sizes = np.abs(numbers[numbers != 0])
    return float(sizes.max() / sizes.min()) if len(sizes) else 1.0
