"""GLPK's results on a record's basis, each with its tolerance."""

from typing import NamedTuple

import numpy as np

from glpk_adv import Problem, SparseVector, VarStatus
from glpk_adv._core.types import Floats, Ints
from glpk_adv.check import _tolerances as tolerances
from glpk_adv.check._judge import Estimate, Judge
from glpk_adv.check._records.fields import to_dense

_PROBES, _POWER_STEPS = 4, 4


class _Sizes(NamedTuple):
    """For each entry of a solve, the size of its own terms, and of those that B⁻¹ carries to it."""

    own: Floats
    carried: Floats


class Reference:
    """A problem that has a basic solution. Vectors are dense and by variable, whatever the header.

    Attributes:
        values: The basic solution.
        duals: Its duals.
        primal_slack: How far each value may lie outside its bounds.
        dual_slack: How far each dual may have the wrong sign.
        objective_tolerance: The error allowed in the objective.
    """

    def __init__(self, judge: Judge, lp: Problem) -> None:
        model = self.model = judge.model
        self.judge, self.lp, self.basis = judge, lp, lp.basis
        self.statuses = self.basis.statuses
        self.basic = self.statuses == VarStatus.BASIC
        self._header = self.basis.get_bhead()
        self._probes = np.random.default_rng(0).normal(size=(model.m, _PROBES)) / _PROBES**0.5

        values, duals = lp.values, lp.duals
        primal, dual = self._primal_sizes(values), self._dual_sizes(duals, judge.costs)
        self.value_units, self.dual_units = judge.value_units(values), judge.dual_units(duals)
        self.values = self._estimate(values, primal, self.value_units)
        self.duals = self._estimate(duals, dual, self.dual_units)
        # Solvers stop within a tolerance of feasibility, so here terms and units count in full.
        self.primal_slack = self._slack(primal, self.value_units)
        self.dual_slack = self._slack(dual, self.dual_units)
        self.objective_tolerance = judge.objective_tolerance(values, self.value_units)

    @classmethod
    def on(cls, judge: Judge, scratch: Problem, statuses: Ints) -> "Reference":
        """Put a problem on a basis. Raises `BasisError` if that is invalid or singular."""
        judge.run.check_time()
        scratch.scale()  # GLPK's factorization drops tiny entries, whatever their units
        scratch.basis.set_statuses(statuses)
        judge.run.check_time()
        scratch.basis.warm_up()
        return cls(judge, scratch)

    def condition(self) -> float:
        """Estimate by how much a solve with B magnifies rounding, in the units that suit it best.

        That is the spectral radius of |B⁻¹| |B|, which a few steps of the power method find.
        """
        if not self.model.m:
            return 1.0
        sizes = self.basic.astype(np.float64)
        for _ in range(_POWER_STEPS):
            sizes = self._primal_sizes(sizes / sizes.max()).carried
        return float(sizes.max())

    def _primal_sizes(self, x: Floats, b: Floats | float = 0.0) -> _Sizes:
        """What is carried would take all of |B⁻¹|; a few solves with random signs estimate it."""
        own, carried = self.judge.primal_terms(x), np.zeros(len(x))
        equations = own[: self.model.m] + np.abs(b)
        carried[self._header] = _norms(self.basis.ftran(self._probes * _finite(equations)))
        return _Sizes(own, carried)

    def _dual_sizes(self, reduced: Floats, form: Floats) -> _Sizes:
        """Do as `_primal_sizes`, for a form rewritten over the non-basic variables."""
        m = self.model.m
        own = self.judge.dual_terms(form, form[:m] - reduced[:m])
        spread = self.basis.btran(self._probes * _finite(own[self._header]))
        return _Sizes(own, _norms(np.vstack([spread, self.model.sparse.T @ spread])))

    def _slack(self, sizes: _Sizes, units: Floats) -> Floats:
        own = np.maximum(sizes.own, units)
        return self.judge.tolerance(own + tolerances.SHARE_OF_CARRIED * sizes.carried)

    def _estimate(self, value: Floats, sizes: _Sizes, units: Floats) -> Estimate:
        size = np.abs(value)
        nonzero = size > self.judge.tolerance(sizes.own + tolerances.SHARE_OF_UNIT * units)
        own = sizes.own + tolerances.SHARE_OF_UNIT * units
        own = np.where(nonzero, np.minimum(own, tolerances.MOST_CANCELLATION * size), own)
        return Estimate(
            value, self.judge.tolerance(own + tolerances.SHARE_OF_CARRIED * sizes.carried)
        )

    def _vector(self, value: Floats, sizes: _Sizes, power: int) -> Estimate:
        """A column's entries go with the values' units, and a row's inversely: ``power`` is ±1."""
        units = self.judge.proportions[: len(value)] ** power
        clear = np.abs(value) > tolerances.RTOL * (
            sizes.own + tolerances.SHARE_OF_CARRIED * sizes.carried
        )
        median = np.median(np.abs(value[clear]) / units[clear]) if clear.any() else 0.0
        level = max(median, tolerances.SHARE_OF_LARGEST * (sizes.own / units).max(initial=0))
        return self._estimate(value, sizes, level * units)

    def _dense(self, vector: SparseVector) -> Floats:
        return to_dense(vector, len(self.statuses))

    def _only(self, k: int) -> Floats:
        return np.where(np.arange(len(self.statuses)) == k, 1.0, 0.0)

    def _solved(self, b: Floats) -> Floats:
        return self._dense(SparseVector(self._header, self.basis.ftran(b)))

    def ftran(self, b: Floats) -> Estimate:
        """Solve B x = b."""
        x = self._solved(b)
        return self._vector(x, self._primal_sizes(x, b), 1)

    def btran(self, b: Floats) -> Estimate:
        """Solve Bᵀ x = b, with b by variable and x by row."""
        m, x = self.model.m, self.basis.btran(b[self._header])
        own, carried = self._dual_sizes(b[:m] - x, b)
        return self._vector(x, _Sizes(own[:m], carried[:m]), -1)

    def tableau_column(self, k: int) -> Estimate:
        """Return non-basic k's column."""
        x = self._dense(self.basis.eval_tab_col(k))
        return self._vector(x, self._primal_sizes(x + self._only(k)), 1)

    def tableau_row(self, k: int) -> Estimate:
        """Return basic k's row."""
        row = self._dense(self.basis.eval_tab_row(k))
        return self._vector(row, self._dual_sizes(row, self._only(k)), -1)

    def transformed_column(self, column: Floats) -> Estimate:
        """Return the tableau column of a new column."""
        x = self._dense(self.basis.transform_col(column))
        return self._vector(x, self._primal_sizes(x, column), 1)

    def transformed_row(self, row: Floats) -> Estimate:
        """Return the tableau row of a form over the columns."""
        result = self._dense(self.basis.transform_row(row))
        form = np.concatenate([np.zeros(self.model.m), row])
        return self._vector(result, self._dual_sizes(result, form), -1)


def _finite(sizes: Floats) -> Floats:
    """Return a column that GLPK takes, even if a size has overflowed."""
    return np.fmin(sizes, 1e300)[:, None]


def _norms(probes: Floats) -> Floats:
    norms: Floats = np.hypot.reduce(probes, axis=1)
    return norms
