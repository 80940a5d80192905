"""The verifier is handed wrong answers of each kind, and right ones in every orientation."""

import numpy as np
import pytest

from glpk_adv import Problem, Status
from glpk_adv._native.binding import data, snapshot
from glpk_adv._native.binding.library import GLP
from glpk_adv._verify import rays, verify
from glpk_adv._verify.verify import Allowance

from restating import restated
from support import inf, random_arguments, solved

SEEDS = range(6)
UNBOUNDED = {
    "objective": [-1, -1, 1],
    "matrix": [[1, -1, 0], [1, -2, 1]],
    "row_lower": [1, -inf],
    "row_upper": [1, 4],
    "col_upper": [inf, inf, 5],
}
INFEASIBLE = {
    "objective": [1, 2, 0],
    "matrix": [[1, 1, 1], [1, -1, 1], [0, 0, 1]],
    "row_lower": [6, -inf, -9],
    "row_upper": [inf, 1, 9],
    "col_lower": [-inf, 0, -inf],
    "col_upper": [inf, 2, inf],
}


def optimum_of(seed):
    return solved(
        Problem(**restated(random_arguments(seed, m=5, n=7, density=0.8), seed, 8).arguments)
    )


def passes(lp, objective, values, duals):
    model = lp.copy()._handle
    snapshot.put_solution(model, GLP.SOL, GLP.FEAS, GLP.FEAS, objective, values, duals)
    return verify.optimum(model, Allowance.of(model))[0]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_wrong_objective(seed):
    lp = optimum_of(seed)
    size = abs(lp.objective_value - lp.constant) + 1e-5 * abs(lp.constant)
    for error, holds in ((0, True), (1e-11, True), (1e-8, False), (-1e-8, False)):
        assert passes(lp, lp.objective_value + error * size, lp.values, lp.duals).verified == holds


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("side", ["values", "duals"])
def test_a_wrong_value_or_dual(seed, side):
    lp = optimum_of(seed)
    right = {"values": lp.values, "duals": lp.duals}
    for k, error in enumerate(1e-4 * np.abs(right[side]).max() * np.eye(12)):
        quality = passes(lp, lp.objective_value, *(right | {side: right[side] + error}).values())
        assert not quality.verified, k
        assert quality.worst_variable is not None


@pytest.mark.parametrize(("column", "blurred"), [(0, True), (1, False)])
def test_a_slight_miss_blurs_the_objective_only_in_a_row_with_a_price(column, blurred):
    rows, fixed = [[1, 0, 1, -1], [0, 1, -1, 0]], [1e5, 1e5 + 1]
    lp = solved(Problem([1, 0, 0, 0], rows, 0, 0, [0, 0, *fixed], [inf, inf, *fixed]))
    model, values = lp._handle, lp.values + 2e-7 * np.eye(6)[2 + column]
    snapshot.put_solution(model, GLP.SOL, GLP.FEAS, GLP.FEAS, 1, values, lp.duals)
    quality, found = verify.optimum(model, Allowance.of(model))
    assert (quality.verified, found) == (True, blurred)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_basis_is_proven_only_if_it_is_optimal(seed):
    lp = optimum_of(seed)
    answer = verify.prove(lp._handle, Allowance.of(lp._handle))
    assert answer.objective == pytest.approx(lp.objective_value, 1e-12)
    assert answer.values == pytest.approx(lp.values, abs=1e-9)
    assert answer.duals == pytest.approx(lp.duals, abs=1e-9)
    assert (answer.status, answer.blurred, answer.has_wrong_sign) == (Status.OPTIMAL, False, False)
    lp.set_objective(-lp.objective)
    assert verify.prove(lp._handle, Allowance.of(lp._handle)) is None  # nothing is solved
    lp.basis.warm_up()
    assert verify.prove(lp._handle, Allowance.of(lp._handle)) is None


@pytest.mark.parametrize("seed", SEEDS)
def test_rays(seed):
    other = restated(UNBOUNDED, seed)
    model = Problem(**other.arguments)._handle
    allowance = Allowance.of(model)

    def restate(x):
        return other.values(np.r_[np.array(UNBOUNDED["matrix"]) @ x, x])

    ray = rays.proven_ray(model, restate([1, 1, 0])[2:])
    assert ray.tolist() == restate([1, 1, 0])[2:].tolist()
    for wrong in ([0, 0, 0], [-1, -1, 0], [1, 1 + 1e-9, 0], [1, 0, 0]):
        assert rays.proven_ray(model, restate(wrong)[2:]) is None, wrong

    duals, feasible = np.zeros(5), restate([1, 0, 0])
    answer = verify.unboundedness(model, feasible, duals, ray, allowance)
    assert (answer.status, answer.objective) == (Status.UNBOUNDED, other.objective(-1))
    assert verify.unboundedness(model, feasible, duals, None, allowance) is None
    for outside in ([0, 0, 0], [2, 0, 0], [2, 1.001, 0]):
        assert verify.unboundedness(model, restate(outside), duals, ray, allowance) is None, outside


def test_a_ray_must_gain_more_than_rounding():
    for gain, holds in ((0, False), (1e-15, False), (1e-12, True)):
        model = Problem([1, -1 - gain], [[1, -1]], 0, 0)._handle
        assert (rays.proven_ray(model, np.ones(2)) is not None) == holds


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    ("y", "demand", "holds"),
    [
        ([1, -1, 0], 6, True),
        ([1, -1, 0], 5 + 1e-11, True),
        ([1, -1, 0], 5 + 1e-14, False),
        ([1, -1, 0], 5, False),
        ([-1, 1, 0], 6, False),
        ([1, -1 + 1e-9, 0], 6, False),
        ([1, -1, 1], 6, False),
        ([0, 0, 0], 6, False),
    ],
)
def test_farkas_certificates(y, demand, holds, seed):
    other = restated(INFEASIBLE | {"row_lower": [demand, -inf, -9]}, seed)
    model = Problem(**other.arguments)._handle
    multipliers = (np.r_[y, 0, 0, 0][other.origin] / other.factors)[:3]
    proof = rays.proven_farkas(model, multipliers)
    assert (verify.infeasibility(model, np.zeros(6), np.zeros(6), proof) is not None) == holds
    assert proof is None or proof.tolist() == multipliers.tolist()


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    ("arguments", "method", "status"),
    [
        (UNBOUNDED, "primal", "unbounded"),
        (INFEASIBLE, "primal", "infeasible"),
        (INFEASIBLE | {"objective": 0}, "dual", "infeasible"),
    ],
)
def test_the_proof_is_read_off_the_final_basis(arguments, method, status, seed):
    lp = Problem(**restated(arguments, seed, 64).arguments)
    if seed % 2:
        lp.scale("gm")
    assert lp.solve(method) == status
    assert verify.prove(lp._handle, Allowance.of(lp._handle)).status == status


def test_what_a_user_loosens_is_allowed():
    model = Problem([5000, 1], np.ones((1, 2)))._handle
    assert Allowance.of(model) == Allowance.of(model, 1e-7, 1e-7) == (3e-12, (0, 0))
    assert Allowance.of(model, 1e-3, 1e-8) == (1e-3, (1e-3, 0))
    assert Allowance.of(model, 1e-8, 1e-3) == (1e-3, (0, 5e-3))
    assert Allowance.of(Problem(np.ones(2000))._handle).relative == 1e-9
    assert Allowance.of(model, 1e-3, 1e-7) == (1e-3, (1e-3, 0))
    assert Allowance.of(Problem([1, 1])._handle, 0, 1e-3) == (1e-3, (0, 1e-3))


@pytest.mark.parametrize(("x", "variable"), [(0.995, None), (2.005, None), (0.9, 0), (2.1, 0)])
def test_a_point_may_miss_by_the_primal_slack(x, variable):
    model = Problem([0], [[1]], 1, 2)._handle
    _, quality = verify.feasibility(model, np.array([x]), Allowance(0, (0.01, 0.5)))
    assert (quality.verified, quality.worst_variable) == (variable is None, variable)


def test_a_free_variable_outside_the_basis_rests_at_zero():
    lp = solved(Problem([0, 1], [[0, 1]], 3, inf, -inf))
    assert verify.prove(lp._handle, Allowance(0)).values.tolist() == [3, 0, 3]


def test_nothing_is_proven_from_a_stale_or_missing_factorization():
    lp = solved(Problem([1, 2], [[1, 1]], 3))
    copy = lp.copy()
    lp.set_costs(1, 5)
    assert (lp.basis.bf_exists(), copy.basis.bf_exists()) == (True, False)
    assert [verify.prove(each._handle, Allowance(1e-9)) for each in (lp, copy)] == [None, None]


def test_the_duals_give_an_objective_whose_terms_cancel():
    lp = solved(Problem([1, -1], [[1, -1]], 0.1, inf, [-inf, 1e9], [inf, 1e9]))
    assert lp.col_values[0] - lp.col_values[1] != 0.1
    assert verify.prove(lp._handle, Allowance(1e-12)).objective == 0.1


def test_numbers_that_overflow_do_not_cost_the_verdict():
    model = Problem([1], [[1]], 2, inf, 0, 1)._handle
    answer = verify.infeasibility(model, np.array([inf, np.nan]), np.array([-inf, 1]), np.ones(1))
    assert np.isfinite([*answer.values, *answer.duals, answer.objective]).all()


@pytest.mark.parametrize(
    "arguments",
    [
        ([-1], [[1]], 1, inf, -inf),  # the ray is the first variable's
        ([1], [[1]], -inf, -1, -inf),
    ],
)
def test_a_ray_along_the_first_row(arguments):
    lp = Problem(*arguments)
    lp.basis.set_statuses([2, 1])
    assert lp.solve("primal") == "unbounded"
    assert rays.read_ray(lp._handle).tolist() == [-arguments[0][0]]
    assert rays.read_ray(solved(Problem([1], [[1]], 1))._handle) is None


def test_the_dual_method_blames_one_row():
    """Both rows are violated, but their sum can be met."""
    lp = Problem([0, 1], [[-1, 0], [0, 1]], [9, 1])
    assert lp.solve("dual") == "infeasible"
    assert lp.row_values[1] == 0
    assert next(rays._penalties(lp._handle)).tolist() == [1, 0, 0, 0]
    assert rays.read_farkas(lp._handle).tolist() == [1, 0]


@pytest.mark.parametrize("scale", [2.0**-20, 1, 2.0**20])
@pytest.mark.parametrize("shortfall", [1, 1e-9])
def test_the_primal_method_weighs_each_violation_in_its_scaled_units(scale, shortfall):
    """The row and the basic column are both out of bounds, and by as much once scaled."""
    miss = shortfall * scale
    lp = Problem([0], [[1], [1]], [0, miss], [0, inf], miss)
    lp.basis.set_statuses([5, 1, 1])
    data.set_scales(lp._handle, np.array([1, 1 / scale, scale]))
    lp.basis.warm_up()
    *_, weights = rays._penalties(lp._handle)
    assert weights.tolist() == [0, 1 / scale, 1 / scale]
    assert (rays.read_farkas(lp._handle) * scale).tolist() == [-2, 1]


def test_a_multiplier_needs_the_bound_that_it_uses():
    """With x >= 0 alone, 0.5 x >= 1 can be met."""
    assert rays.proven_farkas(Problem([0], [[0.5]], 1)._handle, np.ones(1)) is None
    model = Problem([0], [[1], [1]], [2, -inf], inf, 0, 1)._handle
    assert rays.proven_farkas(model, np.array([1, 0.5])).tolist() == [1, 0]


def test_a_rays_gain_is_held_against_its_terms_in_any_units():
    for unit in (1e-9, 1e9):
        for gain, holds in ((1e-15, False), (1e-12, True)):
            model = Problem([unit, -unit * (1 + gain)], [[1, -1]], 0, 0)._handle
            assert (rays.proven_ray(model, np.ones(2)) is not None) == holds


def test_what_rounding_could_do_to_the_objective_goes_by_the_priced_terms():
    lp = solved(Problem([1, 0], [[1, -1]], 0.5, inf, [0, 1e6], [inf, 1e6]))
    answer = verify.prove(lp._handle, Allowance(1e-12))
    assert (answer.objective_blur, answer.objective_terms) == (1e-15 * (2e6 + 0.5), 1e6 + 0.5)
