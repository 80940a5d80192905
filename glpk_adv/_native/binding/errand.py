"""Runs a solver on a thread of its own, so that a time limit and Ctrl-C hold at any moment.

Only threads, locks and queues that are written in C are used. Ctrl-C can strike between any two
steps of `Future`, `Event` or `Thread.start`, and their lock is then held for ever.
"""

import _thread
import signal
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._core.polling import poll
from glpk_adv._core.run import Run
from glpk_adv._native.binding.handle import Handle
from glpk_adv._native.binding.library import lib

T = TypeVar("T")

# In seconds: between looks at the run; for a solver to stop when asked; and for it to be forced to.
_LOOK, _GRACE, _PATIENCE = 0.05, 0.25, 0.5


class Errand:
    """One piece of work. Any GLPK object that it solves must be a copy, which may get closed."""

    def __init__(self, run: Run, ask_to_stop: Callable[[], object] = lambda: None) -> None:
        self._run, self._ask_to_stop = run, ask_to_stop
        self._requests: SimpleQueue[Callable[[], object] | None] = SimpleQueue()
        self._replies: SimpleQueue[bool] = SimpleQueue()
        self._lock = _thread.allocate_lock()  # a signal must not go to a thread that has ended
        self._worker: int | None = None  # the thread, while it works
        self._called_off = self._done = False
        self._result: Any = None
        self._error: BaseException | None = None

    def do(self, work: Callable[[], T]) -> T:
        """Return what the work returns. Raises `OutOfTimeError` if it had to be forced to end."""
        try:
            _thread.start_new_thread(self._work, (work, lib.guard_memory_limit()))
            self._serve()
            self._force_to_end()
        except BaseException:
            self._force_to_end()
            raise
        if self._called_off and (self._error or not self._done):
            raise OutOfTimeError
        if self._error:
            raise self._error
        result: T = self._result
        return result

    def call_back(self, function: Callable[[], object]) -> None:
        """From the work, call a function on the thread that waits for it."""
        self._requests.put(function)
        if not self._replies.get():
            raise OutOfTimeError

    def _work(self, work: Callable[[], object], memory_limit: int) -> None:
        with self._lock:
            if self._called_off:
                return
            self._worker = _thread.get_ident()
        try:
            lib.guard_limit_memory(memory_limit)
            Handle().call(lib.guarded_allow_abandoning)
            self._result = work()
        except BaseException as error:
            self._error = error
        with self._lock:
            self._worker, self._done = None, True
        self._requests.put(None)

    def _serve(self) -> None:
        """Answer the work's calls until it ends, or has had its time to."""
        while not self._done and not self._run.is_over:
            self._serve_one()
        if not self._done:
            self._ask_to_stop()
        end = time.monotonic() + _GRACE
        while not self._done and time.monotonic() < end:
            self._serve_one()

    def _serve_one(self) -> None:
        poll()
        function = None
        with suppress(Empty):
            function = self._requests.get(timeout=_LOOK)
        if function:
            function()
            self._replies.put(True)

    def _force_to_end(self) -> None:
        with self._lock:
            if self._done:
                return
            self._called_off = True
        self._ask_to_stop()
        self._replies.put(False)
        number, end = Handle().call(lib.guarded_listen_for_abandoning), time.monotonic() + _PATIENCE
        while self._worker and time.monotonic() < end:
            with self._lock:
                if number and self._worker:
                    signal.pthread_kill(self._worker, number)
            time.sleep(0.001)
