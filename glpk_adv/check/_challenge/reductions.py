"""The ways of making a model smaller or plainer. Each changes some chosen parts of it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from glpk_adv._core.model_data import Compressed, ModelData
from glpk_adv._core.types import Floats, Mask


class Guided(NamedTuple):
    """A model with m + n values and m + n duals that are optimal, or else zeros within bounds."""

    model: ModelData
    values: Floats
    duals: Floats


class Reduction(NamedTuple):
    """``parts`` marks what could be changed, and ``change`` does so for some of that."""

    parts: Callable[[ModelData], Mask]
    change: Callable[[Guided, Mask], Guided]


def _with_entries(model: ModelData, entries: Floats) -> ModelData:
    """The matrix is by columns, and its order is kept, as a bug may depend on that."""
    kept = entries != 0
    start = np.searchsorted(model.cols[kept], np.arange(model.n + 1)).astype(np.int32)
    return replace(model, matrix=Compressed(False, start, model.rows[kept], entries[kept]))


def _without(old: Guided, rows: Mask, cols: Mask) -> Guided:
    model, kept = old.model, ~np.concatenate([rows, cols])
    left = _with_entries(model, model.entries * ~(rows[model.rows] | cols[model.cols])).matrix
    numbers = (np.cumsum(~rows) - 1).astype(np.int32)
    smaller = replace(
        model,
        objective=model.objective[~cols],
        matrix=Compressed(
            False, left.start[np.r_[~cols, True]], numbers[left.indices], left.values
        ),
        lower=model.lower[kept],
        upper=model.upper[kept],
        integrality=model.integrality[~cols],
        names=[name for name, stays in zip(model.names, kept, strict=False) if stays],
    )
    return Guided(smaller, old.values[kept], old.duals[kept])


def _drop_rows(old: Guided, rows: Mask) -> Guided:
    return _without(old, rows, np.zeros(old.model.n, bool))


def _drop_columns(old: Guided, cols: Mask) -> Guided:
    return _without(old, np.zeros(old.model.m, bool), cols)


def _priced(old: Guided, entries: Mask) -> Guided:
    """Move what these entries cost at the duals into the objective, which keeps it bounded."""
    model = old.model
    prices = model.column_sums(entries * model.entries * old.duals[model.rows])
    return old._replace(model=replace(model, objective=model.objective - prices))


def _fixed(old: Guided, entries: Mask) -> Guided:
    """Move what these entries add to their rows into the bounds, which keeps the point feasible."""
    model = old.model
    added = model.row_sums(entries * model.entries * old.values[model.m + model.cols])
    shift = np.concatenate([added, np.zeros(model.n)])
    moved = replace(model, lower=model.lower - shift, upper=model.upper - shift)
    return Guided(moved, old.values - shift, old.duals)


def _price_rows(old: Guided, rows: Mask) -> Guided:
    return _drop_rows(_priced(old, rows[old.model.rows]), rows)


def _fix_columns(old: Guided, cols: Mask) -> Guided:
    return _drop_columns(_fixed(old, cols[old.model.cols]), cols)


def _drop_crosses(old: Guided, entries: Mask) -> Guided:
    """Drop an entry's row and column at once, where the failure needs both or neither."""
    model = old.model
    return _without(old, model.row_sums(entries) > 0, model.column_sums(entries) > 0)


def _drop_entries(old: Guided, entries: Mask) -> Guided:
    return old._replace(model=_with_entries(old.model, old.model.entries * ~entries))


def _absorb_entries(old: Guided, entries: Mask) -> Guided:
    return _drop_entries(_priced(_fixed(old, entries), entries), entries)


def _drop_constant(old: Guided, _: Mask) -> Guided:
    return old._replace(model=replace(old.model, constant=0.0))


def _plainer(fields: tuple[str, ...], plain: Callable[[Any], Any]) -> Reduction:
    """Return the reduction that puts ``plain`` of some numbers in their place."""

    def parts(model: ModelData) -> Mask:
        numbers = np.array([getattr(model, field) for field in fields])
        return np.asarray((plain(numbers) != numbers).any(axis=0))

    def change(old: Guided, chosen: Mask) -> Guided:
        numbers = {field: getattr(old.model, field) for field in fields}
        new: Any = {field: np.where(chosen, plain(was), was) for field, was in numbers.items()}
        if "entries" in new:
            return old._replace(model=_with_entries(old.model, new["entries"]))
        return old._replace(model=replace(old.model, **new))

    return Reduction(parts, change)


def _to_one(numbers: Floats) -> Floats:
    return np.where(np.isfinite(numbers), np.sign(numbers), numbers)


def _to_digits(count: int, numbers: Floats) -> Floats:
    rounded = [float(f"{number:.{count}g}") for number in numbers.flat]
    return np.reshape(rounded, numbers.shape)


def _rows(model: ModelData) -> Mask:
    return np.ones(model.m, bool)


def _columns(model: ModelData) -> Mask:
    return np.ones(model.n, bool)


def _entries(model: ModelData) -> Mask:
    return np.ones(len(model.entries), bool)


_NUMBERS = ("objective",), ("entries",), ("lower", "upper")
_ROUNDINGS: list[Callable[[Any], Any]] = [_to_one, np.round]
_ROUNDINGS += [partial(_to_digits, count) for count in (1, 2, 4, 8)]

# A stage is tried only when those before it do no more, as it has more parts and gains less.
STAGES = (
    (Reduction(_rows, _drop_rows), Reduction(_columns, _drop_columns)),
    (Reduction(_rows, _price_rows), Reduction(_columns, _fix_columns)),
    (
        Reduction(_entries, _drop_crosses),
        Reduction(lambda model: np.array([model.constant != 0]), _drop_constant),
        _plainer(("integrality",), np.zeros_like),
        _plainer(("objective",), np.zeros_like),
        Reduction(_entries, _drop_entries),
        Reduction(_entries, _absorb_entries),
    ),
    (
        _plainer(("upper",), lambda bounds: np.full_like(bounds, np.inf)),
        _plainer(("lower",), lambda bounds: np.where(bounds == 0, bounds, -np.inf)),
        _plainer(("lower", "upper"), lambda bounds: np.where(np.isinf(bounds), bounds, 0.0)),
    ),
    tuple(_plainer(fields, plain) for plain in _ROUNDINGS for fields in _NUMBERS),
)
