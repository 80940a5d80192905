"""`Problem.solve`, from its arguments to its verdict. The caller holds the model's lock."""

from dataclasses import replace

from glpk_adv._core.errors import GlpkValueError, is_quiet
from glpk_adv._core.polling import polling
from glpk_adv._core.run import Run
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import Status
from glpk_adv._model import gate, names
from glpk_adv._model.status import check_basis_code, status_of
from glpk_adv._native.binding import data, plain, routines
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._solve import starts
from glpk_adv._solve.hint import Hint
from glpk_adv._solve.lp import checked
from glpk_adv._solve.starts import crossover


def solve(
    model: Model, method: str, presolve: bool, start: object, fields: dict[str, float], run: Run
) -> Status:
    """Do as `Problem.solve` says."""
    code = checked.METHODS[gate.choice(method, "method", checked.METHODS)]
    if fields.setdefault("meth", code) != code and method != "auto":
        raise GlpkValueError(f"meth is for method='auto' to start with: leave it out of {method!r}")
    fields["presolve"] = gate.flag(presolve, "presolve")
    if presolve and method == "exact":
        raise GlpkValueError("the exact method has no presolve: leave presolve off")
    if start is not None:
        if presolve:
            raise GlpkValueError("presolve would ignore the start: leave presolve off")
        found = starts.finder_for(model, start)(plain.take(model, names=False), run)
        with checked.Unfinished(model):
            return _finish(model, found, method, fields, run)

    if model.outcome is not None and not presolve and not routines.bf_exists(model):
        _require_usable_basis(model, method)
    is_warm = model.iterations or routines.bf_exists(model) or is_quiet()
    with checked.Unfinished(model):
        if is_warm:
            return _from_basis(model, method, fields, run)
        with polling(Hint('solve(start="fast")', run)):
            return _from_basis(model, method, fields, run)


def _require_usable_basis(model: Model, method: str) -> None:
    """GLPK forgets its last verdict before it looks at the basis, so we look first."""
    code = model.factorize()
    if code == GLP.EBADB or method not in ("auto", "exact"):
        check_basis_code(model, code)


def _from_basis(model: Model, method: str, fields: dict[str, float], run: Run) -> Status:
    if method == "auto":
        return checked.solve_and_repair(model, fields, run)
    return checked.solve_and_warn(model, method, fields, run)


def _finish(
    model: Model, found: Solution, method: str, fields: dict[str, float], run: Run
) -> Status:
    """Go on from a start, which has a basis unless its finder failed."""
    if found.statuses is not None:
        data.set_statuses(model, found.statuses)
    if model.factorize() != 0:
        source = plain.take(model, names=False)
        data.set_statuses(model, crossover.valid_basis_near(data.get_statuses(model), source))
    refuted = method == "auto" and found.status is Status.INFEASIBLE and found.ray is not None
    if not (refuted and checked.accept_farkas(model, found.ray)):
        _from_basis(model, method, fields, run)
    if found._source:
        model.quality = replace(checked.quality_of(model), found_by=found._source)
    return status_of(model)


def solution_of(model: Model) -> Solution:
    """Do as `Problem.solution` says."""
    quality, m = checked.quality_of(model), model.layout.m
    labels = names.names_of(model).labels
    known = Solution(
        statuses=data.get_statuses(model),
        status=status_of(model),
        ray=None if quality._certificate is None else quality._certificate.copy(),
        _source=quality.found_by,
        _row_names=labels[:m],
        _col_names=labels[m:],
    )
    if known.status not in (Status.OPTIMAL, Status.UNBOUNDED, Status.FEASIBLE_BASIS):
        return known
    values, duals = data.get_solution(model)
    known = replace(known, col_values=values[m:], objective_value=data.get_objective_value(model))
    return replace(known, row_duals=duals[:m]) if known.status is Status.OPTIMAL else known
