"""A solve that checks its answer, and repairs it or warns. The caller holds the model's lock."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from glpk_adv._core.errors import StateError, is_quiet, warn
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats
from glpk_adv._model import names
from glpk_adv._model.status import check_basis_code, status_of
from glpk_adv._native.binding import data, routines, snapshot
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.lp import repair, simplex
from glpk_adv._solve.lp.assessment import assess, proven_answer
from glpk_adv._solve.options import SIMPLEX_METHODS
from glpk_adv._verify import rays, verify
from glpk_adv._verify.quality import UNPROVEN, Quality
from glpk_adv._verify.tolerances import EXACT_METHOD, EXACT_METHODS_DATA, HARMLESS
from glpk_adv._verify.verify import Allowance, Answer

METHODS = {"auto": GLP.PRIMAL, **SIMPLEX_METHODS, "exact": GLP.PRIMAL}
VERDICTS = (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED, Status.INFEASIBLE_OR_UNBOUNDED)
_FEASIBILITY = {
    Status.OPTIMAL: (GLP.FEAS, GLP.FEAS),
    Status.INFEASIBLE: (GLP.NOFEAS, GLP.INFEAS),
    Status.UNBOUNDED: (GLP.FEAS, GLP.NOFEAS),
}
_LIMIT_CODES = {Status.TIME_LIMIT: GLP.ETMLIM, Status.ITERATION_LIMIT: GLP.EITLIM}


class Unfinished:
    """If its block raises, GLPK's unchecked answer does not pass for the verdict."""

    def __init__(self, model: Model) -> None:
        self._model = model

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        if error is not None and self._model.quality is None:
            self._model.outcome = None


def solve_and_warn(model: Model, method: str, fields: Mapping[str, float], run: Run) -> Status:
    """Do just what C does under a named method, and warn if the answer fails the check."""
    is_exact = method == "exact"
    check_basis_code(model, simplex.solve_as_c_does(model, fields, run, is_exact))
    status = status_of(model)
    if status not in VERDICTS or (is_quiet() and not is_exact):  # `quality_of` checks, if asked
        return status
    allowance = Allowance(EXACT_METHOD) if is_exact else _allowance(model, fields)
    model.quality, better = assess(model, status, allowance, run, mildly=not is_exact)
    if not model.quality.verified and not (is_exact and _is_slightly_off(model, better)):
        outcome = f"finds {_in_words(better)}" if better else "tries to repair it"
        warn(f"{doubt(model)}: use method='auto', which {outcome}")
    return status


def _is_slightly_off(model: Model, better: Answer | None) -> bool:
    """Tell whether glp_exact's optimum is wrong by no more than it moves the data."""
    if better is None or not (better.status is status_of(model) is Status.OPTIMAL):
        return False
    error = abs(better.objective - data.get_objective_value(model))
    is_near = error <= EXACT_METHODS_DATA * (
        np.abs(data.get_objective(model)) @ np.abs(better.values[model.layout.m :])
    )
    return bool(is_near) and verify.conditions(model, Allowance(HARMLESS)).verified


def solve_and_repair(
    model: Model, fields: Mapping[str, float], run: Run, mildly: bool = True
) -> Status:
    """Solve by the method in ``fields``, and replace an answer that fails the check.

    ``mildly`` keeps GLPK's own bits where they fail it harmlessly.
    """
    return go_on(model, simplex.attempt(model, fields, run), fields, run, mildly)


def go_on(
    model: Model, code: int, fields: Mapping[str, float], run: Run, mildly: bool = True
) -> Status:
    """Do the rest of `solve_and_repair`, after a first attempt that ended with this code."""
    repairs: tuple[str, ...] = ()
    if code in (GLP.ESING, GLP.ECOND):
        repairs = ("replaced a singular starting basis",)
        routines.reset_basis(model, "standard")
        code = simplex.attempt(model, fields, run)
        if code in (GLP.ESING, GLP.ECOND):  # not this basis, but one on the way from it
            code = model.outcome = GLP.EFAIL
    check_basis_code(model, code)
    status = status_of(model)
    if status is Status.INFEASIBLE_OR_UNBOUNDED and not fields.get("presolve"):
        simplex.attempt(model, {**fields, "meth": GLP.PRIMAL}, run)
        model.iterations, status = run.iterations, status_of(model)
    if status not in VERDICTS and status is not Status.FAILED:
        return status

    quality, better = assess(model, status, _allowance(model, fields), run, mildly)
    if better:
        _install(model, better)
        quality, status = better.quality, better.status
    elif status is Status.FAILED and (limit := run.limit_reached):
        model.outcome = _LIMIT_CODES[limit]
        return limit
    if better or repairs:
        model.iterations = run.iterations
        quality = replace(quality, repairs=repairs + quality.repairs)
    model.quality = quality
    if not quality.verified:
        if limit := run.limit_reached:
            warn(f"{doubt(model)}, and the {limit.value} stopped its repair: raise that limit")
        else:
            warn(
                f"{doubt(model)}, and no repair helped: bring the model's numbers closer in size, "
                "or try method='exact'"
            )
    return status


def _allowance(model: Model, fields: Mapping[str, float]) -> Allowance:
    return Allowance.of(model, fields.get("tol_bnd", 0.0), fields.get("tol_dj", 0.0))


def _install(model: Model, answer: Answer) -> None:
    primal, dual = _FEASIBILITY[answer.status]
    data.set_statuses(model, answer.statuses)
    solution = answer.objective, answer.values, answer.duals
    model.outcome = 0 if snapshot.put_solution(model, GLP.SOL, primal, dual, *solution) else None
    model.quality = answer.quality
    model.factorize()


def accept_farkas(model: Model, y: Floats) -> bool:
    """Make the verdict "infeasible", on the model's basis, if these multipliers prove it."""
    if (proof := rays.proven_farkas(model, y)) is None:
        return False
    if model.warm_up() != 0:
        routines.reset_basis(model, "standard")
        model.warm_up()
    answer = verify.infeasibility(model, *data.get_solution(model), proof)
    assert answer
    _install(model, answer)
    model.iterations = 0
    return True


def _in_words(answer: Answer) -> str:
    if answer.status is Status.OPTIMAL:
        return f"the optimum {answer.objective:.10g}"
    return f"the problem {answer.status.value}"


def doubt(model: Model) -> str:
    """Say what is wrong with an answer that is not verified."""
    status, quality = status_of(model), quality_of(model)
    if status is Status.FAILED:
        return "GLPK's simplex method failed"
    if status is not Status.OPTIMAL:
        return f"the verdict '{status.value}' has no certificate that holds"
    if (k := quality.worst_variable) is None:
        return "the optimum fails its check, as the values and the duals give different objectives"
    kind = "row" if k < model.layout.m else "column"
    subject = f"{kind} {names.names_of(model).labels[k]!r}"
    if quality.primal_violation >= quality.dual_violation:
        fault = f"the value of {subject} is off by {quality.primal_violation:.1g}"
    else:
        fault = f"the dual of {subject} is off by {quality.dual_violation:.1g}"
    return f"the optimum fails its check, as {fault} of its terms"


def quality_of(model: Model) -> Quality:
    """Do as `Problem.quality` says."""
    status = status_of(model)
    if status is Status.UNSOLVED:
        raise StateError("there is no answer to check since the last edit: call solve() first")
    if model.quality is None:
        allowance = Allowance.of(model)
        if status in VERDICTS:
            model.quality = assess(model, status, allowance, Run()).quality
        elif model.outcome == 0:
            model.quality = replace(verify.conditions(model, allowance), verified=False)
        else:
            model.quality = UNPROVEN
    quality: Quality = model.quality
    return quality


def polish(model: Model, run: Run) -> Status:
    """Do as `Problem.polish` says."""
    allowance, iterations = Allowance.of(model), model.iterations
    before, quality = snapshot.take_solution(model), model.quality
    statuses = data.get_statuses(model)
    status = simplex.attempt_from_any_basis(model, repair.TIGHT, run)
    if status is not Status.OPTIMAL:
        data.set_statuses(model, statuses)
    model.factorize()
    answer = proven_answer(model, status_of(model), allowance, run)
    if answer and answer.quality.repairs == (repair.REFINED,):  # which is what was asked for
        answer = replace(answer, quality=replace(answer.quality, repairs=()))
    if answer:
        _install(model, answer)
        repairs = tuple(
            dict.fromkeys((quality.repairs if quality else ()) + answer.quality.repairs)
        )
        found_by = (quality or answer.quality).found_by
        model.quality = replace(answer.quality, repairs=repairs, found_by=found_by)
    else:
        data.set_statuses(model, statuses)
        snapshot.put_solution(model, GLP.SOL, GLP.FEAS, GLP.FEAS, *before)
        model.outcome, model.quality = 0, quality
        model.factorize()
    model.iterations = iterations + run.iterations
    return status_of(model)


def certificate(model: Model, wanted: Status, run: Run) -> Floats:
    """Return the ray of an unbounded problem, or the Farkas certificate of an infeasible one."""
    status = status_of(model)
    if status not in (wanted, Status.INFEASIBLE_OR_UNBOUNDED):
        raise StateError(
            f"this needs a solve that found the problem {wanted.value}, but the status is "
            f"'{status.value}'"
        )
    if status is wanted and model.quality and model.quality._certificate is not None:
        return np.array(model.quality._certificate)
    copy, allowance = snapshot.copy_for_solving(model), Allowance.of(model)
    if wanted is Status.INFEASIBLE:
        answer = repair.dual_certificate(copy, {}, run)
    else:
        simplex.attempt_from_any_basis(copy, {}, run)
        answer = verify.prove(copy, allowance)
    answer = answer or verify.prove(model, allowance) or repair.search(model, allowance, run)
    if answer is None:
        cause = "the time limit was reached" if run.limit_reached else "none was found that holds"
        raise StateError(f"there is no certificate that the problem is {wanted.value}: {cause}")
    if answer.status is not wanted or answer.quality._certificate is None:
        raise StateError(f"the problem is not {wanted.value}: solve() finds {_in_words(answer)}")
    return answer.quality._certificate
