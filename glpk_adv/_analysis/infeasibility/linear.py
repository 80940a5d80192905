"""Finds a conflict of an LP: the bounds of a certificate, less those that it can do without."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis import solving
from glpk_adv._analysis.infeasibility import farkas
from glpk_adv._analysis.infeasibility.sizes import typical_sizes
from glpk_adv._analysis.infeasibility.subsystem import Finding, subsystem
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.types import Floats, Mask
from glpk_adv._problem import Problem, data_of, problem_from
from glpk_adv._solve.units import Units


def search(found: Finding, lp: Problem, model: ModelData, run: Run) -> None:
    """Fill in the finding, which stays empty if the LP is feasible. ``lp`` is ours to change."""
    run.check_time()
    sizes = typical_sizes(model)
    units = np.exp2(np.log2(sizes).round())  # powers of two round no number
    model = Units(units, 1.0).restated(model)

    def certificates() -> Iterator[Floats]:
        yield from farkas.candidates(model, sizes / units, run)
        lp.set_objective(np.zeros(model.n))
        if solving.solve(lp, run) is Status.INFEASIBLE:
            yield farkas.certificate(lp, run) * units[: model.m]
            run.doubt(solving.FAILED_CHECK)  # as its bounds did not prove to conflict
        else:
            kept[:] = False

    kept = found.kept.copy()
    for y in certificates():
        weights, _ = farkas.weights_of(model, y)
        kept = np.array([weights > 0, weights < 0])
        part, origins = subsystem(model, kept)
        small = _at_a_vertex(part, weights[origins])
        if solving.attempt(small, run, meth="dualp") is Status.INFEASIBLE:
            found.proven = True
            break
    found.kept = kept
    if found.proven:
        weights, doubtful = farkas.weights_of(part, farkas.certificate(small, run))
        if _drop_unneeded(kept, small, origins, doubtful, run):
            solving.solve(small, run, meth="dualp")
            part = data_of(small)
            weights, doubtful = farkas.weights_of(part, farkas.certificate(small, run))
        found.amounts[origins] = _amounts(part, weights, doubtful) * units[origins]
    found.complete = True


def _at_a_vertex(part: ModelData, weights: Floats) -> Problem:
    """Return the problem. If all its bounds but one fix a point, it starts there."""
    small, members = problem_from(part), np.flatnonzero(weights)
    if len(members) == part.n + 1:
        sides = [VarStatus.AT_LOWER, VarStatus.AT_UPPER]
        statuses = np.select([weights > 0, weights < 0], sides, VarStatus.BASIC)
        statuses[np.argmax(np.abs(weights))] = VarStatus.BASIC
        small.basis.set_statuses(statuses)
    return small


def _drop_unneeded(
    kept: Mask, small: Problem, origins: NDArray[np.intp], doubtful: Mask, run: Run
) -> bool:
    """Drop each bound without which the others still conflict, and tell whether there was any."""
    members = np.flatnonzero(kept[:, origins].any(axis=0))
    # If all members but one are non-basic, they are independent and each can move alone. So each
    # whose weight is more than noise is needed, and only the others have to be tried.
    if (small.basis.statuses[members] == VarStatus.BASIC).sum() == 1:
        members = members[doubtful[members]]
    lower, upper = small.lower, small.upper
    for done, k in enumerate(members.tolist(), 1):
        small.set_bounds(k, -math.inf, math.inf)
        if solving.solve(small, run, meth="dualp") is Status.INFEASIBLE and small.quality.verified:
            kept[:, origins[k]] = False
        else:
            small.set_bounds(k, lower[k], upper[k])
        run.report(done, len(members), "bounds")
    return not kept[:, origins[members]].any(axis=0).all()


def _amounts(part: ModelData, weights: Floats, doubtful: Mask) -> Floats:
    """Return the move of each bound that takes all the certificate's margin away."""
    used = weights != 0
    margin = weights[used] @ np.where(weights > 0, part.lower, part.upper)[used]
    amounts: Floats = -margin / np.where(doubtful, np.nan, weights)
    return amounts
