"""A model's answer and its explanation, as one document for a reader who does not program."""

from contextlib import suppress
from typing import Any

import numpy as np

from glpk_adv._analysis import solving
from glpk_adv._analysis.report import causes, whole_numbers
from glpk_adv._analysis.report.entries import Entries
from glpk_adv._analysis.report.findings import Findings
from glpk_adv._analysis.report.result import Destination, ModelReport, write
from glpk_adv._analysis.report.working import Working, entries_of, move_signs_to_columns
from glpk_adv._core.errors import GlpkTypeError, OutOfTimeError, StateError
from glpk_adv._core.finders import default_solver
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Ints, Progress
from glpk_adv._model import gate
from glpk_adv._problem import Problem, data_of, dimensions_of
from glpk_adv._report.destination import writer_for

__all__ = ["ModelReport", "report"]

_SEARCH_SHARE = 0.8  # of the time limit; the rest is for explaining what the search found


def report(
    lp: Problem,
    path: Destination | None = None,
    *,
    only: object = None,
    title: str | None = None,
    time_limit: float | None = None,
    progress: Progress = False,
    **search: Any,
) -> ModelReport:
    """Return a report on a model, and write it as a page (.html) or a workbook (.xlsx).

    It has the answer in plain words, the decisions, the limits that bind with their true prices,
    the options left unused, and what is not unique; or why there is no optimum.

    Args:
        lp: The problem, solved or not. It is left as it was.
        path: The file to write, if any. A workbook needs the extra ``excel``.
        only: The rows and columns to report on, as `Problem.select` takes them.
        title: The heading; by default the model's name.
        time_limit: In seconds. What was found by then is reported, with ``complete`` false.
        progress: True to count on standard error, or a function to call with (done, total).
        **search: For an integer model, options of `Problem.solve_mip`, such as ``gap``.

    Examples:
        >>> lp = Problem([5, 4], [[6, 4], [1, 2]], row_upper=[24, 6], maximize=True)
        >>> report(lp).to_dict()["up"].round(6).tolist()
        [0.75, 0.5, 0.0, 0.0]
    """
    if path is not None:
        writer_for(path)  # refuses before the work
    run = gate.run(time_limit, progress)
    with solving.working_copy(lp, relax=True) as copy:
        solving.warn_if_held(lp, "the report")
        if search and not copy.integrality.any():
            raise GlpkTypeError(f"{', '.join(search)}: only an integer model takes such options")
        chosen = np.arange(sum(copy.shape), dtype=np.int32) if only is None else copy.select(only)
        findings = _first_facts(copy, title, None if only is None else len(chosen))
        entries = entries_of(copy, np.zeros(sum(copy.shape)), chosen[:0])
        with suppress(OutOfTimeError):
            if findings.integers:
                entries = _search(copy, chosen, findings, run, search) or entries
            else:
                entries = _solve(copy, chosen, findings, run) or entries
            causes.find(copy, findings, run)
    findings.complete &= findings.status is not Status.TIME_LIMIT and not run.is_over
    findings.doubts = tuple(run.doubts) if findings.verified else ()
    result = ModelReport(
        findings.status,
        findings.objective_value,
        findings.verified and run.verified,
        findings.complete,
        _findings=vars(findings),
        _entries=entries.arrays(),
        _dimensions=dimensions_of(lp),
    )
    if path is not None:
        write(result, path, run.remaining)
    return result


def _first_facts(lp: Problem, title: str | None, asked_for: int | None) -> Findings:
    data = data_of(lp)
    title = str(title or data.title or "Report")
    integers = int(data.integrality.sum())
    return Findings(title, data.objective_name, lp.maximize, lp.shape, integers, asked_for)


def _solve(lp: Problem, chosen: Ints, findings: Findings, run: Run) -> Entries | None:
    is_solved = lp.status is Status.OPTIMAL and lp.quality.verified
    findings.status = lp.status if is_solved else solving.solve(lp, run)
    findings.verified, findings.found_by = lp.quality.verified, lp.quality.found_by
    if findings.status is not Status.OPTIMAL:
        return None
    findings.objective_value, values = lp.objective_value, lp.values
    with suppress(OutOfTimeError, StateError):
        run.check_time()
        _move_signs(lp, chosen, findings)
        solving.solve_to_optimum(lp, run, "a price")
        findings.objective_value, findings.verified = lp.objective_value, lp.quality.verified
        return _explained(lp, lp, chosen, run)
    return entries_of(lp, values, chosen)


def _move_signs(lp: Problem, chosen: Ints, findings: Findings) -> None:
    asked_for = chosen[:0] if findings.asked_for is None else chosen
    findings.sign_rows = move_signs_to_columns(lp, kept=asked_for)


def _explained(model: Problem, optimum: Problem, chosen: Ints, run: Run) -> Entries:
    entries = entries_of(model, optimum.values, chosen)
    Working(optimum, entries, run).fill_in()
    return entries


def _search(
    lp: Problem, chosen: Ints, findings: Findings, run: Run, options: dict[str, Any]
) -> Entries | None:
    seconds = run.remaining
    options = {"solver": default_solver(lp.shape)} | options
    found = lp.solve_mip(seconds and _SEARCH_SHARE * seconds, **options)
    findings.status, findings.objective_value = found.status, found.objective_value
    findings.verified, findings.found_by = found.quality.verified, found.quality.found_by
    findings.bound, findings.proven = found.bound, found.proven
    if not findings.has_plan:
        return None
    _move_signs(lp, chosen, findings)
    entries = entries_of(lp, np.concatenate([found.row_values, found.col_values]), chosen)
    with suppress(OutOfTimeError, StateError), lp.fixed(found.col_values) as held:
        solving.solve_to_optimum(held, run, "a price")
        if found.gap > 0:  # the continuous columns may not have been at their best
            findings.objective_value = held.objective_value
        entries = _explained(lp, held, chosen, run)
        whole_numbers.try_others(lp, found, entries, findings, run)
    return entries
