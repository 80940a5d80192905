"""The usual edit of a loop, one variable's bounds, without the cost of arrays."""

import math
from typing import Any

import numpy as np

from glpk_adv._model import names
from glpk_adv._model.names import Kind
from glpk_adv._native.binding import data
from glpk_adv._native.binding.model import Model

_KEYS, _NUMBERS = (int, str, np.int64, np.int32), (float, int, np.float64)
_HUGE = 1e300


def _place(model: Model, key: object, kind: Kind) -> int | None:
    if type(key) not in _KEYS:
        return None
    try:
        return names.one(model, key, "", kind)
    except LookupError:
        return None


def _is_plain(number: Any) -> bool:
    if number is None:
        return True
    return type(number) in _NUMBERS and (abs(number) < _HUGE or abs(number) == math.inf)


def set_bounds(model: Model, key: object, kind: Kind, lower: Any, upper: Any) -> bool:
    """Tell whether this was such an edit. Anything else, and any mistake, is left to `edits`."""
    if not (_is_plain(lower) and _is_plain(upper)):
        return False
    if (k := _place(model, key, kind)) is None:
        return False
    k += model.layout.m if kind == "column" else 0
    if lower is None or upper is None:
        old_lower, old_upper = data.get_one_variables_bounds(model, k)
        lower, upper = old_lower if lower is None else lower, old_upper if upper is None else upper
    if not (lower <= upper and lower < _HUGE and upper > -_HUGE):
        return False
    data.set_one_variables_bounds(model, k, lower, upper)
    return True
