"""States a model in units of its own, so that the user's make no difference to the walk."""

from typing import Any, NamedTuple

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats
from glpk_adv._solve.exact.balancing import units_of


class Restated(NamedTuple):
    """A model without its constant, and the powers of two that are now 1.

    Attributes:
        variables: The exponent for each variable.
        objective: That for the objective.
    """

    data: ModelData
    variables: Any
    objective: int


def restated(data: ModelData) -> Restated:
    """Bring the entries, the typical bound and the typical cost near 1, rounding nothing."""
    units = units_of(data)
    units += _typical(np.append(data.lower, data.upper), -np.tile(units, 2))
    try:
        with np.errstate(over="raise", under="raise"):
            return _in_units(data, units, _typical(data.objective, units[data.m :]))
    except FloatingPointError:
        return _in_units(data, 0 * units, 0)


def _typical(numbers: Floats, exponents: Any) -> int:
    sized = np.isfinite(numbers) & (numbers != 0)
    return int(np.median((np.frexp(numbers)[1] + exponents)[sized])) if sized.any() else 0


def _in_units(data: ModelData, units: Any, objective: int) -> Restated:
    of_cols = units[data.m :]
    entries = np.ldexp(data.entries, of_cols[data.cols] - units[data.rows])
    scaled = ModelData(
        np.ldexp(data.objective, of_cols - objective),
        data.matrix._replace(values=entries),
        np.ldexp(data.lower, -units),
        np.ldexp(data.upper, -units),
        np.zeros(data.n, bool),
        data.maximize,
    )
    return Restated(scaled, units, objective)
