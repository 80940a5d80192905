"""What one unit more, and one unit less, is really worth: the one-sided shadow prices."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis import degeneracy, solving
from glpk_adv._analysis.prices.rates import Rates
from glpk_adv._core.bounding_rows import bounding_rows
from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._core.families import Dimensions
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Floats, Ints, Keys, Labels, Progress
from glpk_adv._model import gate
from glpk_adv._problem import Problem, data_of, dimensions_of
from glpk_adv._report import interval_plot
from glpk_adv._report.listing import Listing
from glpk_adv._report.text import number

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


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
        verified: Whether every solve passed the check. False in a pickle of release 0.2.0.
    """

    variable: Ints
    name: Labels
    down: Floats
    up: Floats
    dual: Floats
    complete: bool
    verified: bool = False
    # By its place here, the name and prices of the row that a free column rests on.
    _bounding_rows: Mapping[int, tuple[str, float, float]] | None = field(
        default=None, kw_only=True
    )
    _dimensions: Dimensions | None = field(default=None, kw_only=True, compare=False)

    def _columns(self) -> dict[str, NDArray[Any]]:
        return {"down": self.down, "up": self.up, "dual": self.dual}

    def _frame(self, words: bool) -> "DataFrame":
        frame = super()._frame(words)
        if words and (held := self._bounding_rows):
            rows = [held.get(t, (None, np.nan, np.nan)) for t in range(len(frame))]
            for key, column in zip(
                ("bounding_row", "row_down", "row_up"), zip(*rows, strict=True), strict=True
            ):
                frame[key] = list(column)
        return frame

    def _heading(self) -> list[str]:
        return ["The optimum's change for each unit of the binding bound, going down and going up:"]

    def _notes(self) -> list[str]:
        held = list((self._bounding_rows or {}).items())
        notes = [
            f"The price of {self.name[t]} is on the row that bounds it, {row}: "
            f"{number(down)} going down, {number(up)} going up."
            for t, (row, down, up) in held[: self._shown]
        ]
        if len(held) > self._shown:
            notes.append("to_frame(words=True) names the bounding row of each other column.")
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
    solving.require_relaxable(lp, relax)
    chosen = solving.chosen_variables(lp, variables, range(lp.shape[0]))
    holding = np.full(len(chosen), -1, np.int32)
    prices, duals = np.full((2, len(chosen)), np.nan), np.full(len(chosen), np.nan)
    with suppress(OutOfTimeError):
        copy, units = solving.in_plain_units(lp, run, "a price")
        unit, holding = units.objective / units.variables, _bounding_rows(copy, chosen)
        duals, asked = (unit * copy.duals)[chosen], np.concatenate([chosen, holding[holding >= 0]])
        prices = np.full((2, len(asked)), np.nan)
        try:
            Rates(copy, asked, prices, run).find()
        finally:
            prices = unit[asked] * prices + 0.0
    solving.warn_unless_verified(run, "the prices")
    (down, up), held = prices[:, : len(chosen)], np.flatnonzero(holding >= 0)
    of_rows = zip(lp.names[holding[held]], *prices[:, len(chosen) :].tolist(), strict=False)
    return Prices(
        *(chosen, lp.names[chosen], down, up, duals),
        complete=not np.isnan(prices).any(),
        verified=run.verified,
        _bounding_rows=dict(zip(held.tolist(), of_rows, strict=True)),
        _dimensions=dimensions_of(lp),
    )


def _bounding_rows(lp: Problem, chosen: Ints) -> Ints:
    """Return for each variable the one-entry row on which it rests for want of a bound, or -1."""
    m = lp.shape[0]
    if (chosen < m).all():
        return np.full(len(chosen), -1, np.int32)
    is_tight = np.logical_or(*degeneracy.on_bounds(lp))[:m]
    holding = bounding_rows(data_of(lp, names=False)).holding(is_tight)
    return np.concatenate([np.full(m, -1, np.int32), holding])[chosen]
