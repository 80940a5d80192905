"""Converts numbers and strings for C. ``name`` says which argument it is, for the message."""

import math
import numbers
import os
from typing import Any, TypeAlias

import numpy as np

from glpk_adv._core.errors import GlpkOverflowError, GlpkTypeError, GlpkValueError
from glpk_adv._model import gate
from glpk_adv._native.binding.library import encode

Text: TypeAlias = str | bytes
FileName: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]

_LONGEST_FILE_NAME = 2047  # GLPK prints it through a buffer of 4096 bytes, unchecked


def integer(value: object, name: str) -> int:
    """Convert to a C int, for which True and False will do."""
    if type(value) is int or isinstance(value, bool | np.bool_):
        number = int(value)
    else:
        number = gate.integer(value, name)
    if not -(2**31) <= number < 2**31:
        raise GlpkOverflowError(f"{name} = {number} is out of range: it does not fit a C int")
    return number


def any_real(value: Any, name: str = "value") -> float:
    """Convert to a double, NaN and infinity included."""
    if type(value) is float:
        return value
    is_complex = isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real)
    is_array = getattr(value, "ndim", 0) > 0
    if hasattr(value, "__float__") and not is_complex and not is_array:
        try:
            return float(value)
        except OverflowError:
            raise GlpkOverflowError(f"{name} does not fit a double") from None
        except (TypeError, ValueError):
            pass
    raise GlpkTypeError(f"{name} must be a real number, not {value!r:.60}")


def real(value: object, name: str, *, infinite: bool = False) -> float:
    """Convert to a double, refusing NaN, and infinity unless ``infinite``."""
    number = any_real(value, name)
    if math.isnan(number) or (math.isinf(number) and not infinite):
        raise gate.not_finite(name, number, infinite)
    return number


def text(value: object, name: str) -> bytes:
    """Convert to a C string, in UTF-8."""
    if type(value) is str and value.isprintable():
        return value.encode()
    if not isinstance(value, str | bytes):
        raise GlpkTypeError(f"{name} must be a string, not {type(value).__name__}")
    try:
        encoded = encode(value) if isinstance(value, str) else value
    except UnicodeEncodeError:
        raise GlpkValueError(f"{name} is not valid Unicode") from None
    if b"\0" in encoded:
        raise GlpkValueError(f"{name} has an invalid character: a zero byte would end it early")
    return encoded


def file_name(value: object, name: str, longest: int = _LONGEST_FILE_NAME) -> bytes:
    """Convert a string or a path."""
    encoded = text(os.fspath(value) if isinstance(value, os.PathLike) else value, name)
    if len(encoded) > longest:
        raise GlpkValueError(f"{name} has {len(encoded)} bytes: the limit is {longest}")
    return encoded
