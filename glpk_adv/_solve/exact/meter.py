"""Counts the work of exact arithmetic, and keeps it to its limits."""

import math

from glpk_adv._core.polling import poll
from glpk_adv._core.run import Run

_BITS_TO_A_UNIT = 512  # below this, a product costs less than the interpreter's step to it
_BETWEEN_LOOKS = 300  # units of work from one look at the clock to the next


class OutOfWorkError(Exception):
    """A meter has run out."""


class Meter:
    """A unit of work is one product of short integers, and takes about a microsecond."""

    def __init__(self, run: Run, most: float = math.inf) -> None:
        self.run, self.most, self.spent = run, most, 0
        self._next_look: float = -1

    def spend(self, products: int, bits: int = 0) -> None:
        """Count products of numbers of that length, and raise if the work or the time is up."""
        self.spent += products * (1 + bits // _BITS_TO_A_UNIT)
        if self.spent > self._next_look:
            if self.spent > self.most:
                raise OutOfWorkError
            poll()
            self.run.check_time()
            self._next_look = min(self.spent + _BETWEEN_LOOKS, self.most)
