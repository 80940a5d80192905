"""swiglpk's array classes, with their bounds checked. C does the usual indexing."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np
from numpy.typing import DTypeLike, NDArray

from glpk_adv._core.errors import GlpkIndexError, GlpkTypeError
from glpk_adv._model import gate
from glpk_adv._native.binding import fast
from glpk_adv.capi._values import scalars

Item = TypeVar("Item", int, float)
A = TypeVar("A", bound="_Array[Any]")


class _Array(Generic[Item]):
    __slots__ = ()
    _dtype: ClassVar[np.dtype[Any]]
    _bytes: bytearray  # a member of the base in C

    def __init__(self, nelements: int) -> None:
        if type(nelements) is not int or not 0 <= nelements <= gate.INT_MAX:
            nelements = gate.count(scalars.integer(nelements, "nelements"), "nelements")
        self._bytes = bytearray(nelements * self._dtype.itemsize)  # type: ignore[misc]

    def _slot(self, index: object) -> int:
        slot = scalars.integer(index, "index")
        if not 0 <= slot < len(self):
            raise GlpkIndexError(f"index {slot} is out of range for an array of size {len(self)}")
        return slot

    def __len__(self) -> int:
        return len(self._bytes) // self._dtype.itemsize

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        view = np.frombuffer(self._bytes, self._dtype)
        return view.astype(dtype or view.dtype, copy=bool(copy))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (len(self),), np.asarray(self).tolist()

    def __setstate__(self, items: list[Item]) -> None:
        np.asarray(self)[:] = items

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {np.asarray(self)}>"

    @property
    def this(self) -> int:
        """The address of slot 0, which in swiglpk is ``int(array.this)``."""
        return int(np.asarray(self).ctypes.data)

    def cast(self: A) -> A:
        """Return the array itself, which needs no cast to be passed as a pointer."""
        return self

    @classmethod
    def frompointer(cls: type[A], t: A) -> A:
        """Undo `cast`."""
        if not isinstance(t, cls):
            raise GlpkTypeError(f"t must be a {cls.__name__}, not {type(t).__name__}")
        return t


class intArray(_Array[int], fast.IntItems):
    """``nelements`` C ints, slot 0 included, all zero. ``np.asarray`` gives a view of them.

    An index out of range raises ``IndexError``.
    """

    __slots__ = ()
    _dtype = np.dtype(np.intc)

    def _item(self, value: object) -> int:
        return scalars.integer(value, "value")


class doubleArray(_Array[float], fast.DoubleItems):
    """``nelements`` doubles. Otherwise as `intArray`."""

    __slots__ = ()
    _dtype = np.dtype(np.float64)

    def _item(self, value: object) -> float:
        return scalars.any_real(value)


def as_intArray(list: Iterable[int]) -> intArray:
    """Return an array with the given integers in slots 1 and up."""
    array = intArray._from_list(list)
    if array is None:
        return as_intArray([scalars.integer(item, "item") for item in gate.as_list(list, "list")])
    return array


def as_doubleArray(list: Iterable[float]) -> doubleArray:
    """Return an array with the given numbers in slots 1 and up."""
    array = doubleArray._from_list(list)
    if array is None:
        items = gate.as_list(list, "list")
        return as_doubleArray([scalars.any_real(item, "item") for item in items])
    return array
