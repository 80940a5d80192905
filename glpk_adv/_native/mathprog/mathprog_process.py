"""Starts `mathprog_child`, talks to it, and sees that it ends.

A new interpreter is used, not `multiprocessing` or a fork: it needs no main guard, may be started
by a daemonic worker, and inherits no other thread's locks.
"""

import os
import pickle
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from glpk_adv._native import _glpk
from glpk_adv._native.binding import files
from glpk_adv._native.binding.callbacks import library_sink
from glpk_adv._native.mathprog import mathprog_child

_POLL_SECONDS = 0.1


class Stopped(Exception):
    """The child died, with this exit code, or else ran out of time."""

    def __init__(self, exit_code: int | None) -> None:
        self.exit_code = exit_code


class Child:
    """A running translator.

    Attributes:
        paths: The names under which its messages speak of the model and the data files.
        messages: What the translator has said.
        output: What the model has printed.
    """

    def __init__(
        self,
        process: "subprocess.Popen[bytes]",
        connection: socket.socket,
        paths: list[str],
        solution_path: str,
        seconds: float,
    ) -> None:
        self.paths = paths
        self.messages: list[str] = []
        self.output: list[str] = []
        self._process, self._connection = process, connection
        self._solution_path = solution_path
        self._seconds_left = seconds

    def problem(self) -> dict[str, Any] | None:
        """Wait for the problem. None means that the translator refused the model."""
        kind, content = self._next_result()
        return content if kind == "problem" else None

    def finish(self, answer: bytes, solution: Iterable[str] = ()) -> bool:
        """Hand over a solution in GLPK's text format, or none. Tell whether the rest ran well."""
        with open(self._solution_path, "w", encoding="ascii") as file:
            file.writelines(solution)
        with suppress(ConnectionError):  # a death shows at the next receipt
            self._connection.send(answer, getattr(socket, "MSG_NOSIGNAL", 0))
        _, went_well = self._next_result()
        return bool(went_well)

    def _next_result(self) -> tuple[str, Any]:
        deadline, log = time.monotonic() + self._seconds_left, library_sink()
        while True:
            kind, content = receive(self._process, self._connection, deadline)
            if kind not in ("message", "output"):
                self._seconds_left = deadline - time.monotonic()
                return kind, content
            (self.messages if kind == "message" else self.output).append(content)
            if log:
                log(content)


def receive(
    process: "subprocess.Popen[bytes]", connection: socket.socket, deadline: float
) -> tuple[str, Any]:
    """Return a child's next packet, or raise `Stopped`. The connection must have a timeout."""
    prefix = _receive_bytes(process, connection, mathprog_child.LENGTH_BYTES, deadline)
    packet = _receive_bytes(process, connection, int.from_bytes(prefix, "big"), deadline)
    kind, content = pickle.loads(packet)
    return kind, content


def _receive_bytes(
    process: "subprocess.Popen[bytes]", connection: socket.socket, length: int, deadline: float
) -> bytearray:
    """Wait in short spells: a notebook's interrupt does not wake a blocked call."""
    received = bytearray()
    while len(received) < length:
        if time.monotonic() >= deadline:
            raise Stopped(None)
        has_ended = process.poll() is not None
        try:
            chunk = connection.recv(min(length - len(received), 2**20))
        except TimeoutError:
            if not has_ended:
                continue
            chunk = b""  # a process forked by another thread holds the child's end open
        except ConnectionError:
            chunk = b""
        if not chunk:
            raise Stopped(process.wait())
        received += chunk
    return received


@contextmanager
def started(texts: Sequence[bytes], seconds: float) -> Iterator[Child]:
    """Translate a model and its data files. The child may work for ``seconds`` in all."""
    with ExitStack() as stack:
        inputs = [stack.enter_context(files.scratch([text])) for text in texts]
        solution = stack.enter_context(files.scratch())
        paths = [file.path for file in inputs]
        descriptors = [file.descriptor for file in (solution, *inputs)]
        process, connection = spawn(mathprog_child.__file__, [solution.path, *paths], descriptors)
        try:
            yield Child(process, connection, paths, solution.path, seconds)
        finally:
            connection.close()
            process.kill()
            process.wait()


def spawn(
    script: str, arguments: Sequence[str] = (), descriptors: Sequence[int] = ()
) -> tuple["subprocess.Popen[bytes]", socket.socket]:
    """Start ``script LIBRARY SOCKET ARGUMENTS``, and return it with our end of the socket."""
    ours, theirs = socket.socketpair()
    ours.settimeout(_POLL_SECONDS)
    theirs.settimeout(None)
    # The extension is linked to our GLPK, so it leads the child to the same library.
    command = [_interpreter(), "-I", "-S", script, _glpk.__file__, str(theirs.fileno()), *arguments]
    try:
        with theirs:
            inherited = [theirs.fileno(), *descriptors]
            process = subprocess.Popen(
                command, pass_fds=inherited, env=os.environ | {"LC_ALL": "C"}
            )
    except BaseException:
        ours.close()
        raise
    return process, ours


def _interpreter() -> str:
    """Where Python is embedded, `sys.executable` is the host program, or is empty."""
    if Path(sys.executable or "").name.lower().startswith("python"):
        return sys.executable
    installed = os.path.join(sys.base_exec_prefix, "bin", "python3")
    return shutil.which(installed) or "python3"
