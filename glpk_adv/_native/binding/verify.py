"""Calls the kernels that hold an answer against the problem's data; c/verify/ has the method."""

from typing import Any

import numpy as np

from glpk_adv._core.types import Floats
from glpk_adv._native.binding.library import doubles, ffi, lib
from glpk_adv._native.binding.model import Model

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


def columns(
    model: Model, x: Floats, lower: Floats, upper: Floats, tolerance: float
) -> tuple[Floats, float, int]:
    """Hold x and A x to bounds. Return both, cleaned, with the worst violation and its variable."""
    return _vector(model, np.concatenate([np.zeros(model.layout.m), x]), lower, upper, tolerance)


def rows(
    model: Model, y: Floats, lower: Floats, upper: Floats, tolerance: float
) -> tuple[Floats, float, int]:
    """As `columns`, for y and Aᵀ y."""
    vector = np.concatenate([y, np.zeros(model.layout.n)])
    return _vector(model, vector, lower, upper, tolerance, transposed=True)


def _vector(
    model: Model,
    vector: Floats,
    lower: Floats,
    upper: Floats,
    tolerance: float,
    transposed: bool = False,
) -> tuple[Floats, float, int]:
    found = ffi.new("violation *")
    arrays = doubles(vector), doubles(lower), doubles(upper)
    model.call(lib.guarded_check_vector, transposed, *arrays, tolerance, found)
    return vector, found.size, found.variable
