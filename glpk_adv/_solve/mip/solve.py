"""`Problem.solve_mip` and `Problem.fixed`, from the arguments to the result."""

import math
from collections.abc import Mapping, Sequence
from contextlib import nullcontext, suppress
from dataclasses import replace
from typing import Any

import numpy as np

from glpk_adv._core.errors import GlpkTypeError, GlpkValueError, is_quiet, warn
from glpk_adv._core.polling import polling
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats
from glpk_adv._model import claims, gate, labels, names
from glpk_adv._native.binding import data, plain, snapshot
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._solve import options, starts
from glpk_adv._solve.hint import Hint
from glpk_adv._solve.lp import checked
from glpk_adv._solve.mip import rounding
from glpk_adv._solve.mip.node import require_whole, whole_point
from glpk_adv._solve.mip.result import MipResult, relative_gap
from glpk_adv._solve.mip.search import Plan, search
from glpk_adv._solve.mip.state import Ended, Hooks, State
from glpk_adv._solve.starts import highs
from glpk_adv._verify.quality import UNPROVEN, Quality

# What solves most of MIPLIB 3 soonest; docs/integer-models.md has the comparison.
DEFAULTS = {
    "br_tech": GLP.BR_PCH,
    "gmi_cuts": True,
    "mir_cuts": True,
    "cov_cuts": True,
    "clq_cuts": True,
    "tol_obj": 1e-11,
    "out_frq": 1000,
}
_HEURISTICS = ("sr_heur", "fp_heur", "ps_heur")
_SOLVERS = ("glpk", "highs", "fast")
_SECONDS_TO_COMPLETE = 30.0  # a partial start that leads nowhere may be as hard as the whole model


def plan(solver: object, prove: object, iocp: Mapping[str, object], hooks: Hooks) -> Plan:
    """Check the arguments that say how to search."""
    fields, solver = _fields(iocp, hooks), gate.choice(solver, "solver", _SOLVERS)
    if solver == "highs":
        if hooks.callback:
            raise GlpkValueError("a callback needs GLPK's search: leave solver='highs' out")
        highs.library()
    by_highs = solver == "highs" or (solver == "fast" and not hooks.callback and starts.has_highs())
    return Plan(by_highs, fields, gate.flag(prove, "prove"))


def solve(
    model: Model,
    how: Plan,
    time_limit: float | None,
    gap: float,
    start: object,
    hooks: Hooks,
    verbose: bool,
) -> MipResult:
    """Do as `Problem.solve_mip` says, on a copy that is ours to change."""
    fields = dict(how.fields)
    gap = max(gate.share(gap, "gap"), fields.pop("mip_gap", 0.0))
    if time_limit is None and "tm_lim" in fields:
        time_limit = fields["tm_lim"] / 1000
    run, how = gate.run(time_limit, verbose=verbose), how._replace(fields=fields)
    first = None if start is None else _first_point(model, start)
    state = State(
        rounding.with_whole_bounds(plain.take(model, names=bool(hooks.callback))), gap, run, hooks
    )
    slow = not (how.by_highs or hooks.callback or is_quiet())
    try:
        with polling(Hint('solve_mip(solver="fast")', run)) if slow else nullcontext():
            status = _solve(model, how, first, state)
    except Ended as ended:
        status = ended.status
    return _result(status, state, model)


def _fields(iocp: Mapping[str, object], hooks: Hooks) -> dict[str, Any]:
    fields: dict[str, Any] = DEFAULTS | options.iocp_fields(iocp)
    if hooks.callback is None:
        return fields
    if not callable(hooks.callback):
        raise GlpkTypeError(f"callback must be callable, not {type(hooks.callback).__name__}")
    if fields.get("presolve"):
        raise GlpkValueError("presolve would hide your columns from the callback: leave it off")
    return fields | dict.fromkeys(_HEURISTICS, False)  # their solutions would skip the lazy rows


def _first_point(model: Model, start: Any) -> Floats:
    """Convert the argument ``start``. What it leaves out is NaN."""
    if isinstance(start, MipResult):
        start = start.solution
    if isinstance(start, Mapping) or (labels.of(start) and len(start) < model.layout.n):
        x = claims.partial_vector(model, start, "start", "column")
    elif (isinstance(start, Sequence) and not isinstance(start, str)) or hasattr(
        start, "__array__"
    ):
        return whole_point(model, start, "start")
    elif (x := starts.claim_in(model, start).col_values) is None:
        raise GlpkValueError("start has no values of the columns, which an integer search needs")
    return require_whole(model, x, "start")


def _solve(model: Model, how: Plan, first: Floats | None, state: State) -> Status:
    source, variables = state.source, state.m + state.integer
    if (source.lower > source.upper)[variables].any():
        state.proven = True
        return Status.INFEASIBLE
    data.set_bounds(model, variables, source.lower[variables], source.upper[variables])
    data.set_constant(model, 0.0)
    data.scale(model, 0)
    if first is not None:
        if np.isnan(first[state.integer]).any():
            first = _completed(first, how, state)
        with state.run.overtime():  # a limit must not cost the solution
            if first is None or state.consider(first) is not Status.OPTIMAL:
                warn("start is not used, as no feasible solution was found with its integer values")
    return search(model, how, state)


def _completed(x: Floats, how: Plan, state: State) -> Floats | None:
    """Search for the first solution that has the integer values which are given."""
    source = state.source
    given = np.concatenate([np.zeros(state.m, bool), source.integrality & ~np.isnan(x)])
    whole = np.concatenate([np.zeros(state.m), x.round()])
    lower, upper = np.where(given, whole, source.lower), np.where(given, whole, source.upper)
    if (lower < source.lower).any() or (upper > source.upper).any():
        return None
    source, remaining = replace(source, lower=lower, upper=upper), state.run.remaining
    run = state.run.part(_SECONDS_TO_COMPLETE if remaining is None else remaining / 2)
    rest = State(source, math.inf, run, state.hooks._replace(callback=None))
    with suppress(Ended):
        search(plain.build(source), how._replace(prove=False), rest)
    return rest.incumbent.values[state.m :] if rest.incumbent else None


def _result(status: Status, state: State, model: Model) -> MipResult:
    m, run, all_names = state.m, state.run, names.names_of(model).labels
    values, objective, quality = np.full(len(all_names), np.nan), math.nan, UNPROVEN
    bound = math.inf if status is Status.INFEASIBLE else min(state.bound, state.best)
    if state.incumbent:
        objective, _, values, quality = state.incumbent
        bound = objective if bound >= state.cutoff else bound
    if status is Status.FAILED:
        run.doubt("GLPK's simplex method failed during the search")
    if run.doubts:
        warn(f"the result is not verified, as {run.doubts[0]}")
    objective, bound = state.for_user(objective), state.for_user(bound)
    proven = state.proven and run.verified and status in checked.VERDICTS
    return MipResult(
        status=status,
        objective_value=objective,
        bound=bound,
        gap=relative_gap(objective, bound) if state.incumbent else math.inf,
        nodes=state.nodes,
        col_values=values[m:],
        row_values=values[:m],
        quality=Quality(
            verified=(proven or state.incumbent is not None) and run.verified,
            primal_violation=quality.primal_violation,
            dual_violation=quality.dual_violation,
            worst_variable=_users_variable(quality.worst_variable, state),
            repairs=tuple(state.repairs),
            found_by=state.found_by,
        ),
        variable=np.arange(m, len(all_names), dtype=np.int32),
        name=all_names[m:],
        proven=proven,
        _dimensions=model.dimensions,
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
    if (outside := (whole < rounding.snapped(lower)) | (whole > rounding.snapped(upper))).any():
        t = int(np.argmax(outside))
        raise GlpkValueError(
            f"col_values[{integer[t]}] = {whole[t]:g} lies outside its bounds, {lower[t]:g} to "
            f"{upper[t]:g}"
        )
    copy = snapshot.copy(model)
    data.set_bounds(copy, variables, whole, whole)
    data.set_integrality(copy, np.zeros(len(x), np.int32))
    return copy
