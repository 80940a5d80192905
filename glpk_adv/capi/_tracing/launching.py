"""Runs a command under the recorder, and gathers what its threads have written."""

import itertools
import mmap
import os
import shutil
import signal
import subprocess
import tempfile
import threading
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import NamedTuple

from glpk_adv._core.errors import GlpkOSError
from glpk_adv._core.saving import replacing
from glpk_adv._native.binding import recorder
from glpk_adv.capi._tracing.lines import HEADER

_IN_EVERY_GLPK = b"GLPK initialization failed"


class Recording(NamedTuple):
    """The command's exit code as a shell gives it, and a file for each thread that called GLPK."""

    exit_code: int
    files: list[str]


def record(command: Sequence[str], path: str) -> Recording:
    """Trace a command. The first thread's calls go to ``path``, and the others' beside it."""
    _require_writable(path)
    with ExitStack() as handlers, tempfile.TemporaryDirectory(prefix="glpk-adv-") as scratch:
        folder = Path(scratch, "threads")
        folder.mkdir()
        exit_code = _run(command, _environment(folder), handlers)
        parts = sorted(folder.iterdir(), key=lambda part: int(part.name))
        _save(parts[:1], path)
        others = (f"{path}.thread{number}" for number in itertools.count(2))
        files = [path] if parts else []
        for part in parts[1:]:
            files.append(next(others))
            _save([part], files[-1])
    for stale in itertools.takewhile(_is_trace, others):  # from an earlier run
        os.remove(stale)
    return Recording(exit_code, files)


def _require_writable(path: str) -> None:
    """Refuse a bad path before the command runs, which may take hours."""
    place = path if os.path.exists(path) else os.path.dirname(os.path.realpath(path))
    if os.path.isdir(path) or not os.access(place, os.W_OK):
        raise GlpkOSError(f"the trace cannot be written to {path}")


def _environment(folder: Path) -> dict[str, str]:
    library = recorder.path()
    if {" ", ":"} & set(str(library)):  # they part the entries of LD_PRELOAD
        folder.with_name(library.name).symlink_to(library)
        library = folder.with_name(library.name)
    # A program that is built with AddressSanitizer refuses to start after another library.
    added = {"LD_PRELOAD": str(library), "ASAN_OPTIONS": "verify_asan_link_order=0"}
    joined = {name: f"{os.environ.get(name, '')}:{new}".lstrip(":") for name, new in added.items()}
    return {**os.environ, **joined, recorder.VARIABLE: str(folder)}


def _run(command: Sequence[str], environment: dict[str, str], handlers: ExitStack) -> int:
    """Until ``handlers`` closes, a signal ends only the command, and cannot cost its trace."""
    try:
        child = subprocess.Popen(command, env=environment, close_fds=False)
    except OSError as error:
        raise GlpkOSError(error.errno, error.strerror, command[0]) from None

    def pass_on(number: int, frame: object) -> None:
        if number in (signal.SIGTERM, signal.SIGHUP):  # the terminal sends the others to both
            child.send_signal(number)

    if threading.current_thread() is threading.main_thread():
        for number in (signal.SIGINT, signal.SIGQUIT, signal.SIGTERM, signal.SIGHUP):
            handlers.callback(signal.signal, number, signal.signal(number, pass_on))
    code = child.wait()
    return code if code >= 0 else 128 - code


def _save(parts: list[Path], path: str) -> None:
    with replacing(path) as file:
        file.write(HEADER.encode())
        for part in parts:
            with open(part, "rb") as source:
                shutil.copyfileobj(source, file)
                source.seek(max(0, source.tell() - 1))
                if source.read(1) not in b"\n":  # the last call did not return
                    file.write(b"\n")


def _is_trace(path: str) -> bool:
    with suppress(OSError), open(path, "rb") as file:
        return file.read(len(HEADER)) == HEADER.encode()
    return False


def why_empty(program: str) -> str:
    """Say why nothing of a program was recorded."""
    with (
        suppress(OSError, ValueError),
        open(shutil.which(program) or program, "rb") as file,
        mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as code,
    ):
        if code.find(_IN_EVERY_GLPK) >= 0:
            return f"{program} has GLPK linked in statically; link it to the shared libglpk"
        if os.stat(file.fileno()).st_mode & 0o6000:
            return f"{program} is set-user-ID or set-group-ID, so the system preloads nothing"
    return (
        f"{program} called neither a shared libglpk nor glpk_adv.capi. The recorder does not see a "
        "statically linked GLPK, calls through dlsym or ctypes, or the methods of a Problem"
    )
