"""Finds big-M entries, and shrinks them to what the rest of their row can reach.

Beside an entry of 1e7, GLPK's tolerances let a closed link carry flow, and spoil node solves.
"""

import numpy as np

from glpk_adv._core.model_data import Compressed, ModelData
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats, Mask
from glpk_adv._native.binding import data, snapshot
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.mip.state import State
from glpk_adv._verify import tolerances

_BIG = 1e6


def big_entries(source: ModelData) -> Mask:
    """Mark the entries of integer columns that dwarf another entry in their row."""
    lower, upper, rows = source.lower, source.upper, source.rows
    sizes = np.where((lower < upper)[source.m + source.cols], np.abs(source.entries), 0.0)
    largest, least = np.zeros(source.m), np.full(source.m, np.inf)
    np.maximum.at(largest, rows, sizes)
    counts = sizes > tolerances.VANISHING * np.minimum(largest, 1.0)[rows]
    np.minimum.at(least, rows[counts], sizes[counts])
    bounded = (np.isfinite(lower) | np.isfinite(upper))[rows]
    big: Mask = source.integrality[source.cols] & bounded & (sizes >= _BIG * least[rows])
    return big


def tighten(model: Model, state: State) -> None:
    """Shrink the big-M entries of two-valued columns. No solution as good as the best is lost."""
    source = state.source
    binary = (source.upper - source.lower == 1)[source.m + source.cols]
    one_sided = (np.isfinite(source.lower) != np.isfinite(source.upper))[source.rows]
    entries = np.flatnonzero(big_entries(source) & binary & one_sided)
    if not len(entries):
        return
    _look_for_incumbent(model, entries, state)
    probe = _with_cutoff(model, state)
    for i, j in zip(source.rows[entries], source.cols[entries], strict=True):
        row, col = np.array([i], np.int32), np.array([j], np.int32)
        (low,), (high,) = data.get_bounds(model, row)
        # The row reads rest + entry * y <= limit.
        sign, limit = (1.0, high) if np.isfinite(high) else (-1.0, -low)
        rest = sign * data.in_columns(model, row, np.ones(1))
        entry, rest[j] = rest[j], 0.0
        least = source.lower[source.m + j]
        limits = limit - entry * np.array([least, least + 1])  # on the rest, at y's two values
        if (reach := _reach(probe, rest, state)) < limits.max():
            limits = limits.clip(max=max(reach, limits.min()))
            entry = limits[0] - limits[1]
            limit = limits[0] + entry * least
            data.set_entries(model, row, col, np.array([sign * entry]))
            sides = (-np.inf, limit) if sign > 0 else (-limit, np.inf)
            data.set_bounds(model, row, *(np.array([side]) for side in sides))
            state.note_repair("shrank big-M entries to what their rows can reach")


def _look_for_incumbent(model: Model, entries: np.ndarray, state: State) -> None:
    """Round the relaxation's solution so as to open every link that carries anything."""
    source, m = state.source, state.m
    opens_down = (source.entries[entries] > 0) == np.isfinite(source.upper[source.rows[entries]])
    signs = np.where(np.isin(np.arange(source.n), source.cols[entries][opens_down]), -1.0, 1.0)
    x, widest = (
        data.get_solution(model)[0][m:],
        np.where(signs > 0, source.upper[m:], source.lower[m:]),
    )
    rounded = signs * np.ceil(signs * x - tolerances.LAST_DIGITS)
    for guess in (rounded, x, np.where(np.isfinite(widest), widest, x)):
        if state.consider(guess) is Status.OPTIMAL:
            return


def _with_cutoff(model: Model, state: State) -> Model:
    """Return a copy to maximise over, whose points are all at least as good as the incumbent."""
    probe = snapshot.copy_for_solving(model)
    if state.incumbent:
        costs = state.sense * data.get_objective(model)
        cutoff = state.best + state.leeway
        first = data.append(probe, True, np.array([-np.inf]), np.array([cutoff]))
        cols = np.flatnonzero(costs).astype(np.int32)
        start = np.array([0, len(cols)], np.int32)
        data.fill(probe, Compressed(True, start, cols, costs[cols]), first=first)
    data.set_maximize(probe, True)
    return probe


def _reach(probe: Model, form: Floats, state: State) -> float:
    """Return a number that a linear form cannot pass."""
    data.set_objective(probe, form)
    if state.solve(probe, GLP.PRIMAL) is not Status.OPTIMAL:
        return np.inf
    most = data.get_objective_value(probe)
    unit = np.abs(form[form != 0]).min(initial=1.0)
    return float(
        np.ceil((most + tolerances.HARMLESS * abs(most)) / unit + tolerances.HARMLESS) * unit
    )
