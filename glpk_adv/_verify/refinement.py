"""Iterative refinement: solves with B again for the residual, and adds the correction.

One solve with B leaves errors that are small beside the largest number in it. A few corrections
make each row's error small beside that row's own terms.
"""

from functools import cached_property
from typing import Any

import numpy as np

from glpk_adv._core.types import Floats
from glpk_adv._native.binding import data, routines
from glpk_adv._native.binding.model import Model

_STEPS = 3


class Products:
    """Multiplies by A and by its transpose. Importing scipy would cost a small solve dearly."""

    def __init__(self, model: Model) -> None:
        self.m, self.n = model.layout.m, model.layout.n
        _, start, self.rows, self.entries = data.get_columns(model)
        self.cols = np.repeat(np.arange(self.n), np.diff(start))

    @cached_property
    def _row_order(self) -> Any:
        return np.argsort(self.rows, kind="stable")

    def row_residuals(self, x: Floats, activities: Floats) -> Floats:
        """Return A x - activities."""
        used = self._row_order[(x != 0)[self.cols[self._row_order]]]
        return _accurate_sums(-activities, self.rows[used], self.entries[used], x[self.cols[used]])

    def reduced_costs(self, costs: Floats, y: Floats) -> Floats:
        """Return costs - Aᵀ y."""
        used = np.flatnonzero((y != 0)[self.rows])
        return _accurate_sums(costs, self.cols[used], self.entries[used], -y[self.rows[used]])

    def row_terms(self, x: Floats) -> Floats:
        """Return |A| |x|."""
        return _sums(self.rows, np.abs(self.entries * x[self.cols]), self.m)

    def column_terms(self, y: Floats) -> Floats:
        """Return |A|ᵀ |y|."""
        return _sums(self.cols, np.abs(self.entries * y[self.rows]), self.n)


def _accurate_sums(start: Floats, owners: Any, entries: Floats, factors: Floats) -> Floats:
    """A residual is what cancellation leaves, so it needs extra digits. The owners are sorted."""
    sums, firsts = start.copy(), np.flatnonzero(np.diff(owners, prepend=-1))
    if len(firsts):
        products = np.add.reduceat(entries.astype(np.longdouble) * factors, firsts)
        sums[owners[firsts]] = products + start[owners[firsts]]
    return sums


def _sums(owners: Any, terms: Floats, count: int) -> Floats:
    return np.bincount(owners, terms, count).astype(np.float64, copy=False)


def complete_values(model: Model, matrix: Products, nonbasic: Floats) -> Floats:
    """Return all m + n values, given those of the non-basic variables. Needs a factorization."""
    header, m = routines.header(model), matrix.m
    values = nonbasic.copy()
    values[header] = 0.0
    for _ in range(_STEPS):
        values[header] += _solve(
            model, matrix.row_residuals(values[m:], values[:m]), transposed=False
        )
    return values


def complete_duals(model: Model, matrix: Products, costs: Floats) -> Floats:
    """Return all m + n reduced costs, given m + n costs. Needs a factorization."""
    header, m = routines.header(model), matrix.m
    y = np.zeros(m)

    def reduced_costs() -> Floats:
        return np.concatenate([costs[:m] + y, matrix.reduced_costs(costs[m:], y)])

    for _ in range(_STEPS):
        y -= _solve(model, reduced_costs()[header], transposed=True)
    duals = reduced_costs()
    duals[header] = 0.0
    return duals


def _solve(model: Model, b: Floats, transposed: bool) -> Floats:
    x = routines.solve_one(model, transposed, b)
    return np.full(len(b), np.nan) if x is None else x  # b overflowed, which no check will pass
