"""``glpk-adv ranges``: the sensitivity report."""

import argparse
import time
from typing import Any

import numpy as np

from glpk_adv import Problem, Sensitivity, Status
from glpk_adv._cli import common, no_optimum, output, starts
from glpk_adv._cli.progress import progress
from glpk_adv._core.batches import batches
from glpk_adv._core.document import Document
from glpk_adv._core.run import Run
from glpk_adv._report.data import as_json
from glpk_adv._report.ranking import families_of, taking_turns

_LEADING, _SAMPLE_SECONDS = 20, 0.5
_HELD = (
    "Note: the integer columns are held at their optimal values. The prices and ranges hold only\n"
    "while those decisions stay as they are; other decisions may become better before a range ends."
)


def add_to(commands: Any) -> None:
    """Add the command."""
    summary = "solve, and report how far each bound and coefficient may move"
    parser = commands.add_parser("ranges", help=summary, description=summary)
    parser.add_argument(
        "--format",
        choices=("table", "csv", "json", "glpk"),
        default="table",
        help="glpk is GLPK's own report",
    )
    common.add_only(parser, "these rows and columns")
    parser.add_argument(
        "--fix-integers",
        action="store_true",
        help="solve the integer model, and report with its integer decisions held",
    )
    common.add_analysis_arguments(parser, "the ranges that matter most")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Print the report."""
    lp = common.read_model(arguments)
    variables = common.chosen(lp, arguments)
    notes: list[str] = []
    if lp.integrality.any() and arguments.fix_integers:
        lp = _with_integers_held(lp, arguments, notes)
    elif lp.integrality.any():
        notes.append(f"Note: {common.integrality_note(lp)}.")
        notes.append("glpk-adv solve respects it, and so does --fix-integers.")
    if common.solve(lp, arguments, polish=True) is not Status.OPTIMAL:
        raise _without_optimum(lp, lp.status, arguments)
    count = sum(lp.shape) if variables is None else len(variables)
    brief = arguments.format == "table" and output.is_too_long(count, arguments)
    leading = _leading(lp, variables) if brief else variables
    with progress("ranging"):
        seconds = arguments.limits.remaining
        result = lp.sensitivity(leading, time_limit=seconds)
        if arguments.plot:
            seconds = arguments.limits.remaining
            whole = lp.sensitivity(variables, time_limit=seconds) if brief else result
            output.save_plot(whole.plot, arguments.plot)
    credit = starts.credit(lp.quality.found_by, arguments)
    if arguments.format == "table":
        _table(lp, result, output.credit_lines(credit), notes)
        if brief:
            print(f"These are the {len(result.name)} of {count} that carry most of the objective.")
            print(output.SUMMARY_NOTE)
        return common.exit_code(result.complete)
    common.warn_of_integrality(lp)
    if arguments.fix_integers and notes:
        common.complain(" ".join(" ".join(notes).split()))
    if arguments.format == "glpk":
        return common.exit_code(_glpks_report(lp, result, arguments.limits))
    output.listing(
        result,
        arguments.format,
        status=lp.status.value,
        objective_value=lp.objective_value,
        verified=lp.quality.verified,
        degenerate=result.degenerate,
        **credit,
    )
    return common.exit_code(result.complete)


def _leading(lp: Problem, variables: list[int] | None) -> list[int]:
    """Pick the rows and the columns of which a percent more changes the objective most."""
    m, values, family = lp.shape[0], lp.values, families_of(lp.names)
    weight = np.abs(values * np.concatenate([lp.row_duals, lp.objective]))
    chosen = np.arange(len(values)) if variables is None else np.array(variables)
    order = chosen[np.argsort(-weight[chosen], kind="stable")]
    sides = (
        taking_turns(family, side, weight > 0) for side in (order[order < m], order[order >= m])
    )
    return [k for side in sides for k in side[:_LEADING].tolist()]


def _glpks_report(lp: Problem, result: Sensitivity, run: Run) -> bool:
    """Print it, unless a sample shows that it would outlast the run: GLPK cannot be stopped."""
    if run.remaining is not None:
        count, done, started = len(result.variable), 0, time.perf_counter()
        for batch in batches(count, run.part(_SAMPLE_SECONDS)):
            lp.glpk_report(result.variable[batch])
            done += len(batch)
        if count * (time.perf_counter() - started) > done * run.remaining:
            return False
    output.show(Document(lp.glpk_report(result.variable).split("\n")[:-1]))
    return True


def _with_integers_held(lp: Problem, arguments: argparse.Namespace, notes: list[str]) -> Problem:
    found = common.search(lp, arguments)
    if found.status is not Status.OPTIMAL:
        raise _without_optimum(lp, found.status, arguments)
    notes += [
        *output.quality_lines(lp, found.quality),
        *[output.proof_line(found)] * (not found.proven),
        _HELD,
    ]
    return lp.fixed(found.col_values)


def _without_optimum(lp: Problem, status: Status, arguments: argparse.Namespace) -> Exception:
    if arguments.format == "json":
        print(as_json(status=status.value, objective_value=None, variables=[]))
    elif arguments.format == "table":
        print(f"Status: {status.value}")
        if cause := no_optimum.explanation(lp, status, arguments):
            print(cause)
    return common.NoOptimum(status)


def _table(lp: Problem, result: Sensitivity, credit: list[str], notes: list[str]) -> None:
    lines = [
        *output.quality_lines(lp, lp.quality),
        f"Status: {lp.status.value}",
        output.objective_line(lp, lp.objective_value),
        *credit,
        "From and To give the range of the bound or coefficient in which this basis stays optimal.",
        *notes,
        "",
        result.to_text(),
    ]
    if result.primal_degenerate:
        lines.append("A unit more and a unit less may have different prices: see glpk-adv prices.")
    if result.dual_degenerate:
        lines.append("The optimal solution may not be unique: see glpk-adv variability.")
    print("\n".join(lines))
