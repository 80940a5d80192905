"""Writes model files. GLPK's own writers round numbers and drop the sense or the constant."""

import bz2
import gzip
import io
import lzma
import os
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import IO, Any, TypeAlias

from glpk_adv._core.errors import GlpkOSError, GlpkTypeError, GlpkValueError, warn
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.saving import replacing
from glpk_adv._io.draft import Draft
from glpk_adv._io.formats import format_of_name
from glpk_adv._io.glpk import writer as glpk
from glpk_adv._io.lp import writer as lp
from glpk_adv._io.mathprog import writer as mathprog
from glpk_adv._io.mps import writer as mps
from glpk_adv._native.binding.library import encode

Destination: TypeAlias = "str | os.PathLike[str] | IO[str] | IO[bytes]"

_WRITERS: dict[str, Callable[[Draft], Iterable[str]]] = {
    "mps": partial(mps.lines, fixed=False),
    "free-mps": partial(mps.lines, fixed=False),
    "fixed-mps": partial(mps.lines, fixed=True),
    "lp": lp.lines,
    "glpk": glpk.lines,
    "mathprog": mathprog.lines,
}
_COMPRESSORS: dict[str, Callable[[bytes], bytes]] = {
    ".gz": partial(gzip.compress, compresslevel=6, mtime=0),
    ".bz2": bz2.compress,
    ".xz": lzma.compress,
}


def write(model: ModelData, labels: list[str], target: Any, format: str | None) -> None:
    """Write a model, as `Problem.write` says. The file is touched only once all else is done."""
    is_path = isinstance(target, str | bytes | os.PathLike)
    if not is_path and not hasattr(target, "write"):
        raise GlpkTypeError(f"path must be a path or an open file, not {type(target).__name__}")
    name = os.fsdecode(target) if is_path else str(getattr(target, "name", "<file>"))
    writer = _writer(name, format)

    draft = Draft(model, labels)
    text = "\n".join(writer(draft)) + "\n"
    if draft.losses:
        warn(f"{name!r} will not read back exactly: {'; '.join(draft.losses)}")
    try:
        if is_path:
            compress = _COMPRESSORS.get(Path(name).suffix.lower(), bytes)
            with replacing(name) as file:
                file.write(compress(encode(text)))
        elif isinstance(target, io.TextIOBase) or hasattr(target, "encoding"):
            target.write(text)
        else:
            target.write(encode(text))
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise GlpkOSError(f"cannot write {name!r}: {cause}") from error


def _writer(name: str, format: object) -> Callable[[Draft], Iterable[str]]:
    chosen = format_of_name(name) if format is None else format
    if isinstance(chosen, str) and chosen in _WRITERS:
        return _WRITERS[chosen]
    if format is None:
        cause = f"the extension of {name!r} names no format"
    else:
        cause = f"{format!r} is no format"
    raise GlpkValueError(f"{cause}: give format= one of {', '.join(_WRITERS)}")
