"""Finds an integer model's optimum: a solver searches, and checked branching proves or mends."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from glpk_adv._core.status import Status
from glpk_adv._native.binding import data, plain, routines
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.mip import big_m, by_highs, intopt, rounding, suspects
from glpk_adv._solve.mip.branching import Branching, Delegate
from glpk_adv._solve.mip.relaxation import Relaxation
from glpk_adv._solve.mip.state import Claim, Ended, State
from glpk_adv._solve.starts import highs

# In `Branching`'s units. With more integer columns than a few, a proof is ever less likely to end,
# so it gets less. A model on which GLPK goes wrong gets far more.
_PROOF_WORK, _FEW_COLUMNS, _LEAST_PROOF_WORK, _MENDING_WORK = 2e7, 20, 5e5, 3e8
_BRANCHED = "branched on the columns in doubt, with checked solves"


class Plan(NamedTuple):
    """How to search: by HiGHS or by GLPK with these fields, and whether to prove at any cost."""

    by_highs: bool
    fields: Mapping[str, Any]
    prove: bool


def search(root: Model, plan: Plan, state: State) -> Status:
    """Leave the incumbent and the bound in the state. Raises `Ended` if it cannot finish."""
    relaxed = Status.INFEASIBLE
    if not rounding.has_no_whole_point(state.source):
        if state.hooks.callback is None:  # which must see the user's own rows
            data.set_bounds(
                root, np.arange(state.m, dtype=np.int32), *rounding.whole_row_bounds(state.source)
            )
        relaxed = _solve_root(root, plan, state)
    if relaxed is Status.UNBOUNDED:
        return _unbounded_if_feasible(plan, state)
    state.proven = relaxed is Status.INFEASIBLE or not len(state.integer)
    if relaxed is Status.OPTIMAL:
        state.bound = state.objective_of(root)
        if len(state.integer):
            _optimise(root, plan, state)
        elif state.consider(data.get_solution(root)[0][state.m :]) is Status.FAILED:
            raise Ended(Status.FAILED)
        else:
            state.bound = state.best
    return Status.OPTIMAL if state.incumbent else Status.INFEASIBLE


def _solve_root(root: Model, plan: Plan, state: State) -> Status:
    found = highs.find_basis(state.source, state.run.part()) if plan.by_highs else None
    if found and found.statuses is not None:
        data.set_statuses(root, found.statuses)
    if root.factorize() != 0:
        routines.reset_basis(root, "standard")
    if (status := state.solve(root, GLP.PRIMAL)) is Status.FAILED:
        raise Ended(status)
    return status


def _unbounded_if_feasible(plan: Plan, state: State) -> Status:
    """A ray of the relaxation is a ray of the integer model too, if that has any solution."""
    source = replace(state.source, objective=np.zeros(state.source.n))
    any_solution = State(source, 0.0, state.run, state.hooks)
    status = search(plain.build(source), plan, any_solution)
    state.nodes, state.proven = any_solution.nodes, any_solution.proven
    if status is Status.INFEASIBLE:
        return status
    state.proven = True
    if state.hooks.callback:
        state.run.doubt("the model is unbounded without its lazy rows, which may yet bound it")
    return Status.UNBOUNDED


def _optimise(root: Model, plan: Plan, state: State) -> None:
    if not plan.by_highs:
        big_m.tighten(root, state)
    relaxation = Relaxation.of(root, state)
    if relaxation.model.factorize() != 0:
        routines.reset_basis(relaxation.model, "standard")
    if state.solve(relaxation.model, GLP.PRIMAL) is Status.FAILED:
        raise Ended(Status.FAILED)
    branching, work = Branching(relaxation, state), _proof_work(state)
    doubtful = suspects.columns(relaxation) & (not plan.by_highs)
    if _may_lead_on_for_ever(state) and branching.search(work) and branching.all_checked:
        state.nodes += branching.nodes
        state.bound, state.proven = branching.bound, True
        return
    if doubtful.any():
        state.believes_bounds = False
        branching.search(1)  # for a solution, should the solver find none in time

    claim = _first_claim_that_holds(relaxation, plan, state)
    if claim is None:
        _mend(branching, math.inf, relaxation, plan, state)
    elif not _prove(branching, math.inf if plan.prove else work, state):
        if doubtful.any() or not state.bears_out(claim.bound):  # the proof may beat the claim
            _mend(branching, _MENDING_WORK, relaxation, plan, state)
        else:
            state.bound = state.best if claim.bound + state.leeway >= state.cutoff else claim.bound


def _proof_work(state: State) -> float:
    return max(_LEAST_PROOF_WORK, _PROOF_WORK * min(1, _FEW_COLUMNS / len(state.integer)) ** 3)


def _may_lead_on_for_ever(state: State) -> bool:
    """The solvers go depth first until they have a solution, and a free column has no bottom."""
    width = (state.source.upper - state.source.lower)[state.m + state.integer]
    return bool(np.isinf(width).any()) and state.hooks.callback is None


def _searches(
    relaxation: Relaxation, plan: Plan, state: State
) -> Iterator[tuple[str, str, Callable[[], Claim]]]:
    """Give each search to try in turn, after its solver's name and what it repairs."""
    if plan.by_highs:
        by_them = partial(by_highs.search, relaxation, state=state)
        yield "HiGHS", "", partial(by_them, {})
        yield "HiGHS", "searched again with tight tolerances", partial(by_them, by_highs.CAREFUL)
    by_glpk = partial(intopt.search, relaxation, state=state)
    yield "GLPK", "searched again with GLPK" * plan.by_highs, partial(by_glpk, plan.fields)
    careful = {**plan.fields, **intopt.CAREFUL}
    yield "GLPK", "searched again with a tight tol_int, and without cuts", partial(by_glpk, careful)


def _first_claim_that_holds(relaxation: Relaxation, plan: Plan, state: State) -> Claim | None:
    for solver, repair, run_search in _searches(relaxation, plan, state):
        if repair:
            state.note_repair(repair)
        state.found_by, claim = solver, run_search()
        if claim.ended in (Status.TIME_LIMIT, Status.STOPPED):
            if state.believes_bounds and claim.bound <= state.best + state.leeway:
                state.bound = max(state.bound, claim.bound)
            raise Ended(claim.ended)
        if claim.ended is None and state.bears_out(claim.bound):
            return claim
    return None


def _prove(branching: Branching, work: float, state: State) -> bool:
    """Try to prove the solver's result, which stands if the time runs out first."""
    cutoff = state.cutoff
    try:
        state.proven = branching.search(work) and branching.all_checked
    except Ended as ended:
        if ended.status is not Status.TIME_LIMIT:
            raise
    if state.best < cutoff and not (state.gap and cutoff < math.inf):
        state.found_by = "GLPK"
        state.note_repair(_BRANCHED)
    if state.proven:
        state.bound = branching.bound
    return state.proven


def _mend(
    branching: Branching, work: float, relaxation: Relaxation, plan: Plan, state: State
) -> None:
    """Branch with checked solves, and leave to GLPK only the parts on which it can be believed."""

    def search_part(model: Model) -> float | None:
        claim = intopt.search(
            relaxation._replace(model=model), {**plan.fields, **intopt.CAREFUL}, state
        )
        if claim.ended not in (None, Status.FAILED):
            raise Ended(claim.ended)
        holds = claim.ended is None and state.meets(claim.bound + state.leeway)
        return claim.bound + state.leeway if holds else None

    state.note_repair(_BRANCHED)
    if not plan.prove and (doubtful := suspects.columns(relaxation)).any():
        branching.delegate = Delegate(doubtful, search_part)
    try:
        complete = branching.search(math.inf if plan.prove else work)
    finally:
        state.bound = max(state.bound, branching.bound)
        state.nodes += branching.nodes
    state.proven = complete and branching.all_checked
    if not complete:
        state.run.doubt(
            "the model's big-M entries or wide costs keep GLPK from proving its optimum"
        )
    elif not state.proven and not branching.delegate:
        state.run.doubt("the solve of a node failed its check")
