"""Takes a claim in any form to the part of the judge that fits it."""

import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from numbers import Real
from typing import Any, TypeAlias

import numpy as np

from glpk_adv import Problem, StateError
from glpk_adv._analysis.solving import require_problem
from glpk_adv._core.errors import GlpkTypeError, GlpkValueError, quietly, warn
from glpk_adv._core.solution import Solution
from glpk_adv._model import gate
from glpk_adv.check import _tolerances as tolerances
from glpk_adv.check._judge import Judge
from glpk_adv.check._linear import judge_linear
from glpk_adv.check._outcome.verdict import judge_outcome
from glpk_adv.check._path import judge_path
from glpk_adv.check._records.files import read_claim
from glpk_adv.check._records.format import Record
from glpk_adv.check._records.from_solution import from_solution
from glpk_adv.check._report import Report
from glpk_adv.check._solves import Solves

Claim: TypeAlias = (
    Mapping[str, Any] | Sequence[Mapping[str, Any]] | Solution | str | os.PathLike[str]
)


def compare(
    lp: Problem,
    record: Claim | None = None,
    rtol: float = tolerances.RTOL,
    atol: float = tolerances.ATOL,
    *,
    time_limit: float | None = None,
    integer: bool | None = None,
    claim: Claim | None = None,
) -> Report:
    """Judge what another solver says: a record, a `Solution`, or a file that holds either.

    Any valid answer passes: another optimal vertex, a permuted header, another choice in a tie.
    Without a status, an LP's answer is taken to claim an optimum, and an integer one only to be
    feasible. What a claim does not prove by itself is held against a checked solve, with a warning
    if that cannot be verified. A file is held to the digits that it prints.

    Args:
        lp: The model, solved or not. It is left as it was.
        record: The claim. A record is a dict as `record` gives, with any of its fields; arrays or
            Series may stand for lists. A list of records is judged as the steps of a simplex
            method. A file is JSON, or any that `read_solution` reads.
        rtol: The error allowed in a number, relative to the size of the terms that make it up.
        atol: The error allowed on top of that. The default counts in a unit that each number takes
            from the model, so that no verdict depends on units. One that you give is absolute.
        time_limit: In seconds, for the whole job. Without one, the search for a better integer
            solution gets ten. If that runs out, the report says what is not settled.
        integer: Whether integer columns count. By default they do, but for a record, which is
            judged as the relaxation's with a warning.
        claim: Another name for ``record``.

    Raises:
        ValueError: The claim is for another model or version; has an unknown field, a wrong shape
            or a NaN; lacks the basis that a field needs; or holds nothing to check. Or a tolerance
            is negative.
        TypeError: A field has the wrong type.
        IndexError: An index is out of range, even if counted from 1.
        ReadError: The file is missing or malformed.
        StateError: The claim can be judged only against GLPK's answer, and that solve fails.
        TimeoutError: The time limit left no verdict. It is a `StateError` too.

    Examples:
        >>> lp = Problem([5, 4], [[6, 4], [1, 2]], row_upper=[24, 6], maximize=True)
        >>> compare(lp, {"col_values": [3, 1.5]})
        The record holds: col_values.
        >>> print(compare(lp, {"objective_value": 20}).findings[0])
        objective_value: the objective is 20; GLPK's optimum is 21
        >>> compare(lp, Solution(status="infeasible")).evidence.col_values
        array([3. , 1.5])
    """
    require_problem(lp)
    if (record is None) == (claim is None):
        raise GlpkTypeError("compare needs one claim: a record (a dict), a Solution or a path")
    rtol = gate.not_negative(rtol, "rtol")
    atol = 0.0 if atol is tolerances.ATOL else gate.not_negative(atol, "atol")
    judge = Judge.of(lp, rtol, atol, gate.run(time_limit))
    given: Any = claim if record is None else record
    if isinstance(given, str | os.PathLike):
        given = read_claim(given, lp)
    if isinstance(given, np.ndarray) or (
        isinstance(given, list | tuple) and given and isinstance(given[0], Real)
    ):
        raise GlpkTypeError(
            "record must be a dict or a Solution, which say what the numbers are: "
            "give Solution(col_values=...)"
        )
    if type(given).__name__ == "OptimizeResult":
        raise GlpkTypeError("this is scipy's result: give check.from_linprog(result)")
    if not isinstance(given, Mapping | Solution | list | tuple):
        raise GlpkTypeError(
            "record must be a dict (a JSON object), a Solution or a path, not "
            f"{type(given).__name__}; a solved problem or a MipResult has .solution"
        )
    whole = _counts_integers(judge, integer, by_default=isinstance(given, Solution))
    subject = "solution" if isinstance(given, Solution) else "record"
    if isinstance(given, Solution):
        given, judge = from_solution(lp, given, whole), replace(judge, rounding=given._rounding)

    solves = Solves(lp, judge.run)
    # A wild number in a record must end as a finding, not as a warning.
    with np.errstate(all="ignore"):
        if isinstance(given, list | tuple) and given:
            if whole:
                raise GlpkValueError("the steps of a simplex method are an LP's: drop integer=True")
            report = judge_path(judge, given, solves)
        else:
            read = Record(given, judge.model, whole)
            report = replace(_judge(judge, read, solves), _subject=subject)
            if not report.ok:
                looser = _passing_tolerances(judge, lambda other: _judge(other, read, solves).ok)
                report = replace(report, passes_at=looser)
    return replace(report, _doubts=tuple(judge.run.doubts))


def _counts_integers(judge: Judge, integer: object, by_default: bool) -> bool:
    count = int(judge.model.integrality.sum())
    if integer is not None:
        return gate.flag(integer, "integer") and count > 0
    if count and not by_default:
        warn(
            f"integrality is ignored for {count} column(s): the record is judged as an LP's; "
            "integer=True (--integer) holds it to whole values"
        )
    return by_default and count > 0


def _judge(judge: Judge, record: Record, solves: Solves) -> Report:
    if record.is_outcome:
        return judge_outcome(judge, record, solves.truth)
    return judge_linear(judge, record, solves)[0]


def _passing_tolerances(judge: Judge, passes: Callable[[Judge], bool]) -> dict[str, float] | None:
    """Return the least power of ten that passes as rtol, or else as both rtol and atol."""
    looser = [size for size in tolerances.LOOSER if size > judge.rtol]
    with suppress(StateError), quietly():  # the verdict stands, even if the time runs out here
        for names in (["rtol"], ["rtol", "atol"]):
            tries: list[dict[str, Any]] = [
                ({"atol": judge.atol} if judge.atol else {}) | dict.fromkeys(names, size)
                for size in looser
            ]
            if tries and passes(replace(judge, **tries[-1])):
                return next((t for t in tries[:-1] if passes(replace(judge, **t))), tries[-1])
    return None
