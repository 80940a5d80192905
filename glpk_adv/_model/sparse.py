"""The gate's part for matrices and sparse vectors. scipy is imported only if the input is its."""

import sys
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.model_data import Compressed
from glpk_adv._core.types import Floats, Ints
from glpk_adv._model import gate, labels

SparseLike: TypeAlias = Any  # (index, value), a mapping, a scipy.sparse vector or a dense array
Resolver: TypeAlias = Callable[[object, str], Ints]


def is_scipy_sparse(value: object) -> bool:
    """Tell whether a value is a scipy.sparse matrix or array."""
    return "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(value)


def _is_sparse_frame(value: Any) -> bool:
    if not labels.is_pandas(value) or value.ndim != 2 or not value.size:
        return False
    return all(getattr(dtype, "fill_value", None) == 0 for dtype in value.dtypes)


def _from_sparse_frame(frame: Any, name: str) -> Any:
    # scipy has no type in common for bool and float columns.
    entries = frame.astype(sys.modules["pandas"].SparseDtype(float, 0.0)).sparse.to_coo()
    if not (finite := np.isfinite(entries.data)).all():
        t = np.argmin(finite)
        position = int(entries.row[t]) * frame.shape[1] + int(entries.col[t])
        raise gate.not_finite(labels.place(frame, name, position) or name, entries.data[t])
    return entries


def matrix(value: Any, name: str, rows: int | None, cols: int | None) -> tuple[Compressed, int]:
    """Convert a matrix of which one dimension is known; return it and the other dimension.

    One dimension stands for a single row or column. The entries come sorted and distinct.
    """
    if _is_sparse_frame(value):
        value = _from_sparse_frame(value, name)
    sparse = is_scipy_sparse(value)
    if not sparse:
        value = gate.reals([] if value is None else value, name)
    if value.ndim == 1:
        count = 1 if value.shape[0] else 0
        known = value.shape[0] or rows or cols or 0
        value = value.reshape((count, known) if rows is None else (known, count))
    if value.ndim != 2 or rows not in (None, value.shape[0]) or cols not in (None, value.shape[1]):
        expected = f"{cols} columns" if rows is None else f"{rows} rows"
        raise GlpkValueError(
            f"{name} must have two dimensions and {expected}, not shape {value.shape}"
        )
    result = _from_scipy(value, name) if sparse else _from_dense(value)
    return result, value.shape[0 if rows is None else 1]


def _from_dense(dense: Floats) -> Compressed:
    rows, cols = np.nonzero(dense)
    start = np.searchsorted(rows, np.arange(len(dense) + 1))
    return Compressed(True, start.astype(np.int32), cols.astype(np.int32), dense[rows, cols])


def _from_scipy(value: Any, name: str) -> Compressed:
    if value.dtype.kind not in "biuf":
        gate.reals(np.zeros(1, value.dtype), name)
    if value.format not in ("csr", "csc"):
        value = value.astype(np.float64, copy=False).tocsr()  # small integers would overflow
    by_row = value.format == "csr"
    vectors, size = value.shape if by_row else value.shape[::-1]
    start = gate.indices(
        value.indptr, f"{name}.indptr", min(len(value.indices), len(value.data)) + 1
    )
    if len(start) != vectors + 1 or start[0] != 0 or (np.diff(start) < 0).any():
        raise GlpkValueError(f"{name}.indptr does not describe a matrix of shape {value.shape}")
    indices = gate.indices(value.indices[: start[-1]], f"{name}.indices", size)
    values = np.ascontiguousarray(value.data[: start[-1]], np.float64)
    # A new object, since scipy caches this flag, and a caller may have edited the arrays since.
    checked = type(value)((values, indices, start), shape=value.shape)
    if not checked.has_canonical_format:
        checked = checked.copy()
        checked.sum_duplicates()
        start, indices, values = checked.indptr, checked.indices, checked.data
    finite = np.isfinite(values)
    if not finite.all():
        t = np.argmin(finite)
        place = int(np.searchsorted(start, t, "right")) - 1, int(indices[t])
        raise gate.not_finite(f"{name}{list(place if by_row else place[::-1])}", values[t])
    return Compressed(
        by_row, start.astype(np.int32, copy=False), indices.astype(np.int32, copy=False), values
    )


def entries(value: Any, name: str, size: int, resolve: Resolver) -> tuple[Ints, Floats, bool]:
    """Convert a sparse vector's entries as given, and tell whether they came from a dense one."""
    if isinstance(value, Mapping):
        keys, values = list(value), list(value.values())
    elif is_scipy_sparse(value):
        if value.shape not in ((size,), (1, size), (size, 1)):
            raise GlpkValueError(
                f"{name} must be a vector of length {size}, not shape {value.shape}"
            )
        coo = value.tocoo()
        keys, values = coo.coords[0 if value.shape[0] == size else 1], coo.data
    elif isinstance(value, tuple | list) and len(value) == 2 and hasattr(value[0], "__len__"):
        keys, values = value
    else:
        dense = gate.vector(value, name, size, spread=False)
        index = np.flatnonzero(dense).astype(np.int32)
        return index, dense[index], True
    index = resolve(keys, f"{name}.index")
    return index, gate.vector(values, f"{name}.value", len(index), spread=False), False


def summed(keys: NDArray[Any], values: Floats, name: str) -> tuple[NDArray[Any], Floats]:
    """Add up the values of repeated keys, which come back sorted."""
    distinct, group = np.unique(keys, return_inverse=True)
    sums = np.bincount(group, values, len(distinct)).astype(np.float64, copy=False)
    if not np.isfinite(sums).all():
        raise GlpkValueError(f"repeated entries of {name} add up to infinity")
    return distinct, sums
