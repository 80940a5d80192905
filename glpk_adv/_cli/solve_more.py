"""``glpk-adv solve --exact`` and ``--count``: the answer in fractions, and the next-best ones."""

import argparse
from collections import UserString

import numpy as np

from glpk_adv import ExactResult, Problem, StateError, Status, alternatives, solve_exact
from glpk_adv._cli import common, output, starts
from glpk_adv._cli.progress import progress
from glpk_adv._core.document import Table
from glpk_adv._core.errors import GlpkValueError, quietly
from glpk_adv._report.text import in_full


def exactly(lp: Problem, arguments: argparse.Namespace) -> int:
    """Print the exact optimum, or the exact proof that there is none."""
    if lp.integrality.any() and not arguments.relax:
        raise GlpkValueError("--exact is for LPs: add --relax, or use --prove for an integer model")
    if starts.for_simplex(lp, arguments):
        with quietly():  # this is only a start
            common.solve(lp, arguments)
    with progress("solving exactly"):
        result = solve_exact(lp, time_limit=arguments.limits.remaining, relax=True)
    if arguments.format == "table":
        print(f"Status: {result.status.value}")
        output.listing(result, "table", output.is_too_long(len(result.name), arguments))
    else:
        optimum = result.objective_value
        output.variables(
            _fractions(result, lp.shape[0], arguments.format),
            arguments.format,
            status=result.status.value,
            objective_value=None if optimum is None else in_full(optimum),
            verified=result.verified,
        )
    if result.status is not Status.OPTIMAL:
        raise common.NoOptimum(result.status)
    return common.SUCCESS


def _fractions(result: ExactResult, m: int, format: str) -> Table:
    arrays = result.to_dict()
    columns = {key: arrays[key] for key in ("variable", "name")}
    columns["kind"] = np.where(arrays["variable"] < m, "row", "column")
    # In CSV a str would be taken for a name, and "-1/3" would get an apostrophe.
    cell = UserString if format == "csv" else str
    for key in ("value", "dual", "ray"):
        if key in arrays:
            columns[key] = [cell(in_full(fraction)) for fraction in arrays[key]]
    return Table.of(columns)


def next_best(lp: Problem, arguments: argparse.Namespace) -> int:
    """Print the best plans, and where they differ."""
    if arguments.relax or not lp.integrality.any():
        raise GlpkValueError("--count is for integer models: for an LP, see glpk-adv variability")
    if arguments.gap or arguments.solver or arguments.solve_start != "auto":
        raise GlpkValueError("--count runs its own searches: leave out --gap, --solver and --start")
    try:
        with progress("searching"):
            plans = alternatives(lp, arguments.count, time_limit=arguments.limits.remaining)
    except StateError as error:
        common.complain(str(error))
        return common.NO_OPTIMUM
    if plans.complete and not len(plans.objective_values):
        raise common.NoOptimum(Status.INFEASIBLE)
    output.listing(
        plans,
        arguments.format,
        objective_values=plans.objective_values.tolist(),
        complete=plans.complete,
        verified=plans.verified,
    )
    return common.exit_code(plans.complete)
