"""Lends a problem's address to other C code; c/guard/loan.c does the work."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from glpk_adv._core.errors import StateError
from glpk_adv._native import _glpk
from glpk_adv._native.binding.callbacks import this_thread, update_muting
from glpk_adv._native.binding.library import GLP, ffi, lib
from glpk_adv._native.binding.model import Model


def glpk_header() -> Path:
    """Return the build's copy of glpk.h."""
    return Path(_glpk.__file__).parent / "include" / "glpk.h"


def glpk_library() -> Path:
    """Return the shared library that is running."""
    return Path(os.path.abspath(os.fsdecode(ffi.string(lib.library_path()))))


@contextmanager
def lent(model: Model, afterwards: Callable[[], None]) -> Iterator[int]:
    """Give the address of a locked and usable problem, which no guard enters meanwhile.

    ``afterwards`` runs once it is back, unless the C code has freed it.
    """
    if not lib.loan_begin(model.c, this_thread.terminal.on):
        raise StateError(
            "lend: this thread has lent a problem already, and GLPK allocates for one at a time"
        )
    try:
        model.forget_layout()
        model.outcome = model.quality = None
        yield int(ffi.cast("uintptr_t", model.c.object))
    finally:
        this_thread.terminal.on = lib.loan_end() == GLP.ON
        update_muting()
        error, this_thread.pending = this_thread.pending, None
        if model.closed:
            (model.owner or model).closed_because = "the C code that it was lent to freed it"
        else:
            afterwards()
        if error:  # from the terminal hook
            raise error
