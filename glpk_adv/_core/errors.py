"""The exceptions. Each is a `GlpkError` and also the builtin that fits."""

import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType
from typing import TypeVar

Complaint = TypeVar("Complaint", bound=BaseException)


class GlpkError(Exception):
    """The base of every exception that this package raises."""


class StateError(GlpkError, RuntimeError):
    """A precondition is not met, or the problem is closed. The message names the remedy."""


class BasisError(GlpkError, ValueError):
    """The basis is invalid or singular.

    Attributes:
        code: GLPK's return code: 1 (``GLP_EBADB``) unless exactly m variables are basic,
            2 (``GLP_ESING``) if B is singular, 3 (``GLP_ECOND``) if it is ill-conditioned.
    """

    def __init__(self, message: str, code: int = 0) -> None:
        super().__init__(message)
        self.code = code


class ReadError(GlpkError, ValueError):
    """A model file cannot be read. If it cannot even be opened, this is an ``OSError`` too.

    Attributes:
        path: The file's name.
        line: The line at fault, counted from 1, or None if no one line is.
    """

    def __init__(self, message: str, path: str = "", line: int | None = None) -> None:
        super().__init__(message)
        self.path = path
        self.line = line


class InternalError(GlpkError, RuntimeError):
    """GLPK failed inside. The message has its text, and says whether the problem was closed."""


class GlpkWarning(UserWarning):
    """Something was ignored, lost or ambiguous."""


# Users catch these by their bases.


class OutOfTimeError(StateError, TimeoutError):
    """The time limit was reached. An analysis catches this, and returns what it has."""

    def __init__(self, message: str = "the time limit was reached: raise it, or leave it out"):
        super().__init__(message)


class GlpkValueError(GlpkError, ValueError):
    """An argument has a wrong value or shape."""


class GlpkTypeError(GlpkError, TypeError):
    """An argument has a wrong type."""


class NotAnIntegerError(GlpkTypeError, GlpkValueError):
    """A number such as 1.5 stands for an integer: as much a wrong value as a wrong type."""


class GlpkIndexError(GlpkError, IndexError):
    """An index is out of range."""


class GlpkOverflowError(GlpkIndexError, GlpkValueError, OverflowError):
    """An integer does not fit a C int, so it is neither a valid index nor a valid value."""


class GlpkKeyError(GlpkError, KeyError):
    """A name is unknown or ambiguous."""

    __str__ = Exception.__str__  # KeyError would quote the whole message


class GlpkMemoryError(GlpkError, MemoryError):
    """Memory ran out, or would."""


class GlpkOSError(GlpkError, OSError):
    """A file cannot be written."""


class GlpkImportError(GlpkError, ImportError):
    """An optional dependency is missing."""


class UnreadableFileError(ReadError, OSError):
    """A model file cannot be opened."""


class MissingFileError(UnreadableFileError, FileNotFoundError):
    """A model file does not exist."""


def naming(complaint: Complaint, /, *names: str, **choices: str) -> Complaint:
    """Record which arguments an exception's or a warning's message mentions, and return it.

    The message has each of ``names`` as it is, and each of ``choices`` as ``name='value'``.
    """
    vars(complaint)["_arguments"] = dict.fromkeys(names, "") | choices
    return complaint


def worded(complaint: BaseException, spell: Callable[[str, str], str]) -> str:
    """Return the message, with the arguments that it names as ``spell(name, value)`` has them."""
    message = str(complaint)
    for name, value in vars(complaint).get("_arguments", {}).items():
        message = message.replace(f"{name}={value!r}" if value else name, spell(name, value))
    return message


_quiet = ContextVar("quiet", default=False)


@contextmanager
def quietly() -> Iterator[None]:
    """Keep back this thread's warnings, for a caller that reports the doubt in its own way."""
    before = _quiet.get()
    try:
        _quiet.set(True)
        yield
    finally:
        _quiet.set(before)


def is_quiet() -> bool:
    """Tell whether a warning would be kept back."""
    return _quiet.get()


def warn(message: str, /, *names: str, **choices: str) -> None:
    """Issue a `GlpkWarning` that points at the first caller outside this package; see `naming`."""
    if is_quiet():
        return
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == "glpk_adv":
        frame, level = frame.f_back, level + 1
    warnings.warn(naming(GlpkWarning(message), *names, **choices), stacklevel=level)
