import ctypes
import io
import os

import numpy as np
import pytest

import glpk_adv
from glpk_adv._native.library import ffi

from c_reference import CProblem, library

C_READERS = {
    "fixed-mps": ("glp_read_mps", 1, None),
    "free-mps": ("glp_read_mps", 2, None),
    "lp": ("glp_read_lp", None),
}


@pytest.fixture
def read():
    """Read a text, or bytes, that has no file name to go by."""

    def read_text(text, *arguments, **options):
        stream = io.BytesIO(text.encode() if isinstance(text, str) else text)
        return glpk_adv.read(stream, *arguments, **options)

    return read_text


@pytest.fixture
def refusal(read):
    """Return the error that a text gets."""

    def refuse(text, *arguments, **options):
        with pytest.raises(glpk_adv.ReadError) as caught:
            read(text, *arguments, **options)
        return caught.value

    return refuse


def _contents(P):
    for function in ("prob", "obj", "row", "col"):
        getattr(library(), f"glp_get_{function}_name").restype = ctypes.c_char_p
    m, n = P.shape
    index, value = np.zeros(max(m, n) + 1, np.intc), np.zeros(max(m, n) + 1)
    found = [P.glp_get_prob_name(), P.glp_get_obj_name(), P.glp_get_obj_dir()]
    found += [P.glp_get_obj_coef(j).hex() for j in range(n + 1)]
    found += [P.glp_get_col_kind(j + 1) for j in range(n)]
    for side, size in (("row", m), ("col", n)):
        get_entries = getattr(P, f"glp_get_mat_{side}")
        getters = [getattr(P, f"glp_get_{side}_{w}") for w in ("name", "type", "stat", "lb", "ub")]
        for t in range(1, size + 1):
            end = get_entries(t, index, value) + 1
            found.append([*(get(t) for get in getters), [*index[1:end]], value[1:end].tobytes()])
    return found


@pytest.fixture
def contents():
    """Return all that GLPK's getters tell of a Problem, in GLPK's order."""

    def of_problem(lp):
        borrowed = object.__new__(CProblem)
        borrowed.pointer = ctypes.c_void_p(int(ffi.cast("uintptr_t", lp._handle.c.object)))
        return _contents(borrowed)

    return of_problem


@pytest.fixture
def in_c(tmp_path):
    """Return the contents of what GLPK's own reader makes of a text, or None if it refuses."""

    def by_glpk(text, format):
        path = tmp_path / "for-c"
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        routine, *arguments = C_READERS[format]
        with CProblem() as P:
            return None if getattr(P, routine)(*arguments, os.fsencode(path)) else _contents(P)

    return by_glpk
