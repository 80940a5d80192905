"""The engine's verdicts, each held to its proof in plain fractions."""

import signal
import threading
import time
from fractions import Fraction

import numpy as np
import pytest

import glpk_adv
from glpk_adv import Problem, Status, VarStatus
from glpk_adv._core.run import Run
from glpk_adv._problem import data_of
from glpk_adv._solve import exact
from glpk_adv._solve.exact import guide, lifting

from exact_lp import KINDS, awkward_arguments, exact_optimum
from support import data, inf, random_problem, solved


def proven(lp, statuses=None, decimal=False):
    """Solve, and check that the answer's numbers prove its status."""
    statuses = lp.basis.statuses if statuses is None else np.array(statuses)
    answer = exact.solve(data_of(lp), statuses, Run(), decimal)
    m, n = lp.shape

    def numbers(floats):
        return [
            x if abs(x) == inf else Fraction(repr(x) if decimal else x) for x in floats.tolist()
        ]

    matrix = lp.matrix.tocoo()
    entries = list(zip(matrix.row, matrix.col, numbers(matrix.data), strict=True))
    costs, lower, upper = map(numbers, (lp.objective, lp.lower, lp.upper))
    sense = -1 if lp.maximize else 1

    def with_rows(x):
        rows = [0] * m
        for i, j, entry in entries:
            rows[i] += entry * x[j]
        return rows + x

    def with_columns(y, costs):
        reduced = list(costs)
        for i, j, entry in entries:
            reduced[j] -= entry * y[i]
        return y + reduced

    def least(weights):
        bounds = [lower[k] if w > 0 else upper[k] for k, w in enumerate(weights)]
        assert all(abs(bound) != inf for w, bound in zip(weights, bounds, strict=True) if w)
        return sum(w * bound for w, bound in zip(weights, bounds, strict=True) if w)

    def cost_of(x):
        return sum(cost * value for cost, value in zip(costs, x, strict=True))

    assert (answer.statuses == VarStatus.BASIC).sum() == m
    if answer.status is Status.INFEASIBLE:
        assert least(with_columns(answer.ray, [0] * n)) > 0
        return answer
    assert answer.values == with_rows(answer.values[m:])
    assert all(lower[k] <= value <= upper[k] for k, value in enumerate(answer.values))
    if answer.status is Status.UNBOUNDED:
        assert sense * cost_of(answer.ray) < 0
        rates = enumerate(with_rows(answer.ray))
        assert all(abs(upper[k] if rate > 0 else lower[k]) == inf for k, rate in rates if rate)
        return answer
    assert answer.duals == with_columns(answer.duals[:m], costs)
    assert least([sense * dual for dual in answer.duals]) == sense * cost_of(answer.values[m:])
    assert answer.objective_value == cost_of(answer.values[m:]) + numbers(np.r_[lp.constant])[0]
    return answer


def verdict(answer):
    return answer.objective_value if answer.status is Status.OPTIMAL else answer.status


@pytest.mark.parametrize("rounds", [guide._ROUNDS, 0], ids=["guided", "pivots alone"])
@pytest.mark.parametrize("kind", KINDS)
def test_awkward_models_from_any_basis(kind, rounds, monkeypatch):
    monkeypatch.setattr(guide, "_ROUNDS", rounds)
    for seed in range(8):
        arguments = awkward_arguments(kind, seed)
        lp = Problem(**arguments)
        shuffled = np.random.default_rng(seed).permutation(lp.basis.statuses)  # often singular
        assert verdict(proven(lp, shuffled)) == exact_optimum(**arguments)


def test_numbers_from_all_over_the_range_of_floats():
    statuses = set()
    for seed in range(40):
        rng, arguments = np.random.default_rng(seed), awkward_arguments("wild_costs", seed, 6)
        for key in "objective", "matrix":
            sizes = 10.0 ** rng.integers(-300, 291, arguments[key].shape)
            arguments[key] = arguments[key] * sizes
        for side in "row", "col":
            sizes = 10.0 ** rng.integers(-300, 300, len(arguments[f"{side}_lower"]))
            for key in f"{side}_lower", f"{side}_upper":
                arguments[key] = arguments[key] * sizes
        statuses.add(proven(Problem(**arguments), decimal=seed % 4 < 2).status)
    assert statuses == {"optimal", "infeasible", "unbounded"}


@pytest.mark.parametrize(
    ("lp", "expected"),
    [
        (lambda: Problem(), 0),
        (lambda: Problem([2, -1], np.zeros((0, 2)), col_upper=3, constant=5), 2),
        (lambda: Problem([-1], np.zeros((0, 1))), "unbounded"),
        (lambda: Problem([], np.zeros((2, 0)), row_upper=1), 0),
        (lambda: Problem([], np.zeros((2, 0)), row_lower=[0, 5e-324]), "infeasible"),
        (lambda: Problem([0, 1], np.zeros((1, 2)), col_lower=-inf), "unbounded"),
    ],
)
def test_empty_models(lp, expected):
    assert verdict(proven(lp())) == expected


def test_a_basis_with_too_many_variables_is_replaced():
    assert verdict(proven(Problem([1], [[2]], row_lower=1), [1, 1])) == Fraction(1, 2)


def test_a_model_on_which_the_largest_cost_cycles(monkeypatch):
    monkeypatch.setattr(guide, "_ROUNDS", 0)
    matrix = [[0.25, -8, -1, 9], [0.5, -12, -0.5, 3], [0, 0, 1, 0]]
    assert verdict(proven(Problem([-0.75, 20, -0.5, 6], matrix, row_upper=[0, 0, 1]))) == -1.25


def test_glpk_does_the_pivoting_even_where_floats_see_no_violation(monkeypatch):
    monkeypatch.setattr("glpk_adv._solve.exact.simplex._pivoted", None)
    rng = np.random.default_rng(0)
    matrix, tenths = rng.integers(1, 9, (12, 20)) / 10, rng.integers(1, 9, 12) / 10
    lp = solved(Problem(tenths @ matrix, matrix, row_lower=matrix[:, :3].sum(axis=1)))
    assert (proven(lp).statuses != lp.basis.statuses).sum() > 2


def square(matrix):
    """Return a problem whose basis is this matrix."""
    size = len(matrix)
    lp = Problem(np.ones(size), matrix, 1, 1, col_lower=-inf)
    lp.basis.set_statuses(np.repeat([VarStatus.FIXED, VarStatus.BASIC], size))
    return lp


@pytest.fixture
def lifted(monkeypatch):
    """The sizes of the systems that GLPK's factors have solved."""
    sizes, solve = [], lifting.Lifting.solve

    def counted(self, side, transposed):
        solution = solve(self, side, transposed)
        sizes.append(len(solution))
        return solution

    monkeypatch.setattr(lifting.Lifting, "solve", counted)
    return sizes


def test_glpk_solves_a_large_block_in_any_units(lifted):
    rng = np.random.default_rng(0)
    rows, cols = 2.0 ** rng.integers(-400, 400, (2, 30))
    assert proven(square(rng.integers(1, 99, (30, 30)) * rows[:, None] * cols)).status == "optimal"
    assert lifted == [30, 30]


def test_each_diagonal_block_is_solved_by_itself(lifted):
    rng = np.random.default_rng(0)
    matrix = rng.integers(1, 99, (55, 55)) * (np.arange(55)[:, None] // 26 >= np.arange(55) // 26)
    assert proven(square(rng.permutation(rng.permutation(matrix).T))).status == "optimal"
    assert lifted == [26] * 4


def test_a_large_basis_that_is_singular_by_its_pattern():
    matrix = np.random.default_rng(0).integers(1, 9, (45, 45))
    matrix[:3, 2:] = 0
    matrix[2] = (matrix[0] + matrix[1]) * 2
    assert proven(square(matrix)).status == "infeasible"


def test_a_block_that_floats_cannot_solve(lifted):
    hilbert = 1 / (1 + np.add.outer(np.arange(24), np.arange(24)))
    hilbert[0] = hilbert[1]
    hilbert[0, 0] = np.nextafter(hilbert[0, 0], 1)
    assert proven(square(hilbert)).status == "optimal"
    assert not lifted


def test_a_singular_block_that_rounding_hides_and_whose_sides_fit():
    rng = np.random.default_rng(1)
    matrix = rng.integers(1, 10**6, (40, 40))
    matrix[0] = 3 * matrix[1] - 2 * matrix[2]
    matrix[:, 0] = 3 * matrix[:, 1] - 2 * matrix[:, 2]
    answer = proven(square(matrix))
    assert answer.status == "optimal"
    assert (answer.statuses[40:] == VarStatus.BASIC).sum() == 39


def test_work_is_counted_and_bounded():
    lp = random_problem(3)
    arguments = data_of(lp), lp.basis.statuses
    work = exact.solve(*arguments, Run()).work
    assert exact.solve(*arguments, Run(), work=work).work == work
    assert exact.solve(*arguments, Run(), work=work - 1) is None
    assert exact.solve(*arguments, Run(iteration_limit=2)) is None
    assert exact.solve(*arguments, Run(time_limit=0)) is None


@pytest.mark.slow
@pytest.mark.parametrize("spread", [0, 150], ids=["lifting", "elimination"])
def test_a_long_solve_is_stopped(spread):
    rng = np.random.default_rng(0)
    lp = square(rng.random((400, 400)) * 10.0 ** rng.integers(-spread, spread + 1, (400, 400)))
    arguments, started = (data_of(lp), lp.basis.statuses), time.process_time()
    assert exact.solve(*arguments, Run(time_limit=1.5)) is None
    threading.Timer(1.5, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        exact.solve(*arguments, Run())
    assert time.process_time() - started < 5


@pytest.mark.slow
@pytest.mark.parametrize("decimal", [True, False])
@pytest.mark.parametrize(
    "name", ["netlib/bandm", "netlib/degen2", "infeasible/cplex2", "infeasible/qual"]
)
def test_public_models_from_the_start(name, decimal):
    answer = proven(glpk_adv.read(data(f"{name}.mps.gz")), decimal=decimal)
    assert answer.status == ("optimal" if "netlib" in name else "infeasible")
