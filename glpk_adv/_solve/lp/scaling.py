"""Scale factors under which GLPK's absolute tolerances become relative ones."""

import numpy as np

from glpk_adv._core.types import Floats
from glpk_adv._native.binding import data, plain
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model

_SWEEPS = 8
_EXTREME = 300  # a power of two


def scale_by_entries(model: Model) -> None:
    """Scale by GLPK's usual means, in powers of two so that no number is rounded."""
    data.scale(model, GLP.SF_GM | GLP.SF_EQ | GLP.SF_2N)


def scale_by_values(model: Model) -> None:
    """Make each column's current value, and the sum of each row's terms, about 1.

    A column at zero gets the unit in which it would begin to matter to one of its rows.
    """
    source = plain.take(model, names=False)
    m, sizes = source.m, np.abs(source.entries)
    point = np.nan_to_num(data.get_solution(model)[0]).clip(source.lower, source.upper)
    col_units = np.abs(point[m:])
    row_units = np.maximum(source.row_terms(col_units), np.abs(point[:m]))
    for _ in range(_SWEEPS):
        shares = np.zeros(source.n)
        np.maximum.at(shares, source.cols, sizes * _inverse(row_units)[source.rows])
        col_units = np.where(col_units > 0, col_units, _inverse(shares))
        row_units = np.where(row_units > 0, row_units, source.row_terms(col_units))
    data.set_scales(model, _powers_of_two(np.concatenate([_inverse(row_units), col_units])))


def _inverse(x: Floats) -> Floats:
    inverse = np.zeros(len(x))
    np.divide(1.0, x, out=inverse, where=x > 0)
    return inverse


def _powers_of_two(x: Floats) -> Floats:
    powers: Floats = np.ldexp(1.0, np.frexp(x)[1].clip(-_EXTREME, _EXTREME))
    return powers
