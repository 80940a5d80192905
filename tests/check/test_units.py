"""No verdict depends on units, signs, the constant or the order. Fractions tell what is right."""

from fractions import Fraction

import numpy as np
import pytest

from glpk_adv import Problem, Solution, check
from glpk_adv.check._challenge.answers import exact_answer

from exact_lp import awkward_arguments, enumerated_optimum, exact_optimum
from restating import restated
from support import augmented, random_arguments, solved

PARTS = [
    ("objective_value",),
    ("col_values",),
    ("row_values",),
    ("row_duals",),
    ("col_duals",),
    ("col_values", "row_duals"),
    ("statuses",),
    ("statuses", "col_values", "row_duals"),
]


def vertex(arguments):
    """Return a problem on an optimal basis, whose objective is held to the exact one."""
    lp = solved(Problem(**arguments))
    assert abs(Fraction(lp.objective_value) - exact_optimum(**arguments)) < 1e-11
    return lp


def record_in(new, lp, noise):
    """Restate a problem's solution, with so much noise in its numbers, the zeros included."""
    m, rng = lp.shape[0], np.random.default_rng(0)
    noise *= np.abs(augmented(lp)).sum(axis=0) > 0  # nothing brings noise to an empty column
    values = new.values(lp.values + noise * rng.normal(size=len(lp.values)))
    duals = new.duals(lp.duals + noise * rng.normal(size=len(lp.values)))
    statuses = lp.basis.statuses[new.origin]
    swapped = np.isin(statuses, (2, 3)) & (new.factors < 0)
    return {
        "objective_value": new.objective(lp.objective_value),
        "col_values": values[m:],
        "row_values": values[:m],
        "row_duals": duals[:m],
        "col_duals": duals[m:],
        "statuses": np.where(swapped, 5 - statuses, statuses),
    }


def verdicts(arguments, lp, seed, largest, noise):
    new = restated(arguments, seed, largest)
    model, record = Problem(**new.arguments), record_in(new, lp, noise)
    return [check.compare(model, {field: record[field] for field in part}).ok for part in PARTS]


SEEDS = [range(3), pytest.param(range(3, 36), marks=pytest.mark.slow)]


@pytest.mark.parametrize("seeds", SEEDS)
def test_right_answers_hold_and_wrong_ones_fail_in_any_units(seeds):
    for seed in seeds:
        arguments = random_arguments(seed, m=5, n=8, density=0.6, degenerate=seed % 4 > 1)
        best = vertex(arguments)
        assert all(verdicts(arguments, best, seed, 1e9, noise=1e-14)), seed

        # The optimum of a model with other costs and bounds is wrong in nearly all its parts.
        other = vertex(random_arguments(seed + 1000, m=5, n=8, density=0.6))
        for lp, noise in ((other, 0), (best, 1e-3)):
            in_own_units = verdicts(arguments, lp, seed, 1, noise)
            assert verdicts(arguments, lp, seed, 1e9, noise) == in_own_units, seed
            assert not in_own_units[1], seed


@pytest.mark.parametrize("seeds", SEEDS)
def test_a_tableau_is_judged_alike_in_any_units(seeds):
    for seed in seeds:
        arguments = random_arguments(seed, m=5, n=8, density=0.5)
        lp, new = vertex(arguments), restated(arguments, seed)
        header, place = lp.basis.get_bhead(), np.argsort(new.origin)
        tableau = -np.linalg.solve(augmented(lp)[:, header], augmented(lp))
        tableau[:, header] = 0
        for error, holds in ((1e-15, True), (1e-3, False)):
            for k, row in zip(place[header], tableau, strict=True):
                result = new.factors[k] / new.factors * (row + error * (row != 0))[new.origin]
                record = {"statuses": record_in(new, lp, 0)["statuses"], "optimal": False}
                record["eval_tab_row"] = [{"k": k, "result": result}]
                verdict = check.compare(Problem(**new.arguments), record).ok
                assert verdict == (holds or not row.any()), seed


@pytest.mark.parametrize("kind", ["plain", "infeasible", "unbounded", "integer", "knapsack"])
@pytest.mark.parametrize("seeds", [range(1), pytest.param(range(1, 12), marks=pytest.mark.slow)])
def test_statuses_rays_and_integer_answers_in_any_units(kind, seeds):
    for seed in seeds:
        arguments = awkward_arguments(kind, seed, size=4)
        expected, new = enumerated_optimum(**arguments), restated(arguments, seed).arguments
        lp, truth = Problem(**new), expected if isinstance(expected, str) else "optimal"
        for status in ("optimal", "infeasible", "unbounded"):
            assert check.compare(lp, Solution(status=status)).ok == (status == truth), seed
        answer = exact_answer(lp)
        assert check.compare(lp, answer), seed
        if answer.ray is not None:
            assert not check.compare(lp, Solution(status=truth, ray=-answer.ray)), seed
        elif truth == "optimal":
            worst = exact_answer(Problem(**new | {"maximize": not new["maximize"]}))
            if worst.status == "optimal":
                holds = worst.objective_value == answer.objective_value
                claim = Solution(status=truth, col_values=worst.col_values)
                assert check.compare(lp, claim).ok == holds, seed


@pytest.mark.parametrize("unit", [1e-12, 1, 1e12])
def test_noise_in_a_row_whose_terms_are_all_zero(unit):
    lp = Problem([1, 2, 0], [[1, 1, 0], [0, 1, -1]], [unit, 0], [unit, 0])
    for noise, holds in ((1e-15, True), (1e-4, False)):
        assert check.compare(lp, {"col_values": [unit, 0, -noise * unit]}).ok == holds


def test_rounding_from_a_bound_that_is_not_reached():
    lp = Problem([-1], [[11.52]], -1, 0, -np.inf, 2e4)
    assert check.compare(lp, {"col_values": [np.spacing(2e4)]})
    assert not check.compare(lp, {"col_values": [1e-7]})


def test_a_constant_excuses_nothing():
    lp = Problem([1, 2], [[1, 1]], 1, constant=1e9)
    assert check.compare(lp, {"objective_value": 1e9 + 1})
    assert not check.compare(lp, {"objective_value": 1e9 + 2})


def test_an_atol_that_is_given_is_absolute():
    lp, record = Problem([1], [[1]], 1e-10), {"col_values": [0]}
    assert not check.compare(lp, record)
    assert check.compare(lp, record, atol=1e-9)
