"""States an answer as the ``SolverResults`` that Pyomo's classic solvers return."""

import math
import re
from collections.abc import Sequence
from itertools import compress
from typing import Any

import numpy as np
from pyomo.core import SymbolMap, maximize, minimize
from pyomo.opt import Solution, SolutionStatus, SolverResults, SolverStatus, TerminationCondition

from glpk_adv._adapters.adapter import LIMITS, Answer
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats

_CONDITIONS = {
    Status.OPTIMAL: TerminationCondition.optimal,
    Status.INFEASIBLE: TerminationCondition.infeasible,
    Status.UNBOUNDED: TerminationCondition.unbounded,
    Status.INFEASIBLE_OR_UNBOUNDED: TerminationCondition.infeasibleOrUnbounded,
    Status.TIME_LIMIT: TerminationCondition.maxTimeLimit,
    Status.ITERATION_LIMIT: TerminationCondition.maxIterations,
    Status.OBJECTIVE_LIMIT: TerminationCondition.minFunctionValue,
    Status.STOPPED: TerminationCondition.userInterrupt,
}


def solver_results(
    answer: Answer,
    data: ModelData,
    objective: Any,
    rows: Sequence[Any],
    cols: Sequence[Any],
    suffixes: Sequence[str],
) -> Any:
    """Return results that ``model.solutions.load_from`` takes, by the components' names."""
    results = SolverResults()
    _describe_solve(results.solver, answer)
    _describe_problem(results.problem, answer, data)
    results._smap = symbols = SymbolMap()
    if answer.values is None:
        return results

    solution, m = Solution(), data.m
    solution.status = SolutionStatus.stoppedByLimit
    if answer.status is Status.OPTIMAL:
        solution.status = SolutionStatus.optimal if answer.verified else SolutionStatus.unsure
    solution.gap = abs(answer.objective_value - answer.bound)
    # Pyomo's solvers never see a row without bounds, and an entry without a symbol is not loaded.
    is_seen = np.isfinite(data.lower) | np.isfinite(data.upper) | (np.arange(m + data.n) >= m)
    symbols.addSymbols(compress(zip([*rows, *cols], data.names, strict=True), is_seen))
    if objective is not None:
        symbols.addSymbol(objective, objective.name)
        solution.objective[objective.name] = {"Value": answer.objective_value}

    def is_wanted(suffix: str) -> bool:
        return any(re.fullmatch(pattern, suffix) for pattern in suffixes)

    by_row, by_column = {}, {"Value": answer.values[m:]}
    if is_wanted("slack"):
        by_row["Slack"] = _slacks(answer.values[:m], data.lower[:m], data.upper[:m])
    if is_wanted("dual") and answer.duals is not None:
        by_row["Dual"] = answer.duals[:m]
    if is_wanted("rc") and answer.duals is not None:
        by_column["Rc"] = answer.duals[m:]
    solution.constraint.update(_entries(data.names[:m], by_row))
    solution.variable.update(_entries(data.names[m:], by_column))
    results.solution.insert(solution)
    return results


def _describe_solve(solver: Any, answer: Answer) -> None:
    condition = _CONDITIONS.get(answer.status, TerminationCondition.solverFailure)
    status, message = SolverStatus.warning, answer.status.value
    if answer.is_inaccurate:
        condition, message = TerminationCondition.other, f"{message}, but inaccurate: NOT verified"
    elif answer.status is Status.OPTIMAL:
        status = SolverStatus.ok
    elif answer.status in LIMITS and answer.values is not None:
        status = SolverStatus.aborted  # without a solution, Pyomo would refuse to load this status
    solver.name, solver.status, solver.termination_condition = "glpk_adv", status, condition
    solver.message = solver.termination_message = message
    solver.time = solver.wallclock_time = answer.seconds
    solver.statistics.black_box.number_of_iterations = answer.iterations
    solver.statistics.branch_and_bound.number_of_created_subproblems = answer.nodes


def _describe_problem(problem: Any, answer: Answer, data: ModelData) -> None:
    integers = int(data.integrality.sum())
    problem.sense = maximize if data.maximize else minimize
    problem.number_of_constraints, problem.number_of_variables = data.m, data.n
    problem.number_of_nonzeros, problem.number_of_objectives = len(data.entries), 1
    problem.number_of_integer_variables = integers
    problem.number_of_continuous_variables = data.n - integers
    lower, upper = (answer.bound, answer.objective_value)[:: data.sense]
    problem.lower_bound = -math.inf if math.isnan(lower) else lower
    problem.upper_bound = math.inf if math.isnan(upper) else upper


def _slacks(values: Floats, lower: Floats, upper: Floats) -> Floats:
    """Return a bound less the activity. Pyomo's solvers take the farther bound of a range."""
    below, above = (np.where(np.isfinite(side), side - values, 0.0) for side in (lower, upper))
    return np.where(np.abs(above) > np.abs(below), above, below)


def _entries(names: Sequence[str], fields: dict[str, Floats]) -> dict[str, dict[str, float]]:
    rows = zip(*(array.tolist() for array in fields.values()), strict=True)
    return {
        name: dict(zip(fields, row, strict=True)) for name, row in zip(names, rows, strict=False)
    }
