"""The ``workers`` argument of the whole-basis calls."""

import os

from glpk_adv._core.errors import GlpkValueError
from glpk_adv._model import gate


def count_workers(workers: object) -> int:
    """Return a number of threads: as in scipy, -1 stands for one on each processor."""
    count = gate.integer(workers, "workers")
    if count == 1:
        return 1
    if count < 1 and count != -1:
        raise GlpkValueError(f"workers must be at least 1, or -1 for all processors, not {count}")
    processors = os.cpu_count() or 1
    return processors if count == -1 else min(count, processors)
