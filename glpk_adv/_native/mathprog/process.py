"""Starts the script `child`, talks to it, and sees that it ends.

A new interpreter is used, not `multiprocessing` or a fork: it needs no main guard, may be started
by a daemonic worker, and inherits no other thread's locks.
"""

import os
import pickle
import shutil
import socket
import subprocess
import sys
import weakref
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

import numpy as np

from glpk_adv._core.model_data import Compressed, ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.types import Floats, Ints
from glpk_adv._native import _glpk
from glpk_adv._native.binding import files
from glpk_adv._native.mathprog import child

_POLL_SECONDS = 0.1
_SECONDS_TO_END = 10.0


class Stopped(Exception):
    """The child ended in a call: on a fatal error of GLPK's, or else with an exit code."""

    def __init__(self, fatal_error: str = "", exit_code: int = 1) -> None:
        self.fatal_error, self.exit_code = fatal_error, exit_code


class Child:
    """A translator in a process of its own. Whatever goes wrong in a call, Ctrl-C too, ends it.

    Attributes:
        listen: Is given the kind and the text of what the translator and the model print or ask.
        run: When its time is up, a call raises `OutOfTimeError`.
        megabytes: How much GLPK may allocate, or None.
        close: Lets the child close the model's files, and waits for that.
    """

    def __init__(
        self,
        listen: Callable[[str, str], None],
        descriptors: Sequence[int] = (),
        *,
        heeds_ctrl_c: bool = False,
    ) -> None:
        self.listen, self.run, self.parent_id = listen, Run(), os.getpid()
        self.megabytes: int | None = None
        self._connection, theirs = socket.socketpair()
        theirs.settimeout(None)
        with theirs, ExitStack() as held:
            held.enter_context(self._connection)
            scratch = held.enter_context(files.scratch())
            # The extension is linked to our GLPK, so it leads the child to the same library.
            arguments = _glpk.__file__, str(theirs.fileno()), scratch.path, "y" * heeds_ctrl_c
            self.process = subprocess.Popen(
                [_interpreter(), "-I", "-S", child.__file__, *arguments],
                pass_fds=[theirs.fileno(), scratch.descriptor, *descriptors],
                env=os.environ | {"LC_ALL": "C"},
            )
            ending = self.process, self._connection, self.parent_id, held.pop_all()
            self.close = weakref.finalize(self, _end, *ending)

    def call(self, routine: str, *arguments: int | bytes | None) -> int:
        """Run a routine of GLPK's on the translator."""
        return int(self._request("run", routine, *arguments))

    def build(self) -> ModelData:
        """Run glp_mpl_build_prob, and return the problem with its entries in their order."""
        maximize, constant, texts, arrays = self._request("build")
        names, title, objective_name = (text.decode(errors="surrogateescape") for text in texts)
        objective, lower, upper, integrality, *rows = map(np.frombuffer, arrays, "dddiiid")
        matrix, is_integer = Compressed(True, *rows), integrality.astype(bool)
        labelled = names.split("\n")[:-1], title, objective_name
        return ModelData(objective, matrix, lower, upper, is_integer, maximize, constant, *labelled)

    def postsolve(self, kind: int, m: int, statuses: Ints, values: Floats, duals: Floats) -> int:
        """Run glp_mpl_postsolve on a solution of the m rows and the columns."""
        arrays = statuses.tobytes(), values.tobytes(), duals.tobytes()
        return int(self._request("postsolve", kind, m, len(values) - m, *arrays))

    def _request(self, method: str, *arguments: object) -> Any:
        try:
            folder = os.getcwdb()
        except FileNotFoundError:
            folder = None
        try:
            self._send((method, arguments, folder, self.megabytes))
            while True:
                length = int.from_bytes(self._receive(child.LENGTH_BYTES), "big")
                kind, content = pickle.loads(self._receive(length))
                if kind == "result":
                    return content
                if kind == "error":
                    raise Stopped(content.strip())
                self.listen(kind, content)
                if kind == "question":
                    self._send(None)
        except BaseException:
            self.process.kill()
            self.close()
            raise

    def _send(self, request: object) -> None:
        self._connection.settimeout(None)
        with suppress(ConnectionError):  # a death shows at the next receipt
            self._connection.sendall(pickle.dumps(request), getattr(socket, "MSG_NOSIGNAL", 0))
        self._connection.settimeout(_POLL_SECONDS)

    def _receive(self, length: int) -> bytearray:
        """Wait in short spells: a notebook's interrupt does not wake a blocked call."""
        received = bytearray()
        while len(received) < length:
            self.run.check_time()
            has_ended = self.process.poll() is not None
            try:
                chunk = self._connection.recv(min(length - len(received), 2**20))
            except TimeoutError:
                if not has_ended:
                    continue
                chunk = b""  # a process forked by another thread holds the child's end open
            except ConnectionError:
                chunk = b""
            if not chunk:
                raise Stopped(exit_code=self.process.wait())
            received += chunk
        return received


def _end(
    process: "subprocess.Popen[bytes]", connection: socket.socket, parent_id: int, held: ExitStack
) -> None:
    with held:
        if os.getpid() != parent_id:  # after a fork the child is not ours
            return
        try:
            with suppress(OSError, subprocess.TimeoutExpired):
                connection.shutdown(socket.SHUT_WR)
                process.wait(_SECONDS_TO_END)
        finally:
            process.kill()
            process.wait()


def _interpreter() -> str:
    """Where Python is embedded, `sys.executable` is the host program, or is empty."""
    if Path(sys.executable or "").name.lower().startswith("python"):
        return sys.executable
    installed = os.path.join(sys.base_exec_prefix, "bin", "python3")
    return shutil.which(installed) or "python3"
