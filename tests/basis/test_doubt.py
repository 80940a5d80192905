"""Ranges are doubtful where they are wrong, in any units, and the others hold in fresh solves."""

import numpy as np
import pytest
import scipy.sparse
import scipy.sparse.linalg

import glpk_adv
from glpk_adv import Problem, Status, VarStatus, capi
from glpk_adv._basis import sensitivity
from glpk_adv._native.binding import probe

from hard_models import to_highs
from support import data, inf, random_problem, solved, worked_example

DELICATE = [("delicate", name) for name in ("perold", "pilotnov", "scsd6", "tuff")]
SOUND = ["adlittle", "afiro", "agg", "bandm", "boeing1", "bore3d", "degen2", "e226", "israel"]
NETLIB = [("netlib", name) for name in (*SOUND, "finnis", "grow7", "scsd1", "stocfor1")]
TRIES = 60  # ends of ranges on each model


def read(folder, name):
    return glpk_adv.read(data(folder, f"{name}.mps.gz"), objective_rhs="constant")


def in_units(lp, factors):
    """Return the model on the same basis, with each variable's numbers multiplied by a factor."""
    m = lp.shape[0]
    rows, cols = factors[:m], factors[m:]
    lower, upper = lp.lower * factors, lp.upper * factors
    matrix = scipy.sparse.diags_array(rows) @ lp.matrix @ scipy.sparse.diags_array(1 / cols)
    bounds = lower[:m], upper[:m], lower[m:], upper[m:]
    other = Problem(lp.objective / cols, matrix, *bounds, maximize=lp.maximize)
    for i, factor in enumerate(rows, 1):
        capi.glp_set_rii(other, i, 1 / factor)
    for j, factor in enumerate(cols, 1):
        capi.glp_set_sjj(other, j, factor)
    other.basis.set_statuses(lp.basis.statuses)
    other.basis.warm_up()
    return other


def limits(ranges, factors=1.0):
    bounds = np.array([ranges.bound_min, ranges.bound_max]) / factors
    return np.vstack([bounds, np.array([ranges.coef_min, ranges.coef_max]) * factors])


@pytest.mark.parametrize("fallback", [False, True])
def test_a_row_in_large_units_hides_its_limits_from_glpk(fallback, monkeypatch):
    if fallback:
        monkeypatch.setattr(probe, "best_kernels", lambda: probe.GLPK_ROUTINES)
    ranges = in_units(solved(worked_example()), np.array([1e10, 1, 1, 1, 1])).sensitivity()
    assert (ranges.bound_min[0], ranges.bound_max[0]) == (-inf, inf)  # 20e10 to 36e10 is right
    assert ranges.doubtful.tolist() == [True, False, True, True, True]


@pytest.mark.parametrize("seed", range(12))
def test_in_any_units_just_the_ranges_that_go_wrong_are_doubtful(seed):
    lp = solved(random_problem(seed, degenerate=seed % 3 == 0))
    sound = lp.sensitivity()
    assert not sound.doubtful.any()
    factors = 2.0 ** np.random.default_rng(seed).integers(-20, 21, len(sound.value))
    ranges = in_units(lp, factors).sensitivity()
    wrong = ~np.isclose(limits(ranges, factors), limits(sound), 1e-7, 1e-9).all(axis=0)
    assert wrong.any()
    assert ranges.doubtful.tolist() == wrong.tolist()


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("degenerate", [False, True])
def test_degeneracy_does_not_depend_on_units(seed, degenerate):
    lp = solved(random_problem(seed, degenerate=degenerate))
    size, cost = sum(lp.shape), lp.objective.copy()
    mixed = 2.0 ** np.random.default_rng(seed).integers(-20, 21, size)
    for factors in (np.ones(size), mixed, np.full(size, 1e-12), np.full(size, 1e12)):
        assert sensitivity.compute(in_units(lp, factors)._handle, []).degenerate == degenerate
    lp.set_objective(cost * 1e-12)
    lp.basis.warm_up()
    assert sensitivity.compute(lp._handle, []).degenerate == degenerate


@pytest.mark.parametrize("unit", [2.0**-50, 1.0, 2.0**50])
@pytest.mark.parametrize(("last_cost", "tied"), [(0.3 + 2e-16, True), (0.3001, False)])
def test_a_reduced_cost_that_is_only_rounding(unit, last_cost, tied):
    """The last column does what the other two do together, which costs 0.1 + 0.2."""
    lp = Problem(np.array([0.1, 0.2, last_cost]) * unit, [[1, 0, 1], [0, 1, 1]], [1, 2], [1, 2])
    lp.basis.set_statuses([VarStatus.FIXED] * 2 + [VarStatus.BASIC] * 2 + [VarStatus.AT_LOWER])
    lp.basis.warm_up()
    assert lp.duals[-1] != 0
    assert sensitivity.compute(lp._handle, []).degenerate == tied


def test_a_limit_that_comes_from_rounding_noise():
    """The last row is 0.1 + 0.2 - 0.3 times the first, in large units: it cannot limit anything."""
    matrix = [[1, 0, 0], [1, -1, 0], [1, 0, -1], np.array([0.1, 0.2, -0.3]) * 2**40]
    lp = Problem([-1, 0, 0], matrix, [-inf, 0, 0, -1], [1, 0, 0, 1], col_lower=-inf)
    basic, at_upper, fixed = VarStatus.BASIC, VarStatus.AT_UPPER, VarStatus.FIXED
    lp.basis.set_statuses([at_upper, fixed, fixed, basic, basic, basic, basic])
    lp.basis.warm_up()
    ranges = lp.sensitivity()
    assert ranges.bound_max_var[0] == 3
    assert ranges.doubtful[:3].tolist() == [True, False, False]


@pytest.mark.parametrize("unit", [1.0, 1e-6])
def test_a_range_that_misses_its_value(unit):
    """The second column is the cheaper, by less than GLPK's tolerance."""
    lp = Problem(np.array([1, 1 - 1e-7]) * unit, [[1, 1]], row_lower=1)
    lp.basis.set_statuses([VarStatus.AT_LOWER, VarStatus.BASIC, VarStatus.AT_LOWER])
    lp.basis.warm_up()
    ranges = sensitivity.compute(lp._handle, None)  # without the check, which doubts everything
    assert ranges.coef_max[1] < ranges.coef[1]
    assert ranges.doubtful.tolist() == [False, True, True]


@pytest.mark.parametrize(("folder", "name"), [DELICATE[0], *DELICATE[2:], ("netlib", "finnis")])
def test_glpks_own_ranges_that_miss_their_value_are_doubtful(folder, name):
    ranges = solved(read(folder, name), method="primal").sensitivity()
    rounding = 1e-8 * (1 + np.abs(ranges.coef))
    missed = (ranges.coef_min > ranges.coef + rounding) | (ranges.coef_max < ranges.coef - rounding)
    assert ranges.doubtful[missed].all()
    assert ranges.doubtful.mean() < 0.35


@pytest.mark.parametrize("name", SOUND)
def test_sound_models_raise_no_doubt(name):
    lp = solved(read("netlib", name))
    lp.polish()
    assert not lp.sensitivity().doubtful.any()


class FreshSolves:
    """Moves one bound or coefficient of a solved model, for HiGHS and for scipy's LU."""

    def __init__(self, lp):
        self.lp, self.m, self.highs = lp, lp.shape[0], to_highs(lp)
        self.highs.run()
        self.basic = lp.basis.statuses == VarStatus.BASIC
        self.columns = scipy.sparse.hstack([scipy.sparse.eye_array(self.m), -lp.matrix], "csc")
        self.factors = scipy.sparse.linalg.splu(self.columns[:, self.basic])

    def _change(self, k, lower, upper):
        if k < self.m:
            self.highs.changeRowBounds(k, lower, upper)
        else:
            self.highs.changeColBounds(k - self.m, lower, upper)

    def _optimum(self):
        self.highs.run()
        return (
            self.highs.getObjectiveValue()
            if self.highs.getModelStatus().name == "kOptimal"
            else inf
        )

    def with_bound(self, k, step):
        """Return the optimum, what the old basis predicts, and by how much it breaks each bound."""
        lp, status = self.lp, self.lp.basis.statuses[k]
        lower = lp.lower[k] + (0 if status == VarStatus.AT_UPPER else step)
        upper = lp.upper[k] + (0 if status == VarStatus.AT_LOWER else step)
        self._change(k, lower, upper)
        optimum = self._optimum()
        self._change(k, lp.lower[k], lp.upper[k])
        values = lp.values.copy()
        values[self.basic] -= step * self.factors.solve(self.columns[:, [k]].toarray()[:, 0])
        breaks = np.maximum(lp.lower - values, values - lp.upper)
        breaks[k] = lower - upper if lower != upper else -inf
        return optimum, lp.objective_value + step * lp.duals[k], breaks

    def with_coef(self, k, step):
        """The same for a basic column, with how far each reduced cost has the wrong sign."""
        lp, j = self.lp, k - self.m
        self.highs.changeColCost(j, lp.objective[j] + step)
        optimum = self._optimum()
        self.highs.changeColCost(j, lp.objective[j])
        unit = (np.flatnonzero(self.basic) == k).astype(float)
        duals = lp.duals - step * (self.columns.T @ self.factors.solve(unit, "T"))
        wrong = {VarStatus.AT_LOWER: -duals, VarStatus.AT_UPPER: duals, VarStatus.FREE: abs(duals)}
        breaks = np.select([lp.basis.statuses == status for status in wrong], wrong.values(), -inf)
        return optimum, lp.objective_value + step * lp.values[k], breaks


def ends_to_try(ranges, m):
    """Yield the trusted, finite ends: a variable, the step to the end, and who limits it."""
    for k in np.flatnonzero(~ranges.doubtful).tolist():
        if ranges.status[k] == VarStatus.BASIC and k >= m:
            yield k, ranges.coef_min[k] - ranges.coef[k], -1, ranges.coef_min_var[k]
            yield k, ranges.coef_max[k] - ranges.coef[k], +1, ranges.coef_max_var[k]
        elif ranges.status[k] not in (VarStatus.BASIC, VarStatus.FREE):
            for cut, uncut, side, limiting in (
                (ranges.bound_from, ranges.bound_min, -1, ranges.bound_min_var),
                (ranges.bound_to, ranges.bound_max, +1, ranges.bound_max_var),
            ):
                yield k, cut[k] - ranges.value[k], side, limiting[k] if cut[k] == uncut[k] else k


@pytest.mark.slow
@pytest.mark.parametrize(("folder", "name"), NETLIB + DELICATE)
def test_polished_ranges_hold_just_inside_and_end_just_outside(folder, name):
    lp = solved(read(folder, name))
    assert lp.polish() is Status.OPTIMAL
    ranges, fresh = lp.sensitivity(), FreshSolves(lp)
    ends = [end for end in ends_to_try(ranges, lp.shape[0]) if np.isfinite(end[1])]
    bends = 0
    for pick in np.random.default_rng(0).permutation(len(ends))[:TRIES]:
        k, step, side, limiting = ends[pick]
        moved = fresh.with_coef if ranges.status[k] == VarStatus.BASIC else fresh.with_bound
        optimum, predicted, breaks = moved(k, 0.99 * step)
        assert optimum == pytest.approx(predicted, rel=1e-6, abs=1e-6), lp.names[k]
        assert breaks.max() < 1e-7 * (1 + abs(step)), lp.names[k]

        optimum, predicted, breaks = moved(k, 1.01 * step + side * 1e-2)
        assert breaks[limiting] > 0, lp.names[k]
        if optimum != pytest.approx(predicted, rel=1e-10):
            bends += 1
    assert bends  # past a degenerate end, another basis may go on at the same rate
