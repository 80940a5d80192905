"""One run of HiGHS's branch and cut."""

import math
from dataclasses import replace

import numpy as np

from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._core.status import Status
from glpk_adv._solve.mip.relaxation import Relaxation
from glpk_adv._solve.mip.state import Claim, State
from glpk_adv._solve.starts.highs import ERRORS, Highs

CAREFUL = {"mip_feasibility_tolerance": 1e-9, "primal_feasibility_tolerance": 1e-9}
_ENDINGS = {
    "kOptimal": None,
    "kInfeasible": None,
    "kTimeLimit": Status.TIME_LIMIT,
    "kInterrupt": Status.TIME_LIMIT,
}


def search(relaxation: Relaxation, options: dict[str, float], state: State) -> Claim:
    """Search, and hand the best solution to ``state`` to check."""
    source, unit = relaxation.source, relaxation.units.objective
    constant = state.constant / unit if state.gap else 0.0  # a gap is a share of the whole
    highs = Highs(replace(source, constant=constant), state.run, integer=True)
    if not highs.accepted:
        return Claim(-math.inf, Status.FAILED)
    highs.set(mip_rel_gap=min(state.gap, 1e30), mip_abs_gap=0.0, **options)
    if (start := relaxation.incumbent(state)) is not None:
        highs.solver.setSolution(source.n, np.arange(source.n, dtype=np.int32), start[source.m :])
    try:
        status = highs.solve()
    except OutOfTimeError:
        claim, x = Claim(-math.inf, Status.TIME_LIMIT), highs.best
    except ERRORS:
        return Claim(-math.inf, Status.FAILED)
    else:
        info, solution = highs.solver.getInfo(), highs.solver.getSolution()
        state.nodes += max(0, info.mip_node_count)
        bound = state.sense * unit * (info.mip_dual_bound - constant)
        claim = Claim(
            math.inf if status == "kInfeasible" else bound, _ENDINGS.get(status, Status.FAILED)
        )
        x = np.array(solution.col_value) if solution.value_valid else None
    if x is not None:
        with state.run.overtime():  # a limit must not cost the solution
            state.consider(relaxation.for_state(x))
    return claim
