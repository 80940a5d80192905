"""Finds the rows that stand in for columns' bounds, as linopy states ``capacity >= 0``."""

from typing import NamedTuple

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats, Ints


class BoundingRows(NamedTuple):
    """For each of the n columns, the row that bounds it on a side where it has no bound itself.

    Such a row has that column as its only entry. Of several, the tightest counts, and then the
    first. Where there is none, the row is -1.
    """

    lower: Ints
    upper: Ints

    def holding(self, is_tight: np.ndarray) -> Ints:
        """Return for each column the one of its rows that is tight, by a mask of rows, or -1."""
        tight = np.append(is_tight, False)  # for -1
        return np.select([tight[self.lower], tight[self.upper]], self, -1).astype(np.int32)


def bounding_rows(data: ModelData) -> BoundingRows:
    """Return the rows that stand in for the columns' bounds."""
    is_entry = data.entries != 0
    alone = is_entry & (data.row_sums(is_entry) == 1)[data.rows]
    rows, cols, entries = data.rows[alone], data.cols[alone], data.entries[alone]
    with np.errstate(over="ignore"):
        lower, upper = np.sort([data.lower[rows] / entries, data.upper[rows] / entries], axis=0)
    return BoundingRows(
        _tightest(rows, cols, -lower, data.lower[data.m :]),
        _tightest(rows, cols, upper, data.upper[data.m :]),
    )


def _tightest(rows: Ints, cols: Ints, limits: Floats, own: Floats) -> Ints:
    order = np.lexsort((rows, limits))
    order = order[np.isfinite(limits[order]) & np.isinf(own[cols[order]])]
    bounded, first = np.unique(cols[order], return_index=True)
    found = np.full(len(own), -1, np.int32)
    found[bounded] = rows[order[first]]
    return found
