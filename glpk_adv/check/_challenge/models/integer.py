"""Models with a few bounded integer columns, so that exact branching ends soon."""

import numpy as np
from numpy import inf
from numpy.random import Generator

from glpk_adv.check._challenge.models import awkward
from glpk_adv.check._challenge.models.ordinary import Dense, plain

_MOST_INTEGERS = 4


def integer(rng: Generator, size: int) -> Dense:
    """A plain model with integer columns, some of whose bounds are fractions."""
    model = plain(rng, size)
    chosen = np.arange(min(len(model.c), _MOST_INTEGERS))
    k = len(model.A) + chosen
    below, above = rng.choice([0, 0, 0, 0.5], (2, len(k)))
    model.lower[k] = model.lower[k].clip(min=-2) - below
    model.upper[k] = model.upper[k].clip(max=6) + above
    return model._replace(integer=chosen.tolist())


def knapsack(rng: Generator, size: int, weight_unit: int = 1) -> Dense:
    """Fill one or two knapsacks with items that are worth about what they weigh."""
    m, n = rng.integers(1, 3), rng.integers(2, size + 1)
    weights = rng.integers(5 * weight_unit, 60 * weight_unit, (m, n)).astype(float)
    worth = weights.sum(axis=0) // weight_unit + rng.integers(0, 20, n)
    upper = np.r_[weights.sum(axis=1) // 2, rng.choice([1, 1, 1, 3], n)]
    return Dense(-worth, weights, np.r_[np.full(m, -inf), np.zeros(n)], upper, range(n))


def heavy_knapsack(rng: Generator, size: int) -> Dense:
    """Weights in the millions, as when prices are in cents."""
    return knapsack(rng, size, 10 ** int(rng.integers(5, 9)))


def fixed_charge(rng: Generator, size: int) -> Dense:
    """Meet demands from sites, each of which a big M links to a charge for opening it."""
    sites, needs = int(rng.integers(2, max(3, size - 2))), rng.integers(1, 4)
    big = rng.choice([1e4, 1e5, 1e6, 1e7, 1e8, 999999999, 1e9])
    supply = rng.integers(0, 4, (needs, sites)) * rng.choice([1, 0.05], (needs, sites))
    demand = rng.integers(1, 60, needs) * rng.choice([1, 1, 0.01, 1000])
    most = np.where(rng.random(sites) < 0.3, rng.integers(5, 90, sites), inf)
    return Dense(
        c=np.r_[rng.integers(1, 9, sites), rng.integers(1, 9, sites) * 100.0],
        A=np.block([[supply, 0 * supply], [np.eye(sites), -big * np.eye(sites)]]),
        lower=np.r_[demand, np.full(sites, -inf), np.zeros(2 * sites)],
        upper=np.r_[np.full(needs, inf), np.zeros(sites), most, np.ones(sites)],
        integer=range(sites, 2 * sites),
    )


def awkward_integer(rng: Generator, size: int) -> Dense:
    """An awkward LP in which the columns with few whole values are integer."""
    kind = rng.choice(["big_m", "penalties", "wild_costs", "huge_for_infinite"])
    model = awkward.made(awkward.KINDS[kind], rng, size)
    m = len(model.A)
    few = np.flatnonzero(model.upper[m:] - model.lower[m:] < 9)
    return model._replace(integer=few[-_MOST_INTEGERS:].tolist())


KINDS = {
    make.__name__: make
    for make in (integer, knapsack, heavy_knapsack, fixed_charge, awkward_integer)
}
