"""GLPK's solvers and basis routines on 0-based numpy arrays.

Arguments come in checked, and the caller holds the model's lock.
"""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np

from glpk_adv._core.errors import GlpkValueError, StateError
from glpk_adv._core.polling import poll
from glpk_adv._core.types import Floats, Ints
from glpk_adv._native.binding import data
from glpk_adv._native.binding.callbacks import Sink, library_sink, redirect
from glpk_adv._native.binding.handle import FAILED, no_basis
from glpk_adv._native.binding.library import GLP, HEADER, decode, doubles, ffi, ints, lib
from glpk_adv._native.binding.model import Model

BFCP_FIELDS: list[str] = [
    field["name"] for field in HEADER["structs"]["glp_bfcp"] if field["name"] != "msg_lev"
]
_SMCP = ffi.typeof("glp_smcp *")
_solve_with_basis, _evaluate_tableau = lib.guarded_solve_with_basis, lib.guarded_evaluate_tableau


def no_factorization(model: Model) -> Exception:
    """Return the exception for a missing factorization."""
    if model.layout.m == 0:
        return no_basis()
    return StateError(
        "the basis has no factorization: call basis.factorize(), basis.warm_up() or solve() first"
    )


def simplex(
    model: Model,
    options: Mapping[str, float],
    exact: bool,
    sink: Sink | None,
    may_give_up: bool = False,
) -> int:
    """Solve with GLPK's defaults but for ``options``, which are fields of glp_smcp."""
    poll()
    smcp = ffi.new(_SMCP, _default_smcp()[0])
    for field, value in options.items():
        setattr(smcp, field, value)
    if sink is None:  # which also keeps back what GLPK prints at any level
        smcp.msg_lev = GLP.MSG_OFF
        return model.simplex(smcp, exact, may_give_up)
    with redirect(sink):
        return model.simplex(smcp, exact, may_give_up)


@cache
def _default_smcp() -> Any:
    smcp = ffi.new(_SMCP)
    Model().call(lib.guarded_glp_init_smcp, smcp)
    return smcp


def interior(model: Model, sink: Sink | None) -> bool:
    """Run glp_interior, and tell whether it has left a point."""
    with redirect(sink):
        model.call(lib.guarded_solve_interior)
    return bool(model.call(lib.guarded_glp_ipt_status) != GLP.UNDEF)


def reset_basis(model: Model, kind: str) -> None:
    """Build a starting basis: standard, advanced or bixby."""
    with redirect(library_sink()):
        if kind == "advanced":
            model.edit(lib.guarded_glp_adv_basis, 0)
        else:
            model.edit(lib.guarded_glp_cpx_basis if kind == "bixby" else lib.guarded_glp_std_basis)


def bf_exists(model: Model) -> bool:
    """Run glp_bf_exists."""
    return bool(model.call(lib.guarded_glp_bf_exists))


def bf_updated(model: Model) -> bool:
    """Run glp_bf_updated."""
    return bool(model.call(lib.guarded_glp_bf_updated))


def get_bfcp(model: Model) -> dict[str, Any]:
    """Return the factorization's parameters by name."""
    bfcp = model.get_bfcp()
    return {field: getattr(bfcp, field) for field in BFCP_FIELDS}


def set_bfcp(model: Model, fields: Mapping[str, float] | None) -> None:
    """Set all the factorization's parameters, or with None restore the defaults."""
    model.set_bfcp(ffi.NULL if fields is None else ffi.new("glp_bfcp *", dict(fields)))


def header(model: Model) -> Ints:
    """Return the variable at each position of B."""
    result = np.empty(model.layout.m, np.int32)
    if model.call(lib.guarded_get_header, ints(result)) == lib.NO_FACTORIZATION:
        raise no_factorization(model)
    return result


def header_entry(model: Model, position: int) -> int:
    """Return the variable at one position of B."""
    return int(model.call(lib.guarded_glp_get_bhead, position + 1)) - 1


def position(model: Model, k: int) -> int:
    """Return a variable's position in B, or -1."""
    return int(_of_variable(model, "bind", k)) - 1


def status(model: Model, k: int) -> int:
    """Return one variable's status."""
    return int(_of_variable(model, "stat", k))


def _of_variable(model: Model, name: str, k: int) -> Any:
    m = model.layout.m
    side, number = ("row", k + 1) if k < m else ("col", k - m + 1)
    return model.call(getattr(lib, f"guarded_glp_get_{side}_{name}"), number)


def solve_one(model: Model, transposed: bool, b: Floats) -> Floats | None:
    """Run FTRAN or BTRAN. Return None if ``b`` is not a finite vector of length m.

    With `tableau_vector` this is the hot path, so it spares every Python call that it can.
    """
    layout = model._layout or model.layout
    vector = layout.vector
    if b.shape != vector.shape:
        return None
    vector[...] = b
    code = _solve_with_basis(model.c, transposed, 1, layout.value_pointer)
    if code == 0:
        return vector.copy()
    if code == lib.NO_FACTORIZATION:
        raise no_factorization(model)
    model.raise_fault()
    return None


def solve_many(model: Model, transposed: bool, b: Floats) -> Floats:
    """Run FTRAN or BTRAN on each column of ``b``."""
    vectors = np.empty((b.shape[1], b.shape[0] + 1))
    vectors[:, 1:] = b.T
    code = model.call(lib.guarded_solve_with_basis, transposed, len(vectors), doubles(vectors))
    if code == lib.NO_FACTORIZATION:
        raise no_factorization(model)
    return vectors[:, 1:].T


def tableau_vector(model: Model, row: bool, k: int) -> tuple[Ints, Floats]:
    """Run glp_eval_tab_row or glp_eval_tab_col."""
    layout = model._layout or model.layout
    count = _evaluate_tableau(model.c, row, k, layout.index_pointer, layout.value_pointer)
    if count >= 0:
        return layout.index[1 : count + 1].copy(), layout.value[1 : count + 1].copy()
    if count == FAILED:
        model.raise_fault()
    if count == lib.NO_FACTORIZATION:
        raise no_factorization(model)
    raise wrong_side(model, k, basic=not row, instead="eval_tab_col" if row else "eval_tab_row")


class WrongSideError(StateError, GlpkValueError):
    """A variable is basic where it must not be, or the reverse: a wrong value for this state."""


def wrong_side(model: Model, k: int, basic: bool, instead: str | None = None) -> WrongSideError:
    """Return the exception for a variable that is, or is not, basic."""
    found, needed = ("basic", "non-basic") if basic else ("non-basic", "basic")
    remedy = f"use {instead} for it" if instead else "basis.statuses tells which are"
    name = decode(_of_variable(model, "name", k))
    subject = f"{name!r}, variable {k}," if name else f"variable {k}"
    return WrongSideError(f"{subject} is {found}, but a {needed} one is needed: {remedy}")


def transform(model: Model, row: bool, index: Ints, value: Floats) -> tuple[Ints, Floats]:
    """Run glp_transform_row or glp_transform_col on distinct, non-zero entries."""
    layout = model.layout
    layout.index[1 : len(index) + 1], layout.value[1 : len(index) + 1] = index, value
    pointers = layout.index_pointer, layout.value_pointer
    count = model.call(lib.guarded_transform_vector, row, len(index), *pointers)
    if count == lib.NO_FACTORIZATION:
        raise no_factorization(model)
    return layout.index[1 : count + 1].copy(), layout.value[1 : count + 1].copy()


def ratio_test(
    model: Model, dual: bool, index: Ints, value: Floats, direction: int, eps: float
) -> tuple[int, float]:
    """Run glp_prim_rtest or glp_dual_rtest. Return the entry's position, or -1, and its ratio."""
    padded_index, padded_value = np.empty(len(index) + 1, np.int32), np.empty(len(index) + 1)
    padded_index[1:], padded_value[1:] = index, value
    step = ffi.new("double *")
    entries = len(index), ints(padded_index), doubles(padded_value)
    return model.call(lib.guarded_ratio_test, dual, *entries, direction, eps, step), step[0]


def ray_variable(model: Model) -> int:
    """Return the variable that made the last solve primal or dual unbounded, or -1."""
    return int(model.call(lib.guarded_glp_get_unbnd_ray)) - 1


def improving_direction(model: Model, k: int) -> float:
    """Return +1 if non-basic variable k improves the objective as it rises, else -1."""
    _, (reduced_cost,) = data.get_solution(model, k, 1)
    return 1.0 if (reduced_cost > 0) == data.get_maximize(model) else -1.0
