"""The usual edit of a loop, one variable's bounds, without the cost of arrays."""

from typing import Any

import numpy as np

from glpk_adv._model import names
from glpk_adv._model.names import Kind
from glpk_adv._native.binding import data
from glpk_adv._native.binding.model import Model

_INDICES, _NUMBERS = {int, np.int64, np.int32}, {float, int, np.float64, type(None)}
_HUGE, _INF = 1e300, np.inf


def set_bounds(model: Model, key: Any, kind: Kind, lower: Any, upper: Any) -> bool:
    """Tell whether this was such an edit. Anything else, and any mistake, is left to `edits`."""
    if type(lower) not in _NUMBERS or type(upper) not in _NUMBERS:
        return False
    if type(key) is str:
        try:
            key = names.names_of(model).find(key, kind)
        except LookupError:
            return False
    elif type(key) not in _INDICES:
        return False
    layout = model.layout
    k = int(key) + layout.m if kind == "column" else int(key)
    if key < 0 or k >= (layout.m if kind == "row" else layout.m + layout.n):
        return False
    if lower is None or upper is None:
        old_lower, old_upper = data.get_one_variables_bounds(model, k)
        lower, upper = old_lower if lower is None else lower, old_upper if upper is None else upper
    if (
        (abs(lower) < _HUGE or lower == -_INF)
        and (abs(upper) < _HUGE or upper == _INF)
        and lower <= upper
    ):
        data.set_one_variables_bounds(model, k, lower, upper)
        return True
    return False
