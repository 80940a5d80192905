"""What a solve, its prices and its variability should be, in fractions, and models to ask it of."""

from fractions import Fraction

import numpy as np

from glpk_adv.check._challenge import models

import fits
from exact_lp import awkward_arguments, exact_optimum, inf
from restating import restated

LP_KINDS = (*(kind for kind in models.KINDS if kind not in models.INTEGER_KINDS), *fits.KINDS)
_TINY = Fraction(1, 10**90)


def in_any_units(kind, seed, size=6):
    """Return Problem's arguments, restated by factors from 1e-9 to 1e9."""
    if kind in fits.KINDS:
        arguments = fits.KINDS[kind](np.random.default_rng(seed))
    else:
        arguments = awkward_arguments(kind, seed, size)
    return restated(arguments, seed).arguments


def _with_bounds_moved(arguments, k, step):
    m, moved = len(arguments["matrix"]), dict(arguments)
    for side in ("lower", "upper"):
        name, place = (f"row_{side}", k) if k < m else (f"col_{side}", k - m)
        moved[name] = bounds = arguments[name].astype(object)
        if abs(bounds[place]) != inf:
            bounds[place] = Fraction(bounds[place]) + step
    return moved


def exact_prices(arguments, k):
    """Return the optimum's rate of change with variable k's bounds, going down and going up."""
    optimum, worst = exact_optimum(**arguments), -inf if arguments.get("maximize") else inf
    prices = []
    for direction in (-1, 1):
        moved = exact_optimum(**_with_bounds_moved(arguments, k, direction * _TINY))
        prices.append(
            direction * (worst if moved == "infeasible" else float((moved - optimum) / _TINY))
        )
    return prices


def exact_ends(arguments, j, within=0.0):
    """Return column j's least and greatest value over the solutions that are good enough."""
    optimum = exact_optimum(**arguments)
    level, slack = optimum - Fraction(arguments.get("constant", 0)), Fraction(within) * abs(optimum)
    good = arguments | {
        "objective": np.eye(len(arguments["objective"]))[j],
        "constant": 0.0,
        "matrix": np.vstack([arguments["matrix"], arguments["objective"]]),
        "row_lower": np.append(arguments["row_lower"].astype(object), level - slack),
        "row_upper": np.append(arguments["row_upper"].astype(object), level + slack),
    }
    ends = (exact_optimum(**good | {"maximize": maximize}) for maximize in (False, True))
    return [
        limit if end == "unbounded" else float(end)
        for limit, end in zip((-inf, inf), ends, strict=True)
    ]


def is_right(found, expected, constant=0.0):
    """Tell whether a status or an optimum is the exact one, to seven digits beyond the constant."""
    if isinstance(expected, str) or isinstance(found, str):
        return found == expected
    error = abs(Fraction(found) - expected)
    return error <= 1e-7 * abs(expected - Fraction(constant)) + 2e-14 * abs(constant)
