"""Tells which values of a polished optimum lie on a bound, and which duals are zero.

Each is held against the terms that it is made of, so that the answer does not depend on units.
"""

from typing import Any

import numpy as np

from glpk_adv._core.status import VarStatus
from glpk_adv._core.types import Floats, Mask
from glpk_adv._problem import Problem

_NEGLIGIBLE, _NOISE = 1e-10, 1e-15


def _noise(sizes: Any, unknowns: Floats, constants: Floats) -> tuple[Floats, Floats]:
    """For the sums ``constants + M @ unknowns``, where ``sizes`` is |M|, say what is negligible.

    Return that for each sum and each unknown. An unknown is negligible if it is so in all its sums.
    """
    floor = _NOISE * np.abs(unknowns).max(initial=0)
    of_sums = _NEGLIGIBLE * (sizes @ np.abs(unknowns) + np.abs(constants))
    of_sums += sizes @ np.full(len(unknowns), floor)
    entries, of_unknowns = sizes.tocoo(), np.full(len(unknowns), np.inf)
    np.minimum.at(of_unknowns, entries.col, of_sums[entries.row] / entries.data)
    return of_sums, np.where(np.isfinite(of_unknowns), of_unknowns, 0.0)


def value_noise(lp: Problem) -> Floats:
    """Return the difference in each variable's value that is only rounding."""
    if not lp.col_values.any():  # the origin has no terms to go by, but its neighbours do
        bounds = np.abs(np.concatenate([lp.lower, lp.upper]))
        return np.full(sum(lp.shape), _NEGLIGIBLE * bounds[bounds > 0].min(initial=1.0))
    return np.concatenate(_noise(abs(lp.matrix), lp.col_values, np.zeros(lp.shape[0])))


def on_bounds(lp: Problem) -> tuple[Mask, Mask]:
    """Tell which variables lie on their lower bound, and which on their upper."""
    noise, values, lower, upper = value_noise(lp), lp.values, lp.lower, lp.upper
    below, above = values - lower, upper - values
    fixed = lower == upper
    return fixed | (below <= np.minimum(noise, above)), fixed | (above <= np.minimum(noise, below))


def priced(lp: Problem) -> Mask:
    """Tell which variables have a dual, and so rest on one bound in every optimal solution."""
    of_columns, of_rows = _noise(abs(lp.matrix).T, lp.row_duals, lp.objective)
    return np.abs(lp.duals) > np.concatenate([of_rows, of_columns])


def is_degenerate(lp: Problem) -> bool:
    """Tell whether a basic variable lies on a bound, so that other prices may be optimal too."""
    return bool((np.logical_or(*on_bounds(lp)) & (lp.basis.statuses == VarStatus.BASIC)).any())


def may_have_other_optima(lp: Problem) -> bool:
    """Tell whether a non-basic variable could move at no cost."""
    movable = ~np.isin(lp.basis.statuses, (VarStatus.BASIC, VarStatus.FIXED))
    return bool((movable & ~priced(lp)).any())
