"""The cheapest move of bounds that makes a model feasible: a feasibility relaxation."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from glpk_adv._analysis import degeneracy, solving
from glpk_adv._analysis.solving import working_copy
from glpk_adv._core.errors import GlpkValueError, OutOfTimeError, StateError
from glpk_adv._core.status import Status
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Floats, Ints, Key, Labels, Progress
from glpk_adv._model import gate, labels
from glpk_adv._problem import Problem
from glpk_adv._report.listing import Listing

_ROUNDING = 1e-3  # of what `degeneracy` calls negligible: a real move can be smaller than that


@dataclass(frozen=True, eq=False, repr=False)
class Violation(Stored, Listing):
    """The bounds that must move for the model to admit a point.

    Attributes:
        variable: The rows and columns whose bounds move, as variables; none if it is feasible.
        name: Their names.
        amount: What to add to the bound: negative for a lower bound, positive for an upper.
        total: The sum of ``weight * |amount|``, which is the least possible.
        col_values: A point that the moved bounds admit, shape (n,).
        complete: False if the time limit was reached. Then the numbers are NaN.
        verified: Whether the point passed its check, and the total is proven to be the least.
    """

    variable: Ints
    name: Labels
    amount: Floats
    total: float
    col_values: Floats
    complete: bool
    verified: bool = False  # as in the pickles of 0.2.0, which lack it

    def _columns(self) -> dict[str, NDArray[Any]]:
        return {"side": np.where(self.amount < 0, "lower", "upper"), "amount": self.amount}

    def _heading(self) -> list[str]:
        if not self.complete:
            return ["The time limit was reached before the least violation was found."]
        if not len(self.variable):
            return ["No bound has to move: the model, as an LP, is feasible."]
        return [
            f"Moving these bounds makes the model feasible, at the least total, {self.total:.10g}:"
        ]


def least_violation(
    lp: Problem,
    weights: ArrayLike | Mapping[Key, float] | None = None,
    *,
    time_limit: float | None = None,
    progress: Progress = False,
    relax: bool = False,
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

    Raises:
        StateError: The bounds that must hold already conflict.

    Examples:
        >>> violation = least_violation(Problem([1, 1], [[1, 1]], row_lower=5, col_upper=2))
        >>> violation.name.tolist(), violation.amount.tolist()
        (['r0'], [-1.0])
    """
    run = gate.run(time_limit, progress)
    with working_copy(lp, relax) as elastic:
        (m, n), names, lower, upper = elastic.shape, elastic.names, elastic.lower, elastic.upper
        costs = _checked_weights(weights, elastic)
        owners = _make_elastic(elastic, costs)
        try:
            if solving.solve(elastic, run) is not Status.OPTIMAL:
                raise StateError(
                    "the bounds whose weight is inf conflict among themselves: give some of them a "
                    "finite weight; find_conflict(lp) shows a conflict"
                )
        except OutOfTimeError:
            none = np.zeros(0, np.int32)
            return Violation(none, names[none], np.zeros(0), math.nan, np.full(n, np.nan), False)
        elastic.polish(run.remaining)
        x, moves = elastic.col_values[:n].copy(), elastic.col_values[n:]
        noise = _ROUNDING * degeneracy.value_noise(elastic)[elastic.shape[0] + n :]
        values = np.concatenate([elastic.matrix[:m, :n] @ x, x])
    moved = np.unique(owners[moves > noise]).astype(np.int32)
    amounts = (values - values.clip(lower, upper))[moved]
    moved, amounts = moved[amounts != 0], amounts[amounts != 0]
    run.report(1, 1, "solves")
    solving.warn_unless_verified(run, "the least violation")
    total = float(costs[moved] @ np.abs(amounts))
    return Violation(moved, names[moved], amounts, total, x, True, run.verified)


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


def _make_elastic(lp: Problem, costs: Floats) -> NDArray[np.intp]:
    """Add a column that gives way for each bound that may move, and return each one's variable."""
    from scipy.sparse import csc_array, eye_array

    (m, n), lower, upper = lp.shape, lp.lower, lp.upper
    soft = np.isfinite(costs)
    soft_cols = np.flatnonzero(soft[m:])
    row_of = np.arange(m + n)
    # A column's bounds can only give way as a row.
    copies = eye_array(n, format="csr")[soft_cols]
    row_of[m + soft_cols] = lp.add_rows(copies, lower[m + soft_cols], upper[m + soft_cols])
    lp.set_col_bounds(soft_cols, -np.inf, np.inf)

    below, above = (np.flatnonzero(soft & np.isfinite(side)) for side in (lower, upper))
    owners, signs = np.concatenate([below, above]), np.repeat([1.0, -1.0], [len(below), len(above)])
    places = row_of[owners], np.arange(len(owners))
    lp.set_objective(np.zeros(n), maximize=False, constant=0)
    lp.add_cols(costs[owners], csc_array((signs, places), (lp.shape[0], len(owners))))
    return owners
