"""Judges the routines that return a vector: solves, tableau rows and columns, and transforms."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from glpk_adv import SparseVector
from glpk_adv._core.types import Floats, Ints
from glpk_adv.check import _hints as hints
from glpk_adv.check._basis.reference import Reference
from glpk_adv.check._judge import Estimate, Judge, digits, severities
from glpk_adv.check._records.fields import Case, to_dense
from glpk_adv.check._report import Finding


class _Pair(NamedTuple):
    """A case's two results, and what each way of taking slacks for activities would give."""

    found: Floats
    expected: Estimate
    with_slacks: list[Floats]


def wrong_side(reference: Reference, routine: str, t: int, k: int, *, basic: bool) -> list[Finding]:
    """Find whether case t's variable is non-basic where it must be basic, or the reverse."""
    if reference.basic[k] == basic:
        return []
    judge = reference.judge
    actual = "basic" if reference.basic[k] else "not basic"
    message = f"k is {judge.label(k)}, which is {actual}"
    return [judge.finding(routine, message, k, k, case=t)]


def judge_vectors(
    reference: Reference, header: Ints | None, routine: str, cases: list[Case]
) -> Iterator[Finding]:
    """Give one finding for each wrong case, at its worst entry."""
    wrong = []
    for t, case in reference.judge.run.in_time(enumerate(cases)):
        if "k" in case:
            basic = routine == "eval_tab_row"
            if misplaced := wrong_side(reference, routine, t, case["k"], basic=basic):
                yield from misplaced
                continue
        pair = _pair(reference, header, routine, case)
        if finding := _worst_entry(reference.judge, routine, t, case, pair):
            wrong.append((finding, _nonzeros(pair)))
    if wrong:
        # One case may fit several hints; together they mostly fit one.
        common = hints.explain(*_joined([pair for _, pair in wrong]))
        for finding, pair in wrong:
            yield replace(finding, hint=common or hints.explain(*pair))


def _worst_entry(judge: Judge, routine: str, t: int, case: Case, pair: _Pair) -> Finding | None:
    found, expected = pair.found, pair.expected.value
    severity = severities(found - expected, pair.expected.tolerance)
    count = np.count_nonzero(severity > 1)
    if not count:
        return None
    k = int(np.argmax(severity))
    message = f"the entry of {judge.label(k)} is {digits(found[k])}; GLPK has {digits(expected[k])}"
    if "k" in case:
        message = f"for {judge.label(case['k'])}, {message}"
    if count > 1:
        message += f" ({count} entries differ)"
    return judge.finding(routine, message, k, found[k], expected[k], severity[k], case=t)


def _pair(reference: Reference, header: Ints | None, routine: str, case: Case) -> _Pair:
    model = reference.model
    m, size = model.m, len(model.lower)
    # A slack runs against its row's activity; some codes give a >= row a surplus, which does not.
    rows = np.arange(size) < m
    signs = [np.where(slack, -1.0, 1.0) for slack in (rows, rows & np.isfinite(model.upper))]

    def by_variable(by_position: SparseVector) -> Floats:
        assert header is not None
        return to_dense(SparseVector(header[by_position.index], by_position.value), size)

    if routine == "btran":
        b = by_variable(case["b"])
        others = [reference.basis.btran((b * s)[reference.basis.get_bhead()]) for s in signs]
        return _Pair(to_dense(case["x"], m), reference.btran(b), others)
    if routine == "ftran":
        expected = reference.ftran(to_dense(case["b"], m))
    elif routine == "transform_row":
        expected = reference.transformed_row(to_dense(case["row"], model.n))
    elif routine == "transform_col":
        expected = reference.transformed_column(to_dense(case["column"], m))
    else:
        k = case["k"]
        row = routine == "eval_tab_row"
        expected = reference.tableau_row(k) if row else reference.tableau_column(k)
        signs = [s * s[k] for s in signs]
    found = by_variable(case["x"]) if routine == "ftran" else to_dense(case["result"], size)
    return _Pair(found, expected, [expected.value * s for s in signs])


def _nonzeros(pair: _Pair) -> _Pair:
    """Keep many wrong cases of a large model small."""
    kept = (pair.found != 0) | (pair.expected.value != 0)
    expected = Estimate(pair.expected.value[kept], pair.expected.tolerance[kept])
    return _Pair(pair.found[kept], expected, [other[kept] for other in pair.with_slacks])


def _joined(pairs: list[_Pair]) -> _Pair:
    expected = Estimate(
        np.concatenate([pair.expected.value for pair in pairs]),
        np.concatenate([pair.expected.tolerance for pair in pairs]),
    )
    by_convention = zip(*(pair.with_slacks for pair in pairs), strict=True)
    with_slacks = [np.concatenate(vectors) for vectors in by_convention]
    return _Pair(np.concatenate([pair.found for pair in pairs]), expected, with_slacks)
