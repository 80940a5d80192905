"""Integer solves that keep to one `Run`."""

from glpk_adv._analysis import solving
from glpk_adv._core.errors import GlpkValueError, quietly
from glpk_adv._core.finders import default_solver
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._model import gate
from glpk_adv._problem import Problem
from glpk_adv._solve.mip.result import MipResult


def require_kind(lp: Problem, relax: object, integer: object) -> None:
    """Check the arguments of an analysis that can keep the integer columns whole."""
    if gate.flag(integer, "integer") and gate.flag(relax, "relax"):
        raise GlpkValueError("integer=True keeps the integrality that relax=True ignores: pass one")
    solving.require_relaxable(lp, integer or relax)


def working_copy(lp: Problem, relax: object, integer: object) -> Problem:
    """As `solving.working_copy`, for such an analysis."""
    require_kind(lp, relax, integer)
    return solving.working_copy(lp, relax=True)


def search(lp: Problem, run: Run, prove: bool = False) -> MipResult:
    """Solve with integrality. The caller deals with a time limit, and with what is not proven."""
    with quietly():
        result = lp.solve_mip(run.remaining, solver=default_solver(lp.shape), prove=prove)
    if result.status is Status.FAILED:
        raise solving.simplex_failed()
    if result.status is Status.OPTIMAL and not result.verified:
        run.doubt(solving.FAILED_CHECK)
    return result
