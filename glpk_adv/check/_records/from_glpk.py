"""GLPK's own record of a basis."""

from collections.abc import Callable, Iterable
from typing import Any

from glpk_adv import BasisError, Pivot, Problem, SparseVector, StateError, Status, VarStatus
from glpk_adv._analysis.solving import require_problem
from glpk_adv._core.run import Run
from glpk_adv._model import gate
from glpk_adv._problem import data_of
from glpk_adv.check._compare import compare
from glpk_adv.check._records.fields import (
    ROUTINES,
    SOLUTION,
    Case,
    finite,
    null_if_infinite,
    to_json,
)
from glpk_adv.check._records.format import VERSION, fingerprint
from glpk_adv.check._records.sampling import SAMPLE, Sampler


def record(
    lp: Problem, *, sample: int | None = SAMPLE, seed: int = 0, time_limit: float | None = None
) -> dict[str, Any]:
    """Return GLPK's record of the current basis: reference vectors for any language.

    It holds only what strict JSON can, with None for "no limit" and "no variable". The header and
    every bit are those of ``lp``'s own factorization, unless there is none, or its updates have
    left so much noise that `compare` would reject the record; then they are those of a new one. A
    basis that is not optimal is marked ``"optimal": false``, and has no ranges and only the ratio
    tests that it allows.

    Args:
        lp: A problem after `Problem.solve` or `Basis.warm_up`. It is left as it was.
        sample: The most basic, and the most non-basic, variables to run the routines on; None for
            all. With 0 the record has only the solution and the basis.
        seed: Picks those variables, and the inputs of the solves and transforms.
        time_limit: In seconds, for the whole job.

    Raises:
        StateError: There is no solution since the last edit.
        BasisError: There is no factorization, and the basis is singular.
        ValueError: ``sample`` or ``seed`` is negative, or a result overflows.
        TimeoutError: The time limit was reached. It is a `StateError` too.

    Examples:
        >>> lp = Problem([5, 4], [[6, 4], [1, 2]], row_upper=[24, 6], maximize=True)
        >>> _ = lp.solve()
        >>> record(lp, sample=0)["statuses"]
        [3, 3, 1, 1]
    """
    require_problem(lp)
    run = gate.run(time_limit)
    own = _record(lp, Sampler(sample, seed), run)
    if _fits_its_basis(lp, own, run):
        return own
    with lp.copy() as scratch:
        try:
            scratch.basis.warm_up()
        except BasisError:
            return own
        if scratch.status is not lp.status:  # no noise but a wrong solve, which must not be hidden
            return own
        fresh = _record(scratch, Sampler(sample, seed), run)
    return fresh if _fits_its_basis(lp, fresh, run) else own


def _fits_its_basis(lp: Problem, record: dict[str, Any], run: Run) -> bool:
    """Whether the basis is optimal is the solve's concern, and no factorization changes it."""
    return compare(lp, record | {"optimal": False}, time_limit=run.remaining).ok


def _record(lp: Problem, sampler: Sampler, run: Run) -> dict[str, Any]:
    solution = {
        "version": VERSION,
        "fingerprint": fingerprint(data_of(lp)),
        "optimal": lp.status is Status.OPTIMAL,
    } | {field: finite(getattr(lp, field)) for field in SOLUTION}
    if lp.basis.bf_exists():
        return solution | _basis_fields(lp, sampler, run)
    with lp.copy() as scratch:
        scratch.basis.factorize()
        return solution | _basis_fields(scratch, sampler, run)


def _basis_fields(lp: Problem, sampler: Sampler, run: Run) -> dict[str, Any]:
    basis = lp.basis
    is_basic = basis.statuses == VarStatus.BASIC
    basic, nonbasic = sampler.variables(is_basic), sampler.variables(~is_basic)
    routines = {
        "eval_tab_row": _tableau(basis.eval_tab_row, basic),
        "eval_tab_col": _tableau(basis.eval_tab_col, nonbasic),
        "prim_rtest": _ratio_tests(basis.prim_rtest, basis.eval_tab_col, nonbasic),
        "dual_rtest": _ratio_tests(basis.dual_rtest, basis.eval_tab_row, basic),
    } | _made_up_vectors(lp, sampler)
    if lp.status is Status.OPTIMAL:
        routines["analyze_bound"] = _ranges(basis.analyze_bound, nonbasic)
        routines["analyze_coef"] = _ranges(basis.analyze_coef, basic)

    fields = {
        "statuses": basis.statuses.tolist(),
        "bhead": basis.get_bhead().tolist(),
        "row_bind": basis.get_row_bind().tolist(),
        "col_bind": basis.get_col_bind().tolist(),
    }
    for routine in ROUTINES:
        if cases := list(run.in_time(routines.get(routine, ()))):
            fields[routine] = cases
    return fields


def _made_up_vectors(lp: Problem, sampler: Sampler) -> dict[str, Iterable[Case]]:
    basis, (m, n) = lp.basis, lp.shape
    return {
        "ftran": [{"b": to_json(b), "x": to_json(basis.ftran(b))} for b in sampler.vectors(m)],
        "btran": [{"b": to_json(b), "x": to_json(basis.btran(b))} for b in sampler.vectors(m)],
        "transform_row": [
            {"row": to_json(row), "result": to_json(basis.transform_row(row))}
            for row in sampler.vectors(n)
        ],
        "transform_col": [
            {"column": to_json(column), "result": to_json(basis.transform_col(column))}
            for column in sampler.vectors(m)
        ],
    }


def _tableau(vector_of: Callable[[int], SparseVector], variables: list[int]) -> Iterable[Case]:
    for k in variables:
        yield {"k": k, "result": to_json(vector_of(k))}


def _ratio_tests(
    test: Callable[[SparseVector, int], Pivot | None],
    vector_of: Callable[[int], SparseVector],
    variables: list[int],
) -> Iterable[Case]:
    for k in variables:
        vector = vector_of(k)
        for direction in (1, -1):
            try:
                pivot = test(vector, direction)
            except StateError:  # the basis is not feasible on this side
                return
            variable, step = (pivot.variable, pivot.step) if pivot else (None, None)
            step = null_if_infinite(step)
            yield {"k": k, "direction": direction, "variable": variable, "step": step}


def _ranges(analyze: Callable[[int], Any], variables: list[int]) -> Iterable[Case]:
    for k in variables:
        answers = analyze(k)._asdict()
        yield {"k": k} | {key: null_if_infinite(value) for key, value in answers.items()}
