"""Checks the arguments of `solve_scenarios`, and keeps only what they change."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from glpk_adv._core import families
from glpk_adv._core.errors import GlpkKeyError, GlpkTypeError, GlpkValueError
from glpk_adv._core.types import Floats, Ints
from glpk_adv._model import gate, labels
from glpk_adv._problem import Problem


class Change(NamedTuple):
    """New numbers at some places. ``values`` has a row for each scenario, or one for all.

    Attributes:
        places: Columns for the objective, variables for bounds, and (row, column) for entries.
        sources: For each place, its column of ``values``. A family's members share one.
        values: Shape (s, k) or (k,).
    """

    places: Ints
    sources: Ints
    values: Floats

    def of(self, scenario: int) -> Floats:
        """Return one scenario's number for each place."""
        row: Floats = self.values if self.values.ndim == 1 else self.values[scenario]
        return row[self.sources]


class Scenarios(NamedTuple):
    """How many there are, and the changes by the name of their argument."""

    size: int
    changes: dict[str, Change]

    def part(self, chosen: slice) -> "Scenarios":
        """Return some of the scenarios."""
        changes = {
            name: change._replace(values=change.values[chosen])
            if change.values.ndim == 2
            else change
            for name, change in self.changes.items()
        }
        return Scenarios(len(range(self.size)[chosen]), changes)


def checked(lp: Problem, arguments: Mapping[str, Any]) -> tuple[Scenarios, Any]:
    """Return the scenarios, and their pandas Index if an argument has one."""
    given = {name: value for name, value in arguments.items() if value is not None}
    if not given:
        raise GlpkValueError("there are no scenarios: give objective, lower, upper or entries")
    order = labels.leading([index for value in given.values() for index in _indexes(value)])
    changes = {name: _change(lp, name, value, order) for name, value in given.items()}
    counts = {
        name: len(change.values) for name, change in changes.items() if change.values.ndim == 2
    }
    if len(set(counts.values())) > 1:
        raise GlpkValueError(f"the arrays must have as many rows as each other, not {counts}")
    return Scenarios(max(counts.values(), default=1), changes), order


def _indexes(value: Any) -> list[Any]:
    """Return the labels of the scenarios: a frame's index, or those of a dict's Series."""
    if isinstance(value, Mapping):
        return [item.index for item in value.values() if labels.is_pandas(item)]
    return [value.index] if labels.is_pandas(value) and value.ndim == 2 else []


def _change(lp: Problem, name: str, value: Any, order: Any) -> Change:
    if isinstance(value, Mapping):
        return _by_key(lp, name, list(value), _columns(name, value, order))
    if labels.is_pandas(value) and value.ndim == 2:
        value = labels.aligned(value, name, order)
    is_bound = name in ("lower", "upper")
    if name == "entries":
        if not labels.is_pandas(value):
            raise GlpkTypeError(
                f"entries must be a dict or a DataFrame, not {type(value).__name__}"
            )
        return _by_key(lp, name, list(value.axes[-1]), gate.reals(value, name))

    names = (lp.names if is_bound else lp.col_names).tolist()
    keys = labels.of(value, -1)
    if keys is not None and (len(keys) != len(names) or _are_patterns(keys, names)):
        return _by_key(lp, name, keys, gate.reals(value, name, is_bound))
    array = gate.reals(labels.aligned(value, name, names, axis=-1), name, is_bound)
    if array.ndim not in (1, 2) or array.shape[-1] != len(names):
        raise GlpkValueError(
            f"{name} must have shape (s, {len(names)}), not {array.shape}; or give only what "
            "changes, as a dict or a DataFrame by name"
        )
    everything = np.arange(len(names), dtype=np.int32)
    return Change(everything, everything, array)


def _are_patterns(keys: list[str], names: list[str]) -> bool:
    """Tell families and patterns from labels that are unrelated to the names."""
    others = set(keys).difference(names)
    return bool(others) and all("*" in key for key in others.difference(families.group(names)))


def _columns(name: str, items: Mapping[Any, Any], order: Any) -> Floats:
    """Put a dict's numbers and sequences side by side."""
    columns = {}
    for key, item in items.items():
        where = f"{name}[{key!r}]"
        columns[where] = gate.reals(
            labels.aligned(item, where, order), where, name in ("lower", "upper")
        )
    shapes = {where: column.shape for where, column in columns.items() if column.ndim}
    first, shape = next(iter(shapes.items()), ("", ()))
    for where, own in shapes.items():
        if len(own) != 1:
            raise GlpkValueError(
                f"{where} must be one number, or one for each scenario, not shape {own}"
            )
        if own != shape:
            raise GlpkValueError(f"{where} has {own[0]} scenario(s), but {first} has {shape[0]}")
    return np.stack(np.broadcast_arrays(*columns.values()), axis=-1) if columns else np.empty(0)


def _by_key(lp: Problem, name: str, keys: list[Any], values: Floats) -> Change:
    """Where keys overlap, as a family and one of its members do, the later one counts."""
    source: dict[Any, int] = {}
    for column, key in enumerate(keys):
        if name == "entries":
            source[_entry(lp, key)] = column
        else:
            source.update(dict.fromkeys(_variables(lp, name, key), column))
    places = np.array(list(source), np.int32).reshape((-1, 2) if name == "entries" else -1)
    return Change(places, np.array(list(source.values()), np.int32), values)


def _entry(lp: Problem, key: Any) -> tuple[int, int]:
    if not isinstance(key, tuple) or len(key) != 2:
        raise GlpkTypeError(f"each key of entries must be a pair (row, column), not {key!r:.60}")
    return lp.row_var(key[0]), lp.col_var(key[1]) - lp.shape[0]


def _variables(lp: Problem, name: str, key: Any) -> list[int]:
    """Resolve a number, a name, or whatever else `Problem.select` takes; for costs, as columns."""
    first = lp.shape[0] if name == "objective" else 0
    find = lp.col_var if name == "objective" else lp.var
    if isinstance(key, int | np.integer):
        return [find(key) - first]
    if isinstance(key, str):
        with suppress(GlpkKeyError):
            return [find(key) - first]
    chosen = lp.select(key)
    if isinstance(key, str) and key in lp.names[chosen]:
        find(key)  # raises, since the name is ambiguous, or a row's
    if not (chosen >= first).any():
        raise GlpkKeyError(f"objective has the key {key!r:.60}, but only columns have costs")
    return [k - first for k in chosen.tolist() if k >= first]
