"""Judges the ratio tests, and the ranges that are made of them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from glpk_adv import StateError, Status
from glpk_adv.check import _hints as hints
from glpk_adv.check import _tolerances as tolerances
from glpk_adv.check._basis.reference import Reference
from glpk_adv.check._judge import Estimate, digits, severities
from glpk_adv.check._records.fields import Case
from glpk_adv.check._report import Finding
from glpk_adv.check._routines import ties
from glpk_adv.check._routines.ties import Span
from glpk_adv.check._routines.vectors import wrong_side

_ENDS = {"min": -1, "max": 1}
_OPPOSITE = "this is the answer for the other direction, as if all signs were flipped"


@dataclass(frozen=True)
class _Answers:
    """One case of a record, beside GLPK's answers under the same keys."""

    reference: Reference
    routine: str
    t: int
    case: Case
    glpk: dict[str, Any]

    def _finding(self, key: str, text: str, variable: int | None, severity: float) -> Finding:
        judge = self.reference.judge
        message = f"for {judge.label(self.case['k'])}, {key} is {text}"
        found, expected = self.case[key], self.glpk[key]
        return judge.finding(
            self.routine, message, variable, found, expected, severity, case=self.t
        )

    def winners(self, key: str, outcome: ties.Ties) -> list[int | None]:
        """Return the variable that the case chose if it may win, and else all that may."""
        allowed = outcome.winners()
        if key in self.case and self.case[key] in allowed:
            return [self.case[key]]
        return allowed

    def as_glpk(self, *keys: str) -> bool:
        """Tell whether these answers are GLPK's own, so that no tie need be looked for."""
        return all(self.case[key] == self.glpk[key] for key in keys if key in self.case)

    def choice(self, key: str, outcome: ties.Ties) -> Iterator[Finding]:
        """Find whether a variable is none of those that may win."""
        if key not in self.case or self.case[key] in outcome.winners():
            return

        def described(k: int | None) -> str:
            if k is None:
                return "none"
            ratio = outcome.ratios[k]
            fact = "does not block" if math.isinf(ratio) else f"ratio {digits(ratio)}"
            return f"{self.reference.judge.label(k)} ({fact})"

        found, expected = self.case[key], self.glpk[key]
        text = f"{described(found)}; GLPK has {described(expected)}"
        yield self._finding(key, text, expected if found is None else found, math.inf)

    def number(self, key: str, origin: float, way: int, spans: list[Span]) -> Iterator[Finding]:
        """Find whether a number's distance from ``origin``, up or down, is in none of the spans."""
        if key not in self.case:
            return
        found, expected = self.case[key], self.glpk[key]
        distance = math.inf if found is None else way * (found - origin)
        slack = self.reference.judge.tolerance(0 if math.isinf(distance) else abs(found))
        if any(least - slack <= distance <= most + slack for least, most in spans):
            return
        severity = math.inf
        if found is not None and math.isfinite(expected):
            tolerance = self.reference.judge.tolerance(abs(origin) + abs(expected - origin))
            severity = max(float(severities(found - expected, tolerance)), 1.0)
        shown = "infinite" if found is None else digits(found)
        text = f"{shown}; GLPK has {digits(expected)}"
        yield self._finding(key, text, self.case["k"], severity)


def judge_ratio_tests(reference: Reference, routine: str, cases: list[Case]) -> Iterator[Finding]:
    """Accept any pivot that ties with GLPK's."""
    dual = routine == "dual_rtest"
    vector_of = reference.tableau_row if dual else reference.tableau_column
    glpk_test = reference.basis.dual_rtest if dual else reference.basis.prim_rtest
    test = ties.dual if dual else ties.primal
    for t, case in reference.judge.run.in_time(enumerate(cases)):
        k, direction, eps = case["k"], case["direction"], case.get("eps", tolerances.SMALLEST_PIVOT)
        if misplaced := wrong_side(reference, routine, t, k, basic=dual):
            yield from misplaced
            continue
        vector = vector_of(k)
        try:
            pivot = glpk_test(vector.value, direction, eps)
        except StateError:
            message = f"the test needs a {'dual' if dual else 'primal'} feasible basis"
            yield reference.judge.finding(routine, f"{message}, which this is not")
            return
        glpk = pivot._asdict() if pivot else {"variable": None, "step": math.inf}
        answers = _Answers(reference, routine, t, case, glpk)
        if findings := _pivot_faults(answers, test(reference, vector, direction, eps)):
            fits_opposite = not _pivot_faults(answers, test(reference, vector, -direction, eps))
            hint = _OPPOSITE if fits_opposite else ""
            yield from (replace(finding, hint=hint) for finding in findings)


def _pivot_faults(answers: _Answers, outcome: ties.Ties) -> list[Finding]:
    """A wrong pivot's step is wrong as a matter of course."""
    wrong_pivot = list(answers.choice("variable", outcome))
    spans = [outcome.steps(k) for k in answers.winners("variable", outcome)]
    return wrong_pivot or list(answers.number("step", 0.0, 1, spans))


def judge_ranges(reference: Reference, routine: str, cases: list[Case]) -> Iterator[Finding]:
    """Accept any limiting variable that ties with GLPK's, and the adjacent basis that it gives."""
    if reference.lp.status is not Status.OPTIMAL:
        yield reference.judge.finding(routine, "ranges need an optimal basis, which this is not")
        return
    basic = routine == "analyze_coef"
    analyze = reference.basis.analyze_coef if basic else reference.basis.analyze_bound
    faults_at = _coefficient_faults if basic else _bound_faults
    findings: list[Finding] = []
    limits = []
    for t, case in reference.judge.run.in_time(enumerate(cases)):
        if misplaced := wrong_side(reference, routine, t, case["k"], basic=basic):
            yield from misplaced
            continue
        answers = _Answers(reference, routine, t, case, analyze(case["k"])._asdict())
        limits += [(case[end], answers.glpk[end]) for end in _ENDS if end in case]
        for end in _ENDS:
            if not answers.as_glpk(end, f"{end}_var", f"{end}_value"):
                findings += faults_at(answers, end)
    hint = _hint_for(reference, limits)
    yield from (replace(finding, hint=hint) for finding in findings)


def _hint_for(reference: Reference, limits: list[tuple[float, float]]) -> str:
    """Name the mistake behind pairs of the record's limit and GLPK's."""
    pairs = np.array(limits, float).reshape(-1, 2)
    found, expected = pairs[np.isfinite(pairs).all(axis=1)].T
    return hints.explain(found, Estimate(expected, reference.judge.tolerance(np.abs(expected))))


def _bound_faults(answers: _Answers, end: str) -> Iterator[Finding]:
    reference, k, way = answers.reference, answers.case["k"], _ENDS[end]
    outcome = ties.primal(reference, reference.tableau_column(k), way)
    yield from _limit_faults(answers, end, float(reference.values.value[k]), outcome)


def _coefficient_faults(answers: _Answers, end: str) -> Iterator[Finding]:
    reference, k = answers.reference, answers.case["k"]
    moves = -_ENDS[end] * reference.model.sense  # a dearer variable falls, in a minimum
    row = reference.tableau_row(k)
    outcome = ties.dual(reference, row, moves)
    faults = list(_limit_faults(answers, end, float(reference.judge.costs[k]), outcome))
    yield from faults
    if not faults and f"{end}_value" in answers.case:
        entering = answers.winners(f"{end}_var", outcome)
        spans = [span for q in entering for span in _adjacent(reference, k, row, q, moves)]
        yield from answers.number(f"{end}_value", float(reference.values.value[k]), moves, spans)


def _limit_faults(
    answers: _Answers, end: str, origin: float, outcome: ties.Ties
) -> Iterator[Finding]:
    spans = [outcome.steps(k) for k in answers.winners(f"{end}_var", outcome)]
    yield from answers.number(end, origin, _ENDS[end], spans)
    yield from answers.choice(f"{end}_var", outcome)


def _adjacent(
    reference: Reference, k: int, row: Estimate, entering: int | None, moves: int
) -> Iterator[Span]:
    """Yield how far basic k moves as a variable enters, for each that may leave."""
    noise = reference.values.tolerance[k]
    if entering is None:
        yield -noise, noise
        return
    rate, doubt = abs(row.value[entering]), row.tolerance[entering]
    direction = moves if row.value[entering] > 0 else -moves
    outcome = ties.primal(reference, reference.tableau_column(entering), direction, free=k)
    for leaving in outcome.winners():
        changes = np.outer(outcome.steps(leaving), [max(rate - doubt, rate / 2), rate + doubt])
        yield changes.min() - noise, changes.max() + noise
