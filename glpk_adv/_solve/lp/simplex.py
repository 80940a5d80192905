"""Runs GLPK's simplex methods, within limits that several runs may share."""

import math
from collections.abc import Mapping

import numpy as np

from glpk_adv._core.errors import GlpkValueError, InternalError
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._model import names
from glpk_adv._model.gate import INT_MAX
from glpk_adv._model.status import status_of
from glpk_adv._native.binding import data, routines
from glpk_adv._native.binding.callbacks import library_sink
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.lp import glp_exact

_PATIENCE = 50  # iterations for each variable; no Netlib model needs 5


def limits(run: Run, most_iterations: int = INT_MAX) -> dict[str, float]:
    """Return the fields of glp_smcp that keep the next solve within what is left."""
    return {"it_lim": int(min(run.iterations_left, most_iterations)), "tm_lim": milliseconds(run)}


def milliseconds(run: Run) -> int:
    """Return the time that is left, as GLPK's ``tm_lim`` takes it."""
    seconds = run.remaining
    return INT_MAX if seconds is None else math.ceil(min(seconds * 1000, INT_MAX))


def solve_as_c_does(
    model: Model, fields: Mapping[str, float], run: Run, exact: bool = False
) -> int:
    """Do just what C does, and return GLPK's code."""
    fields = limits(run) | dict(fields)
    if exact and model.layout.m > 0 and model.layout.n > 0:  # else there is no arithmetic
        code = glp_exact.solve(model, fields, run)
    else:
        code = routines.simplex(model, fields, False, library_sink(run.verbose))
    return _wind_up(model, code, run)


def attempt(model: Model, fields: Mapping[str, float], run: Run, patience: int = _PATIENCE) -> int:
    """Run the floating-point method, but return GLP_EFAIL where it cycles or asserts.

    It is taken to cycle after ``patience`` iterations for each variable.
    """
    fields = {**limits(run, enough_iterations(model, patience)), **fields}
    try:
        code = routines.simplex(model, fields, False, library_sink(run.verbose), may_give_up=True)
    except InternalError:
        if model.closed:
            raise
        model.iterations, code = 0, GLP.EFAIL
    return conclude(model, code, run)


def enough_iterations(model: Model, patience: int = _PATIENCE) -> int:
    """Return the count after which a solve is taken to cycle."""
    layout = model.layout
    return min(2000 + patience * (layout.m + layout.n), INT_MAX)


def conclude(model: Model, code: int, run: Run) -> int:
    """Take note of an attempt that GLPK ended with this code."""
    if code == GLP.EITLIM and model.iterations < run.iterations_left:
        code = GLP.EFAIL
    model.outcome = code
    return _wind_up(model, code, run)


def attempt_from_any_basis(model: Model, fields: Mapping[str, float], run: Run) -> Status:
    """As `attempt`, for a copy of our own: one whose basis is unusable starts afresh."""
    if model.factorize() != 0:
        routines.reset_basis(model, "standard")
    attempt(model, fields, run, patience=3)
    return status_of(model)


def _wind_up(model: Model, code: int, run: Run) -> int:
    run.iterations += model.iterations
    if code == GLP.EBOUND:
        raise _crossed_bounds(model)
    if not routines.bf_exists(model):
        model.factorize()
    return code


def _crossed_bounds(model: Model) -> GlpkValueError:
    """Only a file or capi can have set such bounds."""
    lower, upper = data.get_bounds(model)
    k = np.argmax((lower >= upper) & (data.get_bound_types(model) == GLP.DB))
    remedy = "give it the type GLP_FX" if lower[k] == upper[k] else "make lower <= upper"
    name = names.names_of(model).labels[k]
    return GlpkValueError(
        f"the bounds of {name!r} cross or meet ({lower[k]} to {upper[k]}): {remedy}"
    )
