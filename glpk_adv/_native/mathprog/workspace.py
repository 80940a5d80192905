"""A MathProg workspace. A model that could overflow GLPK's stack runs in a child process."""

import os
import weakref
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from glpk_adv._core.errors import GlpkMemoryError, GlpkValueError, InternalError, StateError
from glpk_adv._native.binding import gzip_slots, plain
from glpk_adv._native.binding.callbacks import redirect
from glpk_adv._native.binding.handle import Handle, both_locked, was_refused
from glpk_adv._native.binding.library import ffi, lib
from glpk_adv._native.binding.model import Model
from glpk_adv._native.mathprog import hazards, nesting
from glpk_adv._native.mathprog.remote import RemoteWorkspace

T = TypeVar("T")


class Translator(Handle):
    """A ``glp_tran``. Closing or dropping it closes the files that its model opened.

    Reading the model decides which process runs it. If it is a child, our own ``glp_tran`` stays
    empty, and serves only to tell whether the workspace is open or busy.
    """

    __slots__ = ("_is_new", "_open_gzip_files", "_remote", "_seed", "_stack_needed")

    def __init__(self) -> None:
        super().__init__()
        self._is_new = True
        self._seed: int | None = None
        self._stack_needed = 0
        self._remote: RemoteWorkspace | None = None
        self._open_gzip_files: list[object] = []
        weakref.finalize(self, gzip_slots.give_back, self._open_gzip_files)
        self.constructed(lib.guarded_glp_mpl_alloc_wksp)
        self.c.translator = True

    def init_rand(self, seed: int) -> None:
        """Run glp_mpl_init_rand."""
        with self.lock:
            if self._remote:
                self._remotely(self._remote.init_rand, seed)
            else:
                self.call(lib.guarded_glp_mpl_init_rand, seed)
                self._seed = seed

    def read_model(self, path: bytes, skip: int) -> int:
        """Run glp_mpl_read_model."""
        with self.lock:
            self.require_usable()
            if self._is_new:
                self._choose_process(path)
                self._is_new = False
            if self._remote:
                return self._remotely(self._remote.read_model, path, skip)
            return self._locally(lib.guarded_glp_mpl_read_model, path, skip)

    def read_data(self, path: bytes) -> int:
        """Run glp_mpl_read_data."""
        with self.lock:
            if self._remote:
                return self._remotely(self._remote.read_data, path)
            code = self._with_file(lib.guarded_glp_mpl_read_data, path)
            gzip_slots.give_back(self._open_gzip_files)  # GLPK has closed it, or `_with_file` has
            return code

    def generate(self, path: bytes | None) -> int:
        """Run glp_mpl_generate."""
        with self.lock:
            if self._remote:
                return self._remotely(self._remote.generate, path)
            return self._with_file(lib.guarded_glp_mpl_generate, ffi.NULL if path is None else path)

    def build(self, target: Model) -> None:
        """Run glp_mpl_build_prob."""
        with both_locked(self, target):
            if self._remote:
                built = self._remotely(self._remote.build)
                target.edit(lib.guarded_glp_erase_prob, reshapes=True)
                plain.fill(target, built)
            else:
                self._require_stack()  # GLPK evaluates what it has put off
                target.edit(lib.guarded_build_from_mathprog, self.c, reshapes=True)

    def postsolve(self, solved: Model, kind: int) -> int:
        """Run glp_mpl_postsolve."""
        with both_locked(self, solved):
            if self._remote:
                return self._remotely(self._remote.postsolve, solved, kind)
            return self._locally(lib.guarded_glp_mpl_postsolve, solved.c, kind)

    def close(self, because: str = "close() was called") -> None:
        """Free the workspace, and end its child if it has one."""
        with self.lock:
            super().close(because)
            gzip_slots.give_back(self._open_gzip_files)
            if self._remote:
                self._remote.child.close()

    def _choose_process(self, path: bytes) -> None:
        needed = _stack_needed(path)
        if needed is not None and needed <= lib.stack_room():
            self._stack_needed = needed
            return
        remote = RemoteWorkspace()
        if self._seed is not None:
            remote.init_rand(self._seed)
        self._remote = remote

    def _remotely(self, method: Callable[..., T], *arguments: object) -> T:
        """Be busy meanwhile, as in a guarded call: a terminal hook may run."""
        self.require_usable()
        try:
            self.c.busy, self.c.calls = True, 1
            return method(*arguments)
        finally:
            self.c.busy, self.c.calls = False, 0
            if self._remote and self._remote.is_lost:
                self.close("the process that ran its model has ended")

    def _locally(self, guarded: Any, *arguments: object) -> int:
        self._require_stack()
        try:
            return int(self.call(guarded, *arguments))
        except (InternalError, GlpkMemoryError):
            self._open_gzip_files.clear()  # nothing can close them now, so their slots stay taken
            raise

    def _require_stack(self) -> None:
        if lib.stack_room() < self._stack_needed - hazards.SPARE_STACK:
            raise StateError(
                "this thread's stack is too small for the model: use the workspace on the thread "
                "that read the model, or read it on this one"
            )

    def _with_file(self, guarded: Any, path: object) -> int:
        """Make a call that may leave its file open until the workspace is freed."""
        if not gzip_slots.is_gzip(path):
            return self._locally(guarded, path)
        with gzip_slots.slot_for(path):
            try:
                code = self._locally(guarded, path)
            except BaseException:
                if not was_refused() and not self.closed:  # a terminal hook raised
                    self._open_gzip_files.append(gzip_slots.take())
                raise
            if code == 0:
                self._open_gzip_files.append(gzip_slots.take())
            else:
                self._close_files_after_failure()
            return code

    def _close_files_after_failure(self) -> None:
        """Only freeing a workspace closes them. Put another that has failed in its place."""
        self.call(lib.guarded_glp_mpl_free_wksp)
        self.constructed(lib.guarded_glp_mpl_alloc_wksp)
        with redirect(None):
            self.call(lib.guarded_glp_mpl_read_model, b"", 0)


def _stack_needed(path: bytes) -> int | None:
    """Return how much stack the model in a file can take at most, or None if it is in doubt."""
    if not os.access(path, os.R_OK) or os.path.isdir(path):
        return 0  # GLPK will say so
    if not os.path.isfile(path) or gzip_slots.is_gzip(path):  # a pipe can be read only once
        return None
    text = Path(os.fsdecode(path)).read_bytes()
    needed = hazards.stack_needed(text)
    if needed is None and (place := nesting.overflow(text)):  # it would take quadratic time too
        line = text.count(b"\n", 0, place) + 1
        raise GlpkValueError(f"glp_mpl_read_model: line {line}: {nesting.COMPLAINT}")
    return needed
