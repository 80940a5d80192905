"""Points C at an array, once it is known to be of the right type and long enough."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core.errors import GlpkTypeError, GlpkValueError
from glpk_adv._model import gate
from glpk_adv._native.binding import raw
from glpk_adv._native.binding.library import doubles, ints
from glpk_adv.capi._values.arrays import doubleArray, intArray

IntBuffer: TypeAlias = intArray | NDArray[np.intc]
DoubleBuffer: TypeAlias = doubleArray | NDArray[np.float64]
Kind: TypeAlias = type[intArray] | type[doubleArray]


class _WrongDtypeError(GlpkTypeError, GlpkValueError):
    """An array of another dtype is as much a wrong value as a wrong type."""


def array(value: Any, name: str, kind: Kind, reads: int = 0, writes: int | None = None) -> Any:
    """Point to a 1-based array, of which a routine reads and writes so many entries.

    With ``writes=None`` the array is const. None will do for one that is not touched.
    """
    entries = max(reads, writes or 0)
    if value is None and entries <= 0:
        return raw.NULL
    pointer = _pointer(value, name, kind, writable=writes is not None)
    if entries > 0 and len(pointer) <= entries:
        raise GlpkValueError(
            f"{name} is too short: it has size {len(pointer)}, but needs {entries + 1} "
            f"({entries} and the unused slot 0)"
        )
    if kind is doubleArray and not raw.all_finite(reads, pointer):
        items = np.asarray(value)
        t = 1 + int(np.argmin(np.isfinite(items[1:])))
        raise gate.not_finite(f"{name}[{t}]", items[t])
    return pointer


def output(value: object, name: str, kind: Kind) -> Any:
    """Point to the first entry of an array, which receives one number. None discards it."""
    if value is None:
        return raw.NULL
    pointer = _pointer(value, name, kind, writable=True)
    if not len(pointer):
        raise GlpkValueError(f"{name} is too short: it needs size 1, to receive a number")
    return pointer


def _pointer(value: object, name: str, kind: Kind, writable: bool) -> Any:
    point_to: Any = ints if kind is intArray else doubles
    if isinstance(value, kind):
        return point_to(value._bytes)
    return point_to(_usable(value, name, kind, writable))


def _usable(value: object, name: str, kind: Kind, writable: bool) -> NDArray[Any]:
    """Return a numpy array as C needs it, which for one that is only read may be a copy."""
    if not isinstance(value, np.ndarray):
        raise GlpkTypeError(f"{_wanted(name, kind)}, not {type(value).__name__}")
    if value.dtype != kind._dtype:
        raise _WrongDtypeError(f"{_wanted(name, kind)}, but its dtype is {value.dtype}")
    if value.ndim > 1:
        raise GlpkValueError(f"{name} must have one dimension, not shape {value.shape}")
    if value.flags.carray:
        return value
    if writable:
        raise GlpkValueError(f"{name} receives results, so it must be writable and contiguous")
    return value.copy()


def _wanted(name: str, kind: Kind) -> str:
    return f"{name} must be a numpy array of {kind._dtype} or {kind.__name__}(size)"
