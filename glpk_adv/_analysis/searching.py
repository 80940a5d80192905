"""Integer solves that keep to one `Run`."""

import numpy as np

from glpk_adv._analysis import solving
from glpk_adv._core.errors import GlpkValueError, quietly
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats
from glpk_adv._model import gate
from glpk_adv._problem import Problem
from glpk_adv._solve.mip.result import MipResult
from glpk_adv._solve.mip.rounding import snapped


def working_copy(lp: Problem, relax: object, integer: object) -> Problem:
    """As `solving.working_copy`, for an analysis that can keep the integer columns whole."""
    if gate.flag(integer, "integer") and gate.flag(relax, "relax"):
        raise GlpkValueError("integer=True keeps the integrality that relax=True ignores: pass one")
    return solving.working_copy(lp, integer or relax)


def search(lp: Problem, run: Run, prove: bool = False) -> MipResult:
    """Solve with integrality. The caller deals with a time limit, and with what is not proven."""
    with quietly():
        result = lp.solve_mip(run.remaining)
    if result.status is Status.FAILED:
        raise solving.simplex_failed()
    if result.status is Status.OPTIMAL and not result.quality.verified:
        run.doubt(solving.FAILED_CHECK)
    return result


def whole_bounds(lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    """Round bounds inward, as `Problem.solve_mip` does."""
    return np.ceil(snapped(lower)), np.floor(snapped(upper))


def is_proven(result: MipResult) -> bool:
    """Tell whether the verdict rests on more than the search's word."""
    return result.quality.verified
