"""GLPK's own rational simplex method. It can be stopped only by force, so it gets a copy."""

from collections.abc import Mapping

from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._core.run import Run
from glpk_adv._native.binding import info, routines, snapshot
from glpk_adv._native.binding.callbacks import library_sink
from glpk_adv._native.binding.errand import Errand
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model


def solve(model: Model, fields: Mapping[str, float], run: Run) -> int:
    """Leave in the model what glp_exact would, and return its code."""
    info.require_sound_exact()
    model.require_editable()
    copy, sink = snapshot.copy_for_solving(model), library_sink(run.verbose)
    try:
        code = Errand(run).do(lambda: routines.simplex(copy, fields, True, sink))
    except OutOfTimeError:
        model.outcome, model.quality, model.iterations = GLP.ETMLIM, None, 0
        return int(GLP.ETMLIM)
    if code not in (GLP.EBADB, GLP.ESING, GLP.EBOUND):
        snapshot.take_over_solution(model, copy)
    return code
