"""Works out a report's entries: all that the basis tells, and by solves what matters most.

The budgets are counted in work, so that a model gets the same report on every machine.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis import degeneracy
from glpk_adv._analysis.curves import parametric_bound, parametric_coef
from glpk_adv._analysis.prices.prices import shadow_prices
from glpk_adv._analysis.report.entries import DECISION, LIMIT, ROOM, UNUSED, Entries
from glpk_adv._analysis.solving import FAILED_CHECK
from glpk_adv._analysis.variability.variability import variability
from glpk_adv._core.bounding_rows import bounding_rows
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.types import Floats, Ints, Mask
from glpk_adv._problem import Problem, data_of
from glpk_adv._report.ranking import families_of

_WORK, _FEWEST = 600_000, 10  # entries that get solves, times the model's variables
_RANGING_WORK = 1_500_000_000  # the same for those that get the basis's ranges
_SMALL_MODEL, _MOST_CURVES = 500, 20  # a curve is traced to its end, which may be far
_RESTING = VarStatus.AT_LOWER, VarStatus.AT_UPPER
_BINDING = np.array(["", "lower", "upper", "both"], object)


def move_signs_to_columns(lp: Problem, kept: Ints) -> int:
    """Make a bound of each row that only says ``x >= 0`` or ``x <= 0``, as linopy states them.

    The column then has the row's price. The basis stays as good, and the rows, but for those that
    are ``kept``, become free. Return how many there were.
    """
    m, statuses, lower, upper = (
        lp.shape[0],
        lp.basis.statuses.copy(),
        lp.lower.copy(),
        lp.upper.copy(),
    )
    is_sign = ((lower == 0) & np.isinf(upper)) | ((upper == 0) & np.isinf(lower))
    is_sign[kept] = False
    count, sides = 0, bounding_rows(data_of(lp))
    for rows, bounds, resting in zip(sides, (lower, upper), _RESTING, strict=True):
        columns = m + np.flatnonzero((rows >= 0) & is_sign[rows])
        rows = rows[columns - m]
        statuses[columns[statuses[rows] != VarStatus.BASIC]] = resting
        bounds[columns], lower[rows], upper[rows] = 0, -np.inf, np.inf
        statuses[rows] = VarStatus.BASIC
        count += len(rows)
    if count:
        lp.set_bounds(np.arange(len(lower)), lower, upper)
        lp.basis.set_statuses(statuses)
    return count


def entries_of(model: Problem, values: Floats, chosen: Ints) -> Entries:
    """Return the entries of a solution, of which no more than its values is known yet."""
    m, count = model.shape[0], len(chosen)
    value, lower, upper = values[chosen] + 0.0, model.lower[chosen], model.upper[chosen]
    at_rest = (value == 0) & ((lower == 0) != (upper == 0))
    integer = np.concatenate([np.zeros(m, bool), model.integrality != 0])[chosen]
    sides = ((value <= lower) + 2 * (value >= upper)) * ~integer
    roles = np.where(chosen < m, np.where(sides, LIMIT, ROOM), np.where(at_rest, UNUSED, DECISION))
    names = "dual down up bound_from bound_to coef_from coef_to cost_of_use break_even min max"
    return Entries(
        variable=chosen,
        name=model.names[chosen],
        family=families_of(model.names[chosen]),
        role=roles.astype(object),
        integer=integer,
        value=value,
        coef=np.concatenate([np.zeros(m), model.objective])[chosen],
        lower=lower,
        upper=upper,
        binding=_BINDING[sides],
        **{name: np.full(count, np.nan) for name in names.split()},
    )


class Working:
    """Fills in entries from ``lp``, a polished optimum in which any integer column is fixed."""

    def __init__(self, lp: Problem, entries: Entries, run: Run) -> None:
        self._lp, self._entries, self._run = lp, entries, run
        self._budget = max(_FEWEST, _WORK // max(1, sum(lp.shape)))
        on_lower, on_upper = degeneracy.on_bounds(lp)
        self._on_a_bound, self._noise = (
            on_lower | on_upper,
            degeneracy.value_noise(lp)[entries.variable],
        )
        self._sort_into_roles(on_lower[entries.variable], on_upper[entries.variable])

    def fill_in(self) -> None:
        """Take the steps in the order of their worth, for as long as there is time."""
        steps = self._read_the_basis, self._price, self._find_other_plans, self._widen_ranges
        for done, step in enumerate(steps, 1):
            if not self._run.is_over:
                step()
            self._run.report(done, len(steps), "steps")

    def _sort_into_roles(self, on_lower: Mask, on_upper: Mask) -> None:
        entries, free = self._entries, ~self._entries.integer
        entries.binding[free] = _BINDING[on_lower + 2 * on_upper][free]
        binds = entries.binding != ""
        entries.value[binds] = entries.bound[binds]  # which it misses only by rounding
        entries.value[free & ~binds & (np.abs(entries.value) <= self._noise)] = 0
        entries.role[entries.is_row & binds] = LIMIT
        at_zero = binds & (entries.value == 0) & (entries.binding != "both")
        entries.role[~entries.is_row & at_zero] = UNUSED
        entries.dual[free] = self._lp.duals[entries.variable[free]] + 0.0
        entries.down[free & ~binds] = entries.up[free & ~binds] = 0

    def _read_the_basis(self) -> None:
        """A dual is the true price on each side on which the basis lasts."""
        entries = self._entries
        most = _RANGING_WORK // max(1, sum(self._lp.shape))
        tables = entries.decisions, entries.limits, entries.unused
        places = np.unique(np.concatenate([table[:most] for table in tables]))
        places = places[~entries.integer[places]]
        ranges = self._lp.sensitivity(entries.variable[places], time_limit=self._run.remaining)
        sound = ~ranges.doubtful & ~np.isnan(ranges.coef_min)
        entries.coef_from[places] = np.where(sound, ranges.coef_min, np.nan)
        entries.coef_to[places] = np.where(sound, ranges.coef_max, np.nan)

        basic, binding = ranges.status == VarStatus.BASIC, entries.binding[places]
        ends_at_once = np.append(self._on_a_bound, False)  # the last is for "no variable"
        for price, end, found, limit, slack_side in (
            (entries.down, entries.bound_from, ranges.bound_from, ranges.bound_min_var, "lower"),
            (entries.up, entries.bound_to, ranges.bound_to, ranges.bound_max_var, "upper"),
        ):
            lasts = np.where(basic, binding == slack_side, ~ends_at_once[limit])
            known = lasts & sound & (binding != "")
            price[places[known]], end[places[known]] = ranges.dual[known] + 0.0, found[known]

    def _price(self) -> None:
        entries = self._entries
        limits, unused = entries.limits, entries.unused
        unused = unused[~entries.integer[unused]]
        rises = entries.lower[unused] == 0
        open_down, open_up = np.isnan(entries.down), np.isnan(entries.up)
        open_limits = limits[(open_down | open_up)[limits]]
        open_options = unused[np.where(rises, open_up[unused], open_down[unused])]
        wanted = np.concatenate([open_limits[: self._budget], open_options[: self._budget]])
        if len(wanted):
            found = self._ask(shadow_prices, wanted)
            for known, new in ((entries.down, found.down), (entries.up, found.up)):
                known[wanted] = np.where(np.isnan(new), known[wanted], new)
        for price, end, eased, far in (
            (entries.down, entries.bound_from, "lower", -math.inf),
            (entries.up, entries.bound_to, "upper", math.inf),
        ):
            end[np.isinf(price)] = entries.bound[np.isinf(price)]
            end[(price == 0) & (entries.binding == eased)] = far  # a price only falls on easing
        rate = np.where(rises, entries.up[unused], entries.down[unused])
        entries.cost_of_use[unused] = np.abs(rate)
        entries.break_even[unused] = entries.coef[unused] - rate

    def _find_other_plans(self) -> None:
        entries = self._entries
        stays = entries.integer | (entries.lower == entries.upper)
        if degeneracy.may_have_other_optima(self._lp):
            stays |= degeneracy.priced(self._lp)[entries.variable]
        else:
            stays[:] = True
        entries.min[stays] = entries.max[stays] = entries.value[stays]
        columns = np.concatenate([entries.decisions, entries.unused])
        if len(wanted := columns[~stays[columns]][: self._budget]):
            found, values = self._ask(variability, wanted), entries.value[wanted]
            for known, end in ((entries.min, found.min), (entries.max, found.max)):
                end = np.where(np.abs(end) <= self._noise[wanted], 0, end)
                known[wanted] = np.where(found.unique, values, end)

    def _ask(self, analysis: Any, places: NDArray[np.intp]) -> Any:
        found = analysis(self._lp, self._entries.variable[places], time_limit=self._run.remaining)
        if not found.verified:
            self._run.doubt(FAILED_CHECK)
        return found

    def _widen_ranges(self) -> None:
        """At a tie, a price or the plan may outlast the basis. Its curve tells how far."""
        lp, entries = self._lp, self._entries
        if sum(lp.shape) > _SMALL_MODEL:
            return
        tied = degeneracy.is_degenerate(lp) or degeneracy.may_have_other_optima(lp)
        bounds, decisions = entries.bound, entries.decisions
        for far, bound_end, coef_end in (
            (-math.inf, entries.bound_from, entries.coef_from),
            (math.inf, entries.bound_to, entries.coef_to),
        ):
            for t in entries.limits[:_MOST_CURVES]:
                if tied or np.isnan(bound_end[t]):
                    piece = self._first_piece(
                        parametric_bound, t, bounds[t], far, entries.binding[t]
                    )
                    bound_end[t] = piece[1] if piece else bound_end[t]
            for t in decisions[~entries.integer[decisions]][:_MOST_CURVES]:
                if tied or np.isnan(coef_end[t]):
                    piece = self._first_piece(parametric_coef, t, entries.coef[t], far)
                    # The slope is the column's value: another one means another plan.
                    if piece and abs(piece[0] - entries.value[t]) <= self._noise[t]:
                        coef_end[t] = piece[1]

    def _first_piece(self, trace: Any, t: int, *path: object) -> tuple[float, float] | None:
        """Return the slope and the end of a curve's first piece, if it has one that is sure."""
        if self._run.is_over:
            return None
        curve = trace(self._lp, self._entries.variable[t], *path, time_limit=self._run.remaining)
        is_whole = curve.verified and not {Status.TIME_LIMIT, Status.FAILED} & set(curve.ends)
        return (curve.slopes[0], curve.breakpoints[1]) if is_whole and len(curve.slopes) else None
