"""Which answers are unique: each variable's interval over the optimal solutions."""

from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis import chunks, degeneracy, solving
from glpk_adv._analysis.variability.extremes import Extremes
from glpk_adv._analysis.variability.reduction import reduced
from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._core.families import Dimensions
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Floats, Ints, Keys, Labels, Mask, Progress
from glpk_adv._model import gate
from glpk_adv._problem import Problem, data_of, dimensions_of, problem_from
from glpk_adv._report import interval_plot
from glpk_adv._report.listing import Listing
from glpk_adv._solve.units import yardsticks
from glpk_adv._verify import tolerances

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_CHUNKS, _SMALLEST_CHUNK = 16, 8  # each chunk learns nothing from the others' solves
# A smaller problem starts cold, which pays only for many variables, and if a good share is gone.
_MANY_VARIABLES, _MUCH_SMALLER = 50, 0.9


@dataclass(frozen=True, eq=False, repr=False)
class Variability(Stored, Listing):
    """Each variable's least and greatest value over all optimal or near-optimal solutions.

    Attributes:
        variable: The variables, as indices.
        name: Their names.
        min: The least values; -inf where there is no limit.
        max: The greatest values; inf where there is no limit.
        unique: Whether the two are the same, but for rounding. False where that is not known.
        value: The values in one optimal solution.
        complete: False if the time limit was reached. Then what is missing is NaN.
        verified: Whether every solve passed the check. False in a pickle of release 0.2.0.
    """

    variable: Ints
    name: Labels
    min: Floats
    max: Floats
    unique: Mask
    value: Floats
    complete: bool
    verified: bool = False
    _dimensions: Dimensions | None = field(default=None, kw_only=True, compare=False)

    def _columns(self) -> dict[str, NDArray[Any]]:
        return {"min": self.min, "max": self.max, "unique": self.unique, "value": self.value}

    def _in_words(self) -> dict[str, NDArray[Any]]:
        return self.to_dict() | {"unique": np.where(self._is_known, self.unique, np.array(None))}

    @property
    def _is_known(self) -> Mask:
        return ~np.isnan(self.max - self.min)

    def _heading(self) -> list[str]:
        count, unknown = len(self.unique), (~self._is_known).sum()
        if unknown == count > 0:
            return [f"It is unknown which of these {count} variable(s) have a unique value:"]
        rest = f", and for {unknown} that is unknown" if unknown else ""
        return [f"{self.unique.sum()} of these {count} variable(s) have a unique value{rest}:"]

    def _notes(self) -> list[str]:
        return [] if self.complete else ["Incomplete: the time limit was reached."]

    def plot(self, ax: "Axes | None" = None, top: int = 20) -> "Axes":
        """Draw the ``top`` widest intervals on ``ax`` or a new figure. Needs matplotlib."""
        words = interval_plot.Words(
            "The values that each variable can take", "value", ("least", "greatest", "one optimum")
        )
        numbers = self.min, self.max, self.value
        return interval_plot.draw(self.name, numbers, self.max - self.min, top, words, ax)


def variability(
    lp: Problem,
    variables: Keys | None = None,
    within: float = 0.0,
    executor: Executor | None = None,
    *,
    time_limit: float | None = None,
    progress: Progress = False,
    relax: bool = False,
) -> Variability:
    """Return each variable's interval over the optimal solutions: flux variability analysis.

    Args:
        lp: The problem, solved or not. It is left as it was.
        variables: Rows and columns, as variables or by name; by default all columns.
        within: Take in all solutions whose objective is within this share of ``|optimum|``.
        executor: A ``concurrent.futures.Executor`` of threads, processes or a cluster.
        time_limit: In seconds. What was found by then is returned, with ``complete`` false.
        progress: True to count on standard error, or a function to call with (done, total).
        relax: Whether to ignore integer columns without a warning.

    Raises:
        StateError: The model has no optimum.

    Examples:
        >>> lp = Problem([1, 1], [[1, 1]], row_upper=4, col_upper=3, maximize=True)
        >>> found = variability(lp)
        >>> found.min.tolist(), found.max.tolist()
        ([1.0, 1.0], [3.0, 3.0])
    """
    share = gate.share(within, "within")
    chunks.require_executor(executor)
    run = gate.run(time_limit, progress)
    solving.require_relaxable(lp, relax)
    solving.warn_if_held(lp, "the variability")
    m, n = lp.shape
    chosen = solving.chosen_variables(lp, variables, range(m, m + n))
    ends = np.full((2, len(chosen)), np.nan)
    values = noise = unit = np.full(len(chosen), np.nan)
    with suppress(OutOfTimeError):
        copy, units = solving.in_plain_units(lp, run, "variability")
        values, unit, noise = (
            copy.values[chosen],
            units.variables[chosen],
            _noise(copy, share)[chosen],
        )
        _keep_only_good_solutions(copy, share, lp.constant / units.objective)
        moved = np.where(chosen < m, chosen, chosen + copy.shape[0] - m).astype(np.int32)
        _find(ends, copy, moved, executor, run)
    solving.warn_unless_verified(run, "the variability")
    least, most = np.minimum(ends[0], values), np.maximum(ends[1], values)
    numbers = unit * least + 0.0, unit * most + 0.0, most - least <= noise, unit * values
    trust = not np.isnan(ends).any(), run.verified
    return Variability(chosen, lp.names[chosen], *numbers, *trust, _dimensions=dimensions_of(lp))


def _noise(lp: Problem, share: float) -> Floats:
    """Return how far two solves may differ on a variable that has only one value."""
    natural = yardsticks(data_of(lp, names=False))
    own = np.maximum(degeneracy.value_noise(lp), tolerances.SAME_VALUE * np.abs(lp.values))
    # Near the optimum, a penalty can leave a real interval that is tiny in any units.
    return np.maximum(own, (tolerances.LAST_DIGITS if share else tolerances.NOISY_ZERO) * natural)


def _keep_only_good_solutions(lp: Problem, share: float, constant: float) -> None:
    level, values = lp.objective_value, lp.values
    optimum = level + constant
    if share == 0 or (optimum == 0 and share < np.inf):
        # By complementary slackness. A row for the objective would make every basis degenerate.
        held = np.flatnonzero(degeneracy.priced(lp))
        lp.set_bounds(held, values[held], values[held])
    elif share < np.inf:
        slack = share * abs(optimum)
        if lp.maximize:
            lp.add_rows(lp.objective, lower=level - slack)
        else:
            lp.add_rows(lp.objective, upper=level + slack)


def _find(ends: Floats, lp: Problem, chosen: Ints, executor: Executor | None, run: Run) -> None:
    """Fill in the ends, from a smaller problem where that pays."""
    if len(chosen) >= _MANY_VARIABLES:
        model, variable, factor = reduced(data_of(lp, names=False))
        # Bounds of one chain can cross by what the check of the optimum has let pass.
        if len(model.lower) < _MUCH_SMALLER * sum(lp.shape) and (model.lower <= model.upper).all():
            small = problem_from(model)
            if solving.attempt(small, run) is Status.OPTIMAL:
                _find_through(ends, small, variable[chosen], factor[chosen], executor, run)
                return
    _fill_in(ends, lp, chosen, executor, run)


def _find_through(
    ends: Floats, lp: Problem, chosen: Ints, factors: Floats, executor: Executor | None, run: Run
) -> None:
    """Fill in the ends of variables that are these factors times the chosen ones."""
    moves = factors != 0
    distinct, place = np.unique(chosen[moves], return_inverse=True)
    found = np.full((2, len(distinct)), np.nan)
    try:
        _fill_in(found, lp, distinct, executor, run)
    finally:
        scaled = factors[moves] * found[:, place]
        ends[:, ~moves], ends[:, moves] = 0.0, np.where(factors[moves] > 0, scaled, scaled[::-1])


def _fill_in(ends: Floats, lp: Problem, chosen: Ints, executor: Executor | None, run: Run) -> None:
    if executor is None:
        Extremes(lp, chosen, ends, run).find()
        return
    size = max(_SMALLEST_CHUNK, 1 + len(chosen) // _CHUNKS)
    parts = [slice(first, first + size) for first in range(0, len(chosen), size)]
    calls, done = [(lp, chosen[part], run.part()) for part in parts], 0
    for number, (found, verified) in chunks.spread(_chunk, calls, executor, run):
        ends[:, parts[number]] = found
        if not verified:
            run.doubt(solving.FAILED_CHECK)
        done += found.size
        run.report(done, ends.size, "ends")


def _chunk(base: Problem, chosen: Ints, run: Run) -> tuple[Floats, bool]:
    ends = np.full((2, len(chosen)), np.nan)
    with suppress(OutOfTimeError):
        Extremes(base.copy(), chosen, ends, run).find()
    return ends, run.verified
