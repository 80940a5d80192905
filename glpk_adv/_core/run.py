"""What one piece of work keeps to and keeps track of, however many solves it takes."""

import math
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._core.status import Status
from glpk_adv._core.types import Progress

Item = TypeVar("Item")


class Run:
    """A deadline, a stop flag, progress, and the doubts met on the way. `gate.run` makes one.

    Attributes:
        iterations: Those of the simplex method so far.
        verbose: Whether the solvers' output goes to standard output rather than the logger.
        doubts: Why the result may be wrong, each in words that can follow "as".
    """

    def __init__(
        self,
        time_limit: float | None = None,
        progress: Progress = False,
        iteration_limit: int | None = None,
        verbose: bool = False,
    ) -> None:
        self.started = time.time()  # the one clock that a cluster's machines share
        self._end = math.inf if time_limit is None else self.started + time_limit
        self._iteration_limit = math.inf if iteration_limit is None else iteration_limit
        self._progress = progress
        self._whole: Run | None = None
        self.iterations, self.verbose = 0, verbose
        self.doubts: list[str] = []

    def part(self, time_limit: float | None = None) -> "Run":
        """Return a silent run with counts and doubts of its own, which ends when this one does."""
        part = Run(time_limit)
        part._whole = self
        return part

    @property
    def _deadline(self) -> float:
        return self._end if self._whole is None else min(self._end, self._whole._deadline)

    @property
    def remaining(self) -> float | None:
        """The seconds that are left, in the form that a ``time_limit`` argument takes."""
        end = self._deadline
        return None if end == math.inf else max(0.0, end - time.time())

    @property
    def is_over(self) -> bool:
        """Whether the time is up, or the run was stopped."""
        return time.time() >= self._deadline

    @property
    def iterations_left(self) -> float:
        """How many more iterations are allowed, which may be infinite."""
        return max(0, self._iteration_limit - self.iterations)

    @property
    def limit_reached(self) -> Status | None:
        """The limit that ends the run, if one does."""
        if self.is_over:
            return Status.TIME_LIMIT
        return None if self.iterations_left else Status.ITERATION_LIMIT

    def stop(self) -> None:
        """End the run and its parts now. Any thread may call this."""
        self._end = -math.inf

    def check_time(self) -> None:
        """Raise `OutOfTimeError` if the run is over."""
        if self.is_over:
            raise OutOfTimeError

    def in_time(self, items: Iterable[Item]) -> Iterator[Item]:
        """Yield the items, but raise once the run is over."""
        for item in items:
            self.check_time()
            yield item

    @contextmanager
    def overtime(self) -> Iterator[None]:
        """Lift the time limit for a last, short piece of work."""
        limits = self._end, self._whole
        self._end, self._whole = math.inf, None
        try:
            yield
        finally:
            self._end, self._whole = limits

    def doubt(self, reason: str) -> None:
        """Record why the result may be wrong."""
        if reason not in self.doubts:
            self.doubts.append(reason)

    @property
    def verified(self) -> bool:
        """Whether no doubt was met."""
        return not self.doubts

    def report(self, done: int, total: int, noun: str) -> None:
        """Tell the caller how far the work is."""
        if callable(self._progress):
            self._progress(done, total)
        elif self._progress:
            end = "\n" if done == total else ""
            print(f"\r{done} of {total} {noun}", end=end, file=sys.stderr, flush=True)

    def __getstate__(self) -> dict[str, Any]:
        """Another process gets the deadline, but not the caller's progress function."""
        return vars(self) | {"_end": self._deadline, "_whole": None, "_progress": False}
