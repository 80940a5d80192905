"""One run of ``glp_intopt``, with the user's callback if there is one."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from glpk_adv._core.errors import InternalError
from glpk_adv._core.status import Status
from glpk_adv._native.binding import data, snapshot
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.search import Search, Tree
from glpk_adv._solve.lp import simplex
from glpk_adv._solve.mip.node import Requests, View, ask
from glpk_adv._solve.mip.relaxation import Relaxation
from glpk_adv._solve.mip.state import Claim, Ended, State

_GLPKS_PS_TM_LIM = 60_000
_REASONS = {
    GLP.ISELECT: "select",
    GLP.IPREPRO: "preprocess",
    GLP.IROWGEN: "rows",
    GLP.IHEUR: "heuristic",
    GLP.ICUTGEN: "cuts",
    GLP.IBRANCH: "branch",
    GLP.IBINGO: "incumbent",
}


_CUTS = ("gmi_cuts", "mir_cuts", "cov_cuts", "clq_cuts")
CAREFUL = {"tol_int": 1e-10, "presolve": False} | dict.fromkeys(_CUTS, False)


def search(relaxation: Relaxation, fields: Mapping[str, Any], state: State) -> Claim:
    """Search a copy of the solved relaxation, and hand the best solution to ``state`` to check."""
    callback, unit = state.hooks.callback, relaxation.units.objective
    # GLPK prunes by a share of the whole objective, so it gets the constant only to show it.
    constant = state.constant if callback else 0.0
    copy = snapshot.with_constant(relaxation.model, constant)
    fields = _adjusted(fields, constant, state)
    if (data.get_scales(copy) != 1).any():  # its cuts go by the unscaled rows, and are then wrong
        fields |= dict.fromkeys(_CUTS, False)
    if (start := relaxation.incumbent(state)) is not None and not fields.get("presolve"):
        objective = state.sense * state.best / unit + constant
        snapshot.put_solution(copy, GLP.MIP, GLP.FEAS, GLP.FEAS, objective, start, start)
        fields["use_sol"] = True
    job = Search(copy, fields, state.gap, (state.constant - constant) / unit, state.run)
    relay = _Relay(job, state) if callback else None
    try:
        code = job.run(relay)
    except InternalError:
        if relay and relay.in_callback:  # the user's own exception
            raise
        code = GLP.EFAIL
    finally:
        state.nodes += job.nodes

    claimed = math.inf
    if job.best:
        claimed = state.sense * (job.best[0] - constant) * unit
        with state.run.overtime():  # a limit must not cost the solution
            state.consider(relaxation.for_state(job.best[1]), vetted=True)
    if code in (0, GLP.ENOPFS):
        return Claim(claimed)
    bound = min(claimed, (job.bound - state.sense * constant) * unit)
    if relay and relay.ended:
        return Claim(bound, relay.ended)
    if code == GLP.ESTOP:  # the gap was reached
        return Claim(bound)
    return Claim(bound, Status.TIME_LIMIT if code == GLP.ETMLIM else Status.FAILED)


def _adjusted(fields: Mapping[str, Any], constant: float, state: State) -> dict[str, Any]:
    milliseconds = simplex.milliseconds(state.run)
    adjusted = {**fields, "tm_lim": milliseconds}
    if fields.get("ps_heur"):  # it hands over its solution only when it ends
        adjusted["ps_tm_lim"] = min(fields.get("ps_tm_lim", _GLPKS_PS_TM_LIM), milliseconds // 2)
    if constant:
        adjusted["tol_obj"] = (
            fields["tol_obj"] * (1 + abs(state.bound)) / (1 + abs(state.bound) + abs(constant))
        )
    return adjusted


class _Relay:
    """Shows each of GLPK's events to the user's callback, and does what that asks."""

    def __init__(self, job: Search, state: State) -> None:
        self._job, self._state = job, state
        self.ended: Status | None = None
        self.in_callback = False

    def __call__(self, tree: Tree) -> None:
        state, reason = self._state, _REASONS[tree.reason]
        if reason == "rows" and state.lazy and state.lazy.enforce(tree.model):
            return
        assert state.hooks.callback
        view = View(
            reason=reason,
            model=tree.lend_model,
            as_problem=state.hooks.as_problem,
            bound=lambda: state.for_user(self._bound(tree)),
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

    def _bound(self, tree: Tree) -> float:
        state = self._state
        if not state.believes_bounds:
            return state.bound
        best = math.inf if (found := tree.incumbent()) is None else state.sense * found
        return max(state.bound, min(tree.bound(), best) - state.sense * state.constant)

    def _carry_out(self, requests: Requests, reason: str, tree: Tree) -> None:
        state = self._state
        if reason == "rows":
            state.lazy.keep(requests.rows)
            state.lazy.enforce(tree.model)
        else:
            for row in requests.rows:
                tree.add_cut(row)
        for x in requests.offers:
            if state.consider(x) is Status.OPTIMAL and state.incumbent:
                tree.offer(np.ascontiguousarray(state.incumbent.values[state.m :]))
        if requests.branch:
            tree.branch(*requests.branch)
        if requests.stop:
            raise Ended(Status.STOPPED)
