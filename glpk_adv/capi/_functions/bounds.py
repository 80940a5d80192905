"""Sets a row's or a column's bounds, taking an infinite bound for an absent one.

To GLPK an infinity, or its own DBL_MAX, is a number like any other: only the type says "no bound".
"""

from __future__ import annotations

import sys

from glpk_adv._core.errors import GlpkValueError
from glpk_adv._native.binding import raw
from glpk_adv._native.binding.entry_points import fast_entry
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv.capi._functions import checks
from glpk_adv.capi._values.handles import AnyProblem, handle
from glpk_adv.capi._values.scalars import integer, real

_DBL_MAX = sys.float_info.max


@fast_entry
def glp_set_row_bnds(P: AnyProblem, i: int, type: int, lb: float, ub: float) -> None:
    """Set row i's type and bounds.

    A bound that is infinite or ``DBL_MAX`` is absent, and the type changes to match.
    """
    model = handle(P, "glp_set_row_bnds: P", Model)
    _set_bounds("glp_set_row_bnds", model, integer(i, "glp_set_row_bnds: i"), type, lb, ub)


@fast_entry
def glp_set_col_bnds(P: AnyProblem, j: int, type: int, lb: float, ub: float) -> None:
    """Set column j's type and bounds.

    A bound that is infinite or ``DBL_MAX`` is absent, and the type changes to match.
    """
    model = handle(P, "glp_set_col_bnds: P", Model)
    _set_bounds("glp_set_col_bnds", model, integer(j, "glp_set_col_bnds: j"), type, lb, ub)


def _set_bounds(name: str, model: Model, number: int, kind: int, lb: float, ub: float) -> None:
    kind = integer(kind, f"{name}: type")
    lb = real(lb, f"{name}: lb", infinite=True)
    ub = real(ub, f"{name}: ub", infinite=True)
    routine = raw.guarded(name)
    if kind not in (GLP.FR, GLP.LO, GLP.UP, GLP.DB, GLP.FX):  # GLPK would store it, then refuse
        checks.rehearse(routine, model, number, kind, lb, ub)
    model.edit(routine, number, _true_type(name, kind, lb, ub), lb, ub)


def _true_type(name: str, kind: int, lb: float, ub: float) -> int:
    """Return the type that keeps only the finite ones among the bounds that ``kind`` uses."""
    if kind == GLP.FX:
        if abs(lb) >= _DBL_MAX:
            raise GlpkValueError(f"{name}: a variable cannot be fixed at {lb}: give a finite lb")
        return kind

    has_lower = kind in (GLP.LO, GLP.DB) and lb > -_DBL_MAX
    has_upper = kind in (GLP.UP, GLP.DB) and ub < _DBL_MAX
    if has_lower and lb >= _DBL_MAX:
        raise GlpkValueError(f"{name}: lb = {lb} admits no finite value: give -inf for no bound")
    if has_upper and ub <= -_DBL_MAX:
        raise GlpkValueError(f"{name}: ub = {ub} admits no finite value: give inf for no bound")
    if has_lower:
        return int(GLP.DB if has_upper else GLP.LO)
    return int(GLP.UP if has_upper else GLP.FR)
