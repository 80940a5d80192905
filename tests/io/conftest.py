import ctypes
import io
import os

import pytest

import glpk_adv
from glpk_adv._native.binding.library import ffi

from c_reference import CProblem, library

GETTERS = {
    "name": ctypes.c_char_p,
    **dict.fromkeys(("type", "stat"), ctypes.c_int),
    **dict.fromkeys(("lb", "ub"), ctypes.c_double),
}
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


def _each(P, getter, kind, numbers):
    """Call a getter of GLPK's, without the cost of CProblem's conversions."""
    function = library()[f"glp_get_{getter}"]
    function.restype, pointer = kind, P.pointer
    return [function(pointer, number) for number in numbers]


def _contents(P):
    m, n = P.shape
    found = [_each(P, f"{of}_name", ctypes.c_char_p, [0]) for of in ("prob", "obj")]
    found += [P.glp_get_obj_dir(), _each(P, "obj_coef", ctypes.c_double, range(n + 1))]
    found += _each(P, "col_kind", ctypes.c_int, range(1, n + 1))
    index, value = (ctypes.c_int * (m + n + 1))(), (ctypes.c_double * (m + n + 1))()
    for side, numbers in (("row", range(1, m + 1)), ("col", range(1, n + 1))):
        found += [_each(P, f"{side}_{what}", kind, numbers) for what, kind in GETTERS.items()]
        get_entries = library()[f"glp_get_mat_{side}"]
        for number in numbers:
            end = get_entries(P.pointer, number, index, value) + 1
            found.append((index[1:end], value[1:end]))
    return found


@pytest.fixture
def contents():
    """Return all that GLPK's getters tell of a Problem, in GLPK's order."""

    def of_problem(lp):
        borrowed = object.__new__(CProblem)
        borrowed.pointer = ctypes.c_void_p(int(ffi.cast("uintptr_t", lp._handle.c.object)))
        return _contents(borrowed)

    return of_problem


def _translate(path, P):
    glpk = library()
    allocate = glpk["glp_mpl_alloc_wksp"]
    allocate.restype = ctypes.c_void_p
    translator = ctypes.c_void_p(allocate())
    failed = glpk["glp_mpl_read_model"](translator, os.fsencode(path), 0)
    failed = failed or glpk["glp_mpl_generate"](translator, None)
    if not failed:
        glpk["glp_mpl_build_prob"](translator, P.pointer)
    glpk["glp_mpl_free_wksp"](translator)
    return not failed


@pytest.fixture
def in_c(tmp_path):
    """Return the contents of what GLPK's own reader makes of a text, or None if it refuses."""

    def by_glpk(text, format):
        path = tmp_path / "for_c"
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        with CProblem() as P:
            if format == "mathprog":
                return _contents(P) if _translate(path, P) else None
            routine, *arguments = C_READERS[format]
            return None if getattr(P, routine)(*arguments, os.fsencode(path)) else _contents(P)

    return by_glpk
