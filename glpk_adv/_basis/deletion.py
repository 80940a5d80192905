"""Deletes rows or columns, and first pivots so that the basis stays valid, if asked to."""

import numpy as np

from glpk_adv._core.types import Floats, Ints
from glpk_adv._model import gate, names
from glpk_adv._model.status import check_basis_code
from glpk_adv._native.binding import data, routines
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model

_SMALLEST_PIVOT = 1e-7  # relative to the largest that could serve
_TOLERANCE = 1e-9


def delete_rows(model: Model, rows: object, keep_basis: object) -> None:
    """Do as `Problem.delete_rows` says."""
    doomed = np.unique(names.many(model, rows, "rows", "row"))
    if gate.flag(keep_basis, "keep_basis"):
        for k in doomed[data.get_statuses(model)[doomed] != GLP.BS].tolist():
            _bring_into_basis(model, k, doomed)
    data.delete(model, True, doomed)


def delete_cols(model: Model, cols: object, keep_basis: object) -> None:
    """Do as `Problem.delete_cols` says."""
    doomed = np.unique(names.many(model, cols, "cols", "column"))
    if gate.flag(keep_basis, "keep_basis"):
        variables = doomed + np.int32(model.layout.m)
        for k in variables[data.get_statuses(model)[variables] == GLP.BS].tolist():
            _take_out_of_basis(model, k, variables)
    data.delete(model, False, doomed)


def _bring_into_basis(model: Model, k: int, doomed: Ints) -> None:
    """Make a step of the primal method, which keeps the other variables within their bounds."""
    index, rates = _pivots(model, k, doomed, row=False)
    values, (lower, upper) = data.get_solution(model)[0][index], data.get_bounds(model, index)
    improving = routines.improving_direction(model, k) * rates
    for rates in (improving, -improving):
        room = np.where(rates > 0, upper - values, values - lower)
        if np.isfinite(room).any():
            break
    t = _first_to_block(room, rates)
    _exchange(model, k, index[t], GLP.NU if rates[t] > 0 else GLP.NL)


def _take_out_of_basis(model: Model, k: int, doomed: Ints) -> None:
    """Make a step of the dual method: the variable whose reduced cost is lost soonest enters."""
    index, rates = _pivots(model, k, doomed, row=True)
    room = np.abs(data.get_solution(model)[1][index])
    room[data.get_statuses(model)[index] == GLP.NS] = np.inf
    _exchange(model, index[_first_to_block(room, rates)], k, GLP.NL)


def _pivots(model: Model, k: int, doomed: Ints, row: bool) -> tuple[Ints, Floats]:
    """Return the entries of k's tableau row or column that are sound pivots."""
    check_basis_code(model, model.warm_up())
    index, rates = routines.tableau_vector(model, row, k)
    sizes = np.where(np.isin(index, doomed), 0.0, np.abs(rates))
    sound = sizes > _SMALLEST_PIVOT * sizes.max(initial=0)
    if not sound.any():  # B is singular to working precision
        check_basis_code(model, GLP.ESING)
    return index[sound], rates[sound]


def _first_to_block(room: Floats, rates: Floats) -> int:
    """Harris's ratio test: among those that block at about the same step, the largest pivot."""
    room, sizes = room.clip(min=0), np.abs(rates)
    tied = room / sizes <= ((room + _TOLERANCE) / sizes).min()
    return int(np.argmax(np.where(tied, sizes, 0.0)))


def _exchange(model: Model, entering: int, leaving: int, resting: int) -> None:
    statuses = data.get_statuses(model)
    statuses[entering], statuses[leaving] = GLP.BS, resting
    data.set_statuses(model, statuses)
