"""Keeps GLPK's .gz files within what its copy of zlib can take.

That copy has one table of open files for the whole process, with 13 free slots and no lock, and it
aborts when the table is full. So calls on .gz files take turns, and the slots are counted.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from glpk_adv._core.errors import GlpkMemoryError, InternalError, StateError
from glpk_adv._native.binding.fast import Lock

SLOTS = 10  # the rest are for files that the garbage collector is just closing

_lock = Lock()
_taken: set[object] = set()  # a token for each slot


def is_gzip(path: object) -> bool:
    """Tell whether GLPK would use zlib for this name, which may be NULL."""
    return isinstance(path, str | bytes) and os.fsdecode(path).endswith(".gz")


@contextmanager
def slot_for(path: object) -> Iterator[None]:
    """Surround a call that opens this file."""
    if not is_gzip(path):
        yield
        return
    with _lock:
        if len(_taken) >= SLOTS:
            raise StateError(
                f"GLPK has {SLOTS} .gz files open, and can take no more: free the MathProg "
                "workspaces that write to one, or use files that are not compressed"
            )
        token = take()
        is_closed = True
        try:
            yield
        except (InternalError, GlpkMemoryError):
            is_closed = False  # GLPK left in a hurry, and the file stays open for good
            raise
        finally:
            if is_closed:
                give_back([token])


def take() -> object:
    """Count a file that stays open after its call, and return a token for `give_back`."""
    token = object()
    _taken.add(token)
    return token


def give_back(tokens: list[object]) -> None:
    """Count these files as closed, and empty the list."""
    while tokens:
        _taken.discard(tokens.pop())


def _after_fork() -> None:
    global _lock
    _lock = Lock()  # a thread that is gone may have held it


os.register_at_fork(after_in_child=_after_fork)
