"""Keeps a time limit in work that cannot be stopped, by doing a little at a time."""

import time
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core.run import Run

_FIRST_SIZE, _SHORT_SECONDS = 32, 0.2


def batches(count: int, run: Run) -> Iterator[NDArray[np.intp]]:
    """Yield the numbers below ``count`` in batches that each take a moment, until time is up."""
    # Each is a fair sample, so that its time foretells the next one's.
    order = np.random.default_rng(0).permutation(count)
    done, size, quickest = 0, _FIRST_SIZE, np.inf
    while done < count and not run.is_over:
        started = time.perf_counter()
        yield np.sort(order[done : done + size])
        done += size
        seconds = time.perf_counter() - started
        quickest = min(quickest, seconds)  # mostly the set-up, which every batch repeats
        if seconds < quickest + _SHORT_SECONDS:
            size *= 2
