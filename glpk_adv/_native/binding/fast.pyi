from collections.abc import Callable
from typing import Any

from typing_extensions import Self

class Lock:
    """A reentrant lock. Ctrl-C ends a wait for it."""

    def __enter__(self) -> None: ...
    def __exit__(self, *exception: object) -> None: ...
    def try_acquire(self) -> bool: ...
    def release(self) -> None: ...

class IntItems:
    """C ints in a bytearray. A subclass has `_slot` and `_item`, for unusual indices and values."""

    _bytes: bytearray
    def __getitem__(self, index: int) -> int: ...
    def __setitem__(self, index: int, value: int) -> None: ...
    @classmethod
    def _from_list(cls, items: object) -> Self | None: ...

class DoubleItems:
    """The same for doubles."""

    _bytes: bytearray
    def __getitem__(self, index: int) -> float: ...
    def __setitem__(self, index: int, value: float) -> None: ...
    @classmethod
    def _from_list(cls, items: object) -> Self | None: ...

class Entry:
    """Stands for ``function``, but first tries the usual case of the routine ``name`` in C."""

    def __init__(self, name: str, function: Callable[..., Any], /) -> None: ...

def bind(holder: type, model: type, /, *solution_slots: str) -> None:
    """Show the entry points the classes that stand for a problem, and what an edit clears."""
