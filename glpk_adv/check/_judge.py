"""What every part of a comparison shares: the model, tolerances, and the wording of findings."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from glpk_adv import Problem
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.types import Floats
from glpk_adv._problem import data_of
from glpk_adv._report.text import shortened
from glpk_adv._solve.units import Units
from glpk_adv.check import _tolerances as tolerances
from glpk_adv.check import _units
from glpk_adv.check._report import Finding


class Estimate(NamedTuple):
    """Numbers, each with the distance within which another counts as equal."""

    value: Floats
    tolerance: Floats


def severities(error: ArrayLike, tolerance: ArrayLike) -> Floats:
    """Return each error as a multiple of its tolerance; above 1 is a fault, as is an overflow."""
    ratio = np.where(np.equal(error, 0), 0.0, np.abs(error) / np.asarray(tolerance))
    return np.where(np.isnan(ratio) | ~np.isfinite(tolerance), np.inf, ratio)


def digits(value: float) -> str:
    """Show enough of a number to tell it from one that differs by the default tolerance."""
    return f"{value + 0.0:.9g}"


@dataclass(frozen=True)
class Judge:
    """A model, how closely results must fit it, and by when that must be known.

    Attributes:
        strict: Whether a number is measured by its own terms alone, without its unit.
        rounding: By field, how far a file's digits may have moved the numbers.
    """

    model: ModelData
    rtol: float
    atol: float
    run: Run
    strict: bool = False
    rounding: Mapping[str, Floats | float] = field(default_factory=dict)

    @classmethod
    def of(cls, lp: Problem, rtol: float, atol: float, run: Run) -> "Judge":
        """Return the judge of a problem."""
        return cls(replace(data_of(lp), names=lp.names.tolist()), rtol, atol, run)

    @cached_property
    def costs(self) -> Floats:
        """The objective by variable, rows first."""
        return np.concatenate([np.zeros(self.model.m), self.model.objective])

    @cached_property
    def value_rounding(self) -> Floats:
        """How far a file's digits may have moved each of the m + n values."""
        moved = np.zeros(self.model.n) + self.rounding.get("col_values", 0.0)
        return np.concatenate([self.model.row_terms(moved), moved])

    @cached_property
    def dual_rounding(self) -> Floats:
        """Likewise for the duals."""
        moved = np.zeros(self.model.m) + self.rounding.get("row_duals", 0.0)
        return np.concatenate([moved, self.model.column_terms(moved)])

    @cached_property
    def proportions(self) -> Floats:
        """Units of the m + n variables for a vector that has no length of its own."""
        return Units.natural(self.model).variables

    def objective(self, values: Floats) -> float:
        """Return the objective at m + n values."""
        return float(self.costs @ values) + self.model.constant

    def objective_tolerance(self, values: Floats, units: Floats) -> float:
        """Return the error allowed in the objective at m + n values that have these units."""
        costs = np.abs(self.costs)
        steps = (costs * units)[costs * units > 0]
        terms = costs @ np.abs(values) + tolerances.SHARE_OF_UNIT * (
            steps.min() if len(steps) else 0
        )
        rounding = tolerances.ROUNDING_OF_CONSTANT * abs(self.model.constant)
        printed = costs @ self.value_rounding + self.rounding.get("objective_value", 0.0)
        return float(self.tolerance(terms) + rounding + printed)

    def primal_terms(self, values: Floats) -> Floats:
        """Return the size of each value's terms: a column's is its own, a row's are in A x."""
        m, sizes = self.model.m, np.abs(values)
        sizes[:m] = np.maximum(sizes[:m], self.model.row_terms(values[m:]))
        return sizes

    def dual_terms(self, form: Floats, multipliers: Floats) -> Floats:
        """Return the size of the terms of ``form - (I | -A).T @ multipliers``."""
        priced = np.concatenate([np.abs(multipliers), self.model.column_terms(multipliers)])
        terms: Floats = priced + np.abs(form)
        return terms

    def value_units(self, values: Floats) -> Floats:
        """Return the units of m + n values."""
        self.run.check_time()
        if self.strict:
            return np.zeros(len(values))
        return _units.of_values(self.model, self.primal_terms(values))

    def dual_units(self, duals: Floats) -> Floats:
        """Return the units of m + n duals."""
        self.run.check_time()
        if self.strict:
            return np.zeros(len(duals))
        priced = self.dual_terms(0 * self.costs, duals[: self.model.m])
        return _units.of_duals(self.model, np.maximum(priced, np.abs(self.costs - duals)))

    def tolerance(self, terms: ArrayLike) -> Floats:
        """Return the error allowed in a sum whose terms have this size."""
        return self.atol + self.rtol * np.asarray(terms, np.float64)

    def label(self, variable: int | None) -> str:
        """Name a variable in a message. A row and a column may share a name."""
        if variable is None:
            return "none"
        kind = "row" if variable < self.model.m else "column"
        return f"{kind} {shortened(self.model.names[variable], 40)}"

    def finding(
        self,
        routine: str,
        message: str,
        variable: int | None = None,
        found: float | None = None,
        expected: float | None = None,
        severity: ArrayLike = math.inf,
        *,
        case: int | None = None,
        hint: str = "",
    ) -> Finding:
        """Return a finding that holds plain Python values."""
        self.run.check_time()  # there may be one for each variable
        return Finding(
            routine=routine,
            case=case,
            variable=_plain(variable),
            name=None if variable is None else self.model.names[variable],
            found=_plain(found),
            expected=_plain(expected),
            severity=_plain(severity),
            message=message,
            hint=hint,
        )


def _plain(number: object) -> Any:
    """Turn a numpy scalar into Python's; None stays None."""
    return np.asarray(number).item()
