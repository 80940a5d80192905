"""Deletes rows or columns, and first pivots so that the basis stays valid, if asked to."""

import numpy as np

from glpk_adv._basis import factors
from glpk_adv._basis.matching import matched_rows
from glpk_adv._core.types import Floats, Ints
from glpk_adv._model import gate, names
from glpk_adv._model.finishing import finish
from glpk_adv._model.status import check_basis_code
from glpk_adv._native.binding import data, routines, snapshot
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model

_SMALLEST_PIVOT = 1e-7  # relative to the largest that could serve
_TOLERANCE = 1e-9
_MOST_PIVOTS = 64  # each takes time in proportion to the model's size
_MOST_NAMES_FOLLOWED = 1000  # beyond that, fetching the names again is quicker


def delete_rows(model: Model, rows: object, keep_basis: object) -> None:
    """Do as `Problem.delete_rows` says."""
    _delete(model, "row", np.unique(names.many(model, rows, "rows", "row")), keep_basis)


def delete_cols(model: Model, cols: object, keep_basis: object) -> None:
    """Do as `Problem.delete_cols` says."""
    _delete(model, "column", np.unique(names.many(model, cols, "cols", "column")), keep_basis)


def _delete(model: Model, kind: names.Kind, doomed: Ints, keep_basis: object) -> None:
    are_rows, before, known = kind == "row", names.count(model, kind), model.layout.names
    statuses = None
    if gate.flag(keep_basis, "keep_basis"):
        statuses = _basis_without(model, doomed if are_rows else doomed + np.int32(model.layout.m))

    def change() -> None:
        if names.count(model, kind) == before:
            if statuses is not None:
                data.set_statuses(model, statuses)
            data.delete(model, are_rows, doomed)

    finish(model, change)
    if known is not None and 0 < len(doomed) <= _MOST_NAMES_FOLLOWED:
        known.delete(kind, doomed.tolist())
        model.layout.names = known


def _basis_without(model: Model, doomed: Ints) -> Ints | None:
    """Return a basis that survives the loss of these variables, or None if the present one does."""
    is_basic = data.get_statuses(model)[doomed] == GLP.BS
    pending = doomed[is_basic != (doomed < model.layout.m)]
    if not len(pending):
        return None
    model.require_editable()
    copy = snapshot.copy_for_solving(model)  # so that an error or Ctrl-C changes nothing
    try:
        _exchange_all(copy, pending, doomed)
        return data.get_statuses(copy)
    finally:
        copy.close()


def _exchange_all(model: Model, pending: Ints, doomed: Ints) -> None:
    """Make the pending rows basic, or the pending columns non-basic."""
    if len(pending) <= _MOST_PIVOTS:
        pivot = _bring_into_basis if pending[0] < model.layout.m else _take_out_of_basis
        for k in pending.tolist():
            pivot(model, k, doomed)
    elif not _exchange_partners(model, pending):
        for half in np.array_split(pending, 2):
            _exchange_all(model, half, doomed)


def _exchange_partners(model: Model, pending: Ints) -> bool:
    """Pair each non-basic row with a basic column along a diagonal of B, and exchange in pairs.

    That leaves a triangular B regular. Tell whether it left this one so, and undo it if not.
    """
    check_basis_code(model, model.warm_up())
    rows, header = matched_rows(factors.basis_matrix(model)), routines.header(model)
    if rows is None:
        return False
    chosen = np.isin(rows if pending[0] < model.layout.m else header, pending)
    leaving, before = header[chosen], data.get_statuses(model)
    values, (lower, upper) = data.get_solution(model)[0][leaving], data.get_bounds(model, leaving)
    statuses = before.copy()
    statuses[rows[chosen]] = GLP.BS
    statuses[leaving] = np.where(upper - values < values - lower, GLP.NU, GLP.NL)
    data.set_statuses(model, statuses)
    if model.factorize() == 0:
        return True
    data.set_statuses(model, before)
    return False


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
