"""Scales a matrix by logarithms. GLPK multiplies its entries, which overflows from 1e155 on."""

from typing import Any

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats, Ints

_SWEEPS = 4
NEGLIGIBLE = 2.0**-200  # a scaled entry below this is kept from GLPK, whose products underflow


def units_of(data: ModelData) -> Any:
    """Return an exponent for each variable: in units of those powers of two, entries are near 1."""
    used = data.entries != 0
    sizes = np.log2(np.abs(data.entries[used]))
    of_rows, of_cols = balance(data.rows[used], data.cols[used], sizes, data.m, data.n)
    return np.append(of_rows, -of_cols)


def balance(rows: Ints, cols: Ints, sizes: Floats, m: int, n: int) -> tuple[Any, Any]:
    """Return the powers of two by which to divide the rows, and the columns.

    ``sizes`` are the entries' binary logarithms. Their means are brought near 0, and then the
    largest of each row and column.
    """
    in_row, in_col = np.bincount(rows, minlength=m).clip(1), np.bincount(cols, minlength=n).clip(1)
    of_cols: Any = np.zeros(n)
    for _ in range(_SWEEPS):
        of_rows: Any = np.bincount(rows, sizes - of_cols[cols], m) / in_row
        of_cols = np.bincount(cols, sizes - of_rows[rows], n) / in_col
    of_rows = _largest(rows, sizes - of_cols[cols], m)
    return of_rows, _largest(cols, sizes - of_rows[rows], n)


def _largest(owners: Ints, sizes: Floats, count: int) -> Any:
    largest = np.full(count, -np.inf)
    np.maximum.at(largest, owners, sizes)
    return np.where(np.isfinite(largest), largest, 0).round().astype(np.int64)
