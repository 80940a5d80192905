"""The cheapest move of bounds that makes a model feasible: a feasibility relaxation."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from glpk_adv._analysis import searching, solving
from glpk_adv._analysis.infeasibility.elastic import make_elastic, require_whole_steps
from glpk_adv._analysis.infeasibility.sizes import typical_sizes
from glpk_adv._analysis.infeasibility.subsystem import bounds_of
from glpk_adv._core.errors import GlpkValueError, OutOfTimeError, StateError
from glpk_adv._core.families import Dimensions
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Floats, Ints, Key, Labels, Progress
from glpk_adv._model import gate, labels
from glpk_adv._problem import Problem, data_of, dimensions_of
from glpk_adv._report.listing import Listing
from glpk_adv._verify import tolerances

_HARD_CONFLICT = (
    "the bounds whose weight is inf conflict among themselves: give some of them a finite weight; "
    "find_conflict(lp{}) shows a conflict"
)


@dataclass(frozen=True, eq=False, repr=False)
class Violation(Stored, Listing):
    """The bounds that must move for the model to admit a point.

    Attributes:
        variable: The rows and columns whose bounds move, as variables; none if it is feasible.
        name: Their names.
        amount: What to add to the bound: negative for a lower bound, positive for an upper.
        total: The sum of ``weight * |amount|``, which is the least possible.
        col_values: A point that the moved bounds admit, shape (n,).
        complete: False if the time limit was reached. Then the numbers are those of the best
            point so far, or NaN.
        verified: Whether the point passed its check, and the total is proven to be the least.
    """

    variable: Ints
    name: Labels
    amount: Floats
    total: float
    col_values: Floats
    complete: bool
    verified: bool = False  # as in the pickles of 0.2.0, which lack it
    _integer: bool = field(default=False, kw_only=True)
    _dimensions: Dimensions | None = field(default=None, kw_only=True, compare=False)

    def _columns(self) -> dict[str, NDArray[Any]]:
        return {"side": np.where(self.amount < 0, "lower", "upper"), "amount": self.amount}

    def _heading(self) -> list[str]:
        if math.isnan(self.total):
            return ["The time limit was reached before the least violation was found."]
        if not len(self.variable):
            kind = "with its integers" if self._integer else "as an LP"
            return [f"No bound has to move: the model, {kind}, is feasible."]
        total = "the least total" if self.complete else "the least total found in time"
        return [f"Moving these bounds makes the model feasible, at {total}, {self.total:.10g}:"]

    def _notes(self) -> list[str]:
        is_open = self._integer and self.complete and not self.verified
        return ["The search found no smaller total, but that is not proven."] if is_open else []


def least_violation(
    lp: Problem,
    weights: ArrayLike | Mapping[Key, float] | None = None,
    *,
    time_limit: float | None = None,
    progress: Progress = False,
    relax: bool = False,
    integer: bool = False,
) -> Violation:
    """Return the cheapest move of bounds that makes the model feasible.

    Args:
        lp: The problem, solved or not. It is left as it was.
        weights: The cost of moving each variable's bounds by one unit, shape (m + n,), rows first;
            inf for bounds that must hold. By default 1 for the rows and inf for the columns. A
            dict changes the defaults of the variables that it names.
        time_limit: In seconds.
        progress: True to count on standard error, or a function to call with (done, total).
        relax: Whether to ignore integer columns without a warning.
        integer: Whether to keep the integer columns whole.

    Raises:
        StateError: The bounds that must hold already conflict.

    Examples:
        >>> violation = least_violation(Problem([1, 1], [[1, 1]], row_lower=5, col_upper=2))
        >>> violation.name.tolist(), violation.amount.tolist()
        (['r0'], [-1.0])
    """
    run = gate.run(time_limit, progress)
    with searching.working_copy(lp, relax, integer) as elastic:
        model, names, costs = data_of(elastic), elastic.names, _checked_weights(weights, elastic)
        soft = np.isfinite(bounds_of(model)) & np.isfinite(costs)
        owners = make_elastic(elastic, soft, costs)
        is_integer = bool(integer and model.integrality.any())
        point, complete, proven = np.full(elastic.shape[1], np.nan), False, True
        with suppress(OutOfTimeError):
            if is_integer:
                require_whole_steps(elastic, model, soft)
                proven = _search(point, elastic, run)
            with elastic.fixed(point) if is_integer else elastic as continuous:
                _solve(point, continuous, run)
                _undo_needless_moves(point, continuous, _sizes(model, point)[owners], run)
            complete = True
    x, moved = point[: model.n], np.unique(owners[point[model.n :] > 0]).astype(np.int32)
    values = model.all_values(x)
    amounts = (values - values.clip(model.lower, model.upper))[moved]
    moved, amounts = moved[amounts != 0], amounts[amounts != 0]
    total = math.nan if np.isnan(point).any() else float(costs[moved] @ np.abs(amounts))
    if complete:
        run.report(1, 1, "solves")
    solving.warn_unless_verified(run, "the least violation")
    verified = complete and run.verified and (proven or total == 0)
    return Violation(
        moved,
        names[moved],
        amounts,
        total,
        x,
        complete,
        verified,
        _integer=is_integer,
        _dimensions=dimensions_of(lp),
    )


def _search(point: Floats, elastic: Problem, run: Run) -> bool:
    """Leave the best integer solution in ``point``, and tell whether it is proven."""
    result = searching.search(elastic, run)
    if result.status is Status.INFEASIBLE:
        raise StateError(_HARD_CONFLICT.format(", integer=True"))
    point[:] = result.col_values
    if result.status is Status.TIME_LIMIT:
        raise OutOfTimeError
    return result.proven


def _solve(point: Floats, elastic: Problem, run: Run) -> None:
    if solving.solve(elastic, run) is not Status.OPTIMAL:
        raise StateError(_HARD_CONFLICT.format(""))
    elastic.polish(run.remaining)
    point[:] = elastic.col_values


def _sizes(model: ModelData, point: Floats) -> Floats:
    """Return what each variable's rounding is in proportion to."""
    x = point[: model.n]
    sizes: Floats = np.concatenate([model.row_terms(x), np.abs(x)]) + typical_sizes(model)
    return sizes


def _undo_needless_moves(point: Floats, elastic: Problem, sizes: Floats, run: Run) -> None:
    """Forbid the moves that are tiny or free, where a checked solve shows that it costs nothing.

    Size alone decides nothing, since a move that is needed may be as small as rounding elsewhere.
    """
    giving = np.arange(len(point) - len(sizes), len(point))
    costs, moves = elastic.objective, point[giving]
    unused, tiny = moves <= 0, moves <= tolerances.DOUBTFUL_MOVE * sizes
    elastic.set_col_bounds(giving[unused], 0, 0)
    suspects = giving[(tiny | (costs[giving] == 0)) & ~unused]
    for group in (suspects, *giving[tiny & ~unused, None]):
        if not point[group].any():
            continue
        elastic.set_col_bounds(group, 0, 0)
        if (
            solving.attempt(elastic, run, meth="dualp") is Status.OPTIMAL
            and elastic.polish(run.remaining) is Status.OPTIMAL
        ):
            other = elastic.col_values.copy()
            other[giving] *= elastic.col_upper[giving] > 0
            if costs @ other <= (1 + tolerances.SAME_TOTAL) * (costs @ point):
                point[:] = other
                continue
        elastic.set_col_bounds(group, 0, np.inf)


def _checked_weights(weights: object, lp: Problem) -> Floats:
    m, n = lp.shape
    if weights is None or isinstance(weights, Mapping):
        given, costs = dict(weights or {}), np.concatenate([np.ones(m), np.full(n, np.inf)])
        values = gate.vector(list(given.values()), "weights", len(given), infinite=True)
        costs[[lp.var(key) for key in given]] = values
        weights = costs
    weights = labels.aligned(weights, "weights", lp.names.tolist())
    costs = gate.vector(weights, "weights", m + n, infinite=True)
    if (costs < 0).any():
        raise GlpkValueError(f"{gate.position_of('weights', costs < 0)} must not be negative")
    return costs
