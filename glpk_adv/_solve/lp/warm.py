"""The usual solve of a loop, in one call into C: after an edit, silent, and with no limit.

On a small model, the calls of the general way cost more than the pivots. The bits are the same.
"""

from glpk_adv._core.errors import InternalError
from glpk_adv._core.polling import poll
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._native.binding.callbacks import library_sink
from glpk_adv._native.binding.model import Model
from glpk_adv._native.binding.verify import solve_and_check
from glpk_adv._solve.lp import checked, simplex
from glpk_adv._solve.options import SIMPLEX_METHODS
from glpk_adv._verify import verify
from glpk_adv._verify.verify import Allowance


def solve(model: Model, relax: bool, fields: dict[str, object]) -> Status | None:
    """Return None unless this is such a solve. Anything else, and any mistake, is left alone."""
    word = fields.get("meth") if fields else "primal"
    method = SIMPLEX_METHODS.get(word) if type(word) is str and len(fields) <= 1 else None
    if not method or model.outcome is not None or library_sink():
        return None
    poll()
    allowance, enough = Allowance.of(model), simplex.enough_iterations(model)
    try:
        code, iterations, found = solve_and_check(model, method, enough, relax, allowance.relative)
    except InternalError:
        if model.closed:
            raise
        return None
    if code is None:
        return None
    model.iterations = iterations
    if found:
        quality, blurred = verify.judged(found, allowance)
        if quality.verified and not blurred:
            model.outcome, model.quality = code, quality
            return Status.OPTIMAL
    with checked.Unfinished(model):
        run = Run()
        return checked.go_on(model, simplex.conclude(model, code, run), {"meth": method}, run)
