"""A MathProg workspace in a child process, which dies in our place if the model overflows it."""

import enum
import os
import re
import signal
from collections.abc import Iterator
from contextlib import contextmanager

from glpk_adv._core.errors import (
    GlpkError,
    GlpkMemoryError,
    GlpkValueError,
    InternalError,
    StateError,
)
from glpk_adv._core.model_data import ModelData
from glpk_adv._native.binding import data, raw
from glpk_adv._native.binding.callbacks import this_thread
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._native.mathprog.process import Child, Stopped

_OWN_DESCRIPTORS = re.compile(rb"^(/dev|/proc/self)(?=/fd/)")
_OVERFLOW_SIGNALS = (signal.SIGSEGV, signal.SIGBUS, signal.SIGILL, signal.SIGABRT)
_OVERFLOW = (
    "the model overflowed GLPK's stack: look for a parameter or set whose recursion is too deep "
    "or has no end, or for a printf field of more than 1023 characters"
)


class _Stage(enum.Enum):
    """GLPK aborts on a call at the wrong stage, so the stage is tracked here."""

    NEW = enum.auto()
    READ = enum.auto()
    GENERATED = enum.auto()
    POSTSOLVED = enum.auto()
    FAILED = enum.auto()


class RemoteWorkspace:
    """The calls of `workspace.Translator`, with the same results and output.

    Attributes:
        is_lost: Whether the child ended in the middle of a call.
    """

    def __init__(self) -> None:
        self.is_lost = False
        self._stage = _Stage.NEW
        self._shape: tuple[int, int] | None = None
        try:
            self.child = Child(_show)
        except OSError as error:
            raise StateError(f"cannot start the process that runs the model: {error}") from error

    def init_rand(self, seed: int) -> None:
        """Run glp_mpl_init_rand."""
        with self._calling("glp_mpl_init_rand", _Stage.NEW):
            self.child.call("glp_mpl_init_rand", seed)

    def read_model(self, path: bytes, skip: int) -> int:
        """Run glp_mpl_read_model."""
        return self._advance("glp_mpl_read_model", _Stage.NEW, _Stage.READ, path, skip)

    def read_data(self, path: bytes) -> int:
        """Run glp_mpl_read_data."""
        return self._advance("glp_mpl_read_data", _Stage.READ, _Stage.READ, path)

    def generate(self, path: bytes | None) -> int:
        """Run glp_mpl_generate."""
        return self._advance("glp_mpl_generate", _Stage.READ, _Stage.GENERATED, path)

    def build(self) -> ModelData:
        """Run glp_mpl_build_prob."""
        with self._calling("glp_mpl_build_prob", _Stage.GENERATED, _Stage.POSTSOLVED):
            built = self.child.build()
        self._shape = built.m, built.n
        return built

    def postsolve(self, model: Model, kind: int) -> int:
        """Run glp_mpl_postsolve."""
        routine, texts = "glp_mpl_postsolve", []
        self._require_stage(routine, _Stage.GENERATED)
        if kind not in (GLP.SOL, GLP.IPT, GLP.MIP):
            raise GlpkValueError(f"{routine}: sol = {kind}; invalid parameter")
        if self._shape is None:  # only building the problem can tell
            self.child.listen = lambda kind, text: None
            self.build()
        self.child.listen = _show
        if (model.layout.m, model.layout.n) != self._shape:
            raise GlpkValueError(f"{routine}: wrong problem object")

        def noting(kind: str, text: str) -> None:
            texts.append(kind)
            _show(kind, text)

        solution = data.get_statuses(model), *data.get_solution(model, kind=kind)
        self.child.listen = noting
        with self._calling(routine, _Stage.GENERATED):
            code = self.child.postsolve(kind, model.layout.m, *solution)
        # Without a solve statement GLPK says and does nothing, and may do that again.
        return self._reach(_Stage.POSTSOLVED if texts else _Stage.GENERATED, code)

    def _advance(
        self, routine: str, start: _Stage, end: _Stage, path: bytes | None, *more: int
    ) -> int:
        if path:  # so that the child finds our descriptor under a name such as /dev/fd/3
            path = _OWN_DESCRIPTORS.sub(b"/proc/%d" % os.getpid(), path)
        with self._calling(routine, start):
            code = self.child.call(routine, path, *more)
        return self._reach(end, code)

    def _reach(self, stage: _Stage, code: int) -> int:
        """Once GLPK has found a fault in the model, the workspace can only be freed."""
        self._stage = stage if code == 0 else _Stage.FAILED
        if code != 0:
            self.child.close()
        return code

    def _require_stage(self, routine: str, *allowed: _Stage) -> None:
        if self._stage not in allowed:
            raise StateError(f"{routine}: invalid call sequence")
        if os.getpid() != self.child.parent_id:
            raise StateError(f"{routine}: this workspace cannot cross a fork: read its model anew")

    @contextmanager
    def _calling(self, routine: str, *allowed: _Stage) -> Iterator[None]:
        self._require_stage(routine, *allowed)
        self.child.megabytes = raw.memory_limit()
        try:
            yield
        except Stopped as stop:
            raise _death(routine, stop) from None
        finally:
            self.is_lost = not self.child.close.alive


def _show(_kind: str, text: str) -> None:
    this_thread.terminal.write(text)


def _death(routine: str, stop: Stopped) -> GlpkError:
    text = stop.fatal_error
    # GLPK asserts a buffer's size after it has written past it.
    if "sizeof(buf)" in text or -stop.exit_code in _OVERFLOW_SIGNALS:
        return GlpkValueError(f"{routine}: {_OVERFLOW}")
    if "memory" in text:
        return GlpkMemoryError(f"GLPK ran out of memory, and this object is now closed: {text}")
    if text:
        return InternalError(f"GLPK failed, and this object is now closed: {text}")
    return InternalError(
        f"{routine}: the process that ran the model ended with code {stop.exit_code}"
    )
