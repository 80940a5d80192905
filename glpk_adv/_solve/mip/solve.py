"""`Problem.solve_mip` and `Problem.fixed`, from the arguments to the result."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from glpk_adv._core.errors import GlpkTypeError, GlpkValueError, warn
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats
from glpk_adv._model import gate, names
from glpk_adv._native.binding import data, routines, snapshot
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._solve import options
from glpk_adv._solve.mip.branching import Branching
from glpk_adv._solve.mip.node import whole_point
from glpk_adv._solve.mip.result import MipResult, relative_gap
from glpk_adv._solve.mip.state import Ended, Hooks, State
from glpk_adv._verify.quality import UNPROVEN, Quality

# What solves most of MIPLIB 3 soonest; docs/integer-models.md has the comparison.
DEFAULTS = {
    "br_tech": GLP.BR_PCH,
    "gmi_cuts": True,
    "mir_cuts": True,
    "cov_cuts": True,
    "clq_cuts": True,
    "tol_obj": 1e-9,
    "out_frq": 1000,
}
_HEURISTICS = ("sr_heur", "fp_heur", "ps_heur")
_ROUNDING = 1e-9


def solve(
    model: Model,
    time_limit: float | None,
    gap: float,
    start: object,
    hooks: Hooks,
    verbose: bool,
    iocp: Mapping[str, object],
) -> MipResult:
    """Do as `Problem.solve_mip` says, on a copy that is ours to change."""
    fields = _fields(iocp, hooks)
    gap = max(gate.not_negative(gap, "gap", infinite=True), fields.pop("mip_gap", 0.0))
    if time_limit is None and "tm_lim" in fields:
        time_limit = fields["tm_lim"] / 1000
    run = gate.run(time_limit, verbose=verbose)
    first = None if start is None else whole_point(model, start, "start")
    labels = names.names_of(model).labels
    has_whole_values = _round_bounds_inward(model)
    data.scale(model, 0)  # scaled, a big-M model's search prunes nodes that it should not
    if model.factorize() != 0:
        routines.reset_basis(model, "standard")
    state = State(model, gap, run, hooks)
    try:
        status = Status.INFEASIBLE
        if has_whole_values:
            if first is not None and not state.consider(first):
                warn("start is not used, as no feasible solution has its integer values")
            status = _search(model, fields, state)
    except Ended as ended:
        status = ended.status
    return _result(status, state, labels[state.m :])


def _fields(iocp: Mapping[str, object], hooks: Hooks) -> dict[str, Any]:
    fields: dict[str, Any] = DEFAULTS | options.iocp_fields(iocp)
    if hooks.callback is None:
        return fields
    if not callable(hooks.callback):
        raise GlpkTypeError(f"callback must be callable, not {type(hooks.callback).__name__}")
    if fields.get("presolve"):
        raise GlpkValueError("presolve would hide your columns from the callback: leave it off")
    return fields | dict.fromkeys(_HEURISTICS, False)  # their solutions would skip the lazy rows


def _round_bounds_inward(model: Model) -> bool:
    """Tell whether each integer column has a whole number between its bounds."""
    variables = (model.layout.m + np.flatnonzero(data.get_integrality(model))).astype(np.int32)
    lower, upper = data.get_bounds(model, variables)
    lower, upper = np.ceil(_snapped(lower)) + 0.0, np.floor(_snapped(upper))
    if (lower > upper).any():
        return False
    data.set_bounds(model, variables, lower, upper)
    return True


def _snapped(bounds: Floats) -> Floats:
    """A bound such as 0.3 / 0.1 means 3."""
    return np.where(np.isclose(bounds, bounds.round(), _ROUNDING, 1e-15), bounds.round(), bounds)


def _search(model: Model, fields: Mapping[str, Any], state: State) -> Status:
    relaxed = state.solve(model, GLP.PRIMAL)
    if relaxed is Status.UNBOUNDED:
        return _unbounded_if_feasible(model, fields, state)
    if relaxed is Status.OPTIMAL:
        state.bound = state.objective_of(model)
        Branching(model, fields, state).run()
    return Status.OPTIMAL if state.incumbent else Status.INFEASIBLE


def _unbounded_if_feasible(model: Model, fields: Mapping[str, Any], state: State) -> Status:
    """A ray of the relaxation is a ray of the integer model too, if that has any solution."""
    data.set_objective(model, np.zeros(state.n))
    any_solution = State(model, 0.0, state.run, state.hooks)
    status = _search(model, fields, any_solution)
    state.nodes, state.doubt = any_solution.nodes, any_solution.doubt or state.doubt
    if status is Status.INFEASIBLE:
        return status
    if state.hooks.callback:
        state.doubt = "the model is unbounded without its lazy rows, which may yet bound it"
    return Status.UNBOUNDED


def _result(status: Status, state: State, col_names: Any) -> MipResult:
    values, objective, quality = np.full(state.m + state.n, np.nan), math.nan, UNPROVEN
    bound = math.inf if status is Status.INFEASIBLE else min(state.bound, state.best)
    if state.incumbent:
        objective, values, quality = state.incumbent
        if objective - bound <= state.tolerance:
            bound = objective
    if status is Status.FAILED:
        state.doubt = "GLPK's simplex method failed during the search"
    if state.doubt:
        warn(f"the result is not verified, as {state.doubt}")
    decided = state.incumbent is not None or status in (Status.INFEASIBLE, Status.UNBOUNDED)
    return MipResult(
        status=status,
        objective_value=state.sense * objective + 0.0,
        bound=state.sense * bound + 0.0,
        gap=relative_gap(objective, bound) if state.incumbent else math.inf,
        nodes=state.nodes,
        col_values=values[state.m :],
        row_values=values[: state.m],
        quality=Quality(
            verified=decided and not state.doubt,
            primal_violation=quality.primal_violation,
            dual_violation=quality.dual_violation,
            worst_variable=_users_variable(quality.worst_variable, state),
            repairs=tuple(state.repairs),
        ),
        variable=np.arange(state.m, state.m + state.n, dtype=np.int32),
        name=col_names,
    )


def _users_variable(k: int | None, state: State) -> int | None:
    """Lazy rows shift the columns' numbers."""
    return None if state.lazy and k is not None and k >= state.m else k


def fixed(model: Model, col_values: object) -> Model:
    """Do as `Problem.fixed` says."""
    x = whole_point(model, col_values, "col_values")
    integer = np.flatnonzero(data.get_integrality(model)).astype(np.int32)
    variables, whole = model.layout.m + integer, x[integer].round() + 0.0
    lower, upper = data.get_bounds(model, variables)
    if (outside := (whole < _snapped(lower)) | (whole > _snapped(upper))).any():
        t = int(np.argmax(outside))
        raise GlpkValueError(
            f"col_values[{integer[t]}] = {whole[t]:g} lies outside its bounds, {lower[t]:g} to "
            f"{upper[t]:g}"
        )
    copy = snapshot.copy(model)
    data.set_bounds(copy, variables, whole, whole)
    data.set_integrality(copy, np.zeros(len(x), np.int32))
    return copy
