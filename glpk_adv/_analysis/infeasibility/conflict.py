"""Why a model is infeasible: an irreducible infeasible subsystem."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis import solving
from glpk_adv._analysis.infeasibility.farkas import candidates, part, weights_of
from glpk_adv._analysis.solving import working_copy
from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Floats, Ints, Labels, Progress
from glpk_adv._model import gate
from glpk_adv._problem import Problem, data_of
from glpk_adv._report import constraints
from glpk_adv._report.listing import Listing


@dataclass(frozen=True, eq=False, repr=False)
class Conflict(Stored, Listing):
    """Bounds that admit no point together. It prints as the constraints that they make.

    Attributes:
        variable: The row or column of each bound, as a variable. The two sides count apart.
        name: Their names.
        side: "lower" or "upper" for each.
        bound: The bounds.
        minimal: Whether the others admit a point once any one of them is dropped.
        complete: False if the time limit cut the work short. Then the bounds may be more than are
            needed, or there are none because the model was not yet known to be infeasible.
        verified: Whether it is proven that they admit no point, and every solve passed its check.
    """

    variable: Ints
    name: Labels
    side: Labels
    bound: Floats
    minimal: bool
    complete: bool
    verified: bool = False  # as in the pickles of 0.2.0, which lack it
    _m: int = field(kw_only=True)
    _model: Problem = field(kw_only=True)

    def to_problem(self) -> Problem:
        """Return these bounds as a model of their own, with no objective, to print or write."""
        return self._model.copy()

    def _columns(self) -> dict[str, NDArray[Any]]:
        return {"side": self.side, "bound": self.bound}

    def _heading(self) -> list[str]:
        if not len(self.variable):
            return ["The time limit was reached before a conflict was found."]
        if self.minimal:
            return ["These cannot all hold, but they can once any one is dropped:"]
        return ["These cannot all hold, though some may not be needed for that:"]

    def _text(self, most: int | None) -> str:
        matrix, columns = self._model.matrix.tocsr(), self._model.col_names
        lines = []
        for t, k in enumerate(self.variable[:most]):
            relation = constraints.relation(self.side[t], self.bound[t])
            if k < self._m:  # the rows come first, here as in the small model
                row = matrix[[t]]
                lines.append(
                    constraints.row(self.name[t], row.data, columns[row.indices], relation)
                )
            else:
                lines.append(constraints.bound(self.name[t], relation))
        if hidden := len(self.variable) - len(lines):
            lines.append(f"... and {hidden} more")
        return "\n  ".join([*self._heading(), *lines])


def find_conflict(
    lp: Problem, *, time_limit: float | None = None, progress: Progress = False, relax: bool = False
) -> Conflict:
    """Return an irreducible infeasible subsystem (IIS) of an infeasible model.

    Args:
        lp: The problem, solved or not. It is left as it was.
        time_limit: In seconds. What is left by then is returned, with ``complete`` false.
        progress: True to count on standard error, or a function to call with (done, total).
        relax: Whether to ignore integer columns without a warning.

    Raises:
        StateError: The model is feasible.

    Examples:
        >>> lp = Problem([1, 1], [[1, 1], [1, -1]], row_lower=[5, 0], col_upper=[2, 9])
        >>> find_conflict(lp)
        These cannot all hold, but they can once any one is dropped:
          r0: c0 + c1 >= 5
          r1: c0 - c1 >= 0
          c0 <= 2
    """
    run = gate.run(time_limit, progress)
    with working_copy(lp, relax) as copy:
        model, names = data_of(copy), copy.names
        weights, complete = np.zeros(len(model.lower)), True
        try:
            _search(weights, copy, model, run)
        except OutOfTimeError:
            complete = False
    solving.warn_unless_verified(run, "the conflict")
    variables = np.flatnonzero(weights).astype(np.int32)
    return Conflict(
        variable=variables,
        name=names[variables],
        side=np.where(weights[variables] > 0, "lower", "upper").astype(object),
        bound=np.where(weights > 0, model.lower, model.upper)[variables],
        minimal=complete and run.verified,
        complete=complete,
        verified=len(variables) > 0 and run.verified,
        _m=model.m,
        _model=part(model, names, weights)[0],
    )


def _search(weights: Floats, lp: Problem, model: ModelData, run: Run) -> None:
    """Leave a positive weight on each lower bound of a conflict, and a negative on each upper."""
    run.check_time()
    for y in candidates(lp, model, run):
        found, doubtful = weights_of(model, y)
        small, origins = part(model, lp.names, found)
        if solving.attempt(small, run, meth="dualp") is Status.INFEASIBLE:
            break
    else:
        run.doubt(solving.FAILED_CHECK)
    weights[:] = found

    # If all members but one are non-basic, they are independent and each can move alone. So each
    # whose weight is more than noise is needed, and only the others have to be tried.
    members = np.flatnonzero(weights[origins])
    if (small.basis.statuses[members] == VarStatus.BASIC).sum() == 1:
        members = members[doubtful[origins[members]]]
    lower, upper = small.lower, small.upper
    for done, k in enumerate(members.tolist(), 1):
        small.set_bounds(k, -math.inf, math.inf)
        if solving.solve(small, run, meth="dualp") is Status.INFEASIBLE and small.quality.verified:
            weights[origins[k]] = 0
        else:
            small.set_bounds(k, lower[k], upper[k])
        run.report(done, len(members), "bounds")
