"""GLPK's readers and its report, which work on named files only."""

import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np

from glpk_adv._core.types import Ints
from glpk_adv._native.binding.callbacks import library_sink, redirect
from glpk_adv._native.binding.library import GLP, encode, ffi, ints, lib
from glpk_adv._native.binding.model import Model

_IN_MEMORY = hasattr(os, "memfd_create") and os.path.isdir("/proc/self/fd")


class Scratch(NamedTuple):
    """A file that nothing outlives. Its path also serves a child that inherits the descriptor."""

    path: str
    descriptor: int


@contextmanager
def scratch(text: Iterable[bytes] = ()) -> Iterator[Scratch]:
    """Give a file that holds the text. Where it can, it needs no disk."""
    with (
        open(os.memfd_create("glpk_adv"), "wb") if _IN_MEMORY else tempfile.NamedTemporaryFile()
    ) as file:
        file.writelines(text)
        file.flush()
        yield Scratch(f"/proc/self/fd/{file.fileno()}" if _IN_MEMORY else file.name, file.fileno())


@contextmanager
def scratch_file() -> Iterator[str]:
    """Give the path of an empty scratch file."""
    with scratch() as file:
        yield file.path


def read(
    text: Iterable[bytes], format: str, *, objective: str = "", keep_tiny: bool = False
) -> tuple[Model | None, list[str]]:
    """Read "fixed-mps", "free-mps", "lp" or "glpk". Return the model, or None, and GLPK's lines.

    In an MPS file, ``objective`` names the objective row, and GLPK takes numbers below 1e-12 for
    zero unless ``keep_tiny``.
    """
    model = Model()
    output: list[str] = []
    with scratch(text) as file, redirect(output.append):
        path = os.fsencode(file.path)
        if format == "lp":
            code = model.call(lib.guarded_glp_read_lp, ffi.NULL, path)
        elif format == "glpk":
            code = model.call(lib.guarded_glp_read_prob, 0, path)
        else:
            mpscp, objective_name = ffi.new("glp_mpscp *"), ffi.new("char[]", encode(objective))
            model.call(lib.guarded_glp_init_mpscp, mpscp)
            mpscp.obj_name = objective_name
            if keep_tiny:
                mpscp.tol_mps = 0.0
            layout = GLP.MPS_DECK if format == "fixed-mps" else GLP.MPS_FILE
            code = model.call(lib.guarded_glp_read_mps, layout, mpscp, path)
    lines = "".join(output).split("\n")[:-1]
    if log := library_sink():
        for line in lines:
            log(line)
    return model if code == 0 else None, lines


def ranges_report(model: Model, variables: Ints | None) -> str:
    """Return the text of glp_print_ranges, for some variables or all."""
    chosen = np.zeros(0, np.int32) if variables is None else variables + 1
    numbers = np.insert(chosen, 0, 0)  # GLPK skips the first entry
    with scratch_file() as path, redirect(None):
        model.call(lib.guarded_glp_print_ranges, len(chosen), ints(numbers), 0, os.fsencode(path))
        return Path(path).read_text("utf-8", "replace")


def sort_matrix(model: Model) -> None:
    """Order every row's and column's entries as GLPK's readers leave them."""
    model.call(lib.guarded_glp_sort_matrix)
