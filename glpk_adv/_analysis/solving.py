"""What all analyses share: a copy to work on, and solves that keep to one `Run`."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from glpk_adv._core.errors import (
    BasisError,
    GlpkTypeError,
    OutOfTimeError,
    StateError,
    quietly,
    warn,
)
from glpk_adv._core.finders import default_start
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.types import Ints, Keys
from glpk_adv._model.names import refuse_model_parts
from glpk_adv._model.status import warn_unless_relaxed
from glpk_adv._problem import Problem, data_of, held_integers, problem_from
from glpk_adv._solve.starts import has_highs
from glpk_adv._solve.starts.highs import Onward
from glpk_adv._solve.units import Units

_FEW_PIVOTS = 25  # which cost GLPK about half as much as the way to HiGHS and back
FAILED_CHECK = "a solve failed its check and could not be repaired"


def require_problem(lp: object) -> None:
    """Raise unless the argument ``lp`` is a problem."""
    if not isinstance(lp, Problem):
        raise GlpkTypeError(
            f"lp must be a glpk_adv.Problem, not {type(lp).__name__}: "
            "read() and from_model() make one"
        )


def working_copy(lp: Problem, relax: object) -> Problem:
    """Check the arguments ``lp`` and ``relax``, and return a copy with a factorized basis."""
    require_relaxable(lp, relax)
    copy = lp.copy()
    _factorize(copy)
    return copy


def in_plain_units(lp: Problem, run: Run, what: str) -> tuple[Problem, Units]:
    """Return a polished optimum of a copy, in units that suit GLPK and without the constant.

    Raises:
        StateError: The model has no optimum.
    """
    source = replace(data_of(lp, names=False), constant=0.0)
    units = Units.where_needed(source)
    copy = problem_from(units.restated(source))
    copy.basis.set_statuses(lp.basis.statuses)
    _factorize(copy)
    solve_to_optimum(copy, run, what)
    return copy, units


def _factorize(lp: Problem) -> None:
    try:
        lp.basis.factorize()
    except BasisError:
        lp.basis.reset()


def require_relaxable(lp: Problem, relax: object) -> None:
    """Check the arguments ``lp`` and ``relax``."""
    require_problem(lp)
    warn_unless_relaxed(int(lp.integrality.sum()), relax)


def warn_if_held(lp: Problem, what: str) -> None:
    """Warn before an answer that would pass for the integer model's own."""
    if held_integers(lp):
        warn(
            f"this problem comes from solve_model, which has fixed its integer columns, so {what} "
            "leaves those decisions as they are: use from_model(model) to let them move"
        )


def chosen_variables(lp: Problem, variables: Keys | None, default: range) -> Ints:
    """Resolve the argument ``variables``."""
    if variables is None:
        return np.array(default, np.int32)
    refuse_model_parts(variables, "variables")
    keys = (
        variables
        if isinstance(variables, Iterable) and not isinstance(variables, str)
        else [variables]
    )
    return np.array([lp.var(key) for key in keys], np.int32)


def simplex_failed() -> StateError:
    """Return the exception for a solve that left no answer at all."""
    return StateError(
        "the simplex method failed, and no repair helped: bring the model's numbers closer in size"
    )


def start_for(lp: Problem) -> str | None:
    """Return the fast start for a large problem that has no basis of its own yet."""
    start = default_start(lp.shape)
    if start is None or lp.status is not Status.UNSOLVED:
        return None
    return start if (lp.basis.statuses[: lp.shape[0]] == VarStatus.BASIC).all() else None


def attempt(lp: Problem, run: Run, **options: Any) -> Status:
    """Solve, and return `Status.FAILED` for an answer that is not verified."""
    run.check_time()
    if "start" not in options:
        options["start"] = start_for(lp)
    with quietly():
        status = lp.solve(time_limit=run.remaining, relax=True, **options)
    if lp.quality.verified:
        return status
    run.check_time()
    if status is Status.TIME_LIMIT:
        raise OutOfTimeError
    return Status.FAILED


def solve(lp: Problem, run: Run, **options: Any) -> Status:
    """Solve until the problem is optimal, infeasible or unbounded, and note any doubt."""
    if attempt(lp, run, **options) is Status.FAILED:
        run.doubt(FAILED_CHECK)
    if lp.status is Status.FAILED:
        raise simplex_failed()
    return lp.status


def solve_onward(lp: Problem, run: Run, **tight: Any) -> Status:
    """As `solve`, from a feasible basis and with tight tolerances, as long as that is quick.

    Then HiGHS takes over a large model. Any other loses those tolerances, on which GLPK can stall.
    """
    by_highs = default_start(lp.shape) and has_highs()
    enough = _FEW_PIVOTS if by_highs else 100 + sum(lp.shape) // 4
    status = attempt(lp, run, start=None, iteration_limit=enough, **tight)
    if status is not Status.FAILED:
        return status
    if by_highs:
        return solve(lp, run, start=Onward(lp.basis.statuses), **tight)
    return solve(lp, run, start=None)


def solve_to_optimum(lp: Problem, run: Run, what: str) -> None:
    """Solve and polish, and raise if there is no optimum."""
    status = solve(lp, run)
    if status is Status.OPTIMAL:
        status = lp.polish(run.remaining)
        run.check_time()
    if status is not Status.OPTIMAL:
        remedy = "find_conflict(lp)" if status is Status.INFEASIBLE else "lp.unbounded_ray()"
        raise StateError(
            f"{what} needs an optimum, but the model is {status.value}: {remedy} tells why"
        )


def warn_unless_verified(run: Run, what: str) -> None:
    """Warn once for all the doubts that were met."""
    if run.doubts:
        warn(f"{what} may be wrong, as {run.doubts[0]}: bring the model's numbers closer in size")
