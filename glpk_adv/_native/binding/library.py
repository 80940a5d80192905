"""Loads the extension, and tells what it was built from."""

import json
from types import SimpleNamespace
from typing import Any

import numpy as np

from glpk_adv._core.types import Floats, Ints

try:
    from glpk_adv._native._glpk import ffi, lib
except ModuleNotFoundError as error:
    raise ImportError(
        "glpk_adv is being imported from a checkout whose extension is not built: run "
        "'pip install -e .' there, or start Python in another folder"
    ) from error

__all__ = ["GLP", "HEADER", "ORIGIN", "doubles", "ffi", "ints", "lib"]

if not lib.environment_setup():
    raise ImportError(
        "glpk_adv needs a shared GLPK built with thread-local storage, as it is by default: "
        "reinstall glpk_adv with GLPK_ADV_GLPK unset to use the bundled one"
    )

_BUILD = json.loads(ffi.string(lib.BUILD_INFO))
ORIGIN: str = _BUILD["origin"]
HEADER: dict[str, Any] = _BUILD["header"]
GLP = SimpleNamespace(**{name[4:]: getattr(lib, name) for name in HEADER["constants"]})

_INT_ARRAY, _DOUBLE_ARRAY = ffi.typeof("int[]"), ffi.typeof("double[]")


def _aligned(array: Any) -> Any:
    """A view into received bytes, as Dask makes, may start anywhere. C only ever reads those."""
    return array.copy() if isinstance(array, np.ndarray) and not array.flags.aligned else array


def ints(array: Ints | None) -> Any:
    """Point to a contiguous int32 array."""
    return ffi.NULL if array is None else ffi.from_buffer(_INT_ARRAY, _aligned(array))


def doubles(array: Floats) -> Any:
    """Point to a contiguous float64 array."""
    return ffi.from_buffer(_DOUBLE_ARRAY, _aligned(array))


def encode(text: str) -> bytes:
    """Encode as UTF-8, giving back unchanged any other bytes that `decode` met."""
    return text.encode("utf-8", "surrogateescape")


def decode(pointer: Any) -> str | None:
    """Decode a C string, or give None for NULL."""
    return ffi.string(pointer).decode("utf-8", "surrogateescape") if pointer else None
