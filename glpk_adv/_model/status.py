"""What state a solution is in, and whether that allows a call."""

from glpk_adv._core.errors import BasisError, StateError, warn
from glpk_adv._core.status import Status
from glpk_adv._model import gate
from glpk_adv._native.binding import data
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model

_STOPPED = {
    GLP.ETMLIM: Status.TIME_LIMIT,
    GLP.EITLIM: Status.ITERATION_LIMIT,
    GLP.EOBJLL: Status.OBJECTIVE_LIMIT,
    GLP.EOBJUL: Status.OBJECTIVE_LIMIT,
    GLP.EFAIL: Status.FAILED,
    GLP.ENOPFS: Status.INFEASIBLE,
    GLP.ENODFS: Status.INFEASIBLE_OR_UNBOUNDED,
}


def status_of(model: Model) -> Status:
    """Combine the last return code with GLPK's primal and dual status."""
    primal, dual = data.get_feasibility(model)
    if model.outcome == 0 and primal == dual == GLP.FEAS:
        return Status.OPTIMAL
    if model.outcome != 0:
        return _STOPPED.get(model.outcome, Status.UNSOLVED)
    if primal == GLP.NOFEAS:
        return Status.INFEASIBLE
    if dual == GLP.NOFEAS:
        return Status.UNBOUNDED if primal == GLP.FEAS else Status.INFEASIBLE_OR_UNBOUNDED
    if primal == GLP.FEAS:
        return Status.FEASIBLE_BASIS
    return Status.INFEASIBLE_BASIS if primal == GLP.INFEAS else Status.UNSOLVED


def require_solution(model: Model) -> None:
    """Raise unless GLPK's values belong to the current problem and basis."""
    if model.outcome == 0 and model.quality and model.quality.verified:
        return
    status = status_of(model)
    if status is Status.UNSOLVED:
        if model.tree:
            raise StateError("this node's LP is not solved yet: test the callback's reason first")
        hint = ""
        if data.count_integer_columns(model):
            hint = "; an integer solution is in the result that solve_mip() returns"
        raise StateError(
            "there is no solution since the problem was built or last edited: call solve() or "
            f"basis.warm_up() first{hint}"
        )
    if model.outcome != 0:
        raise StateError(
            f"the last solve left no solution ({status.value}): call solve() without limits or "
            "presolve, or basis.warm_up() for the values of the current basis"
        )


def require_optimum(model: Model) -> None:
    """Raise unless the current basis is known to be optimal."""
    require_solution(model)
    status = status_of(model)
    if status is not Status.OPTIMAL:
        raise StateError(
            f"ranges need an optimal basis, but the status is '{status.value}': "
            "solve to optimality first"
        )


def require_feasibility(model: Model, dual: bool) -> None:
    """Raise unless the current basis is primal, or dual, feasible."""
    require_solution(model)
    if data.get_feasibility(model)[dual] != GLP.FEAS:
        side = "dual" if dual else "primal"
        raise StateError(
            f"the {side} ratio test needs a {side} feasible basis: solve() or set one first"
        )


def check_basis_code(model: Model, code: int) -> None:
    """Raise if a return code blames the basis."""
    if code == GLP.EBADB:
        basic = int((data.get_statuses(model) == GLP.BS).sum())
        cause = f"invalid: {basic} variables are basic, where {model.layout.m} must be"
    elif code in (GLP.ESING, GLP.ECOND):
        cause = "singular" if code == GLP.ESING else "ill-conditioned"
    else:
        return
    raise BasisError(f"the basis is {cause}; call basis.reset() or basis.set_statuses()", code)


def warn_unless_relaxed(integer_columns: int, relax: object) -> None:
    """Warn if integer columns are about to be ignored without the caller's consent."""
    if not gate.flag(relax, "relax") and integer_columns:
        warn(
            f"solving the LP relaxation, without the integrality of {integer_columns} column(s): "
            "pass relax=True if that is meant, or use solve_mip()"
        )
