"""Makes a model smaller for as long as it shows a failure, by delta debugging."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from glpk_adv import GlpkError, Problem, Status
from glpk_adv._analysis.solving import require_problem
from glpk_adv._core.errors import GlpkTypeError, GlpkValueError, OutOfTimeError, quietly, warn
from glpk_adv._core.finders import default_start
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.types import Progress
from glpk_adv._model import gate
from glpk_adv._problem import data_of, problem_from
from glpk_adv.check._challenge.reductions import STAGES, Guided, Reduction


def shrink(
    lp: Problem,
    fails: Callable[[Problem], object],
    *,
    time_limit: float | None = None,
    progress: Progress = False,
) -> Problem:
    """Return a small model on which ``fails`` is still true.

    It drops rows, columns, entries and bounds, and rounds numbers, until no such step keeps the
    failure. What is left keeps its names.

    Args:
        lp: A model on which ``fails`` is true. It is left as it was.
        fails: Gets a new, unsolved problem each time, which may be infeasible or unbounded, or have
            no rows. What it raises is passed on.
        time_limit: In seconds, looked at between calls. The smallest model so far is then returned,
            with a warning.
        progress: True to count on standard error, or a function of (dropped, total) variables.

    Raises:
        ValueError: ``fails`` is not true of the model as it is.

    Examples:
        >>> lp = Problem([5, 4, 3], [[6, 4.25, 1], [1, 2, 7]], row_upper=[24, 6])
        >>> shrink(lp, lambda small: (small.matrix.data % 1).any()).matrix.toarray()
        array([[4.2]])
    """
    require_problem(lp)
    if not callable(fails):
        raise GlpkTypeError(f"fails must be a function of a problem, not {type(fails).__name__}")
    run, model = gate.run(time_limit, progress), replace(data_of(lp), names=lp.names.tolist())
    if not fails(problem_from(model)):
        raise GlpkValueError("fails is not true of the model as it is, so there is nothing to keep")
    small = shrunk(model, fails, run)
    if run.is_over:
        warn("the time limit was reached, so the model may shrink further")
    return problem_from(small)


def shrunk(model: ModelData, fails: Callable[[Problem], object], run: Run) -> ModelData:
    """Do as `shrink`, for a model that is known to fail."""
    search, stage = _Search(replace(model, matrix=model.by_columns), fails, run), 0
    try:
        while stage < len(STAGES):
            stage = 0 if search.sweep(STAGES[stage], is_guided=stage in (1, 2)) else stage + 1
    except OutOfTimeError:
        if not run.is_over:  # it comes from a limit within fails
            raise
    run.report(len(model.lower), len(model.lower), "rows and columns")
    return search.best.model


class _Search:
    def __init__(self, model: ModelData, fails: Callable[[Problem], object], run: Run) -> None:
        zeros = np.zeros(len(model.lower))
        self.best, self._fails, self._run = Guided(model, zeros, zeros), fails, run
        self._total, self._tried = len(zeros), set[int]()

    def sweep(self, reductions: Sequence[Reduction], is_guided: bool) -> bool:
        """Try each on all its parts, then on halves and so on. Tell whether anything was gained."""
        if is_guided:
            self._solve()
        before, pieces = self.best, 1
        while True:
            sizes = [self._in_pieces(reduction, pieces) for reduction in reductions]
            if max(sizes) <= 1:
                return self.best is not before
            pieces *= 2

    def _in_pieces(self, reduction: Reduction, pieces: int) -> int:
        """Go from the last piece to the first, whose places a change does not move."""
        parts = reduction.parts(self.best.model)
        size = math.ceil(int(parts.sum()) / pieces)
        for end in range(parts.sum(), 0, -size) if size else ():
            chosen = np.zeros_like(parts)
            chosen[np.flatnonzero(parts)[max(end - size, 0) : end]] = True
            with np.errstate(all="ignore"):
                candidate = reduction.change(self.best, chosen)
            if (
                chosen.any()
                and self._is_new(candidate.model)
                and self._still_fails(candidate.model)
            ):
                self.best, parts = candidate, reduction.parts(candidate.model)
                self._run.report(
                    self._total - len(candidate.values), self._total, "rows and columns"
                )
        return size

    def _is_new(self, model: ModelData) -> bool:
        self._run.check_time()
        arrays = model.objective, model.lower, model.upper, model.integrality, *model.matrix[1:]
        key = hash((model.constant, *(array.tobytes() for array in arrays)))
        is_new = key not in self._tried
        self._tried.add(key)
        return is_new

    def _still_fails(self, model: ModelData) -> bool:
        is_valid = np.isfinite(np.r_[model.objective, model.entries]).all()
        has_room = not gate.crossed(model.lower, model.upper).any()
        return bool(model.n and is_valid and has_room and self._fails(problem_from(model)))

    def _solve(self) -> None:
        model = self.best.model
        zeros = np.zeros(len(model.lower))
        self.best = Guided(model, zeros.clip(model.lower, model.upper), zeros)
        with problem_from(model) as lp, quietly(), suppress(GlpkError):
            start = default_start(lp.shape)
            if lp.solve(time_limit=self._run.remaining, relax=True, start=start) is Status.OPTIMAL:
                self.best = Guided(model, lp.values, lp.duals)
