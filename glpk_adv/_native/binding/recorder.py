"""The recorder's library, through which capi writes to the same files as C code does."""

import ctypes
from pathlib import Path
from typing import Any

from glpk_adv._core.errors import StateError
from glpk_adv._native import _glpk

VARIABLE = "GLPK_ADV_TRACE"  # the folder to record in


def path() -> Path:
    """Return where the library lies."""
    found = Path(_glpk.__file__).with_name("_recorder.abi3.so")
    if not found.exists():
        raise StateError("this build has no recorder: tracing needs Linux")
    return found


class Stream:
    """The calling thread's file. c/recorder/ explains these functions."""

    def __init__(self) -> None:
        self._library = ctypes.PyDLL(str(path()))
        self.begin = self._function("begin", None, ctypes.c_char_p, ctypes.c_char_p)
        self.end = self._function("end", None, ctypes.c_char_p)
        self.nest = self._function("nest", None, ctypes.c_int)
        self.number = self._function("number", ctypes.c_int, ctypes.c_void_p, ctypes.c_int)

    def _function(self, name: str, result: Any, *parameters: Any) -> Any:
        function = getattr(self._library, f"glpk_adv_trace_{name}")
        function.restype, function.argtypes = result, parameters
        return function
