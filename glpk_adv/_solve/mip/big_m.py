"""Finds big-M entries, and shrinks them to what the rest of their row can reach.

Beside an entry of 1e7, GLPK's tolerances let a closed link carry flow, and spoil node solves.
"""

import numpy as np

from glpk_adv._core.model_data import Compressed
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats, Ints, Mask
from glpk_adv._native.binding import data, snapshot
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.mip.state import State
from glpk_adv._verify.refinement import Products

_BIG, _DUST = 1e6, 1e-13
_MARGIN = 1e-6


def _big_entries(model: Model, matrix: Products) -> Mask:
    """Mark the entries of integer columns that dwarf another entry in their row."""
    lower, upper = data.get_bounds(model)
    free = (lower < upper)[matrix.m + matrix.cols]
    sizes = np.where(free, np.abs(matrix.entries), 0.0)
    largest, least = np.zeros(matrix.m), np.full(matrix.m, np.inf)
    np.maximum.at(largest, matrix.rows, sizes)
    counts = sizes > _DUST * np.minimum(largest, 1.0)[matrix.rows]
    np.minimum.at(least, matrix.rows[counts], sizes[counts])
    bounded = (np.isfinite(lower) | np.isfinite(upper))[matrix.rows]
    integer = data.get_integrality(model)[matrix.cols] != 0
    big: Mask = integer & bounded & (sizes >= _BIG * least[matrix.rows])
    return big


def columns(model: Model) -> Ints:
    """Return the integer columns that have a big-M entry."""
    matrix = Products(model)
    return np.unique(matrix.cols[_big_entries(model, matrix)]).astype(np.int32)


def tighten(model: Model, state: State) -> None:
    """Shrink the big-M entries of binary columns. No solution as good as the incumbent is lost."""
    matrix, (lower, upper) = Products(model), data.get_bounds(model)
    m = matrix.m
    binary = ((lower == 0) & (upper == 1))[m + matrix.cols]
    one_sided = (np.isfinite(lower) != np.isfinite(upper))[matrix.rows]
    entries = np.flatnonzero(_big_entries(model, matrix) & binary & one_sided)
    if not len(entries):
        return
    probe = _with_cutoff(model, state)
    for i, j in zip(matrix.rows[entries], matrix.cols[entries], strict=True):
        row, col = np.array([i], np.int32), np.array([j], np.int32)
        (low,), (high,) = data.get_bounds(model, row)
        # The row reads rest + entry * y <= limit.
        sign, limit = (1.0, high) if np.isfinite(high) else (-1.0, -low)
        rest = sign * data.in_columns(model, row, np.ones(1))
        entry, rest[j] = rest[j], 0.0
        limits = np.array([limit, limit - entry])  # on the rest, where y is 0 and where it is 1
        if (reach := _reach(probe, rest, state)) < limits.max():
            limits = limits.clip(max=max(reach, limits.min()))
            data.set_entries(model, row, col, sign * (limits[:1] - limits[1:]))
            sides = (-np.inf, limits[0]) if sign > 0 else (-limits[0], np.inf)
            data.set_bounds(model, row, *(np.array([side]) for side in sides))
            state.note_repair("shrank big-M entries to what their rows can reach")


def _with_cutoff(model: Model, state: State) -> Model:
    """Return a copy to maximise over, whose points are all at least as good as the incumbent."""
    probe = snapshot.copy(model)
    if state.incumbent:
        costs = state.sense * data.get_objective(model)
        cutoff = state.best - state.sense * data.get_constant(model) + state.tolerance
        first = data.append(probe, True, np.array([-np.inf]), np.array([cutoff]))
        cols = np.flatnonzero(costs).astype(np.int32)
        start = np.array([0, len(cols)], np.int32)
        data.fill(probe, Compressed(True, start, cols, costs[cols]), first=first)
    data.set_constant(probe, 0.0)
    data.set_maximize(probe, True)
    return probe


def _reach(probe: Model, form: Floats, state: State) -> float:
    """Return a number that a linear form cannot pass."""
    data.set_objective(probe, form)
    doubt = state.doubt
    status = state.solve(probe, GLP.PRIMAL)
    state.doubt = doubt  # an answer that is not verified is simply not used
    if status is not Status.OPTIMAL or not probe.quality.verified:
        return np.inf
    most = data.get_objective_value(probe)
    unit = np.abs(form[form != 0]).min(initial=1.0)
    return float(np.ceil((most + _MARGIN * abs(most)) / unit + _MARGIN) * unit)
