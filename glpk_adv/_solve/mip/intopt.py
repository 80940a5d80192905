"""One run of ``glp_intopt``, with the user's callback if there is one."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from glpk_adv._core.errors import InternalError
from glpk_adv._core.status import Status
from glpk_adv._native.binding import search, snapshot
from glpk_adv._native.binding.callbacks import library_sink
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.lp import simplex
from glpk_adv._solve.mip.node import Requests, View, ask
from glpk_adv._solve.mip.state import Ended, State

_REASONS = {
    GLP.ISELECT: "select",
    GLP.IPREPRO: "preprocess",
    GLP.IROWGEN: "rows",
    GLP.IHEUR: "heuristic",
    GLP.ICUTGEN: "cuts",
    GLP.IBRANCH: "branch",
    GLP.IBINGO: "incumbent",
}


class Claim(NamedTuple):
    """What GLPK claims: a bound, as if minimising, and why it ended early if it did."""

    bound: float
    ended: Status | None = None


def run(model: Model, fields: Mapping[str, Any], state: State) -> Claim:
    """Search a copy of a solved model, and hand the best solution to ``state`` to check."""
    copy = snapshot.copy(model)
    fields = {**fields, "tm_lim": simplex.milliseconds(state.run)}
    if state.incumbent and not fields.get("presolve"):
        values, objective = state.incumbent.values, state.sense * state.best
        snapshot.put_solution(copy, GLP.MIP, GLP.FEAS, GLP.FEAS, objective, values, values)
        fields["use_sol"] = True
    job = search.Search(copy, fields, state.gap, library_sink(state.run.verbose))
    relay = _Relay(job, state) if state.hooks.callback else None
    try:
        code = job.run(relay)
    except InternalError:
        if relay and relay.in_callback:  # the user's own exception
            raise
        return Claim(-math.inf, Status.FAILED)
    finally:
        state.nodes += job.nodes

    claimed = math.inf
    if found := search.integer_solution(copy):
        claimed = state.sense * found[0]
        with state.run.overtime():  # a limit must not cost the solution
            state.consider(found[1], vetted=True)
    if code in (0, GLP.ENOPFS):
        return Claim(claimed)
    bound = min(claimed, job.bound)
    if relay and relay.ended:
        return Claim(bound, relay.ended)
    if code == GLP.ESTOP:  # the gap was reached
        return Claim(bound)
    return Claim(bound, Status.TIME_LIMIT if code == GLP.ETMLIM else Status.FAILED)


class _Relay:
    """Shows each of GLPK's events to the user's callback, and does what that asks."""

    def __init__(self, job: search.Search, state: State) -> None:
        self._job, self._state = job, state
        self.ended: Status | None = None
        self.in_callback = False

    def __call__(self, tree: search.Tree) -> None:
        state, reason = self._state, _REASONS[tree.reason]
        if reason == "rows" and state.lazy and state.lazy.enforce(tree.model):
            return
        assert state.hooks.callback
        view = View(
            reason=reason,
            model=tree.lend_model,
            as_problem=state.hooks.as_problem,
            bound=lambda: state.sense * max(state.bound, min(tree.bound(), state.best)),
            incumbent=tree.incumbent,
            depth=tree.depth,
            can_branch=tree.can_branch,
        )
        self.in_callback = True
        requests = ask(state.hooks.callback, view)
        self.in_callback = False
        try:
            self._carry_out(requests, reason, tree)
        except Ended as ended:
            self.ended = ended.status
            self._job.stop()

    def _carry_out(self, requests: Requests, reason: str, tree: search.Tree) -> None:
        state = self._state
        if reason == "rows":
            state.lazy.keep(requests.rows)
            state.lazy.enforce(tree.model)
        else:
            for row in requests.rows:
                tree.add_cut(row)
        for x in requests.offers:
            if state.consider(x) and state.incumbent:
                tree.offer(np.ascontiguousarray(state.incumbent.values[state.m :]))
        if requests.branch:
            tree.branch(*requests.branch)
        if requests.stop:
            raise Ended(Status.STOPPED)
