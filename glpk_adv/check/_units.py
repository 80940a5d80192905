"""Gives each number a unit that changes with the model's, for a tolerance that does not.

A number that should be zero has no terms by which to measure its noise. That noise comes from the
bounds that the solution reaches, or for duals from the costs, so their sizes are handed on through
the matrix: to each variable from the nearest ones, and the least where several are as near.
"""

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats
from glpk_adv.check import _tolerances as tolerances

_STEP = 1e4  # so much longer than any logarithm that the shortest path has the fewest steps


def of_values(model: ModelData, terms: Floats) -> Floats:
    """Return the units of m + n values whose terms have these sizes."""
    bounds = np.abs([model.lower, model.upper])
    bounds[(bounds == 0) | (bounds >= tolerances.MEANT_AS_INFINITE)] = np.inf
    return _handed_on(model, np.log(np.abs(model.entries)), bounds.min(axis=0), terms)


def of_duals(model: ModelData, priced: Floats) -> Floats:
    """Return the units of m + n duals, given the sizes of the terms of (y, Aᵀy)."""
    costs = np.where(model.objective == 0, np.inf, np.abs(model.objective))
    given = np.concatenate([np.full(model.m, np.inf), costs])
    return _handed_on(model, -np.log(np.abs(model.entries)), given, priced)


def _handed_on(model: ModelData, gains: Floats, given: Floats, terms: Floats) -> Floats:
    """``gains`` has the logarithm of each entry's factor, from its column's unit to its row's."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    count, rows, cols = len(given), model.rows, model.m + model.cols
    tails, heads, gains = np.r_[cols, rows], np.r_[rows, cols], np.r_[gains, -gains]
    sources = np.flatnonzero(np.isfinite(given))
    reached = terms[sources] >= given[sources] / 2
    # What is not reached counts only for variables that no path joins to anything that is.
    last_resort = count * _STEP + np.log(tolerances.SHARE_OF_UNREACHED * given[sources])
    starts = np.where(reached, np.log(np.fmin(terms[sources], 1e300)), last_resort)
    edges = np.r_[np.full(len(sources), count), tails], np.r_[sources, heads]
    lengths = _STEP + np.r_[starts, gains]
    graph = csr_array((lengths, np.array(edges, np.int32)), shape=(count + 1, count + 1))
    distance = dijkstra(graph, indices=count)[:count]
    units = np.nan_to_num(np.exp(distance - _STEP * np.round(distance / _STEP)), posinf=0.0)

    # A path through a big M or through rounding dust must not excuse what other neighbours feel.
    units = np.minimum(units, given)
    for _ in range(2):
        felt = np.maximum(units, terms)[tails] * np.exp(gains)
        np.minimum.at(units, heads, tolerances.MOST_ABOVE_NEIGHBOURS * felt)
    return np.asarray(units, np.float64)
