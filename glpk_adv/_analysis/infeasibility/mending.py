"""Which bounds can make a model feasible by moving alone. Each is in every conflict."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis import searching, solving
from glpk_adv._analysis.infeasibility import summary
from glpk_adv._analysis.infeasibility.conflict import Conflict, shown_members
from glpk_adv._analysis.infeasibility.elastic import make_elastic, require_whole_steps
from glpk_adv._core.document import Document, Part
from glpk_adv._core.errors import GlpkTypeError, GlpkValueError, OutOfTimeError
from glpk_adv._core.families import Dimensions
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Floats, Ints, Labels, Mask, Progress
from glpk_adv._model import gate
from glpk_adv._problem import Problem, data_of, dimensions_of
from glpk_adv._report import constraints
from glpk_adv._report.listing import Listing

_MOST_TRIED = 100


@dataclass(frozen=True, eq=False, repr=False)
class Moves(Stored, Listing):
    """How far each bound of a conflict must move, alone, for the whole model to be feasible.

    Attributes:
        variable: The row or column of each bound that was tried, as a variable.
        name: Their names.
        side: "lower" or "upper" for each.
        bound: The bounds.
        amount: What to add to the bound: infinite if nothing is enough, NaN if that is not proven.
        complete: False if the time limit was reached.
    """

    variable: Ints
    name: Labels
    side: Labels
    bound: Floats
    amount: Floats
    complete: bool
    _untried: int = field(kw_only=True)
    _dimensions: Dimensions | None = field(default=None, kw_only=True, compare=False)

    @property
    def verified(self) -> bool:
        """Whether every amount is proven."""
        return not np.isnan(self.amount).any()

    def _columns(self) -> dict[str, NDArray[Any]]:
        return {"side": self.side, "bound": self.bound, "amount": self.amount}

    def _document(self, most: int | None) -> Document:
        has_both_sides = np.bincount(self.variable)[self.variable] > 1
        labels = np.where(has_both_sides, self.name + " (" + self.side + ")", self.name)
        parts: list[Part] = []
        if len(mends := np.flatnonzero(np.isfinite(self.amount))):
            shown = mends[:most]
            table = summary.moves(
                self.name[shown], self.side[shown], self.bound[shown], self.amount[shown]
            )
            parts += ["Any one of these moves makes the whole model feasible:", table]
            if len(others := mends[len(shown) :]):
                parts.append(f"So does a move of: {constraints.some(labels[others])}.")
        if (too_weak := np.isinf(self.amount)).any():
            parts.append(f"No move is enough alone for: {constraints.some(labels[too_weak])}.")
        if (unknown := np.isnan(self.amount)).any():
            parts.append(f"Not settled for: {constraints.some(labels[unknown])}.")
        if self._untried:
            parts.append(f"The conflict's other {self._untried:,} bound(s) were not tried.")
        return Document(parts)


def single_moves(
    lp: Problem,
    conflict: Conflict,
    *,
    time_limit: float | None = None,
    progress: Progress = False,
    relax: bool = False,
    integer: bool = False,
) -> Moves:
    """Return how far each bound of a conflict must move to mend the whole model by itself.

    Each takes a solve. So of a conflict with over 100 bounds, only those that it prints are tried.

    Args:
        lp: The infeasible problem. It is left as it was.
        conflict: One of its conflicts, from `find_conflict`.
        time_limit: In seconds. What was found by then is returned, with ``complete`` false.
        progress: True to count on standard error, or a function to call with (done, total).
        relax: Whether to ignore integer columns without a warning.
        integer: Whether to keep the integer columns whole.

    Examples:
        >>> from glpk_adv import find_conflict
        >>> lp = Problem([1], [[1], [2]], row_lower=[5, 0], row_upper=[9, 8])
        >>> single_moves(lp, find_conflict(lp)).amount.tolist()
        [-1.0, 2.0]
    """
    run = gate.run(time_limit, progress)
    searching.require_kind(lp, relax, integer)
    _require_own(conflict, lp)
    tried, count = shown_members(conflict), len(conflict.variable)
    if count <= _MOST_TRIED:
        tried += sorted(set(range(count)) - set(tried))
    variables, sides = conflict.variable[tried], conflict.side[tried]
    amounts = least_moves(lp, variables, sides == "upper", run, integer)
    return Moves(
        *(variables, conflict.name[tried], sides, conflict.bound[tried], amounts),
        complete=not (run.is_over and np.isnan(amounts).any()),
        _untried=count - len(tried),
        _dimensions=dimensions_of(lp),
    )


def _require_own(conflict: object, lp: Problem) -> None:
    if not isinstance(conflict, Conflict):
        raise GlpkTypeError(f"conflict must come from find_conflict, not be {conflict!r:.60}")
    variables = conflict.variable
    if (variables < sum(lp.shape)).all() and (lp.names[variables] == conflict.name).all():
        bounds = np.where(conflict.side == "upper", lp.upper[variables], lp.lower[variables])
        if (bounds == conflict.bound).all():
            return
    raise GlpkValueError("the conflict has bounds that this problem lacks: call find_conflict(lp)")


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
            run.report(t + 1, len(sizes), "moves")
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
