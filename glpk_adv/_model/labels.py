"""Puts a pandas Series or DataFrame in the order of the names that it is labelled with."""

import sys
from collections.abc import Iterable, Sequence
from typing import Any

from glpk_adv._core.errors import warn

Labels = Sequence[str]


def is_pandas(value: object) -> bool:
    """Tell whether a value is a Series or a DataFrame, without importing pandas."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, pandas.Series | pandas.DataFrame)


def as_names(index: Iterable[object]) -> list[str]:
    """Turn labels into names. The levels of a MultiIndex are joined by commas."""
    return [",".join(map(str, item)) if isinstance(item, tuple) else str(item) for item in index]


def of(value: Any, axis: int = 0) -> list[str] | None:
    """Return the labels along an axis; None if there are none, or they only count from 0."""
    if not is_pandas(value):
        return None
    index = value.axes[axis]
    if index.dtype.kind in "iu" and index.equals(sys.modules["pandas"].RangeIndex(len(index))):
        return None
    return as_names(index)


def aligned(value: Any, name: str, *references: Labels | None, axis: int = 0) -> Any:
    """Return ``value`` in the order of the first reference that has the same labels.

    Anything else keeps its order, with a warning if its labels match a reference in part.
    """
    if (own := of(value, axis)) is None:
        return value
    places = {label: place for place, label in enumerate(own)}
    candidates = [list(labels) for labels in references if labels is not None]
    for wanted in candidates:
        if wanted == own:
            return value
        if len(places) == len(own) == len(wanted) and places.keys() == set(wanted):
            return value.take([places[label] for label in wanted], axis=axis % value.ndim)
    for wanted in candidates:
        if len(wanted) == len(own) and not places.keys().isdisjoint(wanted):
            found, expected = next((a, b) for a, b in zip(own, wanted, strict=True) if a != b)
            warn(
                f"the labels of {name} match the model's only in part, so it is taken by position, "
                f"with {found!r} in the place of {expected!r}: correct the labels, or pass "
                f"{name}.to_numpy()"
            )
            break
    return value
