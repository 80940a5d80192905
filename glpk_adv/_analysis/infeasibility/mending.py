"""Which bounds can make a model feasible by moving alone. Each is in every conflict."""

from contextlib import suppress

import numpy as np

from glpk_adv._analysis import searching, solving
from glpk_adv._analysis.infeasibility import summary
from glpk_adv._analysis.infeasibility.conflict import Conflict, shown_members
from glpk_adv._analysis.infeasibility.elastic import make_elastic, require_whole_steps
from glpk_adv._core.document import Document, Part
from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats, Ints, Mask
from glpk_adv._problem import Problem, data_of
from glpk_adv._report import constraints

_MOST_TRIED, _MOST_SHOWN = 100, 20


def single_moves(lp: Problem, conflict: Conflict, run: Run, integer: bool = False) -> Document:
    """Try a conflict's members on the whole model: all, or of a long one those that it prints."""
    tried, count = shown_members(conflict), len(conflict.variable)
    if count <= _MOST_TRIED:
        tried += sorted(set(range(count)) - set(tried))
    names, sides, bounds = conflict.name[tried], conflict.side[tried], conflict.bound[tried]
    amounts = least_moves(lp, conflict.variable[tried], sides == "upper", run, integer)
    has_both_sides = np.bincount(conflict.variable)[conflict.variable[tried]] > 1
    labels = np.where(has_both_sides, names + " (" + sides + ")", names)
    parts: list[Part] = []
    if len(mends := np.flatnonzero(np.isfinite(amounts))):
        shown, others = mends[:_MOST_SHOWN], mends[_MOST_SHOWN:]
        table = summary.moves(names[shown], sides[shown], bounds[shown], amounts[shown])
        parts += ["Any one of these moves makes the whole model feasible:", table]
        if len(others):
            parts.append(f"So does a move of: {constraints.some(labels[others])}.")
    if (too_weak := np.isinf(amounts)).any():
        parts.append(f"No move is enough alone for: {constraints.some(labels[too_weak])}.")
    if (unknown := np.isnan(amounts)).any():
        parts.append(f"Not settled for: {constraints.some(labels[unknown])}.")
    if count > len(tried):
        parts.append(f"The conflict's other {count - len(tried):,} bound(s) were not tried.")
    return Document(parts)


def least_moves(lp: Problem, variables: Ints, is_upper: Mask, run: Run, integer: bool) -> Floats:
    """Return what to add to each bound alone: infinite if nothing is enough, NaN if not proven."""
    sizes = np.full(len(variables), np.nan)
    with solving.working_copy(lp, relax=True) as elastic, suppress(OutOfTimeError):
        soft = np.zeros((2, sum(lp.shape)), bool)
        soft[is_upper.astype(int), variables] = True
        make_elastic(elastic, soft, np.ones(sum(lp.shape)))
        if integer:
            require_whole_steps(elastic, data_of(lp), soft)
        giving = np.arange(lp.shape[1], elastic.shape[1])
        for t, column in enumerate(giving[np.argsort(np.lexsort([is_upper, variables]))]):
            elastic.set_col_bounds(giving, 0, np.where(giving == column, np.inf, 0))
            sizes[t] = _by_search(elastic, run) if integer else _by_solve(elastic, run)
    return np.where(is_upper, sizes, -sizes)


def _by_solve(elastic: Problem, run: Run) -> float:
    status = solving.attempt(elastic, run, meth="dualp")
    if status is Status.OPTIMAL:
        return elastic.objective_value
    return np.inf if status is Status.INFEASIBLE else np.nan


def _by_search(elastic: Problem, run: Run) -> float:
    run.check_time()
    result = searching.search(elastic, run.part(run.remaining and run.remaining / 2))
    if not result.proven:
        return np.nan
    return result.objective_value if result.status is Status.OPTIMAL else np.inf
