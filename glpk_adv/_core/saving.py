"""Writes a file so that a failure on the way leaves the old one whole."""

import io
import os
import re
import secrets
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from glpk_adv._core.errors import GlpkError, GlpkOSError

_DESCRIPTOR = re.compile(r"/dev/(std|fd/)|/proc/")


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Open a new file, which takes the place of ``path`` only if the block ends well.

    Links, the owner and permissions stay. A pipe, a device or a descriptor is written to as it is.
    """
    try:
        if _is_stream(path):
            with open(path, "wb") as file:
                yield file
        else:
            yield (content := io.BytesIO())
            target = os.path.realpath(path)
            if not _swapped(target, content.getvalue()):
                _overwrite(target, content.getvalue())
    except GlpkError:
        raise
    except OSError as error:
        raise GlpkOSError(error.errno, error.strerror, os.fspath(path)) from None


def restoring(path: bytes, write: Callable[[], int]) -> int:
    """Run a writer of GLPK's, and put the old file back if that fails. Return its code."""
    name, old = os.fsdecode(path), None
    if _is_stream(name):
        return write()
    with suppress(OSError):
        old = Path(name).read_bytes()
    code = 1
    try:
        code = write() or int(_cannot_grow(name))  # GLPK overlooks the loss of its last buffer
    finally:
        if code != 0 and old is not None:
            with suppress(OSError):
                if Path(name).read_bytes() != old:
                    _overwrite(name, old)
    return code


def _is_stream(path: str | os.PathLike[str]) -> bool:
    if os.path.exists(path) and not os.path.isfile(path):
        return True
    link = os.readlink(path) if os.path.islink(path) else ""
    return any(_DESCRIPTOR.match(name) for name in (os.path.abspath(path), link))


def _swapped(target: str, content: bytes) -> bool:
    """Write a file beside the target, and rename it. Return False where that would not do."""
    old = os.stat(target) if os.path.exists(target) else None
    if old and (old.st_nlink > 1 or not os.access(target, os.W_OK)):
        return False
    draft = os.path.join(os.path.dirname(target), f".glpk-adv-{secrets.token_hex(8)}")
    try:
        with open(draft, "xb") as file:
            if old:
                os.chown(draft, old.st_uid, old.st_gid)
                shutil.copystat(target, draft)
                os.utime(draft)
            file.write(content)
        os.replace(draft, target)
    except OSError:
        if not old:
            raise
        return False  # the folder is not ours, or has no room for both
    finally:
        with suppress(OSError):
            os.unlink(draft)
    return True


def _overwrite(target: str, content: bytes) -> None:
    """Shorten the file only at the end, so that there is room to put the old content back."""
    is_readable = os.access(target, os.R_OK)
    old = Path(target).read_bytes() if is_readable else b""
    with open(os.open(target, os.O_WRONLY), "wb", buffering=0) as file:

        def fill(text: bytes) -> None:
            file.seek(0)
            while file.tell() < len(text):
                file.write(memoryview(text)[file.tell() :])
            file.truncate()

        try:
            fill(content)
        except BaseException:
            with suppress(OSError):
                fill(old)
            raise


def _cannot_grow(path: str) -> bool:
    """Tell whether a file ends where the disk or a limit did."""
    size = os.path.getsize(path)
    try:
        with open(path, "ab") as file:
            file.write(b"\n")
    except OSError:
        return True
    os.truncate(path, size)
    return False
