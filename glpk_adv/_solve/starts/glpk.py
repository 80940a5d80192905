"""GLPK's own means of finding a start, each on a scaled copy."""

from dataclasses import replace

import numpy as np

from glpk_adv._core.errors import InternalError, OutOfTimeError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import Status
from glpk_adv._model.status import status_of
from glpk_adv._native.binding import data, plain, routines
from glpk_adv._native.binding.callbacks import library_sink
from glpk_adv._native.binding.errand import Errand
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.lp import simplex
from glpk_adv._verify import rays


def scaled_copy(source: ModelData) -> Model:
    """Return a model that is scaled as glpsol would scale it."""
    copy = plain.build(source)
    data.scale(copy, GLP.SF_AUTO)
    return copy


def solve(model: Model, run: Run, **fields: float) -> Status:
    """Run the simplex method from whatever basis it can use."""
    if simplex.attempt(model, fields, run) in (GLP.EBADB, GLP.ESING, GLP.ECOND):
        routines.reset_basis(model, "advanced")
        simplex.attempt(model, fields, run)
    return status_of(model)


def with_presolve(source: ModelData, run: Run) -> Solution:
    """Solve as glpsol does. The presolver leaves a basis only at an optimum."""
    copy = plain.build(source)
    status = solve(copy, run, presolve=True)
    if status is Status.OPTIMAL:
        duals = data.get_solution(copy, 0, source.m)[1]
        return Solution(statuses=data.get_statuses(copy), row_duals=duals, status=status)
    if run.limit_reached:
        return Solution()
    # With no objective, the dual method ends on a certificate or on a feasible basis.
    copy = scaled_copy(replace(source, objective=np.zeros(source.n)))
    if status is Status.INFEASIBLE:
        if solve(copy, run, meth=GLP.DUALP) is Status.INFEASIBLE:
            ray = rays.read_farkas(copy)
            return Solution(statuses=data.get_statuses(copy), status=Status.INFEASIBLE, ray=ray)
    else:
        solve(copy, run, presolve=True)
    data.set_objective(copy, source.objective)
    solve(copy, run)
    return Solution(statuses=data.get_statuses(copy))


def interior_point(source: ModelData, run: Run) -> Solution | None:
    """Return the point on which GLPK's interior-point method ends, if it ends on one."""
    copy, sink = scaled_copy(source), library_sink(run.verbose)
    try:
        found = Errand(run).do(lambda: routines.interior(copy, sink))
    except (OutOfTimeError, InternalError, MemoryError):
        return None
    if not found:
        return None
    values, duals = data.get_solution(copy, kind=GLP.IPT)
    if not np.isfinite(values + duals).all():
        return None
    return Solution(col_values=values[source.m :], row_duals=duals[: source.m], _source="GLPK")
