"""A quality belongs to the current answer, and the check tells noise from a violation."""

import numpy as np
import pytest

from glpk_adv import Problem, Status
from glpk_adv._native.binding import snapshot, verify
from glpk_adv._native.binding.library import GLP

from support import highs_optimum, inf, random_problem, solved, worked_example


@pytest.mark.parametrize(
    "edit",
    [
        lambda lp: lp.set_costs("x", 9),
        lambda lp: lp.set_row_bounds(2, upper=1),
        lambda lp: lp.set_coefficients(2, "y", 2),
        lambda lp: lp.add_rows([1, 1], upper=4),
        lambda lp: lp.basis.reset(),
    ],
    ids=["cost", "bound", "entry", "row", "basis"],
)
def test_an_edit_outdates_the_quality(edit):
    lp = solved(worked_example())
    assert lp.quality.verified
    edit(lp)
    lp.basis.warm_up()
    assert lp.status is not Status.OPTIMAL
    assert not lp.quality.verified


@pytest.mark.parametrize("j", range(3))
@pytest.mark.parametrize(("error", "violation"), [(1e-17, 0), (1e-3, 1)])
def test_noise_is_cleared_in_every_column_and_a_real_value_in_none(j, error, violation):
    right = np.where(np.arange(3) == j, 0.0, 1.0)
    lp = Problem(np.zeros(3), np.eye(3), right, right, -inf)
    x = right.copy()
    x[j] = error
    assert verify.columns(lp._handle, x, lp.lower, lp.upper, 1e-12).violation == violation


def findings(lp):
    return verify.optimality(lp._handle, 1e-10, (0.0, 0.0))


@pytest.mark.parametrize("seed", range(10))
def test_a_sound_optimum_is_verified_in_one_pass(seed):
    lp = solved(random_problem(seed))
    found = findings(lp)
    assert found.in_one_pass
    assert found.objective + found.constant == pytest.approx(highs_optimum(lp), rel=1e-9)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("side", ["values", "duals"])
def test_one_pass_accepts_no_wrong_value_or_dual(seed, side):
    lp = solved(random_problem(seed))
    right, objective = {"values": lp.values, "duals": lp.duals}, lp.objective_value
    for k in range(len(lp.values)):
        wrong = right | {side: right[side] + 1e-3 * (np.arange(len(lp.values)) == k)}
        snapshot.put_solution(lp._handle, GLP.SOL, GLP.FEAS, GLP.FEAS, objective, *wrong.values())
        assert not findings(lp).in_one_pass
