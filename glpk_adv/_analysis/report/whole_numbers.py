"""Tries other integer decisions, where the model is so easy that more searches cost little."""

import math

from glpk_adv._analysis.alternatives.alternatives import alternatives
from glpk_adv._analysis.report.entries import Entries
from glpk_adv._analysis.report.findings import Findings
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._problem import Problem
from glpk_adv._solve.mip.result import MipResult

_EASY = 100_000  # the search's nodes times the model's variables
_MOST_OPTIONS = 20
_SECONDS = 10  # for all, since a variant can be far harder than the model


def try_others(
    lp: Problem, best: MipResult, entries: Entries, findings: Findings, run: Run
) -> None:
    """Find the next-best plan, and what it costs to use each integer column that is at 0."""
    if best.gap > 0 or max(best.nodes, 50) * sum(lp.shape) > _EASY:
        return
    run = run.part(_SECONDS)
    plans = alternatives(lp, 2, time_limit=run.remaining)
    if plans.complete:
        findings.runner_up = float([*plans.objective_values, math.inf][1])
    unused = entries.unused
    for t in run.in_time(unused[entries.integer[unused]][:_MOST_OPTIONS]):
        direction = 1 if entries.lower[t] == 0 else -1
        change = _change_if_used(lp, best, entries, t, run)
        entries.cost_of_use[t] = abs(change)
        if entries.upper[t] - entries.lower[t] < 2:
            entries.break_even[t] = entries.coef[t] - direction * change


def _change_if_used(lp: Problem, best: MipResult, entries: Entries, t: int, run: Run) -> float:
    never = -math.inf if lp.maximize else math.inf
    lower, upper = (1, entries.upper[t]) if entries.lower[t] == 0 else (entries.lower[t], -1)
    if lower > upper:
        return never
    with lp.copy() as forced:
        forced.set_bounds(entries.variable[t], lower, upper)
        found = forced.solve_mip(run.remaining)
    if found.status is Status.OPTIMAL and found.quality.verified:
        return found.objective_value - best.objective_value
    return never if found.status is Status.INFEASIBLE else math.nan
