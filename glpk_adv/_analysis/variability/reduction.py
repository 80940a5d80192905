"""Makes a model smaller without moving any end. It goes by signs and exact sums, never by rounding.

In a network, whatever feeds only a dead end is idle, and the links of a chain all carry one flow.
Most of a metabolic model is one or the other.
"""

from typing import Any, NamedTuple

import numpy as np

from glpk_adv._core.model_data import Compressed, ModelData
from glpk_adv._core.types import Floats, Ints, Mask

_MOST_ROUNDS = 50  # each follows a chain one link further, and reads the whole matrix


class Reduced(NamedTuple):
    """A model without costs. Former variable k is ``factor[k]`` times its ``variable[k]``."""

    model: ModelData
    variable: Ints
    factor: Floats


def reduced(source: ModelData) -> Reduced:
    """Return the model without its idle variables, and with one column for each chain."""
    m, n = source.m, source.n
    matrix, lower, upper = source.sparse, source.lower.copy(), source.upper.copy()
    variable, factor = np.arange(m + n), np.ones(m + n)
    factor[m:][_idle_columns(source)] = 0.0
    matrix = _times(matrix, factor[m:])
    balances = (lower[:m] == 0) & (upper[:m] == 0)
    for _ in range(_MOST_ROUNDS):
        rows, kept, gone, ratios = _links(matrix, balances)
        if not len(rows):
            break
        balances[rows] = False
        is_exact = _add_up_exactly(matrix[:, kept], _times(matrix[:, gone], ratios))
        kept, gone, ratios = kept[is_exact], gone[is_exact], ratios[is_exact]
        target, ratio = np.arange(m + n), np.ones(m + n)
        target[m + gone], ratio[m + gone] = m + kept, ratios
        matrix = _times(matrix, ratio[m:], target[m:] - m)
        variable, factor = target[variable], factor * ratio[variable]
        least, most = np.sort([lower[m + gone] / ratios, upper[m + gone] / ratios], axis=0)
        lower[m + kept] = np.maximum(lower[m + kept], least)
        upper[m + kept] = np.minimum(upper[m + kept], most)

    factor[:m] = np.bincount(matrix.indices, minlength=m) > 0
    needed = np.isin(np.arange(m + n), variable[factor != 0])
    small = matrix[:, needed[m:]][needed[:m]]
    zeros = np.zeros(small.shape[1])
    model = ModelData(zeros, Compressed.of(small), lower[needed], upper[needed], zeros != 0)
    return Reduced(model, (np.cumsum(needed) - 1)[variable].astype(np.int32), factor)


def _times(matrix: Any, factors: Floats, targets: Any = None) -> Any:
    """Multiply each column by its factor, and add it to its target column if it has one."""
    from scipy.sparse import csc_array

    own = np.arange(len(factors))
    places = own, own if targets is None else targets
    return matrix @ csc_array((factors, places), shape=(len(own), len(own)))


def _links(matrix: Any, balances: Mask) -> tuple[Any, Any, Any, Floats]:
    """Find rows which say that one column is a power of two times another; none share a column."""
    by_rows = matrix.tocsr()
    rows = np.flatnonzero(balances & (np.diff(by_rows.indptr) == 2))
    places = by_rows.indptr[rows] + np.array([[0], [1]])
    pairs, (first, second) = by_rows.indices[places], by_rows.data[places]
    (first_digits, first_power), (second_digits, second_power) = np.frexp(first), np.frexp(second)
    links = np.flatnonzero(
        (np.abs(first_digits) == np.abs(second_digits)) & (np.abs(first_power - second_power) < 32)
    )
    # In order, a long chain would lose only its first link in each round.
    links = np.random.default_rng(0).permutation(links)
    _, first_uses = np.unique(pairs[:, links].T, return_index=True)
    links = links[np.bincount(first_uses // 2, minlength=len(links)) == 2]
    return rows[links], pairs[0, links], pairs[1, links], -first[links] / second[links]


def _add_up_exactly(left: Any, right: Any) -> Mask:
    """Tell for each pair of columns whether their sum needs no rounding."""
    total = left + right
    is_exact: Mask = (abs(total - left - right) + abs(total - right - left)).sum(axis=0) == 0
    return is_exact


def _idle_columns(source: ModelData) -> Mask:
    """Mark the columns that can only be zero."""
    m, rows, cols, plus = source.m, source.rows, source.cols, source.entries > 0
    # Both have a line for "above zero" and one for "below zero".
    row_can_be, col_can_be = np.hsplit(np.array([source.upper > 0, source.lower < 0]), [m])
    for _ in range(_MOST_ROUNDS):
        before = col_can_be.copy()
        for side, other_side in ((0, 1), (1, 0)):
            # A term can be on one side if its row can, or if another term makes up for it.
            makes_up = col_can_be[np.where(plus, other_side, side), cols]
            others = np.bincount(rows, makes_up, m)[rows] - makes_up
            barred = ~row_can_be[side, rows] & (others == 0)
            col_can_be[np.where(plus, side, other_side)[barred], cols[barred]] = False
        if np.array_equal(col_can_be, before):
            break
    idle: Mask = ~col_can_be.any(axis=0)
    return idle
