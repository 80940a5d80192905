"""Turns a claim into a basis: crossover, by GLPK's own simplex method.

A variable that has a dual rests on its bound in every optimal solution. With those fixed, presolve
makes short work of the rest, which is the optimal face. Its vertex nearest to the claimed point is
a basis, and the simplex method goes on from there once the bounds are released.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.types import Floats, Ints, Mask
from glpk_adv._native.binding import data, plain, routines
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.starts import glpk
from glpk_adv._verify import tolerances

_DOWN, _UP = -1, 1  # the bound on which a variable rests; 0 for neither


def basis_of(
    claim: Solution, source: ModelData, solve_fast: Callable[[ModelData, Run], Solution], run: Run
) -> Ints | None:
    """Return the statuses of a basis at or near the claim, or None if it says nothing of one."""
    if claim.statuses is not None:
        statuses = _completed(claim.statuses, source.m)
        if (statuses == VarStatus.BASIC).sum() == source.m or claim.col_values is None:
            return statuses
    if claim.col_values is None and claim.row_duals is None:
        return None
    model = glpk.scaled_copy(source)
    units = data.get_scales(model)
    units[: source.m] = 1 / units[: source.m]
    sides, distances = _nearest_bounds(claim.col_values, source, units)
    resting = np.where(distances <= tolerances.PRINTED_DIGITS, sides, 0)

    row_duals = claim.row_duals
    if row_duals is None and resting.any():
        row_duals = solve_fast(_without_slack_bounds(source, resting), run).row_duals
    held = resting != 0
    if row_duals is not None:
        pull = -source.sense * _shares(source.all_duals(np.nan_to_num(row_duals)) * units)
        has_bound = np.isfinite(np.where(pull > 0, source.upper, source.lower))
        sides = np.where(np.isnan(distances) & has_bound, np.sign(pull), sides)
        # Inside the region, either the dual or the distance is on its way to zero.
        held = pull * sides > np.fmax(distances, tolerances.NO_DUAL)
        resting = np.where(held, sides, resting)
    _reach_vertex(model, source, resting / units, held, run)
    glpk.solve(model, run)
    return data.get_statuses(model)


def _completed(statuses: Ints, m: int) -> Ints:
    """What a claim leaves out is new: a row, which is basic, or a column, which is not."""
    new = np.where(np.arange(len(statuses)) < m, VarStatus.BASIC, VarStatus.AT_LOWER)
    return np.where(statuses, statuses, new).astype(np.int32)


def valid_basis_near(statuses: Ints, source: ModelData) -> Ints:
    """Return a basis that keeps much of one which is singular, or has a wrong size.

    GLPK's advanced basis swaps fixed rows for columns that are not fixed, as far as B stays
    triangular. So it gets a model in which just the non-basic variables are fixed.
    """
    basic = statuses == VarStatus.BASIC
    model = plain.build(replace(source, lower=np.zeros(len(basic)), upper=basic.astype(float)))
    routines.reset_basis(model, "advanced")
    resting = np.where(basic, VarStatus.AT_LOWER, statuses)
    return np.where(data.get_statuses(model) == VarStatus.BASIC, VarStatus.BASIC, resting).astype(
        np.int32
    )


def _shares(numbers: Floats) -> Floats:
    """Divide by the mean size, which tiny numbers do not distort, as they would a median."""
    total = np.nansum(np.abs(numbers))
    return numbers * (len(numbers) / total) if 0 < total < np.inf else numbers


def _nearest_bounds(x: Floats | None, source: ModelData, units: Floats) -> tuple[Floats, Floats]:
    """Return each variable's nearer bound, and how far it is: NaN if the value is not known."""
    values = source.all_values(np.full(source.n, np.nan) if x is None else x)
    below, above = values - source.lower, source.upper - values
    distances = np.minimum(below, above).clip(min=0) / units
    typical = np.nansum(np.abs(values) / units) / max(1, len(values))
    sides = np.select([np.isinf(distances), above < below, below <= above], [0.0, _UP, _DOWN])
    return sides, distances / (typical or 1.0)


def _without_slack_bounds(source: ModelData, resting: Floats) -> ModelData:
    """Return a looser model with the same duals, if the point is optimal."""
    fixed = source.lower == source.upper
    lower = np.where(fixed | (resting == _DOWN), source.lower, -np.inf)
    return replace(
        source, lower=lower, upper=np.where(fixed | (resting == _UP), source.upper, np.inf)
    )


def _reach_vertex(model: Model, source: ModelData, push: Floats, held: Mask, run: Run) -> None:
    """Give the model a basis in which the variables are pushed to their bounds, or held there."""
    m, bound = source.m, np.where(push > 0, source.upper, source.lower)
    objective = push[m:] + source.column_sums(source.entries * push[source.rows])
    pushed = replace(source, objective=objective, maximize=True)
    lower, upper = np.where(held, bound, source.lower), np.where(held, bound, source.upper)
    for trial in (replace(pushed, lower=lower, upper=upper), pushed):  # a rough face may be empty
        face = plain.build(trial)
        if glpk.solve(face, run, presolve=True) is Status.OPTIMAL:
            statuses = data.get_statuses(face)
            statuses[(statuses == VarStatus.FIXED) & (push > 0)] = VarStatus.AT_UPPER
            data.set_statuses(model, statuses)
            return
