"""Chooses the kernels: the quickest that give this GLPK's bits on a small model."""

import functools
from dataclasses import replace

import numpy as np

from glpk_adv._core.model_data import Compressed
from glpk_adv._native.binding import bulk, data, routines
from glpk_adv._native.binding.bulk import Kernels
from glpk_adv._native.binding.handle import Handle
from glpk_adv._native.binding.library import decode, lib
from glpk_adv._native.binding.model import Model

_ROWS, _COLUMNS = 12, 24
GLPK_ROUTINES = Kernels("GLPK's own routines", lib.PATH_TWO_LANES, lib.GLPK_ROUTINES)


def available_paths() -> list[Kernels]:
    """Return the paths that this processor can run, the quickest first."""
    home = Handle()
    names = (decode(home.call(lib.guarded_name_path, path)) for path in range(lib.PATH_COUNT))
    return [Kernels(name, path, lib.OWN_SOLVES) for path, name in enumerate(names) if name]


def with_glpk_solves(kernels: Kernels) -> Kernels:
    """Return the same path for a GLPK whose factors cannot be read."""
    return replace(kernels, name=f"{kernels.name} around GLPK's solves", level=lib.GLPK_SOLVES)


@functools.cache
def best_kernels() -> Kernels:
    """Return the kernels that whole-basis calls use."""
    paths = available_paths()
    candidates = [*paths, *map(with_glpk_solves, paths)]
    return next(filter(gives_glpks_bits, candidates), GLPK_ROUTINES)


def gives_glpks_bits(kernels: Kernels) -> bool:
    """Try kernels against GLPK's routines.

    They differ if GLPK rounds otherwise, as with fused multiply-adds or extended precision.
    """
    model = _solved_model()
    if kernels.level == lib.OWN_SOLVES:
        sides = np.cos(np.arange(_ROWS**2.0)).reshape(_ROWS, _ROWS)
        for transposed in (False, True):
            ours = bulk.solve_dense(model, kernels, sides, transposed=transposed)
            glpks = routines.solve_many(model, transposed, sides)
            if ours is None or ours.tobytes() != glpks.tobytes():
                return False
    return _bits(model, kernels) == _bits(model, GLPK_ROUTINES)


def _solved_model() -> Model:
    """Return a dense model, scaled, whose factorization has been updated."""
    m, n = _ROWS, _COLUMNS
    numbers = 1.5 + np.sin(np.arange(m * n + n) ** 2.0)
    model = Model()
    data.append(model, rows=True, lower=np.full(m, -np.inf), upper=np.full(m, 10.0))
    data.append(model, rows=False, lower=np.zeros(n), upper=np.ones(n))
    start, rows = np.arange(n + 1, dtype=np.int32) * m, np.tile(np.arange(m, dtype=np.int32), n)
    data.fill(model, Compressed(by_row=False, start=start, indices=rows, values=numbers[n:]))
    data.set_objective(model, -numbers[:n])
    data.set_scales(model, numbers[: m + n])
    routines.simplex(model, {}, exact=False, sink=None)
    return model


def _bits(model: Model, kernels: Kernels) -> list[bytes]:
    everything = np.arange(_ROWS + _COLUMNS, dtype=np.int32)
    rows = bulk.tableau_rows(model, kernels, routines.header(model))
    ranges, _ = bulk.analyze_ranges(model, kernels, bulk.get_solution(model), everything)
    return [array.tobytes() for array in (*rows, *ranges)]
