"""The last repair: GLPK's rational simplex method, on the very floats that the user gave.

glp_exact replaces every number but an integer by a fraction that is only near it. So it gets a copy
in which powers of two have made all numbers integers.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core.errors import InternalError
from glpk_adv._core.model_data import Compressed
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats, Ints
from glpk_adv._model.status import status_of
from glpk_adv._native.binding import data, info, routines
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.lp import simplex
from glpk_adv._verify import rays, verify
from glpk_adv._verify.refinement import Products
from glpk_adv._verify.verify import Answer, Tolerances

_WIDENING = 1e-13
_MOST_ITERATIONS, _MOST_MILLISECONDS = 2000, 20_000
_LARGEST_BLOCK = 120


class _Lp(NamedTuple):
    """A problem to minimise, with its entries sorted by column."""

    costs: Floats
    rows: Ints
    cols: NDArray[np.intp]
    entries: Floats
    lower: Floats
    upper: Floats


class _Outcome(NamedTuple):
    status: Status
    statuses: Ints
    values: Floats
    duals: Floats
    ray_step: Floats  # the move of the non-basic variables that meets no bound


def is_affordable(model: Model) -> bool:
    """Tell whether a factorization in fractions, which no limit can stop, will be quick.

    Its cost lies in the largest block of B that is not triangular.
    """
    m = model.layout.m
    if not info.exact_is_sound():
        return False
    if min(m, model.layout.n) <= _LARGEST_BLOCK:
        return True
    from scipy.sparse import csgraph

    from glpk_adv._basis.factors import basis_matrix

    if model.factorize() != 0:
        return False
    basis = basis_matrix(model).tocsr()
    matched = basis[:, csgraph.maximum_bipartite_matching(basis, "column")]
    _, blocks = csgraph.connected_components(matched, connection="strong")
    return bool(np.bincount(blocks).max() <= _LARGEST_BLOCK)


def solve(model: Model, tolerances: Tolerances, run: Run) -> Answer | None:
    """Solve from the model's basis, and leave the final basis in it."""
    matrix, sense = Products(model), -1.0 if data.get_maximize(model) else 1.0
    m, costs = matrix.m, sense * data.get_objective(model)
    lp = _Lp(costs, matrix.rows, matrix.cols, matrix.entries, *data.get_bounds(model))
    found = _solve(lp, data.get_statuses(model), run)
    if found and found.status is Status.INFEASIBLE:
        elastic = _solve_elastic(lp, found.statuses, run)
        if elastic is None:
            return None
        data.set_statuses(model, found.statuses)
        if (y := rays.proven_farkas(model, elastic.duals[:m])) is not None:
            return verify.infeasibility(model, found.values, sense * found.duals, y)
        # It is infeasible only by the rounding of its own numbers, so the rows give that much.
        slack = np.zeros(len(lp.lower))
        slack[:m] = _WIDENING * matrix.row_terms(elastic.values[m : m + matrix.n])
        widened = lp._replace(lower=lp.lower - slack, upper=lp.upper + slack)
        found = _solve(widened, found.statuses, run)
    if found is None or found.status is Status.INFEASIBLE:
        return None
    data.set_statuses(model, found.statuses)
    if found.status is Status.OPTIMAL:
        return verify.optimality(model, found.values, sense * found.duals, tolerances)
    direction = _solve_for_ray(lp, found, run)
    ray = None if direction is None else rays.proven_ray(model, direction.values[m:])
    return verify.unboundedness(model, found.values, sense * found.duals, ray, tolerances)


def _solve_elastic(lp: _Lp, statuses: Ints, run: Run) -> _Outcome | None:
    """Minimise the sum of the rows' violations, whose duals are a Farkas certificate."""
    n = len(lp.costs)
    m = len(lp.lower) - n
    elastic = _Lp(
        costs=np.concatenate([np.zeros(n), np.ones(2 * m)]),
        rows=np.concatenate([lp.rows, np.tile(np.arange(m, dtype=np.int32), 2)]),
        cols=np.concatenate([lp.cols, n + np.arange(2 * m)]),
        entries=np.concatenate([lp.entries, np.ones(m), -np.ones(m)]),
        lower=np.concatenate([lp.lower, np.zeros(2 * m)]),
        upper=np.concatenate([lp.upper, np.full(2 * m, np.inf)]),
    )
    return _solve(elastic, np.concatenate([statuses, np.full(2 * m, GLP.NL, np.int32)]), run)


def _solve_for_ray(lp: _Lp, found: _Outcome, run: Run) -> _Outcome | None:
    """Fix the non-basic variables at their rates, so that the basic ones take theirs."""
    basic = found.statuses == GLP.BS
    lower, upper = (np.where(basic, limit, found.ray_step) for limit in (-np.inf, np.inf))
    return _solve(lp._replace(lower=lower, upper=upper), found.statuses, run)


def _solve(lp: _Lp, statuses: Ints, run: Run) -> _Outcome | None:
    """Return None if a limit is reached, or the numbers do not fit."""
    n = len(lp.costs)
    m = len(lp.lower) - n
    # Variable k is multiplied by 2 ** shifts[k], and the objective by 2 ** cost_shift.
    shifts = np.maximum(_fraction_bits(lp.lower), _fraction_bits(lp.upper)).clip(min=0)
    np.maximum.at(shifts, lp.rows, _fraction_bits(lp.entries) + shifts[m + lp.cols])
    cost_shift = (_fraction_bits(lp.costs) + shifts[m:]).max(initial=0)
    entries = np.ldexp(lp.entries, shifts[lp.rows] - shifts[m + lp.cols])
    costs = np.ldexp(lp.costs, cost_shift - shifts[m:])
    lower, upper = np.ldexp(lp.lower, shifts), np.ldexp(lp.upper, shifts)
    scaled = np.concatenate([entries, costs, lower, upper])
    given = np.concatenate([lp.entries, lp.costs, lp.lower, lp.upper])
    if (np.isinf(scaled) != np.isinf(given)).any():
        return None

    model = Model()
    data.append(model, True, lower[:m], upper[:m])
    data.append(model, False, lower[m:], upper[m:])
    start = np.searchsorted(lp.cols, np.arange(n + 1)).astype(np.int32)
    data.load(model, Compressed(False, start, lp.rows, entries))
    data.set_objective(model, costs)
    data.set_statuses(model, statuses)
    try:
        limits = simplex.limits(run, _MOST_ITERATIONS + m)
        limits["tm_lim"] = min(limits["tm_lim"], _MOST_MILLISECONDS)
        if simplex.solve_as_c_does(model, limits, run, exact=True) in (GLP.EBADB, GLP.ESING):
            routines.reset_basis(model, "standard")
            simplex.solve_as_c_does(model, limits, run, exact=True)
    except InternalError:
        return None
    if model.outcome != 0:
        return None

    values, duals = data.get_solution(model)
    step = np.zeros(m + n)
    if (k := routines.ray_variable(model)) >= 0:
        step[k] = routines.improving_direction(model, k)
    values, duals = np.ldexp(values, -shifts), np.ldexp(duals, shifts - cost_shift)
    return _Outcome(status_of(model), data.get_statuses(model), values, duals, step)


def _fraction_bits(x: Floats) -> NDArray[np.int64]:
    """Return the least p for which each x * 2 ** p is an integer; 0 for zero and infinity."""
    mantissa, exponent = np.frexp(np.where(np.isfinite(x), x, 0.0))
    digits = np.ldexp(mantissa, 53).astype(np.int64)
    last_one = np.frexp((digits & -digits).astype(np.float64))[1]
    return np.where(digits == 0, 0, 54 - exponent - last_one).astype(np.int64)
