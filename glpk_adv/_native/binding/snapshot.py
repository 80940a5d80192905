"""A problem as a dict of arrays and plain values: what copies and pickles are made of.

This is a stored format. A release must open every earlier `VERSION`, and tests/samples has a
pickle of each.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from glpk_adv._core.errors import GlpkValueError, InternalError, StateError
from glpk_adv._core.model_data import Compressed
from glpk_adv._core.stored import require_version
from glpk_adv._core.types import Floats
from glpk_adv._native.binding import data, routines
from glpk_adv._native.binding.files import scratch_file
from glpk_adv._native.binding.library import GLP, doubles, ints, lib
from glpk_adv._native.binding.model import Model

VERSION = 1

_SOLUTIONS = {  # GLPK's code, and its getters of the status and the objective value
    "basic": (GLP.SOL, lib.guarded_glp_get_prim_stat, lib.guarded_glp_get_obj_val),
    "interior": (GLP.IPT, lib.guarded_glp_ipt_status, lib.guarded_glp_ipt_obj_val),
    "integer": (GLP.MIP, lib.guarded_glp_mip_status, lib.guarded_glp_mip_obj_val),
}


def take(model: Model, names: bool = True) -> dict[str, Any]:
    """Record all but the factorization, which GLPK does not give out."""
    with model.lock:
        lower, upper = data.get_bounds(model)
        columns = data.get_columns(model)
        solutions = {
            name: (status, model.call(get_objective), *data.get_solution(model, kind=kind))
            for name, (kind, get_status, get_objective) in _SOLUTIONS.items()
            if (status := model.call(get_status)) != GLP.UNDEF
        }
        return {
            "version": VERSION,
            "titles": data.get_titles(model),
            "names": data.get_names(model) if names else [],
            "dimensions": dict(model.dimensions),
            "maximize": data.get_maximize(model),
            "constant": data.get_constant(model),
            "objective": data.get_objective(model),
            "integrality": data.get_integrality(model),
            "lower": lower,
            "upper": upper,
            "bound_types": data.get_bound_types(model),
            "column_start": columns.start,
            "row_index": columns.indices,
            "entries": columns.values,
            "rows_ascend": bool(model.call(lib.guarded_get_rows_ascend)),
            "scales": data.get_scales(model),
            "bfcp": routines.get_bfcp(model),
            "statuses": data.get_statuses(model),
            "solutions": solutions,
            "dual_status": data.get_feasibility(model)[1],
            "outcome": model.outcome,
            "quality": model.quality,
            "iterations": model.iterations,
            "total_iterations": model.call(lib.guarded_glp_get_it_cnt),
        }


def copy(model: Model) -> Model:
    """Return an independent model with the same bits, basis and solution."""
    return restore(take(model))


def copy_for_solving(model: Model) -> Model:
    """As `copy`, less the solution and the names, which take most of the time."""
    return restore(take(model, names=False) | {"solutions": {}, "outcome": None})


def with_constant(model: Model, constant: float) -> Model:
    """Return a factorized copy of a solved model whose constant is 0, with this one."""
    state = take(model)
    status, objective, *vectors = state["solutions"]["basic"]
    solutions = {"basic": (status, objective + constant, *vectors)}
    return restore(state | {"constant": constant, "solutions": solutions}, factorized=True)


@contextmanager
def kept_safe(model: Model) -> Iterator[None]:
    """Put the problem back as it was, but unsolved, if a failure in GLPK closes it."""
    state = take(model)
    try:
        yield
    except (InternalError, StateError):  # the latter if a callback caught the former
        if not model.closed or model.owner or model.c.calls:
            raise
        model.take_over(restore(state | {"solutions": {}}))
        model.outcome = model.quality = None
        model.forget_layout()
        raise InternalError(
            f"{model.closed_because}, so the problem is back as it was before the call, unsolved"
        ) from None


def restore(state: dict[str, Any], factorized: bool = False) -> Model:
    """Build the problem that `take` recorded."""
    require_version(state.get("version"), VERSION)
    size, n = len(state["lower"]), len(state["objective"])
    m = size - n

    def array(source: object, dtype: type, length: int) -> Any:
        result: Any = np.ascontiguousarray(source, dtype)
        if result.shape != (length,):  # C would read past its end
            raise GlpkValueError("this pickle is damaged: its arrays do not fit each other")
        return result

    model = Model()
    bounds = array(state["lower"], np.float64, size), array(state["upper"], np.float64, size)
    types = array(state["bound_types"], np.int32, size)
    for rows, part in ((True, slice(m)), (False, slice(m, None))):
        data.append(model, rows, bounds[0][part], bounds[1][part], types[part])
    data.set_titles(model, *state["titles"])
    data.set_names(model, 0, state["names"])
    model.dimensions = state.get("dimensions", {})  # 0.2.0 had none
    data.set_maximize(model, state["maximize"])
    data.set_constant(model, state["constant"])
    data.set_objective(model, array(state["objective"], np.float64, n))
    data.set_integrality(model, array(state["integrality"], np.int32, n))
    start = array(state["column_start"], np.int32, n + 1)
    indices = array(state["row_index"], np.int32, start[-1])
    columns = Compressed(False, start, indices, array(state["entries"], np.float64, start[-1]))
    _fill_in_order(model, columns, state["rows_ascend"])
    data.set_scales(model, array(state["scales"], np.float64, size))
    routines.set_bfcp(model, state["bfcp"])
    statuses = array(state["statuses"], np.int32, size)
    data.set_statuses(model, statuses)

    model.outcome, model.iterations = state["outcome"], state["iterations"]
    model.quality = state.get("quality")  # 0.1.0 did not store it
    for name, (status, objective, *vectors) in state["solutions"].items():
        values, duals = (array(vector, np.float64, size) for vector in vectors)
        kind, dual_status = _SOLUTIONS[name][0], state["dual_status"]
        if not put_solution(model, kind, status, dual_status, objective, values, duals):
            model.outcome = None
    model.call(lib.guarded_glp_set_it_cnt, state["total_iterations"])
    if factorized:
        model.factorize()
    return model


def take_solution(model: Model) -> tuple[float, Floats, Floats]:
    """Return the basic solution's objective, values and duals."""
    return data.get_objective_value(model), *data.get_solution(model)


def put_solution(
    model: Model,
    kind: int,
    primal_status: int,
    dual_status: int,
    objective: float,
    values: Floats,
    duals: Floats,
) -> bool:
    """Make GLPK hold a solution of the current basis. It refuses one that is not finite."""
    summary = kind, primal_status, dual_status, objective
    arrays = ints(data.get_statuses(model)), doubles(values), doubles(duals)
    with scratch_file() as path:
        return bool(model.call(lib.guarded_set_solution, *summary, *arrays, os.fsencode(path)) == 0)


def take_over_solution(model: Model, solved: Model) -> None:
    """Give a model the outcome of a solve of its copy."""
    data.set_statuses(model, data.get_statuses(solved))
    primal, dual = data.get_feasibility(solved)
    if put_solution(model, GLP.SOL, primal, dual, *take_solution(solved)):
        model.outcome = solved.outcome
    model.iterations = solved.iterations
    model.call(lib.guarded_glp_set_it_cnt, solved.call(lib.guarded_glp_get_it_cnt))


def _fill_in_order(model: Model, columns: Compressed, rows_ascend: bool) -> None:
    """GLPK puts each new entry at the head of its row and column: so feed it back to front."""
    start, n = columns.start, len(columns.start) - 1
    targets = np.arange(n, dtype=np.int32)
    if rows_ascend:
        order, start, targets = np.arange(start[-1])[::-1], start[-1] - start[::-1], n - 1 - targets
    else:
        order = np.repeat(start[:-1] + start[1:] - 1, np.diff(start)) - np.arange(start[-1])
    data.fill(
        model, Compressed(False, start, columns.indices[order], columns.values[order]), targets
    )
