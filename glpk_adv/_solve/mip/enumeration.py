"""Tries every point of a small box of whole numbers at once, which is quicker than branching."""

from collections.abc import Iterator

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats
from glpk_adv._verify import tolerances

_MOST_NUMBERS = 2**17


def size(source: ModelData, lower: Floats, upper: Floats) -> int | None:
    """Return how many numbers it takes for these bounds of the columns, or None if too many."""
    counts = (upper - lower + 1)[lower < upper]
    if len(counts) > np.log2(_MOST_NUMBERS) or (lower < upper)[~source.integrality].any():
        return None
    numbers = (source.m + 1) * counts.clip(max=_MOST_NUMBERS + 1).prod()
    return int(numbers) if numbers <= _MOST_NUMBERS else None


def candidates(
    source: ModelData, lower: Floats, upper: Floats, cutoff: float
) -> Iterator[tuple[float, Floats]]:
    """Yield each point below the cutoff that may be feasible, with its objective, best first."""
    m, (_, start, rows, entries) = source.m, source.by_columns
    costs, moving = source.sense * source.objective, np.flatnonzero(lower < upper)
    counts = (upper - lower + 1)[moving].astype(int)
    sums = np.append(source.all_values(lower)[:m], costs @ lower)[:, None]  # the objective is last
    for j, count in zip(moving.tolist(), counts.tolist(), strict=True):
        column = np.zeros(m + 1)
        column[rows[start[j] : start[j + 1]]], column[m] = (
            entries[start[j] : start[j + 1]],
            costs[j],
        )
        steps = np.outer(column, np.arange(count))
        sums = (steps[:, :, None] + sums[:, None, :]).reshape(m + 1, -1)

    give = tolerances.SAME_OBJECTIVE * source.row_terms(np.maximum(np.abs(lower), np.abs(upper)))
    within = (sums[:m] >= (source.lower[:m] - give)[:, None]) & (
        sums[:m] <= (source.upper[:m] + give)[:, None]
    )
    points = np.flatnonzero(within.all(axis=0) & (sums[m] < cutoff))
    for point in points[np.argsort(sums[m, points], kind="stable")]:
        x = lower.copy()
        x[moving] += np.unravel_index(point, counts, order="F") if len(moving) else 0
        yield float(sums[m, point]), x
