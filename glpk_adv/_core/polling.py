"""Lets a caller look in on long work: before each solve, and a few times a second within one."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_watchers: ContextVar[tuple[Callable[[], object], ...]] = ContextVar("watchers", default=())


@contextmanager
def polling(watcher: Callable[[], object]) -> Iterator[None]:
    """Have the work in this block call a function now and then. It may raise, to end the work."""
    before = _watchers.get()
    try:
        _watchers.set((*before, watcher))
        yield
    finally:
        _watchers.set(before)


def poll() -> None:
    """Call the functions of the blocks that we are in."""
    for watcher in _watchers.get():
        watcher()
