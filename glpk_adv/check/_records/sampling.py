"""Chooses the cases that go into a record."""

import numpy as np

from glpk_adv._core.types import Floats, Mask
from glpk_adv._model import gate

SAMPLE = 50
_INPUTS, _ENTRIES = 5, 8  # made-up vectors for each routine, and non-zeros in each


class Sampler:
    """Draws at most ``sample`` cases at a time, or all with None."""

    def __init__(self, sample: int | None, seed: int) -> None:
        self._sample = None if sample is None else gate.count(sample, "sample")
        self._random = np.random.default_rng(gate.count(seed, "seed"))

    def variables(self, among: Mask) -> list[int]:
        """Return some of the marked variables, ascending."""
        chosen = np.flatnonzero(among)
        if self._sample is not None and len(chosen) > self._sample:
            chosen = np.sort(self._random.choice(chosen, self._sample, replace=False))
        variables: list[int] = chosen.tolist()
        return variables

    def vectors(self, size: int) -> list[Floats]:
        """Make up a few sparse vectors of small integers, which any language reads exactly."""
        count = _INPUTS if self._sample is None else min(_INPUTS, self._sample)
        vectors = np.zeros((count if size else 0, size))
        for vector in vectors:
            places = self._random.choice(size, min(size, _ENTRIES), replace=False)
            signs = self._random.choice([-1, 1], len(places))
            vector[places] = signs * self._random.integers(1, 10, len(places))
        return list(vectors)
