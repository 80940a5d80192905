"""Runs a solver on a thread of its own, so that a time limit and Ctrl-C hold at any moment."""

import signal
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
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
        self._outcome: Future[Any] = Future()
        self._ending = threading.Lock()  # a signal must not go to a thread that has ended
        self._finished = False

    def do(self, work: Callable[[], T]) -> T:
        """Return what the work returns. Raises `OutOfTimeError` if it had to be forced to end."""
        arguments = work, lib.guard_memory_limit()
        thread = threading.Thread(target=self._work, args=arguments, daemon=True)
        try:
            thread.start()
            self._serve()
        finally:
            self._force_to_end(thread)
        if not self._finished:
            raise OutOfTimeError
        result: T = self._outcome.result()
        return result

    def call_back(self, function: Callable[[], object]) -> None:
        """From the work, call a function on the thread that waits for it."""
        self._requests.put(function)
        if not self._replies.get():
            raise OutOfTimeError

    def _work(self, work: Callable[[], object], memory_limit: int) -> None:
        try:
            lib.guard_limit_memory(memory_limit)
            Handle().call(lib.guarded_allow_abandoning)
            result = work()
            with self._ending:
                self._outcome.set_result(result)
        except BaseException as error:
            with self._ending:
                self._outcome.set_exception(error)
        self._requests.put(None)

    def _serve(self) -> None:
        """Answer the work's calls until it ends, or has had its time to."""
        while not self._outcome.done() and not self._run.is_over:
            self._serve_one()
        if not self._outcome.done():
            self._ask_to_stop()
        end = time.monotonic() + _GRACE
        while not self._outcome.done() and time.monotonic() < end:
            self._serve_one()

    def _serve_one(self) -> None:
        poll()
        function = None
        with suppress(Empty):
            function = self._requests.get(timeout=_LOOK)
        if function:
            function()
            self._replies.put(True)

    def _force_to_end(self, thread: threading.Thread) -> None:
        self._finished = self._outcome.done()
        if self._finished:
            return
        self._ask_to_stop()
        self._replies.put(False)
        number, end = Handle().call(lib.guarded_listen_for_abandoning), time.monotonic() + _PATIENCE
        while thread.is_alive() and time.monotonic() < end:
            with self._ending:
                if number and thread.ident and not self._outcome.done():
                    signal.pthread_kill(thread.ident, number)
            thread.join(0.001)
        self._finished = self._outcome.done() and not self._outcome.exception()
