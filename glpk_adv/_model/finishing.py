"""Keeps Ctrl-C from leaving an edit half done."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from glpk_adv._core.errors import GlpkError
from glpk_adv._native.binding.model import Model


def finish(model: Model, change: Callable[[], object]) -> None:
    """Make a change that is safe to repeat. If it is interrupted, make it again before raising.

    Undoing it instead could not bring back the factorization, and holding signals off would cost
    every small edit two system calls.
    """
    try:
        change()
    except (GlpkError, MemoryError):
        raise
    except BaseException:
        with _deaf_to_ctrl_c():
            model.forget_layout()
            change()
        raise


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    handler = signal.getsignal(signal.SIGINT)
    if handler is None or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
