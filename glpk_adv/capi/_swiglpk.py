"""What swiglpk has beyond glpk.h and its arrays."""

from __future__ import annotations

import sys

from glpk_adv._errors import warn
from glpk_adv._native import data
from glpk_adv._native.library import GLP
from glpk_adv._native.model import Model
from glpk_adv.capi._handles import AnyProblem, handle


def install_as_swiglpk() -> None:
    """Make every later ``import swiglpk`` in this process give this module.

    Call it before importing optlang or cobra. It warns if the real swiglpk is already imported,
    since modules that have it keep it, and the two cannot share objects.
    """
    capi = sys.modules["glpk_adv.capi"]
    if sys.modules.get("swiglpk", capi) not in (capi, None):
        warn("swiglpk is already imported, and modules that imported it go on using it")
    sys.modules["swiglpk"] = sys.modules["swiglpk.swiglpk"] = capi


def _solution(P: AnyProblem, name: str, rows: bool, duals: bool) -> list[float]:
    model = handle(P, f"{name}: P", Model)
    with model.lock:
        m, n = model.layout.m, model.layout.n
        kind = GLP.MIP if not duals and data.count_integer_columns(model) else GLP.SOL
        first, count = (0, m) if rows else (m, n)
        solution = data.get_solution(model, first, count, kind)
    numbers: list[float] = solution[duals].tolist()
    return numbers


def get_row_primals(P: AnyProblem) -> list[float]:
    """Return the m rows' values, from 0: the MIP solution's if any column is integer."""
    return _solution(P, "get_row_primals", rows=True, duals=False)


def get_col_primals(P: AnyProblem) -> list[float]:
    """Return the n columns' values, from 0: the MIP solution's if any column is integer."""
    return _solution(P, "get_col_primals", rows=False, duals=False)


def get_row_duals(P: AnyProblem) -> list[float]:
    """Return the m rows' duals in the basic solution, from 0."""
    return _solution(P, "get_row_duals", rows=True, duals=True)


def get_col_duals(P: AnyProblem) -> list[float]:
    """Return the n columns' duals in the basic solution, from 0."""
    return _solution(P, "get_col_duals", rows=False, duals=True)
