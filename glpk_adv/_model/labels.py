"""Puts a pandas Series or DataFrame in the order of the names that it is labelled with."""

import sys
from collections.abc import Iterable, Sequence
from itertools import permutations
from typing import Any, TypeAlias

from glpk_adv._core.errors import warn

Reference: TypeAlias = Any  # a list of names, a pandas Index, or None
_MOST_LEVELS = 5  # of which every order is tried


def is_pandas(value: object) -> bool:
    """Tell whether a value is a Series or a DataFrame, without importing pandas."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, pandas.Series | pandas.DataFrame)


def as_names(index: Iterable[object]) -> list[str]:
    """Turn labels into names. The levels of a MultiIndex are joined by commas."""
    return [",".join(map(str, item)) if isinstance(item, tuple) else str(item) for item in index]


def index_of(value: Any, axis: int = 0) -> Reference:
    """Return the Index along an axis, or None for what has none."""
    return value.axes[axis] if is_pandas(value) else None


def only_counts(index: Any) -> bool:
    """Tell whether an Index is 0, 1, 2 and so on, as pandas makes it when given no labels."""
    return index.dtype.kind in "iu" and index.equals(sys.modules["pandas"].RangeIndex(len(index)))


def of(value: Any, axis: int = 0) -> list[str] | None:
    """Return the labels along an axis; None if there are none, or they only count from 0."""
    index = index_of(value, axis)
    return None if index is None or only_counts(index) else as_names(index)


def leading(indexes: Sequence[Reference]) -> Reference:
    """Return the first Index, unless it only counts and a later one has other labels."""
    given = [index for index in indexes if index is not None]
    labelled = next((index for index in given if not only_counts(index)), None)
    if labelled is None or (labelled.dtype.kind in "iu" and only_counts(labelled.sort_values())):
        return given[0] if given else None
    return labelled


def with_levels(value: Any, levels: Sequence[object], axis: int = 0) -> Any:
    """Put the levels of a MultiIndex in this order, if it has levels of just these names."""
    own = list(value.axes[axis].names)
    if own == list(levels) or len(set(own)) < len(levels) or set(own) != set(levels):
        return value
    order = [own.index(level) for level in levels]
    return _with_level_order(value, order, axis)


def _with_level_order(value: Any, order: Sequence[int], axis: int) -> Any:
    index = value.axes[axis]
    numbered = index.set_names([None] * index.nlevels)  # a level's name may be a number too
    return value.set_axis(numbered.reorder_levels(list(order)), axis=axis % value.ndim)


def place(value: Any, name: str, position: int) -> str | None:
    """Name an entry of a pandas object by its labels, as ``matrix.loc['wood', 'y']``."""
    if not is_pandas(value):
        return None
    positions = divmod(position, value.shape[1]) if value.ndim == 2 else (position,)
    found = [axis[k : k + 1].tolist()[0] for axis, k in zip(value.axes, positions, strict=True)]
    return f"{name}.loc[{', '.join(map(repr, found))}]"


def aligned(value: Any, name: str, *references: Reference, axis: int = 0) -> Any:
    """Return ``value`` in the order of the first reference that has the same labels.

    Anything else keeps its order, with a warning if that may not be what its labels mean. Labels
    that only count from 0 are matched with an Index, but not with names.
    """
    if not is_pandas(value):
        return value
    counts, doubts = only_counts(value.axes[axis]), []
    for reference in references:
        is_index = hasattr(reference, "nlevels")
        if reference is None or len(reference) != value.shape[axis] or (counts and not is_index):
            continue
        if counts and only_counts(reference):
            return value
        wanted = as_names(reference) if is_index else list(reference)
        turned = with_levels(value, reference.names, axis) if is_index else value
        if (found := _by_label(turned, wanted, axis)) is not None:
            return found
        if not counts and not (is_index and only_counts(reference)):
            doubts.append(_doubt(as_names(turned.axes[axis]), wanted, name))
    if doubt := next(filter(None, doubts), None):
        warn(f"{doubt}, or pass {name}.to_numpy()")
    return value


def _by_label(value: Any, wanted: list[str], axis: int) -> Any:
    """Return ``value`` in the order of these labels, or None if it has others."""
    index, known = value.axes[axis], set(wanted)
    if 1 < index.nlevels <= _MOST_LEVELS and wanted and as_names(index[:1])[0] not in known:
        for order in permutations(range(index.nlevels)):
            if ",".join(str(index[0][level]) for level in order) in known:
                value = _with_level_order(value, order, axis)
                break
    own = as_names(value.axes[axis])
    if own == wanted:
        return value
    places = {label: place for place, label in enumerate(own)}
    if len(places) < len(own) or places.keys() != known:
        return None
    return value.take([places[label] for label in wanted], axis=axis % value.ndim)


def _doubt(own: list[str], wanted: list[str], name: str) -> str | None:
    if not set(own).isdisjoint(wanted):
        found, expected = next((a, b) for a, b in zip(own, wanted, strict=True) if a != b)
        return (
            f"the labels of {name} match the model's only in part, so it is taken by position, "
            f"with {found!r} in the place of {expected!r}: correct the labels"
        )
    for letter in "rc":  # of the names that unnamed rows and columns go by
        numbered = [letter + label for label in own]
        if numbered != wanted and set(numbered) == set(wanted):
            return (
                f"the labels of {name} are the variables' numbers in another order, but it is "
                f"taken by position: call {name}.sort_index()"
            )
    return None
