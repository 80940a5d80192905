"""Many variants of one model, each solved from the same basis."""

from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from glpk_adv._analysis import chunks
from glpk_adv._analysis.solving import working_copy
from glpk_adv._core.errors import BasisError, GlpkValueError, InternalError, quietly, warn
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Floats, Ints, Mask, Progress
from glpk_adv._model import gate, labels
from glpk_adv._problem import Problem

_CHUNKS, _LARGEST_CHUNK = 32, 128  # each chunk costs a copy of the model


@dataclass(frozen=True, eq=False)
class ScenarioResults(Stored):
    """One entry or row for each of s scenarios. Where there is no optimum, the numbers are NaN.

    Attributes:
        statuses: Each one's `Status`, shape (s,).
        objective_values: Shape (s,).
        values: Every variable's value, shape (s, m + n).
        duals: Every variable's dual, shape (s, m + n).
        iterations: Those of each solve, shape (s,).
        verified: Whether each status passed the check, shape (s,). All are false in results that
            release 0.1.0 pickled.
    """

    statuses: NDArray[np.object_]
    objective_values: Floats
    values: Floats
    duals: Floats
    iterations: Ints
    verified: Mask = field(default_factory=lambda: np.zeros(0, bool))

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__({"verified": np.zeros(len(state["statuses"]), bool), **state})


class _Scenarios(NamedTuple):
    """None keeps the base problem's."""

    count: int  # type: ignore[assignment]
    objective: Floats | None
    lower: Floats | None
    upper: Floats | None

    def part(self, chosen: slice) -> "_Scenarios":
        arrays = (None if array is None else array[chosen] for array in self[1:])
        return _Scenarios(len(range(self.count)[chosen]), *arrays)


def solve_scenarios(
    lp: Problem,
    objective: ArrayLike | None = None,
    lower: ArrayLike | None = None,
    upper: ArrayLike | None = None,
    executor: Executor | None = None,
    *,
    progress: Progress = False,
    relax: bool = False,
    time_limit: float | None = None,
    **options: Any,
) -> ScenarioResults:
    """Solve one variant of ``lp`` for each row of the arrays.

    Each starts from ``lp``'s optimal basis, so its result does not depend on the others, their
    order or the executor. A scenario whose bounds cross is infeasible.

    Args:
        lp: The base problem, solved or not. It is left as it was.
        objective: Shape (s, n). Like the bounds, it may also be one row for all, or None for lp's.
        lower: The variables' lower bounds, rows first, shape (s, m + n).
        upper: Their upper bounds, shape (s, m + n).
        executor: A ``concurrent.futures.Executor`` of threads, processes or a cluster.
        progress: True to count on standard error, or a function to call with (done, s).
        relax: Whether to ignore integer columns without a warning.
        time_limit: In seconds, for the base solve and all scenarios together. Those that it cuts
            off have `Status.TIME_LIMIT`.
        **options: For each `Problem.solve`, such as ``iteration_limit``. By default the checked
            solve starts with the dual method where only bounds change.

    Raises:
        ValueError: No array is given, a shape is wrong, or a number is NaN.

    Examples:
        >>> lp = Problem([5, 4], [[6, 4], [1, 2]], row_upper=[24, 6], maximize=True)
        >>> solve_scenarios(lp, objective=[[5, 4], [1, 4]]).objective_values.tolist()
        [21.0, 12.0]
    """
    chunks.require_executor(executor)
    run = gate.run(time_limit, progress)
    with working_copy(lp, relax) as base:
        scenarios = _checked(base, objective, lower, upper)
        with quietly():  # it only has to give a good start
            base.solve(time_limit=run.remaining, relax=True)
        size = min(1 + scenarios.count // _CHUNKS, _LARGEST_CHUNK)
        parts = [slice(first, first + size) for first in range(0, scenarios.count, size)]
        calls = [(base, scenarios.part(part), options, run) for part in parts]
        results, done = _blank(scenarios.count, sum(base.shape)), 0
        for number, found in chunks.spread(_solve_chunk, calls, executor):
            for array in fields(results):
                getattr(results, array.name)[parts[number]] = getattr(found, array.name)
            done += len(found.statuses)
            run.report(done, scenarios.count, "scenarios")
    _warn_of_doubts(results)
    return results


def _warn_of_doubts(results: ScenarioResults) -> None:
    limits = Status.TIME_LIMIT, Status.ITERATION_LIMIT, Status.OBJECTIVE_LIMIT
    doubtful = [s for s in np.flatnonzero(~results.verified) if results.statuses[s] not in limits]
    if doubtful:
        warn(
            f"{len(doubtful)} scenario(s), first number {doubtful[0]}, failed the check and may be "
            "wrong: results.verified tells which, and solving one alone tells why"
        )


def _checked(lp: Problem, objective: object, lower: object, upper: object) -> _Scenarios:
    given = {
        "objective": (objective, lp.col_names),
        "lower": (lower, lp.names),
        "upper": (upper, lp.names),
    }
    order = None  # that of the first DataFrame's rows
    arrays = {}
    for name, (value, names) in given.items():
        if value is not None:
            if labels.is_pandas(value):
                value = labels.aligned(value, name, names.tolist(), axis=-1)
                if np.ndim(value) == 2:
                    order = order or labels.of(value)
                    value = labels.aligned(value, name, order)
            width = len(names)
            array = arrays[name] = gate.reals(value, name, infinite=name != "objective")
            if array.ndim not in (1, 2) or array.shape[-1] != width:
                raise GlpkValueError(f"{name} must have shape (s, {width}), not {array.shape}")
    if not arrays:
        raise GlpkValueError("there are no scenarios: give objective, lower or upper")
    counts = {name: len(array) for name, array in arrays.items() if array.ndim == 2}
    if len(set(counts.values())) > 1:
        raise GlpkValueError(f"the arrays must have as many rows as each other, not {counts}")
    count = max(counts.values(), default=1)
    spread = {name: np.broadcast_to(a, (count, a.shape[-1])) for name, a in arrays.items()}
    return _Scenarios(count, *map(spread.get, given))


def _blank(count: int, size: int) -> ScenarioResults:
    return ScenarioResults(
        statuses=np.full(count, Status.TIME_LIMIT, object),
        objective_values=np.full(count, np.nan),
        values=np.full((count, size), np.nan),
        duals=np.full((count, size), np.nan),
        iterations=np.zeros(count, np.int32),
        verified=np.zeros(count, bool),
    )


def _solve_chunk(
    base: Problem, scenarios: _Scenarios, options: dict[str, Any], run: Run
) -> ScenarioResults:
    results = _blank(scenarios.count, sum(base.shape))
    if run.is_over:
        return results
    lp, statuses, everything = base.copy(), base.basis.statuses, np.arange(sum(base.shape))
    own = base.objective, base.lower, base.upper
    for s in range(scenarios.count):
        if run.is_over:
            break
        objective, lower, upper = (
            kept if given is None else given[s]
            for kept, given in zip(own, scenarios[1:], strict=True)
        )
        if gate.crossed(lower, upper).any():
            results.statuses[s], results.verified[s] = Status.INFEASIBLE, True
            continue
        lp.set_objective(objective)
        lp.set_bounds(everything, lower, upper)
        lp.basis.set_statuses(statuses)
        start = {}
        if options.get("method", "auto") == "auto" and np.array_equal(objective, own[0]):
            start = {"meth": "dualp"}
        try:
            results.iterations[s] = _solve_afresh(lp, start | options, run)
        except InternalError:
            results.statuses[s] = Status.FAILED
            continue
        results.statuses[s], results.verified[s] = lp.status, lp.quality.verified
        if lp.status is Status.OPTIMAL:
            results.objective_values[s] = lp.objective_value
            results.values[s], results.duals[s] = lp.values, lp.duals
    return results


def _solve_afresh(lp: Problem, options: dict[str, Any], run: Run) -> int:
    with suppress(BasisError):
        lp.basis.factorize()  # an updated one would carry the last scenario's rounding
    with quietly():
        status = lp.solve(relax=True, time_limit=run.remaining, **options)
        iterations = lp.iterations
        if status is Status.INFEASIBLE_OR_UNBOUNDED:
            plain: dict[str, Any] = options | {
                "meth": "primal",
                "method": "auto",
                "presolve": False,
            }
            lp.solve(relax=True, time_limit=run.remaining, **plain)
            iterations += lp.iterations
    return iterations
