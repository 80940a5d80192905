"""The one gate that checks arguments and converts them to what the native layer takes.

Nothing here modifies its input. ``name`` is always the argument's name, for the message.
"""

import numbers
import operator
import re
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core.errors import (
    GlpkIndexError,
    GlpkTypeError,
    GlpkValueError,
    NotAnIntegerError,
    warn,
)
from glpk_adv._core.run import Run
from glpk_adv._core.types import Floats, Ints, Progress
from glpk_adv._model import labels
from glpk_adv._native.binding.library import encode

_LARGEST = np.finfo(np.float64).max  # GLPK's own infinity
_CONTROL_CHARACTER = re.compile(r"[\x00-\x1f\x7f]")
MAX_NAME_BYTES = 255
INT_MAX = 2**31 - 1

A = TypeVar("A", bound=NDArray[Any])


def read_only(array: A) -> A:
    """Lock an array that describes a problem, so that assigning to it fails aloud."""
    array.flags.writeable = False
    return array


def position_of(name: str, mask: NDArray[np.bool_]) -> str:
    """Name the first true entry of ``mask``, as ``name[3]``."""
    first = np.unravel_index(np.argmax(mask), mask.shape)
    return f"{name}[{', '.join(map(str, first))}]" if first else name


def reals(value: object, name: str, infinite: bool = False) -> Floats:
    """Convert to float64 of any shape, refusing NaN, and infinity unless ``infinite``."""
    if np.ma.is_masked(value) if isinstance(value, np.ndarray) else False:
        raise GlpkValueError(f"{name} has masked entries: fill them first")
    try:
        array = np.asarray(value)
    except (ValueError, TypeError) as error:
        raise GlpkValueError(f"{name} must be a rectangular array of numbers: {error}") from None
    if array.dtype.kind == "O":
        for t, item in enumerate(array.flat):
            if not isinstance(item, numbers.Number) or isinstance(item, complex):
                hint = ": give -inf or inf for no limit" if infinite and item is None else ""
                if cell := labels.place(value, name, t):
                    hint = f", as {cell} does{hint}"
                raise GlpkTypeError(
                    f"{name} must hold real numbers, not {type(item).__name__}{hint}"
                )
    elif array.dtype.kind not in "biuf":
        found = "text" if array.dtype.kind in "US" else array.dtype
        raise GlpkTypeError(f"{name} must hold real numbers, not {found}")
    try:
        result: Floats = array.astype(np.float64, copy=False)
    except (OverflowError, ValueError):
        raise GlpkValueError(f"{name} holds a number that does not fit a float") from None
    bad = np.isnan(result) if infinite else ~np.isfinite(result)
    if bad.any():
        where = labels.place(value, name, int(np.argmax(bad))) or position_of(name, bad)
        raise not_finite(where, result[bad][0], infinite)
    return result


def not_finite(where: str, value: float, infinite: bool = False) -> GlpkValueError:
    """Return the exception for a NaN or an infinity."""
    if np.isnan(value):
        remedy = (
            "give a number, or -inf or inf for no limit" if infinite else "give a finite number"
        )
        return GlpkValueError(f"{where} is NaN: {remedy}")
    return GlpkValueError(f"{where} is {value}: only bounds may be infinite")


def real(value: object, name: str, infinite: bool = False) -> float:
    """Convert one number."""
    array = reals(value, name, infinite)
    if array.ndim:
        raise GlpkValueError(f"{name} must be one number, not an array of shape {array.shape}")
    return float(array)


def fraction(value: object, name: str) -> float:
    """Convert a tolerance that GLPK wants strictly between 0 and 1."""
    number = real(value, name)
    if not 0 < number < 1:
        raise GlpkValueError(f"{name} must lie strictly between 0 and 1, not {number}")
    return number


def direction(value: object, name: str) -> int:
    """Convert a ratio test's direction."""
    sign = real(value, name)
    if sign not in (1, -1):
        raise GlpkValueError(f"{name} must be +1 or -1, not {value}")
    return int(sign)


def vector(
    value: object, name: str, size: int, infinite: bool = False, spread: bool = True
) -> Floats:
    """Convert ``size`` numbers; with ``spread``, one number stands for all."""
    array = reals(value, name, infinite)
    if array.ndim == 0 and spread:
        return np.full(size, array)
    if array.shape != (size,):
        raise GlpkValueError(f"{name} must have shape ({size},), not {array.shape}")
    return np.ascontiguousarray(array)


def crossed(lower: Floats, upper: Floats) -> NDArray[np.bool_]:
    """Tell which pairs of bounds admit no finite value."""
    empty: NDArray[np.bool_] = (lower > upper) | (lower >= _LARGEST) | (upper <= -_LARGEST)
    return empty


def bounds(
    lower: object,
    upper: object,
    size: int,
    prefix: str = "",
    label: Callable[[int], str] | None = None,
) -> tuple[Floats, Floats]:
    """Convert ``size`` pairs of bounds that admit some value; ``label`` names their variables."""
    low = vector(lower, f"{prefix}lower", size, infinite=True)
    high = vector(upper, f"{prefix}upper", size, infinite=True)
    if (empty := crossed(low, high)).any():
        t = int(np.argmax(empty))
        whose = f" of {label(t)!r}" if label else ""
        raise GlpkValueError(
            f"the bounds{whose} cross: {prefix}lower[{t}] = {low[t]} and {prefix}upper[{t}] = "
            f"{high[t]} admit no finite value; give lower <= upper"
        )
    return low, high


def integer(value: Any, name: str) -> int:
    """Convert one integer, refusing floats and bools."""
    if not isinstance(value, bool | np.bool_):
        try:
            return operator.index(value)
        except TypeError:
            pass
    kind = NotAnIntegerError if isinstance(value, numbers.Real) else GlpkTypeError
    raise kind(f"{name} must be an integer, not {value!r:.60}")


def count(value: object, name: str) -> int:
    """Convert one integer that is not negative."""
    number = integer(value, name)
    _refuse_negative(number, name)
    return number


def not_negative(value: object, name: str, infinite: bool = False) -> float:
    """Convert one number that is not negative."""
    number = real(value, name, infinite)
    _refuse_negative(number, name)
    return number


def share(value: object, name: str) -> float:
    """Convert a share, and warn of one that looks like a percentage."""
    number = not_negative(value, name, infinite=True)
    if 1 < number < np.inf:
        warn(
            f"{name} is a share, so {number:g} means {100 * number:g}%: "
            f"for {number:g}%, give {number / 100:g}"
        )
    return number


def _refuse_negative(number: float, name: str) -> None:
    if number < 0:
        raise GlpkValueError(f"{name} must not be negative, but is {number}")


def index(value: object, name: str, size: int) -> int:
    """Convert one index below ``size``."""
    result = integer(value, name)
    if not 0 <= result < size:
        raise _out_of_range(name, result, size)
    return result


def indices(value: object, name: str, size: int) -> Ints:
    """Convert a sequence of indices below ``size``."""
    if not isinstance(value, np.ndarray):
        items = as_list(value, name)
        if not set(map(type, items)) <= {int}:  # numpy would take True for 1
            items = [integer(item, f"{name}[{t}]") for t, item in enumerate(items)]
        array = np.array(items, dtype=object if items and max(map(abs, items)) >= 2**63 else int)
    elif value.ndim != 1:
        raise GlpkValueError(f"{name} must have one dimension, not shape {value.shape}")
    elif value.dtype.kind == "O":
        return indices(value.tolist(), name, size)
    elif value.dtype.kind not in "iu" and value.size:
        hint = "; np.flatnonzero turns a mask into indices" if value.dtype.kind == "b" else ""
        raise NotAnIntegerError(f"{name} must hold integers, not {value.dtype}{hint}")
    else:
        array = value
    if array.size and not 0 <= int(array.min()) <= int(array.max()) < size:
        outside = (array < 0) | (array >= size)
        raise _out_of_range(position_of(name, outside), array[outside][0], size)
    return np.ascontiguousarray(array, np.int32)


def _out_of_range(name: str, value: int, size: int) -> GlpkIndexError:
    allowed = f"it must be from 0 to {size - 1}" if size else "there is nothing to index"
    wrap = ", and negative indices do not wrap" if value < 0 else ""
    return GlpkIndexError(f"{name} = {value} is out of range: {allowed}{wrap}")


def as_list(value: object, name: str) -> list[Any]:
    """Convert any collection but a string."""
    if (
        isinstance(value, str | bytes)
        or not isinstance(value, Iterable)
        or not getattr(value, "ndim", 1)
    ):
        raise GlpkTypeError(f"{name} must be a sequence, not {value!r:.60}: put it in a list")
    return list(value)


def flag(value: object, name: str) -> bool:
    """Convert True or False. A string would always count as true, so it is refused."""
    if value is True or value is False:
        return value
    if isinstance(value, numbers.Integral | np.bool_) and value in (0, 1):
        return bool(value)
    raise GlpkTypeError(f"{name} must be True or False, not {value!r:.60}")


def run(
    time_limit: object,
    progress: Progress = False,
    iteration_limit: object = None,
    verbose: object = False,
) -> Run:
    """Convert the arguments that limit a piece of work, or show how it goes."""
    return Run(
        None if time_limit is None else not_negative(time_limit, "time_limit", infinite=True),
        progress if callable(progress) else flag(progress, "progress"),
        None if iteration_limit is None else count(iteration_limit, "iteration_limit"),
        flag(verbose, "verbose"),
    )


def choice(value: object, name: str, options: Collection[str]) -> str:
    """Check that a string is one of ``options``."""
    if isinstance(value, str) and value in options:
        return value
    raise GlpkValueError(
        f"{name} must be one of {', '.join(map(repr, options))}, not {value!r:.60}"
    )


def name_fault(text: str) -> str | None:
    """Say why GLPK would not take a name, if it would not."""
    try:
        size = len(encode(text))
    except UnicodeEncodeError:
        return "is not valid Unicode"
    if size > MAX_NAME_BYTES:
        return f"has {size} bytes: shorten it to {MAX_NAME_BYTES}"
    if match := _CONTROL_CHARACTER.search(text):
        return f"has the control character {match[0]!r}: remove it"
    return None


def plainly_valid(texts: Sequence[str]) -> bool:
    """Settle the usual case, in which GLPK takes all names, without a Python call for each."""
    if not "".join(texts).isprintable():
        return False
    return max(map(len, map(str.encode, texts)), default=0) <= MAX_NAME_BYTES


def names(value: object, name: str, size: int) -> Sequence[str]:
    """Convert ``size`` names, among which None or "" leaves a variable unnamed."""
    items = ["" if item is None else item for item in as_list(value, name)]
    if len(items) != size:
        raise GlpkValueError(f"{name} must have {size} entries, not {len(items)}")
    if set(map(type, items)) <= {str} and plainly_valid(items):
        return items
    for t, item in enumerate(items):
        if not isinstance(item, str):
            raise GlpkTypeError(f"{name}[{t}] must be a string, not {type(item).__name__}")
        if fault := name_fault(item):
            raise GlpkValueError(f"{name}[{t}] {fault}")
    return items
