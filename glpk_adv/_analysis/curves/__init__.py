"""The optimal value as a function of one bound or one objective coefficient."""

import math
from typing import Any, Literal

from glpk_adv._analysis.curves.curve import ValueCurve
from glpk_adv._analysis.curves.tracing import trace
from glpk_adv._analysis.solving import working_copy
from glpk_adv._core.errors import GlpkValueError, quietly, warn
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.types import Key, Progress
from glpk_adv._model import gate
from glpk_adv._problem import Problem


class _Default(str):
    """A word that the caller did not give."""


_UPPER: Any = _Default("upper")


def parametric_bound(
    lp: Problem,
    k: Key,
    start: float = -math.inf,
    stop: float = math.inf,
    bound: Literal["upper", "lower", "both", "active"] = _UPPER,
    *,
    relax: bool = False,
    time_limit: float | None = None,
    progress: Progress = False,
) -> ValueCurve:
    """Return the optimal value as a bound of variable k goes from ``start`` to ``stop``.

    Its slopes are the true shadow prices, also where the basis is degenerate.

    Args:
        lp: The problem, solved or not. It is left as it was.
        k: A row or a column, as a variable's index or by name.
        start: The bound's first value, which may be infinite.
        stop: Its last, which may be infinite, and may be less than ``start``.
        bound: Which bound moves; "both" fixes the variable. "active" is "both" if the two are
            equal, else the only one, else the one on which the optimum rests. Past the other bound
            the model is infeasible.
        relax: Whether to ignore integer columns without a warning.
        time_limit: In seconds, for the whole curve. What was found by then is returned, with
            `Status.TIME_LIMIT` in its ``ends``. If ``lp`` is solved, that is at least the range of
            its basis.
        progress: True to count on standard error, or a function to call with (done, total). The
            total is the least that the number of pieces can still be.

    Raises:
        ValueError: An end is NaN, or both are the same infinity.
        StateError: The simplex method failed, and no repair helped.

    Examples:
        >>> lp = Problem([5, 4], [[6, 4], [1, 2]], row_upper=[24, 6], maximize=True)
        >>> curve = parametric_bound(lp, "r0", 0, 50)
        >>> curve.breakpoints.tolist(), curve.slopes.round(6).tolist()
        ([0.0, 12.0, 36.0, 50.0], [1.0, 0.75, 0.0])
    """
    side = gate.choice(bound, "bound", ("upper", "lower", "both", "active"))
    ends, run = _interval(start, stop), gate.run(time_limit, progress)
    with working_copy(lp, relax) as copy:
        k = copy.var(k)
        if side == "active":
            side = _active(copy, k, run)
        elif bound is _UPPER and k < copy.shape[0] and _active(copy, k, run) != "upper":
            warn(
                f"only the upper bound of row {copy.names[k]!r} moves, which is not its "
                'right-hand side: pass bound="active" for that, or bound="upper" if this is meant'
            )
        return trace(copy, k, side, ends, run)


def parametric_coef(
    lp: Problem,
    k: Key,
    start: float = -math.inf,
    stop: float = math.inf,
    *,
    relax: bool = False,
    time_limit: float | None = None,
    progress: Progress = False,
) -> ValueCurve:
    """Return the optimal value as variable k's objective coefficient goes from start to stop.

    Each slope is k's value on that piece. A row's coefficient, 0 in ``lp``, multiplies its
    activity. A row that is given by number draws a warning, since a column may have been meant.
    The arguments and errors are those of `parametric_bound`.
    """
    ends, run = _interval(start, stop), gate.run(time_limit, progress)
    with working_copy(lp, relax) as copy:
        variable = copy.var(k)
        has_own_name = (copy.names == copy.names[variable]).sum() == 1  # else it needs its number
        if variable < copy.shape[0] and has_own_name and not isinstance(k, str):
            warn(
                f"variable {variable} is the row {copy.names[variable]!r}, since rows come first: "
                f"pass lp.col_var({variable}) for column {variable}, or else the row's name"
            )
        return trace(copy, variable, None, ends, run)


def _active(lp: Problem, k: int, run: Run) -> str:
    lower, upper = lp.lower[k], lp.upper[k]
    if lower == upper:
        return "both"
    if math.isinf(lower) or math.isinf(upper):
        return "upper" if math.isinf(lower) else "lower"
    if lp.status is not Status.OPTIMAL:
        with quietly():
            lp.solve(time_limit=run.remaining, relax=True)
    return "lower" if lp.basis.statuses[k] == VarStatus.AT_LOWER else "upper"


def _interval(start: object, stop: object) -> tuple[float, float]:
    ends = gate.real(start, "start", infinite=True), gate.real(stop, "stop", infinite=True)
    if ends[0] == ends[1] and math.isinf(ends[0]):
        raise GlpkValueError(f"start and stop are both {ends[0]}: give an interval of numbers")
    return ends
