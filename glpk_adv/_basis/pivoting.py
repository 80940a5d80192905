"""One basis change by hand. The caller holds the model's lock."""

import numpy as np

from glpk_adv._basis import factors
from glpk_adv._core.errors import BasisError, GlpkValueError
from glpk_adv._model import gate, names, status
from glpk_adv._native.binding import data, routines
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model

_ROUNDING_NOISE = 1e-11  # relative to the column's largest entry


def pivot(model: Model, entering: object, leaving: object, to: object) -> None:
    """Do as `Basis.pivot` says."""
    q, p = names.one(model, entering, "entering"), names.one(model, leaving, "leaving")
    before, solved = data.get_statuses(model), model.outcome == 0
    if before[q] == GLP.BS:
        raise routines.wrong_side(model, q, basic=True)
    if p != q and before[p] != GLP.BS:
        raise routines.wrong_side(model, p, basic=False)
    (lower,), (upper,) = data.get_bounds(model, np.array([p], np.int32))
    if to is None and p == q:
        to = "lower" if before[q] == GLP.NU else "upper"
    if to is not None:
        to = gate.choice(to, "to", ("lower", "upper"))
        if np.isinf(lower if to == "lower" else upper):
            raise GlpkValueError(f"variable {p} has no {to} bound to rest on")
    if p != q:
        _require_nonzero(model, q, p)
    if to is None:
        if not solved:
            model.warm_up()
        (value,), _ = data.get_solution(model, p, 1)
        to = "upper" if upper - value < value - lower else "lower"

    after = before.copy()
    after[q], after[p] = GLP.BS, GLP.NU if to == "upper" else GLP.NL
    data.set_statuses(model, after)
    if code := model.warm_up():
        data.set_statuses(model, before)
        if solved:
            model.warm_up()
        status.check_basis_code(model, code)


def _require_nonzero(model: Model, q: int, p: int) -> None:
    factors.ensure(model)
    index, value = routines.tableau_vector(model, False, q)
    entry = value[index == p].sum()
    if abs(entry) <= _ROUNDING_NOISE * np.abs(value).max(initial=0):
        raise BasisError(
            f"the pivot of entering variable {q} and leaving variable {p} is zero ({entry:g}), so "
            "the basis would be singular: pick a leaving variable from eval_tab_col(entering)",
            GLP.ESING,
        )
