"""Many variants of one model, each solved from the same basis."""

from concurrent.futures import Executor
from dataclasses import replace
from typing import Any

import numpy as np

from glpk_adv._analysis import chunks
from glpk_adv._analysis.scenarios import changes
from glpk_adv._analysis.scenarios.changes import Change, Scenarios
from glpk_adv._analysis.scenarios.results import ScenarioResults
from glpk_adv._analysis.solving import chosen_variables, start_for, warn_if_held, working_copy
from glpk_adv._core.errors import BasisError, InternalError, quietly, warn
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats, Ints, Keys, Progress
from glpk_adv._model import gate
from glpk_adv._problem import Problem, dimensions_of

_CHUNKS, _LARGEST_CHUNK = 32, 128  # each chunk costs a copy of the model
_BY_SCENARIO = "statuses", "objective_values", "values", "duals", "iterations", "verified"


def solve_scenarios(
    lp: Problem,
    objective: Any = None,
    lower: Any = None,
    upper: Any = None,
    executor: Executor | None = None,
    *,
    entries: Any = None,
    variables: Keys | None = None,
    progress: Progress = False,
    relax: bool = False,
    time_limit: float | None = None,
    **options: Any,
) -> ScenarioResults:
    """Solve one variant of ``lp`` for each scenario.

    Each starts from ``lp``'s optimal basis, so its result does not depend on the others, their
    order or the executor. A scenario whose bounds cross is infeasible.

    Args:
        lp: The base problem, solved or not. It is left as it was.
        objective: The costs that change, as a dict from columns to s numbers or to one, or as a
            DataFrame with a row for each scenario. A key may also be a family or a pattern, and
            the later key wins. Or all of the costs, shape (s, n) or (n,).
        lower: Lower bounds likewise, by variable; all of them have shape (s, m + n), rows first.
        upper: Upper bounds likewise.
        executor: A ``concurrent.futures.Executor`` of threads, processes or a cluster.
        entries: The entries of the matrix that change, likewise, under keys (row, column).
        variables: Those whose values and duals are kept; by default all.
        progress: True to count on standard error, or a function to call with (done, s).
        relax: Whether to ignore integer columns without a warning.
        time_limit: In seconds, for the base solve and all scenarios together. Those that it cuts
            off have `Status.TIME_LIMIT`.
        **options: For each `Problem.solve`, such as ``iteration_limit``. By default the checked
            solve starts with the dual method where only bounds change.

    Raises:
        KeyError: A name is unknown.
        ValueError: No change is given, a shape is wrong, or a number is NaN.

    Examples:
        >>> lp = Problem([5, 4], [[6, 4], [1, 2]], row_upper=[24, 6], maximize=True)
        >>> solve_scenarios(lp, objective=[[5, 4], [1, 4]]).objective_values.tolist()
        [21.0, 12.0]
        >>> solve_scenarios(lp, upper={"r0": [24, 30]}).objective_values.tolist()
        [21.0, 25.5]
    """
    chunks.require_executor(executor)
    run = gate.run(time_limit, progress)
    with working_copy(lp, relax) as base:
        warn_if_held(lp, "each scenario")
        arguments = {"objective": objective, "lower": lower, "upper": upper, "entries": entries}
        scenarios, index = changes.checked(base, arguments)
        kept = chosen_variables(base, variables, range(sum(base.shape)))
        with quietly():  # it only has to give a good start
            base.solve(time_limit=run.remaining, relax=True, start=start_for(base))
        size = min(1 + scenarios.size // _CHUNKS, _LARGEST_CHUNK)
        parts = [slice(first, first + size) for first in range(0, scenarios.size, size)]
        calls = [(base, scenarios.part(part), kept, options, run.part()) for part in parts]
        results, done = _blank(scenarios.size, len(kept)), 0
        for number, found in chunks.spread(_solve_chunk, calls, executor, run):
            for array in _BY_SCENARIO:
                getattr(results, array)[parts[number]] = getattr(found, array)
            done += len(found.statuses)
            run.report(done, scenarios.size, "scenarios")
        names, dimensions = base.names[kept], dimensions_of(base)
    if len(doubtful := results._doubtful):
        warn(
            f"{len(doubtful)} scenario(s), first number {doubtful[0]}, failed the check and may be "
            "wrong: results.verified tells which, and solving one alone tells why"
        )
    return replace(results, name=names, _levels=_levels(index), _dimensions=dimensions)


def _levels(index: Any) -> tuple[tuple[Any, list[Any]], ...]:
    if index is None:
        return ()
    titles = [index.name or "scenario"] if index.nlevels == 1 else index.names
    return tuple((title, index.get_level_values(k).tolist()) for k, title in enumerate(titles))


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
    base: Problem, scenarios: Scenarios, kept: Ints, options: dict[str, Any], run: Run
) -> ScenarioResults:
    results = _blank(scenarios.size, len(kept))
    if run.is_over:
        return results
    lp, statuses, everything = base.copy(), base.basis.statuses, np.arange(sum(base.shape))
    own = {"objective": base.objective, "lower": base.lower, "upper": base.upper}
    entries = scenarios.changes.get("entries")
    for s in range(scenarios.size):
        if run.is_over:
            break
        objective, lower, upper = (
            _changed(vector, scenarios.changes.get(name), s) for name, vector in own.items()
        )
        if gate.crossed(lower, upper).any():
            results.statuses[s], results.verified[s] = Status.INFEASIBLE, True
            continue
        lp.set_objective(objective)
        lp.set_bounds(everything, lower, upper)
        if entries is not None:
            rows, cols = entries.places.T
            lp.set_coefficients(rows, cols, 0)  # or the last scenario would decide their order
            lp.set_coefficients(rows, cols, entries.of(s))
        lp.basis.set_statuses(statuses)
        only_bounds = entries is None and np.array_equal(objective, own["objective"])
        start = {"meth": "dualp"} if only_bounds and options.get("method", "auto") == "auto" else {}
        try:
            results.iterations[s] = _solve_afresh(lp, start | options, run)
        except InternalError:
            results.statuses[s] = Status.FAILED
            continue
        results.statuses[s], results.verified[s] = lp.status, lp.quality.verified
        if lp.status is Status.OPTIMAL:
            results.objective_values[s] = lp.objective_value
            results.values[s], results.duals[s] = lp.values[kept], lp.duals[kept]
    return results


def _changed(vector: Floats, change: Change | None, scenario: int) -> Floats:
    if change is not None:
        vector = vector.copy()
        vector[change.places] = change.of(scenario)
    return vector


def _solve_afresh(lp: Problem, options: dict[str, Any], run: Run) -> int:
    try:
        lp.basis.factorize()  # an updated one would carry the last scenario's rounding
    except BasisError:  # the new entries have made it singular
        lp.basis.reset()
        options = {"start": None if options.get("presolve") else start_for(lp)} | options
    with quietly():
        status = lp.solve(relax=True, time_limit=run.remaining, **options)
        iterations = lp.iterations
        if status is Status.INFEASIBLE_OR_UNBOUNDED:
            plain: dict[str, Any] = options | {
                "meth": "primal",
                "method": "auto",
                "presolve": False,
                "start": None,
            }
            lp.solve(relax=True, time_limit=run.remaining, **plain)
            iterations += lp.iterations
    return iterations
