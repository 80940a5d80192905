"""Finds a diagonal of non-zeros in a square sparse matrix."""

from typing import Any

import numpy as np

from glpk_adv._core.types import Ints


def matched_rows(matrix: Any) -> Ints | None:
    """Return a different row for each column, or None if the zeros alone make it singular.

    This is a maximum flow, since scipy's own matching takes minutes on a basis of maros-r7.
    """
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    m, entries = matrix.shape[0], matrix.tocoo()
    source, sink, each = 2 * m, 2 * m + 1, np.arange(m)  # after the columns and the rows
    tails = np.concatenate([np.full(m, source), entries.col, m + each], dtype=np.int32)
    heads = np.concatenate([each, m + entries.row, np.full(m, sink)], dtype=np.int32)
    graph = csr_array((np.ones_like(tails), (tails, heads)), shape=(sink + 1, sink + 1))
    rows: Ints = (maximum_flow(graph, source, sink).flow[:m] > 0).indices - m
    return rows if len(rows) == m else None
