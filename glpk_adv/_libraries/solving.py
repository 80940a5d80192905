"""Solves what an adapter read, as an LP or as an integer model, and sums up the answer."""

import inspect
import math
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext, suppress
from dataclasses import replace
from typing import Any

import numpy as np

from glpk_adv import _adapters
from glpk_adv._adapters.adapter import LIMITS, Answer
from glpk_adv._adapters.names import acceptable
from glpk_adv._core.errors import BasisError, GlpkTypeError, StateError, quietly
from glpk_adv._core.finders import STARTS, default_solver, default_start
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import Status
from glpk_adv._libraries import last_basis
from glpk_adv._model import gate
from glpk_adv._problem import Problem, mark_held, problem_from
from glpk_adv._solve.options import iocp_fields, smcp_fields

Options = dict[str, Any]

_LP_KEYWORDS = set(inspect.signature(Problem.solve).parameters) - {"self", "smcp"}
_MIP_KEYWORDS = set(inspect.signature(Problem.solve_mip).parameters) - {"self", "iocp"}
_OVERTIME = 0.5  # seconds for the LP with its integers fixed, when the search took all the time


def solve(
    data: ModelData,
    options: Mapping[str, Any],
    anchors: Sequence[object],
    multipliers: bool = False,
    guess: Solution | None = None,
) -> tuple[Problem, Answer]:
    """Return what `solve_model` does, and the answer.

    Args:
        data: An adapter's.
        options: Those of `solve_model`.
        anchors: The objects for which the basis is remembered, the most telling first.
        multipliers: Whether an infeasible LP's answer is to have its proof.
        guess: An adapter's solution for an integer search to start from, if it is of any use.
    """
    data, options = _adapters.checked(data), dict(options)
    run = gate.run(options.pop("time_limit", None))
    is_integer = not gate.flag(options.pop("relax", False), "relax") and data.integrality.any()
    for_lp, for_mip = _sorted(options, bool(is_integer))
    if (crossed := gate.crossed(data.lower, data.upper)).any():
        k = int(np.argmax(crossed))
        lower, upper = np.where(crossed, -np.inf, data.lower), np.where(crossed, np.inf, data.upper)
        reason = f"the bounds of {data.names[k] or k} cross"
        lp = _infeasible(replace(data, lower=lower, upper=upper), reason)
        return lp, Answer(Status.INFEASIBLE, verified=True, is_integer=bool(is_integer))
    lp = problem_from(data)
    if is_integer:
        if guess is not None:
            for_mip.setdefault("start", _adapters.keyed(guess, data))
        with nullcontext() if guess is None else quietly():  # a poor guess is worth no warning
            lp, answer = _solve_integer(lp, for_mip, for_lp, run)
        if answer.status is Status.INFEASIBLE and answer.verified and lp.status is Status.UNSOLVED:
            lp = _infeasible(data, "no solution has whole numbers in the integer columns")
    else:
        if "start" not in for_lp and not for_lp.get("presolve"):
            for_lp = _start(lp, data, anchors, for_lp)
        answer = _solve_lp(lp, for_lp, run)
        last_basis.remember(anchors, data, lp.basis.statuses)
        if multipliers and answer.status is Status.INFEASIBLE and answer.verified:
            with suppress(StateError):
                answer = replace(answer, multipliers=lp.farkas_certificate(run.remaining))
    return lp, replace(answer, seconds=time.time() - run.started)


def _sorted(options: Options, is_integer: bool) -> tuple[Options, Options]:
    """Part the options for `Problem.solve` from those for `Problem.solve_mip`.

    One that neither knows goes to the call that comes first, which refuses it.
    """
    for_lp, for_mip = {}, {}
    for name, value in options.items():
        if name == "start" and isinstance(value, str) and value in STARTS:
            for_lp[name] = value
            continue
        of_lp = name in _LP_KEYWORDS or _is_field(smcp_fields, name, value)
        of_mip = name in _MIP_KEYWORDS or _is_field(iocp_fields, name, value)
        if (is_integer and (of_mip or not of_lp)) or (of_mip and not of_lp):
            for_mip[name] = value
        else:
            for_lp[name] = value
    return for_lp, for_mip


def _is_field(check: Callable[[Options], object], name: str, value: object) -> bool:
    try:
        check({name: value})
    except GlpkTypeError:
        return False
    return True


def _infeasible(data: ModelData, reason: str) -> Problem:
    """Return a solved problem that an empty row, named for the reason, makes infeasible."""
    lp = problem_from(data)
    with quietly():
        lp.add_rows({}, lower=1, names=acceptable([reason]))
        lp.solve(relax=True)
    return lp


def _start(lp: Problem, data: ModelData, anchors: Sequence[object], options: Options) -> Options:
    """Give the problem the last basis, or else the options the default start."""
    if last := last_basis.recall(anchors, data):
        lp.basis.set_statuses(last.statuses)
        with suppress(BasisError):
            lp.basis.factorize()
            is_dual_feasible = last.has_same_costs and options.get("method", "auto") == "auto"
            return {"meth": "dualp"} | options if is_dual_feasible else options
        lp.basis.reset()
    return options | {"start": default_start(lp.shape)}


def _solve_lp(lp: Problem, options: Options, run: Run) -> Answer:
    status, iterations = lp.solve(time_limit=run.remaining, relax=True, **options), lp.iterations
    if status is Status.INFEASIBLE_OR_UNBOUNDED:  # only the plain primal method tells which
        plain: Options = options | {
            "method": "auto",
            "meth": "primal",
            "presolve": False,
            "start": None,
        }
        status = lp.solve(time_limit=run.remaining, relax=True, **plain)
        iterations += lp.iterations
    answer = Answer(status, lp.quality.verified, statuses=lp.basis.statuses, iterations=iterations)
    if status is Status.OPTIMAL:
        value = lp.objective_value
        return replace(answer, values=lp.values, duals=lp.duals, objective_value=value, bound=value)
    if status in LIMITS:
        with lp.copy() as copy, suppress(BasisError):  # a warm-up would change lp's status
            copy.basis.warm_up()
            if copy.status in (Status.FEASIBLE_BASIS, Status.OPTIMAL):
                return replace(answer, values=copy.values, objective_value=copy.objective_value)
    return answer


def _solve_integer(
    lp: Problem, options: Options, for_lp: Options, run: Run
) -> tuple[Problem, Answer]:
    if set(options) <= {"gap", "start", "verbose"}:  # the others are for GLPK's own search
        options = options | {"solver": default_solver(lp.shape)}
    found = lp.solve_mip(time_limit=run.remaining, **options)
    answer = Answer(
        found.status, found.quality.verified, bound=found.bound, is_integer=True, nodes=found.nodes
    )
    seconds = None if run.remaining is None else max(run.remaining, _OVERTIME)
    for_lp = {"start": None if for_lp.get("presolve") else default_start(lp.shape)} | for_lp
    if found.status is Status.UNBOUNDED or math.isnan(found.objective_value):
        if found.status in (Status.INFEASIBLE, Status.UNBOUNDED):
            relaxation = lp.copy()
            with quietly():
                if relaxation.solve(time_limit=seconds, relax=True, **for_lp) is found.status:
                    return relaxation, answer
        return lp, answer

    fixed = lp.fixed(found.col_values)
    mark_held(fixed, int(lp.integrality.sum()))
    with quietly():
        status = fixed.solve(time_limit=seconds, **for_lp)
    if status is Status.OPTIMAL and fixed.quality.verified:
        value = fixed.objective_value
        return fixed, replace(answer, values=fixed.values, duals=fixed.duals, objective_value=value)
    values = np.concatenate([found.row_values, found.col_values])
    return fixed, replace(answer, values=values, objective_value=found.objective_value)
