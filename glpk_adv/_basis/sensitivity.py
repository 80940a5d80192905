"""The ranges of all bounds and objective coefficients."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._basis import factors
from glpk_adv._basis.workers import count_workers
from glpk_adv._core.batches import batches
from glpk_adv._core.bounding_rows import bounding_rows
from glpk_adv._core.document import Document
from glpk_adv._core.families import Dimensions
from glpk_adv._core.run import Run
from glpk_adv._core.status import VarStatus
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Floats, Ints
from glpk_adv._model import names, status
from glpk_adv._native.binding import bulk, plain, probe
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._report import range_plot, ranges
from glpk_adv._report.result import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

_STATUS_NAMES = np.array([None, *(status.name.lower() for status in VarStatus)])
_ARRAYS = (
    *("variable", "name", "status", "value", "dual", "coef", "lower", "upper"),
    *("bound_min", "bound_min_var", "bound_max", "bound_max_var"),
    *("coef_min", "coef_min_var", "coef_max", "coef_max_var"),
    *("value_at_coef_min", "value_at_coef_max", "bound_from", "bound_to", "doubtful"),
)


@dataclass(frozen=True, eq=False, repr=False)
class Sensitivity(Stored, Result):
    """How far each bound and each objective coefficient may move with the basis staying optimal.

    Each array has one entry per variable. A non-basic variable's bound range is
    `Basis.analyze_bound`'s, and a basic variable's coefficient range is `Basis.analyze_coef`'s. In
    the other half a variable is its own limit: a non-basic one's coefficient may move until its
    reduced cost is zero, and a basic one's nearest bound as far as its value.

    It prints as a report, cut short when large.

    Attributes:
        variable: The variables, as indices.
        name: Their names.
        status: Their `VarStatus` codes.
        value: A row's activity, or a column's value.
        dual: A row's shadow price, or a column's reduced cost.
        coef: The objective coefficient, which for a row is 0.
        lower: The lower bound.
        upper: The upper bound.
        bound_min: The least value of the active bound, or for a basic variable of the nearest.
        bound_min_var: The variable that leaves the basis there, or -1.
        bound_max: The greatest value of that bound.
        bound_max_var: The variable that leaves the basis there, or -1.
        coef_min: The least objective coefficient.
        coef_min_var: The variable that enters the basis there, or -1.
        coef_max: The greatest objective coefficient.
        coef_max_var: The variable that enters the basis there, or -1.
        value_at_coef_min: The value in the basis just past ``coef_min``, the variable's own bounds
            ignored; with no limit, the current value.
        value_at_coef_max: The same, just past ``coef_max``.
        degenerate: Whether a basic variable lies on a bound, or a non-basic one that could move
            has no reduced cost, but for rounding, in any units. Another optimal basis may then
            have other ranges.
        primal_degenerate: Whether it is the former, so that other prices may be optimal too.
        dual_degenerate: Whether it is the latter, so that other solutions may be. Both are None in
            a pickle of release 0.2.0 or earlier.
        doubtful: Whether one of the variable's ranges cannot be trusted: it misses its current
            value, its limit comes from rounding noise, or GLPK skipped a small entry that limits
            it. The test does not depend on the units of rows and columns.
        bounding_row: For a free column that rests on a row with no other entry, as linopy states
            ``capacity >= 0``, that row, which has the column's price and its range; else -1.
        complete: False if the time limit was reached. Then the missing limits are NaN.

    Examples:
        >>> import glpk_adv
        >>> lp = glpk_adv.Problem([3], [[1]], row_lower=7, row_upper=19)
        >>> _ = lp.solve()
        >>> ranges = lp.sensitivity([0])
        >>> ranges.bound_max, ranges.bound_to, ranges.doubtful
        (array([inf]), array([19.]), array([False]))
    """

    variable: Ints
    name: NDArray[np.object_]
    status: Ints
    value: Floats
    dual: Floats
    coef: Floats
    lower: Floats
    upper: Floats
    bound_min: Floats
    bound_min_var: Ints
    bound_max: Floats
    bound_max_var: Ints
    coef_min: Floats
    coef_min_var: Ints
    coef_max: Floats
    coef_max_var: Ints
    value_at_coef_min: Floats
    value_at_coef_max: Floats
    degenerate: bool
    doubtful: NDArray[np.bool_] = field(kw_only=True)
    bounding_row: Ints = field(kw_only=True)
    primal_degenerate: bool | None = field(kw_only=True, default=None)
    dual_degenerate: bool | None = field(kw_only=True, default=None)
    complete: bool = field(kw_only=True, default=True)
    _verified: bool = field(kw_only=True, default=True)
    _labels: NDArray[np.object_] = field(kw_only=True)
    _m: int = field(kw_only=True)
    _dimensions: Dimensions | None = field(default=None, kw_only=True, compare=False)

    @property
    def verified(self) -> bool:
        """Whether the basis passed the optimality check, and no range is ``doubtful``."""
        return self._verified and not self.doubtful.any()

    @cached_property
    def bound_from(self) -> Floats:
        """``bound_min``, but an upper bound falls no further than the variable's lower bound."""
        meets_lower = (self.status == GLP.NU) & (self.bound_min < self.lower)
        return np.where(meets_lower, self.lower, self.bound_min)

    @cached_property
    def bound_to(self) -> Floats:
        """``bound_max``, but a lower bound rises no further than the variable's upper bound."""
        meets_upper = (self.status == GLP.NL) & (self.bound_max > self.upper)
        return np.where(meets_upper, self.upper, self.bound_max)

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        vars(self).setdefault("bounding_row", np.full(len(self.name), -1, np.int32))
        if "doubtful" not in state:  # from 0.1.0; without the model, only a miss can be told
            vars(self)["doubtful"] = self._misses_current_value()

    def _misses_current_value(self) -> NDArray[np.bool_]:
        def misses(current: Floats, low: Floats, high: Floats) -> NDArray[np.bool_]:
            rounding = 1e-9 * (1 + np.abs(current))
            missed: NDArray[np.bool_] = (low > current + rounding) | (high < current - rounding)
            return missed

        bound = self._current_bound()
        bound = np.where(np.isfinite(bound), bound, self.value)
        bound_is_missed = misses(bound, self.bound_min, self.bound_max)
        return bound_is_missed | misses(self.coef, self.coef_min, self.coef_max)

    def _current_bound(self) -> Floats:
        """The active bound, or for a basic variable the nearest."""
        upper_is_nearer = np.abs(self.upper - self.value) < np.abs(self.value - self.lower)
        upper_counts = np.where(self.status == GLP.BS, upper_is_nearer, self.status == GLP.NU)
        return np.where(upper_counts, self.upper, self.lower)

    def _ranges(self) -> ranges.Ranges:
        is_row = self.variable < self._m
        labels = np.append(self._labels, "")  # for -1
        # A range that stops at the variable's other bound is limited by the variable itself.
        from_var = np.where(self.bound_from > self.bound_min, self.variable, self.bound_min_var)
        to_var = np.where(self.bound_to < self.bound_max, self.variable, self.bound_max_var)
        return ranges.Ranges(
            is_row=is_row,
            name=self.name,
            status=self.status,
            value=self.value,
            dual=self.dual,
            current=np.where(is_row, self._current_bound(), self.coef),
            low=np.where(is_row, self.bound_from, self.coef_min),
            low_limit=labels[np.where(is_row, from_var, self.coef_min_var)],
            high=np.where(is_row, self.bound_to, self.coef_max),
            high_limit=labels[np.where(is_row, to_var, self.coef_max_var)],
            bounding_row=labels[self.bounding_row],
            doubtful=self.doubtful,
        )

    def _document(self, most: int | None) -> Document:
        return ranges.document(self._ranges(), self.degenerate, self._verified, most)

    def to_dict(self) -> dict[str, NDArray[Any]]:
        """Return the arrays by name."""
        return {name: getattr(self, name) for name in _ARRAYS}

    def _in_words(self) -> dict[str, NDArray[Any]]:
        labels = np.append(self._labels, np.array(None))  # for -1
        limits = {name: labels[getattr(self, name)] for name in _ARRAYS if name.endswith("_var")}
        return self.to_dict() | limits | {"status": _STATUS_NAMES[self.status]}

    def _frame(self, words: bool) -> "DataFrame":
        frame = super()._frame(words)
        if words and (held := self.bounding_row >= 0).any():
            frame["bounding_row"] = np.where(held, self._labels[self.bounding_row], np.array(None))
        return frame

    def plot(self, ax: "Axes | None" = None, top: int = 15) -> "Axes":
        """Draw the ``top`` ranges that matter most. Needs matplotlib.

        Each row's bound and each column's coefficient is drawn in its range, on ``ax`` or a new
        figure. Those that carry most of the objective are chosen, from many families, and ranges
        of no width last. A doubtful range is grey and marked with "?".
        """
        return range_plot.draw(self._ranges(), top, ax)


def compute(
    model: Model,
    variables: object,
    *,
    workers: int = 1,
    verified: bool = True,
    run: Run | None = None,
) -> Sensitivity:
    """Do as `Problem.sensitivity` says. The caller holds the model's lock.

    ``verified`` tells whether the basis passed the optimality check.
    """
    threads = count_workers(workers)
    if variables is None:
        chosen = np.arange(names.count(model, "variable"), dtype=np.int32)
    else:
        chosen = names.many(model, variables, "variables").copy()
    status.require_optimum(model)
    factors.ensure(model)
    solution = bulk.get_solution(model)
    analyze = partial(bulk.analyze_ranges, model, probe.best_kernels(), solution, workers=threads)
    if run is None or run.remaining is None:
        (found, degenerate), complete = analyze(chosen), True
    else:
        _, degenerate = analyze(chosen[:0])
        found, complete = _in_time(analyze, chosen, run)

    labels = names.names_of(model).labels
    part = slice(None) if variables is None else chosen
    return Sensitivity(
        variable=chosen,
        name=labels[part].copy(),
        status=solution.status[part],
        value=solution.value[part],
        dual=solution.dual[part],
        coef=solution.coef[part],
        lower=solution.lower[part],
        upper=solution.upper[part],
        bound_min=found.bound[0],
        bound_min_var=found.bound_var[0],
        bound_max=found.bound[1],
        bound_max_var=found.bound_var[1],
        coef_min=found.coef[0],
        coef_min_var=found.coef_var[0],
        coef_max=found.coef[1],
        coef_max_var=found.coef_var[1],
        value_at_coef_min=found.value_at_coef[0],
        value_at_coef_max=found.value_at_coef[1],
        degenerate=any(degenerate),
        primal_degenerate=degenerate[0],
        dual_degenerate=degenerate[1],
        doubtful=found.doubtful if verified else np.ones(len(chosen), bool),
        bounding_row=_bounding_rows(model, solution, chosen),
        complete=complete,
        _verified=verified,
        _labels=labels,
        _m=model.layout.m,
        _dimensions=model.dimensions,
    )


def _bounding_rows(model: Model, solution: bulk.Solution, chosen: Ints) -> Ints:
    m, rows = model.layout.m, np.full(len(chosen), -1, np.int32)
    is_free = np.isinf(solution.lower) & np.isinf(solution.upper)
    is_free[:m] = False
    if is_free.any() and (is_free := is_free[chosen]).any():
        is_tight = (solution.value == solution.lower) | (solution.value == solution.upper)
        holding = bounding_rows(plain.take(model, names=False)).holding(is_tight[:m])
        rows[is_free] = holding[chosen[is_free] - m]
    return rows


def _in_time(
    analyze: Callable[[Ints], tuple[bulk.Ranges, object]], chosen: Ints, run: Run
) -> tuple[bulk.Ranges, bool]:
    """Work in batches, since the kernels know no clock. Tell whether all were done."""
    count, done = len(chosen), 0
    bound, coef, value_at_coef = np.full((3, 2, count), np.nan)
    bound_var, coef_var = np.full((2, 2, count), -1, np.int32)
    found = bulk.Ranges(bound, bound_var, coef, coef_var, value_at_coef, np.zeros(count, bool))
    for batch in batches(count, run):
        part, _ = analyze(chosen[batch])
        for name in found._fields:
            getattr(found, name)[..., batch] = getattr(part, name)
        done += len(batch)
    return found, done == count
