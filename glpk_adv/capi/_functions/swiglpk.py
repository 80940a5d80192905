"""What swiglpk has beyond glpk.h and its arrays."""

from __future__ import annotations

import functools
import sys
from types import ModuleType

from glpk_adv._core.errors import warn
from glpk_adv._native.binding import data
from glpk_adv._native.binding.entry_points import fast_entry
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv.capi._values.handles import AnyProblem, handle
from glpk_adv.capi._values.structs import Struct


def install_as_swiglpk() -> None:
    """Make every later ``import swiglpk`` in this process give this module's names.

    Call it before importing optlang, cobra or PICOS. As with SWIG, a struct that is made through
    the name ``swiglpk`` accepts a field that C's lacks, and GLPK never sees it.

    It warns if the real swiglpk is already imported, since modules that have it keep it, and the
    two cannot share objects.
    """
    if sys.modules.get("swiglpk") not in (_stand_in(), None):
        warn("swiglpk is already imported, and modules that imported it go on using it")
    sys.modules["swiglpk"] = sys.modules["swiglpk.swiglpk"] = _stand_in()


@functools.cache
def _stand_in() -> ModuleType:
    """Return a copy of capi in which the structs are lenient."""
    capi = sys.modules["glpk_adv.capi"]
    module = ModuleType(capi.__name__)
    vars(module).update(vars(capi))
    for name in capi.__all__:
        item = getattr(capi, name)
        if isinstance(item, type) and issubclass(item, Struct):
            # A subclass without __slots__ takes any attribute.
            lenient = type(name, (item,), {"__module__": "swiglpk", "__doc__": item.__doc__})
            setattr(module, name, lenient)
    return module


@fast_entry
def get_row_primals(P: AnyProblem) -> list[float]:
    """Return the m rows' values, from 0: the MIP solution's if any column is integer."""
    return _listed(handle(P, "get_row_primals: P", Model), rows=True, duals=False)


@fast_entry
def get_col_primals(P: AnyProblem) -> list[float]:
    """Return the n columns' values, from 0: the MIP solution's if any column is integer."""
    return _listed(handle(P, "get_col_primals: P", Model), rows=False, duals=False)


@fast_entry
def get_row_duals(P: AnyProblem) -> list[float]:
    """Return the m rows' duals in the basic solution, from 0."""
    return _listed(handle(P, "get_row_duals: P", Model), rows=True, duals=True)


@fast_entry
def get_col_duals(P: AnyProblem) -> list[float]:
    """Return the n columns' duals in the basic solution, from 0."""
    return _listed(handle(P, "get_col_duals: P", Model), rows=False, duals=True)


def _listed(model: Model, *, rows: bool, duals: bool) -> list[float]:
    with model.lock:
        m, n = model.layout.m, model.layout.n
        first, count = (0, m) if rows else (m, n)
        kind = GLP.SOL if duals or not data.count_integer_columns(model) else GLP.MIP
        numbers: list[float] = data.get_solution(model, first, count, kind)[duals].tolist()
    return numbers
