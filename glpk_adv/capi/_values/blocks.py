"""The user's data in a vertex, an arc or a search node."""

import struct
from collections.abc import Callable
from typing import Any

from glpk_adv._core.errors import GlpkIndexError
from glpk_adv._native.binding import raw
from glpk_adv._native.binding.handle import Handle
from glpk_adv.capi._values import scalars


class DataBlock:
    """The bytes behind a ``void *data``, read and written at a byte offset as C's ``offsetof``.

    ``len`` gives their number and ``bytes`` a copy. An offset out of range raises ``IndexError``,
    and any use after the vertex, arc or node is gone raises `StateError`.
    """

    __slots__ = ("_locate", "_owner", "_size")

    def __init__(self, owner: Handle, size: int, locate: Callable[[], Any]) -> None:
        # The address is looked up for each use, since GLPK frees and reuses these blocks.
        self._owner, self._size, self._locate = owner, size, locate

    def __len__(self) -> int:
        return self._size

    def __bytes__(self) -> bytes:
        with self._owner.lock:
            return bytes(raw.memory_at(self._locate(), self._size))

    def _offset(self, code: str, offset: int) -> int:
        offset = scalars.integer(offset, "offset")
        if not 0 <= offset <= self._size - struct.calcsize(code):
            raise GlpkIndexError(f"offset {offset} is out of range for {self._size} bytes of data")
        return offset

    def _store(self, code: str, offset: int, value: float) -> None:
        offset = self._offset(code, offset)
        with self._owner.lock:
            struct.pack_into(code, raw.memory_at(self._locate(), self._size), offset, value)

    def get_int(self, offset: int) -> int:
        """Return the int at ``offset``."""
        return int(struct.unpack_from("i", bytes(self), self._offset("i", offset))[0])

    def set_int(self, offset: int, value: int) -> None:
        """Store an int at ``offset``."""
        self._store("i", offset, scalars.integer(value, "value"))

    def get_double(self, offset: int) -> float:
        """Return the double at ``offset``."""
        return float(struct.unpack_from("d", bytes(self), self._offset("d", offset))[0])

    def set_double(self, offset: int, value: float) -> None:
        """Store a finite double at ``offset``; GLPK takes DBL_MAX for no limit."""
        self._store("d", offset, scalars.real(value, "value"))
