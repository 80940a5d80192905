"""Puts a `Solution` in the order of a problem's variables. The caller holds the model's lock."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from glpk_adv._core.errors import GlpkTypeError, GlpkValueError
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.types import Floats, Ints
from glpk_adv._model import gate, labels, names
from glpk_adv._model.names import Kind
from glpk_adv._native.binding.model import Model


def in_order(model: Model, solution: object) -> Solution:
    """Return the claim with checked arrays. What it leaves out is NaN, or 0 among the statuses."""
    if not isinstance(solution, Solution):
        raise GlpkTypeError(f"a Solution is needed, not {type(solution).__name__}")
    kinds: dict[str, Kind] = {
        "col_values": "column",
        "row_duals": "row",
        "statuses": "variable",
        "ray": "row" if solution.status is Status.INFEASIBLE else "column",
    }
    given = {name: value for name in kinds if (value := getattr(solution, name)) is not None}
    parts: dict[str, Any] = {
        name: partial_vector(model, value, name, kinds[name]) for name, value in given.items()
    }
    if "statuses" in parts:
        parts["statuses"] = _statuses(parts["statuses"])
    if solution.objective_value is not None:
        parts["objective_value"] = gate.real(solution.objective_value, "objective_value")
    known, m = names.names_of(model).labels, model.layout.m
    return replace(solution, **parts, _row_names=known[:m], _col_names=known[m:])


def partial_vector(model: Model, value: Any, name: str, kind: Kind) -> Floats:
    """Convert an array, or a dict or a Series by name, for which NaN fills the gaps."""
    size = names.count(model, kind)
    if labels.is_pandas(value):
        if (keys := labels.of(value)) is None:
            return gate.vector(value, name, size, spread=False)
        entries = value.to_numpy()
    elif isinstance(value, Mapping):
        keys, entries = list(value), list(value.values())
    else:
        return gate.vector(value, name, size, spread=False)
    places = names.many(model, keys, name, kind)
    if len(places) and (counts := np.bincount(places)).max() > 1:
        repeated = keys[int(np.argmax(counts[places]))]
        raise GlpkValueError(f"{name} has {repeated!r} more than once: keep one")
    vector = np.full(size, np.nan)
    vector[places] = gate.vector(entries, name, len(places), spread=False)
    return vector


def _statuses(codes: Floats) -> Ints:
    unknown = ~np.isnan(codes) & ~np.isin(codes, list(VarStatus))
    if unknown.any():
        where = gate.position_of("statuses", unknown)
        raise GlpkValueError(f"{where} = {codes[unknown][0]:g} is no VarStatus: give 1 to 5")
    return np.nan_to_num(codes).astype(np.int32)
