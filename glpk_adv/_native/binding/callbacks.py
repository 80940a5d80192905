"""Where C calls back into Python: for output, for Ctrl-C and in branch and cut.

An exception cannot cross GLPK's frames. It is stored, C winds up, and it is raised afterwards.
"""

import codecs
import logging
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TextIO, TypeAlias

from glpk_adv._core.polling import poll
from glpk_adv._native.binding.library import ffi, lib

Sink: TypeAlias = Callable[[str], object]

_logger = logging.getLogger("glpk_adv")


def _to_stdout(text: str) -> None:
    if sys.stdout is not None:
        encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
        sys.stdout.write(text.encode(encoding, "backslashreplace").decode(encoding))
        sys.stdout.flush()


def _to_logger(text: str) -> None:
    _logger.info("%s", text.rstrip("\n"))


@dataclass(eq=False)
class Terminal:
    """One thread's terminal, as GLPK's C interface describes it."""

    on: bool = True
    hook: Sink | None = None  # returns true to swallow the text
    tee: TextIO | None = None

    def write(self, text: str) -> None:
        """Do as glp_puts does."""
        if not self.on or (self.hook and self.hook(text)):
            return
        _to_stdout(text)
        if self.tee:
            self.tee.write(text)
            self.tee.flush()


class _ThreadState(threading.local):
    def __init__(self) -> None:
        self.terminal = Terminal()
        self.redirected = False
        self.sink: Sink | None = None
        self.pending: BaseException | None = None
        self.nested_callbacks = 0
        # MathProg prints byte by byte, so a character may come in pieces.
        self.decoder = codecs.getincrementaldecoder("utf-8")("surrogateescape")


this_thread = _ThreadState()

TOO_DEEP = "callbacks are nested too deeply for this thread's stack"
_STACK_RESERVE = 64 * 1024


@contextmanager
def stack_guard() -> Iterator[None]:
    """Surround a callback that Python calls, as guard.c does those that GLPK calls."""
    depth = this_thread.nested_callbacks
    if depth > 1 and 0 < lib.stack_room() < _STACK_RESERVE:
        raise RecursionError(TOO_DEEP)
    this_thread.nested_callbacks = depth + 1
    try:
        yield
    finally:
        this_thread.nested_callbacks = depth


def update_muting() -> None:
    """Tell C whether anyone listens, so that it spares the calls if not."""
    listening = this_thread.sink is not None if this_thread.redirected else this_thread.terminal.on
    lib.guard_mute(not listening)


@contextmanager
def redirect(sink: Sink | None) -> Iterator[None]:
    """Send this thread's GLPK output to ``sink``, or nowhere, rather than to the terminal."""
    before = this_thread.redirected, this_thread.sink
    try:
        this_thread.redirected, this_thread.sink = True, sink
        update_muting()
        yield
    finally:
        this_thread.redirected, this_thread.sink = before
        update_muting()


def library_sink(verbose: bool = False) -> Sink | None:
    """Return where the numpy interface sends GLPK's output."""
    if verbose:
        return _to_stdout
    return _to_logger if _logger.isEnabledFor(logging.INFO) else None


def _store(_type: object, error: BaseException, traceback: Any) -> None:
    this_thread.pending = error.with_traceback(traceback)


def _print(pointer: Any) -> bool:
    write = this_thread.sink or this_thread.terminal.write
    if text := this_thread.decoder.decode(ffi.string(pointer)):
        write(text)
    return False


def _check_signals() -> bool:
    poll()  # and Python has run its signal handlers on the way in
    return False


def _search_callback(tree: Any, callback: Any) -> bool:
    ffi.from_handle(callback)(tree)
    return False


for _function in (_print, _check_signals, _search_callback):
    ffi.def_extern(name=f"python{_function.__name__}", error=True, onerror=_store)(_function)
