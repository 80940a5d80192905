"""Turns labelled arguments into those of `Problem`, strictly by label."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from glpk_adv._core.errors import GlpkTypeError, GlpkValueError
from glpk_adv._core.optional import require
from glpk_adv._model import labels


def problem_arguments(
    matrix: Any, by_row: Mapping[str, object], by_column: Mapping[str, object]
) -> dict[str, Any]:
    """Return the constructor's arguments, in the order of the matrix's labels."""
    if not labels.is_pandas(matrix) or matrix.ndim != 2:
        raise GlpkTypeError(f"matrix must be a pandas DataFrame, not {type(matrix).__name__}")
    rows = _distinct(matrix.index, "matrix.index")
    cols = _distinct(matrix.columns, "matrix.columns")
    return {
        "matrix": matrix,
        "row_names": rows,
        "col_names": cols,
        **{name: _ordered(value, name, matrix.index, "row") for name, value in by_row.items()},
        **{
            name: _ordered(value, name, matrix.columns, "column")
            for name, value in by_column.items()
        },
    }


def _distinct(index: Any, name: str) -> list[str]:
    names = labels.as_names(index)
    if len(set(names)) < len(names):
        ((repeated, times),) = Counter(names).most_common(1)
        raise GlpkValueError(f"{name} has the label {repeated!r} {times} times: keep one")
    return names


def _ordered(value: Any, name: str, index: Any, kind: str) -> object:
    if isinstance(value, Mapping):
        keys, items = list(value), list(value.values())
    elif labels.is_pandas(value):
        keys, items = labels.with_levels(value, index.names).index, value.to_numpy()
    else:
        return value
    wanted = labels.as_names(index)
    by_label, known = dict(zip(_distinct(keys, name), items, strict=True)), set(wanted)
    for label in by_label:
        if label not in known:
            raise GlpkValueError(
                f"{name} has the label {label!r}, which is no {kind} of the matrix"
            )
    for label in wanted:
        if label not in by_label:
            raise GlpkValueError(
                f"{name} has nothing for the {kind} {label!r}: add it, as reindex(..., "
                "fill_value=...) does"
            )
    # A Series, so that a blank is named by its label.
    return require("pandas", "pandas").Series([by_label[label] for label in wanted], wanted)
