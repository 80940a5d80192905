"""GLPK's readers and its report, which work on named files only."""

import itertools
import os
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from glpk_adv._core.model_data import Compressed, ModelData
from glpk_adv._core.types import Ints
from glpk_adv._native.binding import data, plain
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


@dataclass(frozen=True, eq=False, kw_only=True)
class _Read(ModelData):
    """Data that remembers, through ``dataclasses.replace`` too, what GLPK's reader made."""

    model: Model
    as_read: ModelData


def read(
    text: Iterable[bytes], format: str, *, objective: str = "", keep_tiny: bool = False
) -> tuple[ModelData | None, list[str]]:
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
    if code != 0:
        return None, lines
    as_read = plain.take(model)
    return _Read(**vars(as_read), model=model, as_read=as_read), lines


def build(source: ModelData) -> Model:
    """Return the model as GLPK's readers leave one: sorted, and with the statuses that they set.

    If the data came from `read`, then only what has changed since is put into its model.
    """
    if not isinstance(source, _Read) or source.matrix is not source.as_read.matrix:
        model = plain.build(source)
        model.call(lib.guarded_glp_sort_matrix)
        return model
    model, old = source.model, source.as_read
    is_changed = (source.lower != old.lower) | (source.upper != old.upper)
    changed = np.flatnonzero(is_changed).astype(np.int32)
    data.set_bounds(model, changed, source.lower[changed], source.upper[changed])
    data.set_titles(model, source.title, source.objective_name)
    data.set_maximize(model, source.maximize)
    data.set_constant(model, source.constant)
    if source.objective is not old.objective:
        data.set_objective(model, source.objective)
    if source.names is not old.names:
        data.set_names(model, 0, source.names)
    return model


def without(source: ModelData, variables: Sequence[int] | Ints) -> ModelData:
    """Return the data less some rows and columns."""
    kept = np.ones(source.m + source.n, bool)
    kept[variables] = False
    matrix, rows, cols = source.by_rows, kept[: source.m], kept[source.m :]
    entries = rows[matrix.owners()] & cols[matrix.indices]
    start = np.append(0, np.bincount(matrix.owners()[entries], None, source.m)[rows].cumsum())
    indices = (cols.cumsum() - 1)[matrix.indices[entries]]
    return replace(
        source,
        objective=source.objective[cols],
        matrix=Compressed(
            True, start.astype(np.int32), indices.astype(np.int32), matrix.values[entries]
        ),
        lower=source.lower[kept],
        upper=source.upper[kept],
        integrality=source.integrality[cols],
        names=list(itertools.compress(source.names, kept)),
    )


def ranges_report(model: Model, variables: Ints | None) -> str:
    """Return the text of glp_print_ranges, for some variables or all."""
    chosen = np.zeros(0, np.int32) if variables is None else variables + 1
    numbers = np.insert(chosen, 0, 0)  # GLPK skips the first entry
    with scratch_file() as path, redirect(None):
        model.call(lib.guarded_glp_print_ranges, len(chosen), ints(numbers), 0, os.fsencode(path))
        return Path(path).read_text("utf-8", "replace")
