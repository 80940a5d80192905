"""What one unit more, and one unit less, is really worth: the one-sided shadow prices."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis import degeneracy, solving
from glpk_adv._analysis.solving import chosen_variables, working_copy
from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Floats, Ints, Keys, Labels, Mask, Progress
from glpk_adv._model import gate
from glpk_adv._problem import Problem
from glpk_adv._report import interval_plot
from glpk_adv._report.listing import Listing

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DIRECTIONS = (-1, +1)


@dataclass(frozen=True, eq=False, repr=False)
class Prices(Stored, Listing):
    """The optimum's rate of change as each variable's binding bound falls, and as it rises.

    Both are 0 where no bound binds. If the two bounds are equal, they move together. Where the
    model turns infeasible at once, the price is infinite: minimising, ``down`` is then -inf, or
    ``up`` is +inf.

    Attributes:
        variable: The variables, as indices.
        name: Their names.
        down: The left derivative: lowering the bound by a small e changes the optimum by -e * down.
        up: The right derivative: raising it by e changes the optimum by e * up.
        dual: The dual of one optimal basis, which lies between the two.
        complete: False if the time limit was reached. Then what is missing is NaN.
    """

    variable: Ints
    name: Labels
    down: Floats
    up: Floats
    dual: Floats
    complete: bool

    def _columns(self) -> dict[str, NDArray[Any]]:
        return {"down": self.down, "up": self.up, "dual": self.dual}

    def _heading(self) -> list[str]:
        return ["The optimum's change for each unit of the binding bound, going down and going up:"]

    def _notes(self) -> list[str]:
        notes = []
        if np.isinf(self.down).any() or np.isinf(self.up).any():
            notes.append("An infinite price means that the model turns infeasible at once.")
        if not self.complete:
            notes.append("Incomplete: the time limit was reached.")
        return notes

    def plot(self, ax: "Axes | None" = None, top: int = 20) -> "Axes":
        """Draw the ``top`` largest prices on ``ax`` or a new figure. Needs matplotlib."""
        ends = np.nan_to_num(np.abs([self.down, self.up]), posinf=0)
        words = interval_plot.Words(
            "What a unit of each bound is worth", "change of the optimum", ("down", "up", "dual")
        )
        numbers = self.down, self.up, self.dual
        return interval_plot.draw(self.name, numbers, ends.max(axis=0), top, words, ax)


def shadow_prices(
    lp: Problem,
    variables: Keys | None = None,
    *,
    time_limit: float | None = None,
    progress: Progress = False,
    relax: bool = False,
) -> Prices:
    """Return the true prices of some variables' bounds, by default of all rows.

    At a degenerate optimum they differ from each other, and from the dual.

    Args:
        lp: The problem, solved or not. It is left as it was.
        variables: Rows and columns, as variables or by name.
        time_limit: In seconds. What was found by then is returned, with ``complete`` false.
        progress: True to count on standard error, or a function to call with (done, total).
        relax: Whether to ignore integer columns without a warning.

    Raises:
        StateError: The model has no optimum.

    Examples:
        >>> twice = Problem([3], [[1], [1]], row_upper=[4, 4], maximize=True)
        >>> prices = shadow_prices(twice)
        >>> prices.down.tolist(), prices.up.tolist()
        ([3.0, 3.0], [0.0, 0.0])
    """
    run = gate.run(time_limit, progress)
    with working_copy(lp, relax) as copy:
        chosen = chosen_variables(copy, variables, range(copy.shape[0]))
        prices, duals = np.full((2, len(chosen)), np.nan), np.full(len(chosen), np.nan)
        try:
            solving.solve_to_optimum(copy, run, "a price")
            duals = copy.duals[chosen]
            _fill_in(prices, copy, chosen, run)
        except OutOfTimeError:
            pass
        solving.warn_unless_verified(run, "the prices")
        down, up = prices + 0.0
        return Prices(chosen, copy.names[chosen], down, up, duals, not np.isnan(prices).any())


def _fill_in(prices: Floats, lp: Problem, chosen: Ints, run: Run) -> None:
    """Where the basis does not settle a price, solve for the variables' rates of change."""
    on_lower, on_upper = degeneracy.on_bounds(lp)
    settled = _settled_by_the_basis(lp, chosen, on_lower, on_upper)
    prices[:] = np.where(settled, lp.duals[chosen], np.nan)

    # Only the bounds that are met restrict the rates. The optimal basis is dual feasible here.
    lower, upper = np.where(on_lower, 0.0, -np.inf), np.where(on_upper, 0.0, np.inf)
    lp.set_bounds(np.arange(len(lower)), lower, upper)
    lp.set_objective(lp.objective, constant=0)
    worst = -math.inf if lp.maximize else math.inf
    unsettled = np.argwhere(~settled.T).tolist()
    for done, (t, side) in enumerate(unsettled, 1):
        k, direction = chosen[t], _DIRECTIONS[side]
        lp.set_bounds(k, lower[k] + direction, upper[k] + direction)
        feasible = solving.solve(lp, run, meth="dualp") is Status.OPTIMAL
        prices[side, t] = direction * (lp.objective_value if feasible else worst)
        lp.set_bounds(k, lower[k], upper[k])
        run.report(done, len(unsettled), "solves")


def _settled_by_the_basis(lp: Problem, chosen: Ints, on_lower: Mask, on_upper: Mask) -> Mask:
    """Tell, going down and going up, whether the basis stays optimal, so that the dual holds."""
    ranges = lp.sensitivity(chosen)
    basic = ranges.status == VarStatus.BASIC
    free = ranges.status == VarStatus.FREE
    blocks_at_once = np.append(on_lower | on_upper, False)  # the last entry is for "no variable"
    down = np.where(
        basic, ~on_upper[chosen], ~blocks_at_once[ranges.bound_min_var] & ~ranges.doubtful
    )
    up = np.where(
        basic, ~on_lower[chosen], ~blocks_at_once[ranges.bound_max_var] & ~ranges.doubtful
    )
    return np.array([down | free, up | free]).reshape(2, -1)
