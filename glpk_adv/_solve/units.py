"""Restates a model in units in which its numbers are near 1, as the solvers' tolerances assume."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats, Mask
from glpk_adv._verify.tolerances import EVEN_ENTRIES

_SWEEPS = 12
# As powers of two: the sizes at which solvers do well, and a limit that keeps products finite.
_LEAST_PLAIN, _GREATEST_PLAIN, _EXTREME = -12, 17, 200
_STANDS_FOR_INFINITY = 1e19


class Units(NamedTuple):
    """Powers of two, so that nothing is rounded. A value is its unit times the restated value."""

    variables: Floats
    objective: float

    @classmethod
    def ones(cls, source: ModelData) -> "Units":
        """Return the units that a model has."""
        return cls(np.ones(source.m + source.n), 1.0)

    @classmethod
    def natural(cls, source: ModelData, kept: Mask | None = None) -> "Units":
        """Fit units to the entries and bounds. The columns ``kept`` stay as they are."""
        powers = _fitted_powers(source, np.zeros(source.n, bool) if kept is None else kept)
        return cls(_power_of_two(powers), _objective_unit(source, powers[source.m :]))

    @classmethod
    def where_needed(cls, source: ModelData, kept: Mask | None = None) -> "Units":
        """As `natural`, but leave the matrix or the objective alone if its numbers are plain."""
        units = cls.ones(source) if _are_plain(source.entries) else cls.natural(source, kept)
        if _are_plain(source.objective * units.variables[source.m :]):
            return units._replace(objective=1.0)
        powers = np.log2(units.variables[source.m :])
        return units._replace(objective=_objective_unit(source, powers))

    def restated(self, source: ModelData) -> ModelData:
        """Return the model in these units."""
        units, m = self.variables, source.m
        entries = source.entries * units[m + source.cols] / units[source.rows]
        return replace(
            source,
            objective=source.objective * units[m:] / self.objective,
            matrix=source.matrix._replace(values=entries),
            lower=source.lower / units,
            upper=source.upper / units,
            constant=source.constant / self.objective,
        )

    def scale_factors(self, m: int) -> Floats:
        """Return GLPK's scale factors for the same matrix."""
        return np.concatenate([1 / self.variables[:m], self.variables[m:]])


def yardsticks(source: ModelData) -> Floats:
    """Return each variable's natural unit, to tell noise by; or zeros if no units fit the model."""
    units = Units.natural(source)
    sizes = np.abs(units.restated(source).entries)
    is_even = sizes.max(initial=0) <= EVEN_ENTRIES * sizes.min(initial=np.inf)
    return units.variables if is_even else np.zeros(len(units.variables))


def _are_plain(numbers: Floats) -> bool:
    sizes = np.abs(numbers[numbers != 0])
    return bool(((sizes >= 2.0**_LEAST_PLAIN) & (sizes <= 2.0**_GREATEST_PLAIN)).all())


def _fitted_powers(source: ModelData, kept: Mask) -> Floats:
    """Make the logarithms of all entries and bounds small, by least squares (Curtis and Reid)."""
    m, sizes = source.m, np.log2(np.abs(source.entries))
    bounds = np.abs([source.lower, source.upper])
    telling = (bounds > 0) & (bounds < _STANDS_FOR_INFINITY)
    by_bounds = np.log2(np.where(telling, bounds, 1.0)).sum(axis=0) / telling.sum(axis=0).clip(
        min=1
    )
    entry_counts = np.r_[
        np.bincount(source.rows, minlength=m), np.bincount(source.cols, minlength=source.n)
    ]
    anchored = telling.any(axis=0)
    counts = (entry_counts + anchored).clip(min=1)
    rows, cols = np.zeros(m), np.zeros(source.n)
    for _ in range(_SWEEPS):
        rows = (source.row_sums(sizes + cols[source.cols]) + by_bounds[:m]) / counts[:m]
        cols = (source.column_sums(rows[source.rows] - sizes) + by_bounds[m:]) / counts[m:]
        cols[kept] = 0.0
        if anchored.any() and not kept.any():  # the entries leave one factor for all open
            shift = (by_bounds - np.concatenate([rows, cols]))[anchored].mean()
            rows, cols = rows + shift, cols + shift
    return np.concatenate([rows, cols])


def _objective_unit(source: ModelData, col_powers: Floats) -> float:
    used = source.objective != 0
    sizes = np.log2(np.abs(source.objective[used])) + col_powers[used]
    return float(_power_of_two(np.median(sizes))) if len(sizes) else 1.0


def _power_of_two(powers: Floats | np.floating) -> Floats:
    return np.asarray(np.exp2(np.round(powers).clip(-_EXTREME, _EXTREME)))
