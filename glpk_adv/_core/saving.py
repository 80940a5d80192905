"""Writes a file so that a failure on the way leaves the old one whole."""

import os
import secrets
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from glpk_adv._core.errors import GlpkError, GlpkOSError


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Open a new file, which takes the place of ``path`` only if the block ends well.

    A link is followed, and a pipe or a device is written to as it is.
    """
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            with open(path, "wb") as file:
                yield file
        else:
            with _beside(os.path.realpath(path)) as file:
                yield file
    except GlpkError:
        raise
    except OSError as error:
        raise GlpkOSError(error.errno, error.strerror, os.fspath(path)) from None


@contextmanager
def _beside(target: str) -> Iterator[BinaryIO]:
    draft = os.path.join(os.path.dirname(target), f".glpk-adv-{secrets.token_hex(8)}")
    try:
        with open(draft, "xb") as file:
            with suppress(FileNotFoundError):
                os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
            yield file
        os.replace(draft, target)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(draft)
