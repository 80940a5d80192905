"""The optimal value as a function of one bound or one objective coefficient."""

import math
from functools import partial
from typing import Literal

from glpk_adv._analysis.curves.bound import MovingBound
from glpk_adv._analysis.curves.coef import MovingCoef
from glpk_adv._analysis.curves.curve import ValueCurve
from glpk_adv._analysis.curves.pieces import Naming
from glpk_adv._analysis.curves.probes import BoundProbe, CoefProbe
from glpk_adv._analysis.curves.tracing import trace
from glpk_adv._analysis.solving import working_copy
from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.types import Key
from glpk_adv._model import gate
from glpk_adv._problem import Problem


def parametric_bound(
    lp: Problem,
    k: Key,
    start: float = -math.inf,
    stop: float = math.inf,
    bound: Literal["upper", "lower", "both"] = "upper",
    *,
    relax: bool = False,
    time_limit: float | None = None,
) -> ValueCurve:
    """Return the optimal value as a bound of variable k goes from ``start`` to ``stop``.

    Its slopes are the true shadow prices, also where the basis is degenerate.

    Args:
        lp: The problem, solved or not. It is left as it was.
        k: A row or a column, as a variable's index or by name.
        start: The bound's first value, which may be infinite.
        stop: Its last, which may be infinite, and may be less than ``start``.
        bound: Which bound moves; "both" fixes the variable. Past the other bound the model is
            infeasible.
        relax: Whether to ignore integer columns without a warning.
        time_limit: In seconds, for the whole curve. What was found by then is returned, with
            `Status.TIME_LIMIT` in its ``ends``.

    Raises:
        ValueError: An end is NaN, or both are the same infinity.
        StateError: The simplex method failed, and no repair helped.

    Examples:
        >>> lp = Problem([5, 4], [[6, 4], [1, 2]], row_upper=[24, 6], maximize=True)
        >>> curve = parametric_bound(lp, "r0", 0, 50)
        >>> curve.breakpoints.tolist(), curve.slopes.round(6).tolist()
        ([0.0, 12.0, 36.0, 50.0], [1.0, 0.75, 0.0])
    """
    side, ends = gate.choice(bound, "bound", ("upper", "lower", "both")), _interval(start, stop)
    run = gate.run(time_limit)
    with working_copy(lp, relax) as copy, copy.copy() as probed:
        k = copy.var(k)
        moving = "value" if side == "both" else f"{side} bound"
        naming = Naming(f"{moving} of {copy.names[k]}", copy.names)
        walker = partial(MovingBound, copy, k, side, run.part())
        return trace(BoundProbe(probed, k, side, run), walker, ends, naming, run)


def parametric_coef(
    lp: Problem,
    k: Key,
    start: float = -math.inf,
    stop: float = math.inf,
    *,
    relax: bool = False,
    time_limit: float | None = None,
) -> ValueCurve:
    """Return the optimal value as variable k's objective coefficient goes from start to stop.

    Each slope is k's value on that piece. A row's coefficient, 0 in ``lp``, multiplies its
    activity. The arguments and errors are those of `parametric_bound`.
    """
    ends = _interval(start, stop)
    run = gate.run(time_limit)
    with working_copy(lp, relax) as copy, copy.copy() as probed:
        k = copy.var(k)
        naming = Naming(f"objective coefficient of {copy.names[k]}", copy.names)
        walker = partial(MovingCoef, copy, k, run.part())
        return trace(CoefProbe(probed, k, run), walker, ends, naming, run)


def _interval(start: object, stop: object) -> tuple[float, float]:
    ends = gate.real(start, "start", infinite=True), gate.real(stop, "stop", infinite=True)
    if ends[0] == ends[1] and math.isinf(ends[0]):
        raise GlpkValueError(f"start and stop are both {ends[0]}: give an interval of numbers")
    return ends
