"""Tells which values of a polished optimum lie on a bound, and which duals are zero.

Each is held against what rounding could do to it. That is measured: every equation of the basis is
disturbed by a random share of its own terms, and a solve with B tells where that goes. So the
answer depends neither on units nor on how large other variables are.
"""

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.status import VarStatus
from glpk_adv._core.types import Floats, Ints, Mask
from glpk_adv._problem import Problem, data_of
from glpk_adv._solve.lp.repair import EXACT
from glpk_adv._solve.units import Units
from glpk_adv._verify.tolerances import SAME_VALUE, SUM_ROUNDING

_TRIALS = 3  # one alone may cancel by chance


def _basis_of(lp: Problem) -> tuple[ModelData, Ints, Floats]:
    """Return the data, the header, and the disturbances, with a column for each trial."""
    if not lp.basis.bf_exists():
        lp.basis.factorize()
    shares = np.random.default_rng(0).normal(0, SUM_ROUNDING, (lp.shape[0], _TRIALS))
    return data_of(lp, names=False), lp.basis.get_bhead(), shares


def value_noise(lp: Problem) -> Floats:
    """Return the difference in each variable's value that is only rounding."""
    source, header, shares = _basis_of(lp)
    noise, terms = SUM_ROUNDING * np.abs(lp.values), source.row_terms(lp.col_values)
    noise[header] += np.abs(lp.basis.ftran(shares * terms[:, None])).max(axis=1)
    if EXACT in lp.quality.repairs:  # then only the data's own last digits are in doubt
        return np.minimum(noise, SAME_VALUE * Units.natural(source).variables)
    return noise


def dual_noise(lp: Problem) -> Floats:
    """Return the difference in each variable's dual that is only rounding."""
    source, header, shares = _basis_of(lp)
    terms = np.abs(source.objective) + source.column_terms(lp.row_duals)
    terms = np.concatenate([np.zeros(source.m), terms])
    moves = lp.basis.btran(shares * terms[header, None]).T
    spread = [
        np.concatenate([y, source.column_sums(source.entries * y[source.rows])]) for y in moves
    ]
    noise: Floats = SUM_ROUNDING * terms + np.abs(spread).max(axis=0)
    if EXACT in lp.quality.repairs:
        units = Units.natural(source)
        return np.minimum(noise, SAME_VALUE * units.objective / units.variables)
    return noise


def on_bounds(lp: Problem) -> tuple[Mask, Mask]:
    """Tell which variables lie on their lower bound, and which on their upper."""
    noise, values, lower, upper = value_noise(lp), lp.values, lp.lower, lp.upper
    below, above = values - lower, upper - values
    fixed = lower == upper
    return fixed | (below <= np.minimum(noise, above)), fixed | (above <= np.minimum(noise, below))


def priced(lp: Problem) -> Mask:
    """Tell which variables have a dual, and so rest on one bound in every optimal solution."""
    return np.abs(lp.duals) > dual_noise(lp)


def is_degenerate(lp: Problem) -> bool:
    """Tell whether a basic variable lies on a bound, so that other prices may be optimal too."""
    return bool((np.logical_or(*on_bounds(lp)) & (lp.basis.statuses == VarStatus.BASIC)).any())


def may_have_other_optima(lp: Problem) -> bool:
    """Tell whether a non-basic variable could move at no cost."""
    movable = ~np.isin(lp.basis.statuses, (VarStatus.BASIC, VarStatus.FIXED))
    return bool((movable & ~priced(lp)).any())
