"""Looks for an answer that can be proven, by ever stronger means, on a copy of the problem."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from glpk_adv._core.errors import is_quiet
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._model.status import status_of
from glpk_adv._native.binding import data, routines, snapshot
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.lp import exactly, scaling, simplex
from glpk_adv._verify import verify
from glpk_adv._verify.verify import Allowance, Answer

REFINED = "refined the values of GLPK's basis"
EXACT = "solved again in exact arithmetic"
EXACT_WORK = 2e7  # about 20 seconds
# Without the shift, GLPK does not add bounds to values, which a huge bound would wipe out.
TIGHT: dict[str, float] = {"tol_bnd": 1e-10, "tol_dj": 1e-11, "shift": False}
_FEW_PIVOTS, _FAR = 100, 1e30


def _start_afresh(model: Model) -> None:
    scaling.scale_by_entries(model)
    routines.reset_basis(model, "advanced")


def _attempts(model: Model) -> Iterator[tuple[str, dict[str, float]]]:
    """Prepare the model for each attempt in turn, and give its description and its parameters."""
    yield "solved again with tight tolerances", TIGHT
    scaling.scale_by_entries(model)
    yield "solved again with scaling", TIGHT
    yield (
        "solved again with scaling and fine tolerances",
        TIGHT | {"tol_bnd": 1e-12, "tol_dj": 1e-14},
    )
    for method in (GLP.PRIMAL, GLP.DUALP):
        scaling.scale_by_values(model)
        yield "solved again, scaled by the solution", _fine(model) | {"meth": method}
    _start_afresh(model)
    yield "solved from a new basis, with scaling", {"meth": GLP.DUALP, "shift": False}
    scaling.scale_by_values(model)
    yield "solved from a new basis, scaled by the solution", _fine(model)


def search(model: Model, allowance: Allowance, run: Run) -> Answer | None:
    """Return a proven answer whose quality names the repair, or None. The model stays as it is."""
    copy = snapshot.copy_for_solving(model)
    routines.set_bfcp(copy, None)
    with np.errstate(all="ignore"):
        # Only for our own analyses: the repairs of a plain solve keep their choice among ties.
        if is_quiet() and status_of(model) is Status.OPTIMAL:
            if _pivot_magnified(copy, run) and (answer := verify.prove_optimal(copy, allowance)):
                return labelled(answer, "solved again with the violations magnified")
            data.set_statuses(copy, data.get_statuses(model))
        for words, fields in _attempts(copy):
            if run.limit_reached:
                return None
            simplex.attempt_from_any_basis(copy, fields, run)
            if answer := verify.prove(copy, allowance) or _prove_infeasible(copy, run):
                return labelled(answer, words)
        if answer := exactly.solve(copy, allowance, run, EXACT_WORK):
            return labelled(answer, EXACT)
    return None


def _pivot_magnified(model: Model, run: Run) -> bool:
    """Mend violations that are below GLPK's own rounding, and tell whether that seems done.

    The origin moves to the refined values, and the unit becomes the worst violation.
    """
    if model.factorize() != 0:
        return False
    values, (lower, upper) = verify.refined_values(model), data.get_bounds(model)
    unit = np.abs(values.clip(lower, upper) - values).max()
    if not 0 < unit < np.inf:
        return False
    everything, types = np.arange(len(values), dtype=np.int32), data.get_bound_types(model)
    least, most = (((side - values) / unit).clip(-_FAR, _FAR) for side in (lower, upper))
    if ((least >= most) & (types == GLP.DB)).any():
        return False
    data.set_bounds(model, everything, least, most, types)
    fields = {"meth": GLP.DUALP, "shift": False, **simplex.limits(run, _FEW_PIVOTS)}
    simplex.attempt(model, fields, run)
    is_done = status_of(model) is Status.OPTIMAL and routines.bf_exists(model)
    data.set_bounds(model, everything, lower, upper, types)
    return is_done


def labelled(answer: Answer, words: str) -> Answer:
    """Record what was done to get an answer."""
    return replace(answer, quality=replace(answer.quality, repairs=(words,)))


def _fine(model: Model) -> dict[str, float]:
    """Return tolerances near rounding, for a model whose values are scaled to about 1."""
    m = model.layout.m
    costs = np.abs(data.get_objective(model) * data.get_scales(model)[m:])
    basic = costs[(data.get_statuses(model)[m:] == GLP.BS) & (costs > 0)]
    typical = np.median(basic) if len(basic) else costs[costs > 0].min(initial=1.0)
    typical /= max(1.0, costs.max(initial=0) / 1000)  # GLPK scales large costs down to 1000
    tol_dj = float(np.clip(np.nan_to_num(1e-12 * typical), 1e-100, 1e-9))
    return {"tol_bnd": 1e-12, "tol_dj": tol_dj, "tol_piv": 1e-12, "shift": False}


def _prove_infeasible(model: Model, run: Run) -> Answer | None:
    """The primal method's first phase has a fixed tolerance, so it may end without a proof."""
    if status_of(model) is not Status.INFEASIBLE:
        return None
    return dual_certificate(model, TIGHT, run)


def dual_certificate(model: Model, fields: dict[str, float], run: Run) -> Answer | None:
    """Run the dual method with no objective, under which every basis is dual feasible."""
    objective = data.get_objective(model)
    data.set_objective(model, np.zeros(len(objective)))
    status = simplex.attempt_from_any_basis(model, {"meth": GLP.DUAL, **fields}, run)
    answer = verify.prove(model, Allowance.of(model)) if status is Status.INFEASIBLE else None
    data.set_objective(model, objective)
    return answer
