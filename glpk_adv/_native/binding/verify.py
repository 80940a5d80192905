"""Calls the kernels that hold an answer against the problem's data; c/verify/ has the method."""

from typing import Any, NamedTuple

import numpy as np

from glpk_adv._core.errors import BasisError
from glpk_adv._core.types import Floats
from glpk_adv._native.binding.library import doubles, ffi, lib
from glpk_adv._native.binding.model import Model
from glpk_adv._native.binding.routines import no_factorization

_FINDINGS = ffi.typeof("findings *")


def optimality(
    model: Model,
    tolerance: float,
    slacks: tuple[float, float],
    solution: tuple[Floats, Floats] | None = None,
) -> Any:
    """Return the ``findings`` on GLPK's solution, or on this one, which is cleaned in place."""
    found = ffi.new(_FINDINGS)
    pointers = map(doubles, solution) if solution else (ffi.NULL, ffi.NULL)
    model.call(lib.guarded_check_optimality, *pointers, tolerance, *slacks, found)
    return found


def solve_and_check(
    model: Model, method: int, most_iterations: int, relax: bool, tolerance: float
) -> tuple[int | None, int, Any]:
    """Return GLPK's code, the iterations, and the ``findings`` if there is an optimum.

    The code is None, and nothing is done, without a factorization or with integers not relaxed.
    """
    model.drop_unfit_factorization()
    found = ffi.new(_FINDINGS)
    try:
        code = model.edit(
            lib.guarded_solve_and_check, method, most_iterations, relax, tolerance, found
        )
    except BasisError as error:
        return error.code, 0, None
    return code if code >= 0 else None, found.iterations, found if found.is_checked else None


class Checked(NamedTuple):
    """A vector without its noise and with its product, the size of their terms, and the worst."""

    numbers: Floats
    terms: Floats
    violation: float
    variable: int


def columns(model: Model, x: Floats, lower: Floats, upper: Floats, tolerance: float) -> Checked:
    """Hold A x and x to bounds."""
    return _vector(model, np.concatenate([np.zeros(model.layout.m), x]), lower, upper, tolerance)


def rows(model: Model, y: Floats, lower: Floats, upper: Floats, tolerance: float) -> Checked:
    """Hold y and Aᵀ y to bounds."""
    vector = np.concatenate([y, np.zeros(model.layout.n)])
    return _vector(model, vector, lower, upper, tolerance, transposed=True)


def _vector(
    model: Model,
    vector: Floats,
    lower: Floats,
    upper: Floats,
    tolerance: float,
    transposed: bool = False,
) -> Checked:
    found, terms = ffi.new("violation *"), np.empty(len(vector))
    arrays = map(doubles, (vector, terms, lower, upper))
    model.call(lib.guarded_check_vector, transposed, *arrays, tolerance, found)
    return Checked(vector, terms, found.size, found.variable)


def complete_values(model: Model, nonbasic: Floats) -> Floats:
    """Return all m + n values, refined, given those of the non-basic variables."""
    values = nonbasic.copy()
    if model.call(lib.guarded_complete_values, doubles(values)):
        raise no_factorization(model)
    return values


def complete_duals(model: Model, costs: Floats) -> Floats:
    """Return all m + n reduced costs, refined, given m + n costs."""
    duals = np.empty(len(costs))
    if model.call(lib.guarded_complete_duals, doubles(costs), doubles(duals)):
        raise no_factorization(model)
    return duals
