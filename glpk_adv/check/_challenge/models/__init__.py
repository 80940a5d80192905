"""Small seeded models of many kinds: the one set that `challenge` and our own tests draw from."""

from collections.abc import Callable
from functools import partial
from zlib import crc32

import numpy as np
from numpy.random import Generator

from glpk_adv._core.model_data import Compressed, ModelData
from glpk_adv.check._challenge.models import awkward, integer, ordinary
from glpk_adv.check._challenge.models.ordinary import Dense

_MAKERS: dict[str, Callable[[Generator, int], Dense]] = {
    **ordinary.KINDS,
    **{kind: partial(awkward.made, change) for kind, change in awkward.KINDS.items()},
    **integer.KINDS,
}
KINDS = tuple(_MAKERS)
INTEGER_KINDS = tuple(integer.KINDS)
ORDINARY_KINDS = (*ordinary.KINDS, "integer", "knapsack")
AWKWARD_KINDS = tuple(kind for kind in KINDS if kind not in ORDINARY_KINDS)


def generate(kind: str, seed: int, size: int = 8) -> ModelData:
    """Return a model of about ``size`` rows and columns at most. Integer columns are bounded."""
    rng = np.random.default_rng([seed, crc32(kind.encode())])
    return _restated(rng, _MAKERS[kind](rng, size))


def _restated(rng: Generator, model: Dense) -> ModelData:
    """Vary the sense, signs, units, order and constant, since one orientation hides sign errors."""
    from scipy.sparse import csr_array

    m, n = model.A.shape
    whole = np.isin(np.arange(n), model.integer)
    # Powers of two, so that no rounding changes the answer.
    factors = 2.0 ** rng.integers(-2, 3, m + n) if rng.random() < 0.3 else np.ones(m + n)
    factors[m:][whole] = 1
    factors *= np.where(rng.random(m + n) < np.repeat([0.5, 0.15], [m, n]), -1, 1)
    lower, upper = np.sort([model.lower * factors, model.upper * factors], axis=0) + 0.0
    rows, cols = rng.permutation(m), rng.permutation(n)
    order, maximize = np.r_[rows, m + cols], bool(rng.integers(2))
    matrix = model.A * factors[:m, None] / factors[m:]
    return ModelData(
        objective=(model.c / factors[m:] * (-1 if maximize else 1))[cols] + 0.0,
        matrix=Compressed.of(csr_array(matrix[rows][:, cols])),
        lower=lower[order],
        upper=upper[order],
        integrality=whole[cols],
        maximize=maximize,
        constant=float(rng.integers(2) * rng.integers(-99, 100)),
    )
