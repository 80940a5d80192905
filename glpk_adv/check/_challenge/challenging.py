"""Gives a solver many generated models."""

import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial

import numpy as np

from glpk_adv import Problem
from glpk_adv._core.errors import GlpkTypeError, GlpkValueError, OutOfTimeError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.types import Progress
from glpk_adv._model import gate
from glpk_adv._problem import problem_from
from glpk_adv.check import _tolerances as tolerances
from glpk_adv.check._challenge import models
from glpk_adv.check._challenge.answers import exact_answer
from glpk_adv.check._challenge.result import Challenge, Failure
from glpk_adv.check._challenge.shrinking import shrunk
from glpk_adv.check._challenge.trial import NO_ANSWER, Solver, Trial, attempt

_GROUPS = {"ordinary": models.ORDINARY_KINDS, "awkward": models.AWKWARD_KINDS}


def challenge(
    solver: Solver,
    count: int = 1000,
    seed: int = 0,
    integer: bool = True,
    *,
    kinds: str | Iterable[str] | None = None,
    rtol: float = tolerances.RTOL_OF_CHALLENGE,
    keep: int = 5,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Challenge:
    """Give a solver small seeded models, hold it to their exact answers, and shrink what fails.

    An answer is wrong if its status is, if its point is not feasible or not optimal, or if its
    duals or its ray prove nothing. A point that is feasible within ``rtol`` may beat the exact one.

    Args:
        solver: Takes a `Problem`, and returns a `Solution`, a record, or the path of a file with
            either. Without a status, that claims an optimum. What it raises is a finding.
        count: The number of models, which are drawn from the kinds in turn.
        seed: Picks the models.
        integer: Whether to include the kinds that have integer columns.
        kinds: Some kinds as the result names them, "ordinary" for those of small integers, or
            "awkward" for those whose numbers differ widely in size. By default all.
        rtol: As in `compare`.
        keep: How many failures to shrink and return. The others are only counted.
        time_limit: In seconds, looked at between the solver's calls.
        progress: True to count on standard error, or a function of (done, total). By default it
            counts if standard error is a terminal.

    Examples:
        >>> def glpk(problem):
        ...     problem.solve()
        ...     return problem.solution
        >>> challenge(glpk, count=20, integer=False).ok
        True
    """
    if not callable(solver):
        raise GlpkTypeError(f"solver must be a function of a problem, not {type(solver).__name__}")
    count, seed, keep = (
        gate.count(count, "count"),
        gate.count(seed, "seed"),
        gate.count(keep, "keep"),
    )
    names, rtol = _chosen(kinds, gate.flag(integer, "integer")), gate.not_negative(rtol, "rtol")
    if progress is None:
        progress = bool(sys.stderr and sys.stderr.isatty())
    run = gate.run(time_limit, progress)

    def trial_for(kind: str) -> Callable[[Problem], Trial]:
        is_awkward = kind in models.AWKWARD_KINDS
        return partial(attempt, solver, rtol=rtol, run=run.part(), is_awkward=is_awkward)

    judged, wrong, unanswered = np.zeros((3, len(names)), np.int32)
    firsts: dict[object, tuple[str, ModelData, Trial]] = {}
    with suppress(OutOfTimeError):
        for t in range(count):
            turn, place = divmod(t, len(names))
            model = models.generate(kind := names[place], seed * 2**32 + turn)
            trial = trial_for(kind)(problem_from(model))
            judged[place] += 1
            if not trial.report.ok:
                (unanswered if trial.symptom[0] == NO_ANSWER else wrong)[place] += 1
                firsts.setdefault((kind, trial.symptom), (kind, model, trial))
            run.report(t + 1, count, "models")

    kept, failures = list(firsts.values())[:keep], []
    for kind, model, trial in kept:
        failures.append(_failure(kind, model, trial, trial_for(kind), run.part()))
        run.report(len(failures), len(kept), "failures shrunk")
    failures.sort(key=lambda failure: sum(failure.problem.shape))
    return Challenge(failures, np.array(names, object), judged, wrong, unanswered, not run.is_over)


def _chosen(kinds: str | Iterable[str] | None, integer: bool) -> list[str]:
    given = list(_GROUPS) if kinds is None else [kinds] if isinstance(kinds, str) else kinds
    names: list[str] = []
    for name in gate.as_list(given, "kinds"):
        names += _GROUPS.get(gate.choice(name, "kinds", [*_GROUPS, *models.KINDS]), [name])
    names = [name for name in dict.fromkeys(names) if integer or name not in models.INTEGER_KINDS]
    if not names:
        raise GlpkValueError("kinds leaves no model to make: name some, or allow integer ones")
    return names


def _failure(
    kind: str, model: ModelData, first: Trial, trial_of: Callable[[Problem], Trial], run: Run
) -> Failure:
    last = first

    def fails(lp: Problem) -> bool:
        nonlocal last
        if np.isinf(lp.col_upper - lp.col_lower)[lp.integrality].any():
            return False  # the exact search might not end
        trial = trial_of(lp)
        if is_alike := not trial.report.ok and trial.symptom == first.symptom:
            last = trial
        return is_alike

    small = problem_from(shrunk(model, fails, run))
    return Failure(small, kind, exact_answer(small), last.report, problem_from(model))
