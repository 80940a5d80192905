"""What `capi` needs of cffi to call GLPK with C's own arguments."""

import functools
from typing import Any

from glpk_adv._native.binding.handle import Handle
from glpk_adv._native.binding.library import ffi, lib

NULL = ffi.NULL
all_finite = lib.all_finite
all_distinct = lib.all_distinct
memory_limit = lib.guard_memory_limit
limit_memory = lib.guard_limit_memory


@functools.cache
def guarded(name: str) -> Any:
    """Return the guard of one of GLPK's functions, for `Handle.call`."""
    return getattr(lib, f"guarded_{name}")


def row_length(problem: Handle, i: int) -> int:
    """Count the entries in row i, counted from 1."""
    return int(problem.call(lib.guarded_glp_get_mat_row, i, NULL, NULL))


def column_length(problem: Handle, j: int) -> int:
    """Count the entries in column j, counted from 1."""
    return int(problem.call(lib.guarded_glp_get_mat_col, j, NULL, NULL))


def new_struct(name: str) -> Any:
    """Allocate a struct of zeros."""
    return ffi.new(f"{name} *")


def new_string(text: bytes) -> Any:
    """Allocate a C string, which lasts as long as the result does."""
    return ffi.new("char[]", text)


def memory_at(pointer: Any, size: int) -> Any:
    """Return a buffer over GLPK's memory. It must not outlast the caller's lock."""
    return ffi.buffer(pointer, size)


def memory_usage(handle: Handle) -> tuple[int, int, int, int]:
    """Run glp_mem_usage in one object's environment."""
    blocks, sizes = ffi.new("int[2]"), ffi.new("size_t[2]")
    handle.call(lib.guarded_glp_mem_usage, blocks, blocks + 1, sizes, sizes + 1)
    return blocks[0], blocks[1], sizes[0], sizes[1]
