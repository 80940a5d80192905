"""A MathProg workspace in a child process, which dies in our place if the model overflows it."""

import enum
import math
import os
import pickle
import re
import signal
import socket
import subprocess
import weakref
from contextlib import suppress
from pathlib import Path
from typing import Any

from glpk_adv._core.errors import (
    GlpkError,
    GlpkMemoryError,
    GlpkValueError,
    InternalError,
    StateError,
)
from glpk_adv._native.binding import data, files, objects, raw
from glpk_adv._native.binding.callbacks import this_thread
from glpk_adv._native.binding.library import GLP, doubles, ints, lib
from glpk_adv._native.binding.model import Model
from glpk_adv._native.mathprog import mathprog_process

_SCRIPT = Path(__file__).with_name("workspace_child.py")
_SECONDS_TO_END = 10.0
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
        self._has_printed = False
        self._parent_id = os.getpid()
        try:
            self._process, self._connection = mathprog_process.spawn(str(_SCRIPT))
        except OSError as error:
            raise StateError(f"cannot start the process that runs the model: {error}") from error
        self.close = weakref.finalize(self, _end, self._process, self._connection, self._parent_id)

    def init_rand(self, seed: int) -> None:
        """Run glp_mpl_init_rand."""
        self._require_stage("glp_mpl_init_rand", _Stage.NEW)
        self._request("glp_mpl_init_rand", "run", "glp_mpl_init_rand", seed)

    def read_model(self, path: bytes, skip: int) -> int:
        """Run glp_mpl_read_model."""
        self._require_stage("glp_mpl_read_model", _Stage.NEW)
        return self._advance(_Stage.READ, "glp_mpl_read_model", _for_child(path), skip)

    def read_data(self, path: bytes) -> int:
        """Run glp_mpl_read_data."""
        self._require_stage("glp_mpl_read_data", _Stage.READ)
        return self._advance(_Stage.READ, "glp_mpl_read_data", _for_child(path))

    def generate(self, path: bytes | None) -> int:
        """Run glp_mpl_generate."""
        self._require_stage("glp_mpl_generate", _Stage.READ)
        return self._advance(_Stage.GENERATED, "glp_mpl_generate", path and _for_child(path))

    def describe(self) -> dict[str, Any]:
        """Run glp_mpl_build_prob, and return the problem as mathprog_child describes one."""
        self._require_stage("glp_mpl_build_prob", _Stage.GENERATED, _Stage.POSTSOLVED)
        problem: dict[str, Any] = self._request("glp_mpl_build_prob", "build")
        return problem

    def postsolve(self, model: Model, kind: int) -> int:
        """Run glp_mpl_postsolve."""
        routine = "glp_mpl_postsolve"
        self._require_stage(routine, _Stage.GENERATED)
        if kind not in (GLP.SOL, GLP.IPT, GLP.MIP):
            raise GlpkValueError(f"{routine}: sol = {kind}; invalid parameter")
        m, n = model.layout.m, model.layout.n
        if (m, n) != self._request(routine, "shape"):
            raise GlpkValueError(f"{routine}: wrong problem object")

        types = data.get_bound_types(model).tolist()
        with files.scratch_file() as path:
            _write_solution(model, kind, path)
            solution = _for_child(os.fsencode(path))
            code: int = self._request(routine, "postsolve", kind, solution, types[:m], types[m:])
        if code != 0:
            self._fail()
        elif self._has_printed:  # without a solve statement GLPK does nothing, and may do it again
            self._stage = _Stage.POSTSOLVED
        return code

    def _require_stage(self, routine: str, *allowed: _Stage) -> None:
        if self._stage not in allowed:
            raise StateError(f"{routine}: invalid call sequence")
        if os.getpid() != self._parent_id:
            raise StateError(f"{routine}: this workspace cannot cross a fork: read its model anew")

    def _advance(self, stage: _Stage, routine: str, *arguments: object) -> int:
        code: int = self._request(routine, "run", routine, *arguments)
        if code == 0:
            self._stage = stage
        else:
            self._fail()
        return code

    def _fail(self) -> None:
        """GLPK has found a fault in the model, after which the workspace can only be freed."""
        self._stage = _Stage.FAILED
        self.close()

    def _request(self, routine: str, method: str, *arguments: object) -> Any:
        """Call a method of the child's. Whatever goes wrong meanwhile, Ctrl-C too, ends it."""
        try:
            _send(self._connection, method, *arguments)
            return self._result(routine)
        except BaseException:
            self.is_lost = True
            self._process.kill()
            self.close()
            raise

    def _result(self, routine: str) -> Any:
        self._has_printed = False
        while True:
            try:
                kind, content = mathprog_process.receive(self._process, self._connection, math.inf)
            except mathprog_process.Stopped as stop:
                raise _death(routine, stop.exit_code) from None
            if kind == "result":
                return content
            if kind == "error":
                raise _fatal_error(routine, content.strip())
            self._has_printed = True
            this_thread.terminal.write(content)


def _for_child(path: bytes) -> bytes:
    """Spell a name such as /dev/fd/3 so that the child finds our descriptor under it."""
    return _OWN_DESCRIPTORS.sub(b"/proc/%d" % os.getpid(), path)


def _write_solution(model: Model, kind: int, path: str) -> None:
    """GLPK's own writers round to 15 digits. The kernel does not, but it changes its problem."""
    twin = Model()
    objects.copy_problem(twin, model, GLP.OFF)
    values, duals = data.get_solution(model, kind=kind)
    summary = kind, GLP.UNDEF, GLP.UNDEF, 0.0  # the translator reads none of it
    arrays = ints(data.get_statuses(model)), doubles(values), doubles(duals)
    twin.call(lib.guarded_set_solution, *summary, *arrays, os.fsencode(path))


def _send(connection: socket.socket, method: str, *arguments: object) -> None:
    try:
        folder = os.getcwdb()
    except FileNotFoundError:
        folder = None
    request = pickle.dumps((method, arguments, folder, raw.memory_limit()))
    timeout = connection.gettimeout()
    connection.settimeout(None)
    with suppress(ConnectionError):  # a death shows at the next receipt
        connection.sendall(request, getattr(socket, "MSG_NOSIGNAL", 0))
    connection.settimeout(timeout)


def _end(process: "subprocess.Popen[bytes]", connection: socket.socket, parent_id: int) -> None:
    """Let the child close the model's files, and wait for that. After a fork it is not ours."""
    with connection:
        if os.getpid() != parent_id:
            return
        _send(connection, "run", "glp_mpl_free_wksp")
        with suppress(OSError):
            connection.shutdown(socket.SHUT_WR)
        with suppress(subprocess.TimeoutExpired):
            process.wait(_SECONDS_TO_END)
    process.kill()
    process.wait()


def _fatal_error(routine: str, text: str) -> GlpkError:
    if "sizeof(buf)" in text:  # GLPK asserts this after it has written past the buffer
        return GlpkValueError(f"{routine}: {_OVERFLOW}")
    if "memory" in text:
        return GlpkMemoryError(f"GLPK ran out of memory, and this object is now closed: {text}")
    return InternalError(f"GLPK failed, and this object is now closed: {text}")


def _death(routine: str, exit_code: int | None) -> GlpkError:
    if exit_code is not None and -exit_code in _OVERFLOW_SIGNALS:
        return GlpkValueError(f"{routine}: {_OVERFLOW}")
    return InternalError(f"{routine}: the process that ran the model ended with code {exit_code}")
