"""Remembers the last basis of a library's model, and carries it over to the edited model."""

import weakref
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from glpk_adv._core.errors import BasisError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.status import VarStatus
from glpk_adv._core.types import Ints
from glpk_adv._problem import problem_from

# By the id of an anchor, since a model may not be hashable. In the model, they would be copied and
# pickled with it.
_remembered: dict[int, tuple[ModelData, Ints]] = {}


class LastBasis(NamedTuple):
    """A basis in the order of the new model, and whether the objective is as it was."""

    statuses: Ints
    has_same_costs: bool


def remember(anchors: Sequence[object], data: ModelData, statuses: Ints) -> None:
    """Keep a basis for as long as any of the anchors lives."""
    for anchor in anchors:
        if id(anchor) not in _remembered:
            weakref.finalize(anchor, _remembered.pop, id(anchor), None)
        _remembered[id(anchor)] = data, statuses


def recall(anchors: Sequence[object], data: ModelData) -> LastBasis | None:
    """Return the first anchor's basis, with new rows basic; or None if it is of no use."""
    known = next(filter(None, (_remembered.get(id(anchor)) for anchor in anchors)), None)
    if known is None:
        return None
    old, statuses = known
    same_costs = old.maximize == data.maximize and np.array_equal(old.objective, data.objective)
    if old.m == data.m and old.names == data.names:
        return LastBasis(statuses, same_costs)

    place = {key: k for k, key in enumerate(_keys(data))}
    places = np.array([place.get(key, -1) for key in _keys(old)], int)
    is_kept = places >= 0
    if is_kept.sum() <= len(places) / 2 or (old.m and not is_kept[: old.m].any()):
        return None  # another model, which shares some names
    try:
        kept = statuses if is_kept.all() else _without(old, statuses, ~is_kept)
    except BasisError:
        return None
    carried = np.repeat([VarStatus.BASIC, VarStatus.AT_LOWER], [data.m, data.n]).astype(np.int32)
    carried[places[is_kept]] = kept
    return LastBasis(carried, same_costs)


def _keys(data: ModelData) -> list[tuple[bool, str | int]]:
    """Tell rows from columns, and let a position stand for a missing name."""
    m = data.m
    return [(k < m, name or (k if k < m else k - m)) for k, name in enumerate(data.names)]


def _without(old: ModelData, statuses: Ints, is_gone: np.ndarray) -> Ints:
    with problem_from(old) as lp:
        lp.basis.set_statuses(statuses)
        lp.delete_rows(np.flatnonzero(is_gone[: old.m]), keep_basis=True)
        lp.delete_cols(np.flatnonzero(is_gone[old.m :]), keep_basis=True)
        return lp.basis.statuses
