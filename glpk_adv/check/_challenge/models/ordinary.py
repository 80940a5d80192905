"""LPs of small integers, on which no right solver has an excuse."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy import inf
from numpy.random import Generator

from glpk_adv._core.types import Floats

_LOWER, _UPPER, _BOTH, _FIXED, _FREE = range(5)
_ROW_BOUNDS = [_LOWER, _LOWER, _UPPER, _UPPER, _BOTH, _BOTH, _FIXED]
_COLUMN_BOUNDS = [_LOWER, _LOWER, _BOTH, _BOTH, _BOTH, _BOTH, _UPPER, _FREE]


class Dense(NamedTuple):
    """Minimise c x with bounds on (A x, x), where the columns ``integer`` are whole."""

    c: Floats
    A: Floats
    lower: Floats
    upper: Floats
    integer: Sequence[int] = ()


def _matrix(rng: Generator, size: int, largest: int = 9) -> Floats:
    shape = rng.integers(1, size), rng.integers(1, size + 1)
    return (rng.integers(-largest, largest + 1, shape) * (rng.random(shape) < 0.6)).astype(float)


def _feasible(
    rng: Generator,
    A: Floats,
    rows: Sequence[int] = _ROW_BOUNDS,
    columns: Sequence[int] = _COLUMN_BOUNDS,
    room: int = 8,
) -> Dense:
    """Draw bounds of these kinds, within ``room`` of a point."""
    m, n = A.shape
    x = rng.integers(0, min(room, 5) + 1, n)
    kind = np.r_[rng.choice(rows, m), rng.choice(columns, n)]
    below, above = rng.integers(0, room + 1, (2, m + n)) * (kind != _FIXED)
    lower = np.where(np.isin(kind, (_UPPER, _FREE)), -inf, np.r_[A @ x, x] - below)
    upper = np.where(np.isin(kind, (_LOWER, _FREE)), inf, np.r_[A @ x, x] + above)
    lower[m:][kind[m:] == _LOWER] = 0
    return Dense(rng.integers(-9, 10, n).astype(float), A, lower, upper)


def _with_an_optimum(rng: Generator, model: Dense, largest: int = 4) -> Dense:
    """Draw the costs from duals that the bounds allow."""
    m, (up, down) = len(model.A), rng.integers(0, largest + 1, (2, len(model.lower)))
    duals = up * np.isfinite(model.lower) - down * np.isfinite(model.upper)
    return model._replace(c=duals[:m] @ model.A + duals[m:])


def plain(rng: Generator, size: int) -> Dense:
    """Every kind of bound. About one in five is infeasible, and one in ten unbounded."""
    model = _feasible(rng, _matrix(rng, size))
    m, n = model.A.shape
    shift = np.r_[rng.integers(-30, 31, m), np.zeros(n)] * (rng.random() < 0.35)
    return model._replace(lower=model.lower + shift, upper=model.upper + shift)


def degenerate(rng: Generator, size: int) -> Dense:
    """Many bounds meet in one point, and many duals are 0, so that ratio tests tie."""
    A = _matrix(rng, size, largest=2)
    return _with_an_optimum(rng, _feasible(rng, np.r_[A, A[:1] + A[-1:]], room=1), largest=1)


def empty(rng: Generator, size: int) -> Dense:
    """Rows and columns without entries, and at times no rows, or no objective."""
    c, A, lower, upper, _ = plain(rng, size // 2 + 1)
    m, n = A.shape
    A = A * (rng.random((m, 1)) < 0.6) * (rng.random(n) < 0.7)
    # Most rows then allow 0, or nearly every model would be infeasible.
    widened = np.r_[rng.random(m) < 0.9, np.zeros(n, bool)]
    lower[widened], upper[widened] = lower[widened].clip(max=0), upper[widened].clip(min=0)
    first = m if rng.random() < 0.15 else 0
    return Dense(c * (rng.random() < 0.85), A[first:], lower[first:], upper[first:])


def free(rng: Generator, size: int) -> Dense:
    """Columns and rows without bounds."""
    rows, columns = [*_ROW_BOUNDS, _FREE], [_FREE, _FREE, _LOWER, _UPPER]
    return _with_an_optimum(rng, _feasible(rng, _matrix(rng, size), rows, columns))


def ranged(rng: Generator, size: int) -> Dense:
    """Two bounds on everything, some of them equal."""
    kinds = [_BOTH] * 5 + [_FIXED]
    return _feasible(rng, _matrix(rng, size), kinds, kinds)


def infeasible(rng: Generator, size: int) -> Dense:
    """One more row asks for a little more than a sum of the other bounds allows."""
    c, A, lower, upper, _ = _feasible(rng, _matrix(rng, size))
    weights = rng.integers(-2, 3, len(lower))
    sides = np.where(weights > 0, upper, lower)
    weights[np.isinf(sides)] = 0
    most = weights @ np.where(weights, sides, 0)
    row = weights[: len(A)] @ A + weights[len(A) :]
    return Dense(c, np.r_[[row], A], np.r_[most + 1, lower], np.r_[inf, upper])


def unbounded(rng: Generator, size: int) -> Dense:
    """No bound stands in the way of a direction that lowers the objective."""
    c, A, lower, upper, _ = _feasible(rng, _matrix(rng, size))
    ray = np.r_[1, rng.integers(-1, 2, len(c) - 1)]
    rates = np.r_[A @ ray, ray]
    c[0] -= max(c @ ray + 1, 0)
    return Dense(c, A, np.where(rates < 0, -inf, lower), np.where(rates > 0, inf, upper))


KINDS = {
    make.__name__: make for make in (plain, degenerate, empty, free, ranged, infeasible, unbounded)
}
