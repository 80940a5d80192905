"""Owns GLPK objects, and translates GLPK's failures into exceptions."""

import os
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from glpk_adv._core.errors import (
    BasisError,
    GlpkIndexError,
    GlpkMemoryError,
    GlpkValueError,
    InternalError,
    StateError,
)
from glpk_adv._native.binding.callbacks import TOO_DEEP, this_thread
from glpk_adv._native.binding.fast import Lock
from glpk_adv._native.binding.library import GLP, decode, ffi, lib

FAILED: int = lib.FAILED
_REFUSALS = {
    lib.FAULT_BAD_INDEX: GlpkIndexError,
    lib.FAULT_BAD_STATE: StateError,
    lib.FAULT_BAD_VALUE: GlpkValueError,
}

_live: set["weakref.ref[Handle]"] = set()
H = TypeVar("H", bound="Handle")


class Handle:
    """One GLPK object in an environment of its own, which is freed with it on any thread.

    Hold ``lock`` from a check until the call that relies on it.
    """

    __slots__ = ("__weakref__", "address", "c", "closed_because", "lock", "owner")
    c: Any  # the C struct
    address: int  # the same, for the fast entry points

    def __init__(self, lender: "Handle | None" = None, pointer: Any = None) -> None:
        """Make an empty environment, or borrow ``pointer``, which lives in ``lender``'s."""
        self.closed_because = "close() was called"
        self.owner: Handle | None = None
        if lender is not None:
            self.owner = lender.owner or lender
        self.lock: Lock = self.owner.lock if self.owner else Lock()
        if self.owner:
            self.c = ffi.new("handle *", {"object": pointer, "owner": self.owner.c})
        elif cell := lib.handle_new():
            self.c = ffi.gc(cell, lib.handle_free)
        else:
            raise GlpkMemoryError("there is no memory for another GLPK object")
        self.address = int(ffi.cast("uintptr_t", self.c))
        _live.add(weakref.ref(self, _live.discard))

    def constructed(self: H, constructor: Any, *arguments: object) -> H:
        """Fill the empty environment by one of GLPK's constructors."""
        self.c.object = self.call(constructor, *arguments)
        return self

    def take_over(self, other: "Handle") -> None:
        """Reopen this closed owner with another's object, which leaves that one closed."""
        for field in ("object", "environment", "memory_limit"):
            mine, theirs = getattr(self.c, field), getattr(other.c, field)
            setattr(self.c, field, theirs)
            setattr(other.c, field, mine)

    @property
    def closed(self) -> bool:
        """Whether the object is gone."""
        return not (self.c.object and self.c.owner.object)

    @property
    def busy(self) -> bool:
        """Whether GLPK is at work on the object, as seen from one of its hooks."""
        return bool(self.c.owner.busy)

    def call(self, guarded: Any, *arguments: object) -> Any:
        """Call a guarded function on this object."""
        with self.lock:
            result = guarded(self.c, *arguments)
            if result == FAILED or type(result) is not int:  # NaN and NULL may be true results
                self.raise_fault()
            return result

    def raise_fault(self) -> None:
        """Raise whatever this thread's last guarded call ran into, if anything."""
        fault = lib.guard_fault()
        if fault == lib.FAULT_NONE:
            return
        text = (decode(lib.guard_fault_text()) or "").strip()
        if fault == lib.FAULT_RAISED and this_thread.pending:
            try:
                raise this_thread.pending
            finally:
                this_thread.pending = None
        this_thread.pending = None
        if fault == lib.FAULT_TOO_DEEP:
            raise RecursionError(TOO_DEEP)
        if fault == lib.FAULT_BUSY:
            raise StateError(
                "GLPK is at work on this object, or it is lent to C: wait until that has ended"
            )
        if fault == lib.FAULT_CLOSED:
            raise self.closed_error()
        if fault in _REFUSALS:
            raise _REFUSALS[fault](text.split("Error detected in file")[0].strip())
        if fault == lib.FAULT_NO_BASIS:
            raise no_basis()
        if fault == lib.FAULT_SINGULAR and not self.closed:
            raise BasisError("the basis is singular", GLP.ESING)
        text = text.replace("\n", ". ")
        fate = "the problem keeps its data"
        if self.closed:
            fate = "this object is now closed"
            (self.owner or self).closed_because = f"GLPK failed inside it ({text})"
        if fault == lib.FAULT_MEMORY:
            raise GlpkMemoryError(f"GLPK ran out of memory, and {fate}: {text}")
        raise InternalError(f"GLPK failed, and {fate}: {text}")

    def require_usable(self) -> None:
        """Raise what a guarded call would, for code that reads the object's memory itself."""
        self.call(lib.guarded_glp_at_error)

    def closed_error(self) -> StateError:
        """Return the exception for a use after close."""
        reason = self.closed_because
        if self.owner and self.owner.closed:
            reason = self.owner.closed_because
        return StateError(f"this object is closed, since {reason}: make or read a new one")

    def close(self, because: str = "close() was called") -> None:
        """Free the object, or end the loan of it. A second call does nothing."""
        with self.lock:
            if self.closed:
                return
            if self.owner:
                self.c.object = ffi.NULL
            elif self.c.calls:
                raise StateError("GLPK is at work on this object: close it once that call returns")
            else:
                lib.handle_close(self.c)
            self.closed_because = because


class Holder:
    """The base of public classes that stand for a GLPK object. Two may share one."""

    __slots__ = ("__weakref__", "_handle")
    _handle: Any


T = TypeVar("T", bound=Holder)


def hold(kind: type[T], handle: Handle) -> T:
    """Return a new public object of ``kind`` for ``handle``."""
    holder = object.__new__(kind)
    holder._handle = handle
    return holder


@contextmanager
def both_locked(first: Handle, second: Handle) -> Iterator[None]:
    """Hold two usable objects' locks, taken in one order by every thread."""
    one, other = sorted((first.lock, second.lock), key=id)
    with one, other:
        first.require_usable()
        second.require_usable()
        yield


def was_refused() -> bool:
    """Tell whether this thread's last guarded call failed before it changed anything."""
    return bool(lib.guard_was_refused())


def no_basis() -> BasisError:
    """Return the exception for a problem that has a basic column but no row."""
    return BasisError(
        "the basis is invalid: with no rows, no column can be basic; call basis.reset()", GLP.EBADB
    )


def _after_fork() -> None:
    """Only the forking thread lives on: free the others' locks and disown their half-done work."""
    handles = [handle for reference in _live.copy() if (handle := reference())]
    for handle in handles:
        if handle.lock.try_acquire():
            handle.lock.release()
        elif not handle.owner:
            handle.lock = Lock()
            if handle.c.calls:
                handle.c.object = ffi.NULL
                handle.closed_because = "another thread was using it when this process was forked"
    for handle in handles:
        if handle.owner:
            handle.lock = handle.owner.lock


os.register_at_fork(after_in_child=_after_fork)
