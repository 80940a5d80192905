"""GLPK's environment, which in C each thread has one of.

Here each object has a real one to itself, so the thread's is kept in Python.
"""

from __future__ import annotations

import threading
import weakref
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core.errors import GlpkTypeError, GlpkValueError, StateError
from glpk_adv._native.binding import raw
from glpk_adv._native.binding.callbacks import Terminal, this_thread, update_muting
from glpk_adv._native.binding.handle import Handle, Holder, hold
from glpk_adv._native.binding.library import GLP
from glpk_adv.capi._values import scalars
from glpk_adv.capi._values.arrays import doubleArray, intArray
from glpk_adv.capi._values.scalars import FileName, Text

T = TypeVar("T", bound=Holder)
Counter: TypeAlias = intArray | doubleArray | NDArray[Any] | None
_NO_INFO: Any = object()


class _Environment(threading.local):
    def __init__(self) -> None:
        self.started = False
        self.objects: weakref.WeakSet[Handle] = weakref.WeakSet()


_environment = _Environment()


def adopt(kind: type[T], handle: Handle) -> T:
    """Return a new object of this thread's environment."""
    _environment.started = True
    _environment.objects.add(handle)
    return hold(kind, handle)


def _terminal() -> Terminal:
    _environment.started = True
    return this_thread.terminal


def glp_init_env() -> int:
    """Start this thread's environment. Return 0, or 1 if it had been started."""
    if _environment.started:
        return 1
    _environment.started = True
    return 0


def glp_free_env() -> int:
    """Free every object that this thread made through `capi`, and reset its terminal and limit.

    A `Problem` that was built or read as one lives on. Returns 0, or 1 with nothing to free.
    """
    if not _environment.started:
        return 1
    objects = list(_environment.objects)
    for handle in objects:
        with handle.lock:
            if handle.c.calls:
                raise StateError("glp_free_env: GLPK is at work; call it once that has returned")
    for handle in objects:
        handle.close("glp_free_env freed it")
    glp_close_tee()
    this_thread.terminal = Terminal()
    update_muting()
    raw.limit_memory(0)
    _environment.started = False
    return 0


def glp_puts(s: Text) -> None:
    """Write to the terminal, the hook and the tee file, as GLPK's own output goes."""
    _terminal().write(scalars.text(s, "glp_puts: s").decode("utf-8", "surrogateescape"))


def glp_term_out(flag: int) -> int:
    """Switch this thread's terminal output on or off, and return the former setting."""
    flag = scalars.integer(flag, "glp_term_out: flag")
    if flag not in (GLP.ON, GLP.OFF):
        Handle().call(raw.guarded("glp_term_out"), flag)  # for GLPK's words
    terminal = _terminal()
    former: int = GLP.ON if terminal.on else GLP.OFF
    terminal.on = flag == GLP.ON
    update_muting()
    return former


def glp_term_hook(func: Callable[..., object] | None, info: object = _NO_INFO) -> None:
    """Send this thread's terminal output through ``func``; None removes the hook.

    As in C, it is called as ``func(info, text)``, and a true result keeps the text off the
    terminal. Without ``info``, as in swiglpk, it is called as ``func(text)`` and takes all. An
    exception in it is raised when GLPK returns.
    """
    if func is None:
        _terminal().hook = None
    elif not callable(func):
        raise GlpkTypeError(f"glp_term_hook: func must be callable, not {type(func).__name__}")
    elif info is _NO_INFO:
        _terminal().hook = partial(_take_all, func)
    else:
        _terminal().hook = partial(func, info)


def _take_all(func: Callable[[str], object], text: str) -> bool:
    func(text)
    return True


def glp_open_tee(name: FileName) -> int:
    """Copy the terminal output to a file. Return 0, 1 if one is open, or 2 if it cannot be."""
    path = scalars.file_name(name, "glp_open_tee: name")
    terminal = _terminal()
    if terminal.tee:
        return 1
    try:
        terminal.tee = open(path, "w", encoding="utf-8", errors="surrogateescape")  # noqa: SIM115
    except OSError:
        return 2
    return 0


def glp_close_tee() -> int:
    """Stop copying the terminal output. Return 0, or 1 if it was not being copied."""
    terminal = _terminal()
    tee, terminal.tee = terminal.tee, None
    if tee is None:
        return 1
    tee.close()
    return 0


def glp_mem_limit(limit: int) -> None:
    """Limit each object that this thread uses, a `Problem` too, to so many megabytes.

    One that reaches the limit raises ``MemoryError`` and is closed.
    """
    limit = scalars.integer(limit, "glp_mem_limit: limit")
    Handle().call(raw.guarded("glp_mem_limit"), limit)  # GLPK judges the value
    _environment.started = True
    raw.limit_memory(limit)


def glp_mem_usage(count: Counter, cpeak: Counter, total: Counter, tpeak: Counter) -> None:
    """Store the blocks and bytes in use, and their peaks, each summed over this thread's objects.

    Each argument is None or an array of one number, wide enough to hold the figure.
    """
    figures = np.zeros(4, np.int64)
    for handle in list(_environment.objects):
        with suppress(StateError):
            figures += raw.memory_usage(handle)
    counters = {"count": count, "cpeak": cpeak, "total": total, "tpeak": tpeak}
    for (name, counter), figure in zip(counters.items(), figures, strict=True):
        if counter is not None:
            _store(counter, f"glp_mem_usage: {name}", figure)


def _store(counter: object, name: str, figure: np.int64) -> None:
    if not isinstance(counter, intArray | doubleArray | np.ndarray):
        raise GlpkTypeError(f"{name} must be an array or None, not {type(counter).__name__}")
    items = np.asarray(counter)
    usable = items.size > 0 and items.flags.writeable and items.dtype.kind in "iuf"
    if not usable or figure.astype(items.dtype) != figure:
        raise GlpkValueError(f"{name} must be a writable array that can hold {figure}")
    items.flat[0] = figure
