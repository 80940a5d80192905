"""Iterative refinement: solves with B again for the residual, and adds the correction.

One solve with B leaves errors that are small beside the largest number in it. A few corrections
make each row's error small beside that row's own terms.
"""

from typing import Any

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats
from glpk_adv._native.binding import routines
from glpk_adv._native.binding.model import Model

_STEPS = 3


def _row_residuals(source: ModelData, values: Floats) -> Floats:
    """Return A x less the rows' values."""
    matrix, x = source.by_rows, values[source.m :]
    used = np.flatnonzero((x != 0)[matrix.indices])
    terms = matrix.values[used], x[matrix.indices[used]]
    return _accurate_sums(-values[: source.m], matrix.owners()[used], *terms)


def _reduced_costs(source: ModelData, costs: Floats, y: Floats) -> Floats:
    """Return all m + n. The matrix is by columns."""
    used, m = np.flatnonzero((y != 0)[source.rows]), source.m
    terms = source.entries[used], -y[source.rows[used]]
    return np.concatenate([costs[:m] + y, _accurate_sums(costs[m:], source.cols[used], *terms)])


def _accurate_sums(start: Floats, owners: Any, entries: Floats, factors: Floats) -> Floats:
    """A residual is what cancellation leaves, so it needs extra digits. The owners are sorted."""
    sums, firsts = start.copy(), np.flatnonzero(np.diff(owners, prepend=-1))
    if len(firsts):
        products = np.add.reduceat(entries.astype(np.longdouble) * factors, firsts)
        sums[owners[firsts]] = products + start[owners[firsts]]
    return sums


def complete_values(model: Model, source: ModelData, nonbasic: Floats) -> Floats:
    """Return all m + n values, given those of the non-basic variables. Needs a factorization."""
    header, values = routines.header(model), nonbasic.copy()
    values[header] = 0.0
    for _ in range(_STEPS):
        values[header] += _solve(model, _row_residuals(source, values), transposed=False)
    return values


def complete_duals(model: Model, source: ModelData, costs: Floats) -> Floats:
    """Return all m + n reduced costs, given m + n costs. Needs a factorization."""
    header, y = routines.header(model), np.zeros(source.m)
    for _ in range(_STEPS):
        y -= _solve(model, _reduced_costs(source, costs, y)[header], transposed=True)
    duals = _reduced_costs(source, costs, y)
    duals[header] = 0.0
    return duals


def _solve(model: Model, b: Floats, transposed: bool) -> Floats:
    x = routines.solve_one(model, transposed, b)
    return np.full(len(b), np.nan) if x is None else x  # b overflowed, which no check will pass
