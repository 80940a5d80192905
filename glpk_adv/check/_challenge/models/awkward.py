"""LPs with numbers of very different sizes, each made by changing a plain one."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy import inf
from numpy.random import Generator

from glpk_adv._core.types import Floats
from glpk_adv.check._challenge.models.ordinary import Dense, plain

Change: TypeAlias = Callable[[Generator, Dense], Dense]


def made(change: Change, rng: Generator, size: int) -> Dense:
    """Return a plain model with this change."""
    return change(rng, plain(rng, size))


def _powers(rng: Generator, shape: Any, share: float) -> Floats:
    return np.where(rng.random(shape) < share, 10.0 ** rng.integers(-12, 13, shape), 1.0)


def _mixed_units(rng: Generator, model: Dense) -> Dense:
    # Powers of two, so that rounding does not make a degenerate model infeasible.
    rows, cols = np.split(2.0 ** rng.integers(-20, 21, len(model.lower)), [len(model.A)])
    units, c = np.r_[rows, 1 / cols], model.c * cols * 2.0 ** rng.integers(-20, 21)
    return Dense(c, model.A * rows[:, None] * cols, model.lower * units, model.upper * units)


def _wild_costs(rng: Generator, model: Dense) -> Dense:
    return model._replace(c=model.c * _powers(rng, len(model.c), 0.5))


def _wild_entries(rng: Generator, model: Dense) -> Dense:
    return model._replace(A=model.A * _powers(rng, model.A.shape, 0.2))


def _wild_bounds(rng: Generator, model: Dense) -> Dense:
    sizes = _powers(rng, len(model.lower), 0.4)
    return model._replace(lower=model.lower * sizes, upper=model.upper * sizes)


def _all_wild(rng: Generator, model: Dense) -> Dense:
    return _wild_costs(rng, _wild_entries(rng, _wild_bounds(rng, model)))


def _huge_for_infinite(rng: Generator, model: Dense) -> Dense:
    huge = rng.choice([1e12, 1e15, 1e20, 1e30])
    return model._replace(lower=model.lower.clip(min=-huge), upper=model.upper.clip(max=huge))


def _big_m(rng: Generator, model: Dense) -> Dense:
    c, A, lower, upper, _ = model
    (m, n), big = A.shape, rng.choice([1e6, 1e7, 999999999, 1e10, 1e12])
    A = np.block([[A, np.zeros((m, n))], [np.eye(n), -big * np.eye(n)]])
    lower = np.r_[lower[:m], np.full(n, -inf), lower[m:], np.zeros(n)]
    upper = np.r_[upper[:m], np.zeros(n), upper[m:], np.ones(n)]
    return Dense(np.r_[c, rng.integers(1, 9, n) * 100], A, lower, upper)


def _penalties(rng: Generator, model: Dense) -> Dense:
    c, A, lower, upper, _ = model
    m, penalty = len(A), 10.0 ** rng.integers(6, 13)
    c, A = np.r_[c / 100, np.full(2 * m, penalty)], np.c_[A, np.eye(m), -np.eye(m)]
    return Dense(c, A, np.r_[lower, np.zeros(2 * m)], np.r_[upper, np.full(2 * m, inf)])


def _wild_throughout(rng: Generator, model: Dense) -> Dense:
    def spread(numbers: Floats) -> Floats:
        return numbers * 10.0 ** rng.uniform(-12, 12, numbers.shape)

    c, A, lower, upper, _ = model
    m, sizes = len(A), spread(np.ones(len(lower)))
    lower[:m], upper[:m] = lower[:m].clip(max=0), upper[:m].clip(min=0)
    return Dense(spread(c), spread(A), lower * sizes, upper * sizes)


def _dust(rng: Generator, model: Dense) -> Dense:
    c, A, lower, upper, _ = model
    dust = rng.normal(size=A.shape) * 10.0 ** rng.integers(-33, -15, A.shape)
    box = np.r_[np.full(len(A), inf), np.full(len(c), 20)]
    lower, upper = (lower - 0.5).clip(min=-box), (upper + 0.5).clip(max=box)
    return Dense(c, np.where(A == 0, dust, A), lower, upper)


def _nearly_parallel(rng: Generator, model: Dense) -> Dense:
    c, A, lower, upper, _ = model
    twin = A[0] * (1 + rng.integers(-3, 4, len(c)) * 10.0 ** -rng.integers(5, 9))
    return Dense(c, np.r_[[twin], A], np.r_[lower[0], lower], np.r_[upper[0], upper])


KINDS: dict[str, Change] = {
    change.__name__.strip("_"): change
    for change in (
        _mixed_units,
        _wild_costs,
        _wild_entries,
        _wild_bounds,
        _all_wild,
        _huge_for_infinite,
        _big_m,
        _penalties,
        _wild_throughout,
        _dust,
        _nearly_parallel,
    )
}
