"""Calls the whole-basis kernels. The caller holds the lock, and there is a factorization."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core.errors import GlpkMemoryError
from glpk_adv._core.types import Floats, Ints
from glpk_adv._native.binding.library import doubles, ffi, ints, lib
from glpk_adv._native.binding.memory import available_bytes
from glpk_adv._native.binding.model import Model

_ENTRY_BYTES = 12
_SURELY_FITS = 2**22  # entries
_C_ARRAYS = {"d": "double[]", "i": "int[]", "l": "int64_t[]", "?": "bool[]"}


@dataclass(frozen=True)
class Kernels:
    """A way to do the work: a path of vector code, and how much it takes from GLPK.

    Attributes:
        name: That of the path's instructions.
        path: One of whole_basis.h's ``PATH_`` constants.
        level: Its ``OWN_SOLVES``, ``GLPK_SOLVES`` or ``GLPK_ROUTINES``.
    """

    name: str
    path: int
    level: int


class Solution(NamedTuple):
    """The basic solution and the data around it, with an entry for each variable."""

    status: Ints
    value: Floats
    dual: Floats
    coef: Floats
    lower: Floats
    upper: Floats


class Ranges(NamedTuple):
    """The ranges of some variables. All but ``doubtful`` have the low ends in a first row."""

    bound: Floats
    bound_var: Ints
    coef: Floats
    coef_var: Ints
    value_at_coef: Floats
    doubtful: NDArray[np.bool_]


class Rows(NamedTuple):
    """Tableau rows as a CSR matrix, whose columns stand for the variables ``nonbasic``."""

    values: Floats
    indices: Ints
    start: NDArray[np.int64]
    nonbasic: Ints


def _method(kernels: Kernels, workers: int = 1) -> Any:
    return ffi.new("method *", {"path": kernels.path, "level": kernels.level, "workers": workers})


def _pointer(array: Any) -> Any:
    return ffi.from_buffer(_C_ARRAYS[array.dtype.char], array)


def get_solution(model: Model) -> Solution:
    """Return what the ranges rest on."""
    size = model.layout.m + model.layout.n
    solution = Solution(np.empty(size, np.int32), *np.empty((5, size)))
    model.call(lib.guarded_read_solution, ffi.new("solution *", list(map(_pointer, solution))))
    return solution


def analyze_variable(model: Model, k: int) -> tuple[list[float], list[float], list[int]]:
    """Run GLPK's own analysis; return the limits, adjacent values and limiting variables."""
    found = ffi.new("range *")
    model.call(lib.guarded_analyze_variable, k, found)
    return list(found.limit), list(found.value), list(found.variable)


def analyze_ranges(
    model: Model, kernels: Kernels, solution: Solution, variables: Ints, workers: int = 1
) -> tuple[Ranges, tuple[bool, bool]]:
    """Return both ranges of each variable, and whether the basis is primal and dual degenerate."""
    count = len(variables)
    bound, coef, value_at_coef = np.empty((3, 2, count))
    bound_var, coef_var = np.empty((2, 2, count), np.int32)
    ranges = Ranges(bound, bound_var, coef, coef_var, value_at_coef, np.empty(count, bool))
    known = ffi.new("solution *", list(map(_pointer, solution)))
    table = ffi.new("range_table *", list(map(_pointer, ranges)))
    request = _method(kernels, workers), known, count, ints(variables), table
    ties = model.call(lib.guarded_analyze_ranges, *request)
    return ranges, (bool(ties & lib.PRIMAL_TIE), bool(ties & lib.DUAL_TIE))


def tableau_rows(model: Model, kernels: Kernels, variables: Ints, workers: int = 1) -> Rows:
    """Return the rows of basic variables."""
    count, n = len(variables), model.layout.n
    # The system promises memory that it lacks, then kills the process: so stop short of that.
    room = count * n if count * n <= _SURELY_FITS else available_bytes() * 4 // 5 // _ENTRY_BYTES
    start, nonbasic = np.zeros(count + 1, np.int64), np.empty(n, np.int32)
    entries = ffi.new("sparse_entries *")
    request = _method(kernels, workers), count, ints(variables), room
    try:
        code = model.call(
            lib.guarded_tableau_rows, *request, ints(nonbasic), _pointer(start), entries
        )
    finally:
        index, value = ffi.gc(entries.index, lib.free), ffi.gc(entries.value, lib.free)
    if code == lib.OUT_OF_MEMORY:
        del index, value  # or the traceback would keep them
        raise GlpkMemoryError(
            f"the {count} × {n} tableau does not fit in memory: ask for some rows at a time, "
            "with tableau(variables=...)"
        )
    values, indices = _adopt(value, start[-1], np.float64), _adopt(index, start[-1], np.int32)
    return Rows(values, indices, start, nonbasic)


def _adopt(pointer: Any, count: int, dtype: Any) -> Any:
    return np.frombuffer(ffi.buffer(pointer, int(count) * np.dtype(dtype).itemsize), dtype)


def solve_dense(model: Model, kernels: Kernels, b: Floats, *, transposed: bool) -> Floats | None:
    """Run FTRAN or BTRAN on each column of ``b``. Return None if GLPK has to do it."""
    m, count = b.shape
    method, x = _method(kernels), np.empty((count, m))
    sides = doubles(np.ascontiguousarray(b))
    model.call(lib.guarded_solve_dense_vectors, method, transposed, count, sides, doubles(x))
    return x.T if method.own_solves else None
