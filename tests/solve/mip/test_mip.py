"""solve_mip against enumeration, HiGHS and MIPLIB's catalogue."""

import pickle
from unittest import mock

import numpy as np
import pandas as pd
import pytest

import glpk_adv
from glpk_adv import GlpkError, GlpkWarning, Problem, Solution, Status
from glpk_adv._problem import data_of
from glpk_adv._solve.mip import enumeration, intopt, rounding, search, suspects
from glpk_adv._solve.mip import solve as mip
from glpk_adv._solve.mip.state import Claim, State
from glpk_adv.check._challenge.models import INTEGER_KINDS

from exact_lp import awkward_arguments, enumerated_optimum
from restating import restated
from searching import packing
from support import PROOF, data, highs_optimum, in_child, inf, knapsacks, optima, solved, state
from truth import in_any_units, is_right


@pytest.mark.parametrize("solver", ["glpk", "highs"])
@pytest.mark.parametrize("kind", INTEGER_KINDS)
@pytest.mark.parametrize("seeds", [range(6), pytest.param(range(6, 40), marks=pytest.mark.slow)])
def test_no_verdict_depends_on_units(kind, seeds, solver):
    for seed in seeds:
        arguments = in_any_units(kind, seed, size=4)
        result, expected = (
            Problem(**arguments).solve_mip(solver=solver),
            enumerated_optimum(**arguments),
        )
        found = result.objective_value if result.status == "optimal" else result.status.value
        assert is_right(found, expected, arguments["constant"]), seed
        assert (result.verified, result.proven, result.complete) == (True, True, True), seed


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("one_large_entry", 80),
        ("knapsack_in_cents", 107000000),
        ("large_constant", 99999999983),
        ("free_integers", 55),
        ("parity", None),
    ],
)
def test_the_proof_cases(file, expected):
    result = glpk_adv.read(PROOF / f"{file}.lp").solve_mip()
    assert (result.verified, result.proven) == (True, True)
    if expected is None:
        assert (result.status, result.nodes) == ("infeasible", 0)
    else:
        assert result.objective_value == result.bound == expected


def subset_sums(numbers):
    sums = np.zeros(1, np.int64)
    for number in numbers:
        sums = np.r_[sums, sums + number]
    return sums


@pytest.mark.parametrize(
    "kind", ["cents", pytest.param("subset sum", marks=pytest.mark.slow), "priorities"]
)
@pytest.mark.parametrize("seed", range(2))
def test_knapsacks_of_twenty_items_are_proven(kind, seed):
    rng = np.random.default_rng(seed)
    weights = rng.integers(10**7, 10**9, 20)
    values = {
        "cents": weights + rng.integers(0, 10**8, 20),
        "subset sum": weights,
        "priorities": 10**9 * rng.integers(1, 3, 20) + rng.integers(0, 9, 20),
    }[kind]
    room, sign = weights.sum() // 2, (-1) ** seed
    lp = Problem(sign * values, [weights], -inf, room, 0, 1, maximize=sign > 0, integrality=1)
    result = lp.solve_mip()
    assert sign * result.objective_value == subset_sums(values)[subset_sums(weights) <= room].max()
    assert result.proven
    assert repr(result).split("\n")[0].endswith(", proven")


@pytest.mark.parametrize("unit", [1, 2.0**-24, 1e-9, 1e9])
@pytest.mark.parametrize(
    ("entries", "lower", "upper", "status"),
    [
        ([6, -10], 1, 1, "infeasible"),
        ([2, 3], -1.75, -1.5, "infeasible"),
        ([0.5, -0.75], 0.1, 0.2, "infeasible"),
        ([6, -10], 2, 2, "optimal"),
        ([0.5, -0.75], 0.2, 0.3, "optimal"),
    ],
)
def test_a_row_that_steps_over_its_bounds(entries, lower, upper, status, unit):
    lp = Problem(
        [0, 0], [np.multiply(unit, entries)], unit * lower, unit * upper, -inf, integrality=1
    )
    result = lp.solve_mip(time_limit=60)
    assert (result.status, result.proven) == (status, True)


@pytest.mark.parametrize("unit", [1, 1e-9])
@pytest.mark.parametrize(
    ("matrix", "lower", "upper", "status"),
    [
        ([[4, 4, 0], [1, 1, 0]], [9, -inf], [inf, 2.75], "infeasible"),
        ([[4, 4, 0], [1, 1, 0]], [9, -inf], [inf, 3.25], "optimal"),
        ([[1, -2, 0], [1, 0, -2]], [0, 1], [0, 1], "infeasible"),
        ([[1, -2, 0], [1, 0, -3]], [0, 1], [0, 1], "optimal"),
    ],
)
def test_rows_that_leave_no_whole_point_together(matrix, lower, upper, status, unit):
    lp = Problem(
        [0, 0, 0], *(unit * np.array(part) for part in (matrix, lower, upper)), -inf, integrality=1
    )
    result = lp.solve_mip(time_limit=60)
    assert (result.status, result.proven) == (status, True)


def test_equations_are_refuted_just_where_no_remainders_fit():
    """Modulo the minors' divisor d, two equations of rank 2 are solvable as in whole numbers."""
    rng, refuted = np.random.default_rng(0), 0
    for _ in range(60):
        matrix, sides = rng.integers(-4, 5, (2, 3)), rng.integers(-9, 10, 2)
        if 0 < (d := np.gcd.reduce(np.cross(*matrix))) < 20:
            points = np.indices((d, d, d)).reshape(3, -1)
            fits = ((matrix @ points - sides[:, None]) % d == 0).all(axis=0).any()
            lp = Problem([0, 0, 0], matrix, sides, sides, -inf, integrality=1)
            assert rounding.has_no_whole_point(data_of(lp)) != fits
            refuted += not fits
    assert refuted > 10


@pytest.fixture
def no_proof(monkeypatch):
    for name in ("_PROOF_WORK", "_LEAST_PROOF_WORK", "_MENDING_WORK"):
        monkeypatch.setattr(search, name, 1)


@pytest.mark.usefixtures("no_proof")
@pytest.mark.parametrize(
    ("solver", "name"), [("glpk", "GLPK"), ("highs", "HiGHS"), ("fast", "HiGHS")]
)
def test_an_answer_that_rests_on_the_search_says_so(solver, name):
    lp = knapsacks(0, items=25)
    result, proven = lp.solve_mip(solver=solver), lp.solve_mip(solver=solver, prove=True)
    assert (result.verified, result.proven, result.quality.found_by) == (True, False, name)
    assert f"not proven: it rests on {name}'s search" in repr(result)
    assert (proven.proven, proven.quality.repairs) == (True, ())
    assert result.objective_value == proven.objective_value == round(highs_optimum(lp))


@pytest.mark.usefixtures("no_proof")
def test_infeasible_is_not_verified_without_a_proof():
    odd_cycle = np.eye(21) + np.roll(np.eye(21), 1, axis=1)
    lp = Problem(np.ones(21), odd_cycle, 1, 1, 0, 1, integrality=1)
    result, proven = lp.solve_mip(), lp.solve_mip(prove=True)
    assert (result.status, result.verified, result.proven) == ("infeasible", False, False)
    assert (proven.status, proven.verified, proven.proven) == ("infeasible", True, True)


@pytest.mark.parametrize("claim", [Claim(inf), Claim(-inf, Status.FAILED)], ids=["lies", "fails"])
@pytest.mark.parametrize("kind", ["integer", "fixed_charge", "knapsack"])
def test_checked_branching_alone_finds_the_optimum(kind, claim, monkeypatch):
    monkeypatch.setattr(intopt, "search", lambda *arguments, **options: claim)
    monkeypatch.setattr(enumeration, "_MOST_NUMBERS", 16)
    for seed in range(8):
        arguments = awkward_arguments(kind, seed, size=3)
        result = Problem(**arguments).solve_mip(prove=True)
        found = result.objective_value if result.status == "optimal" else result.status.value
        assert is_right(found, enumerated_optimum(**arguments), arguments["constant"]), seed
        assert result.proven


@pytest.mark.slow
def test_one_huge_cost_in_a_large_knapsack():
    rng = np.random.default_rng(0)
    values, weights = rng.integers(10, 100, (2, 8000)).astype(float)
    lp = Problem(values, [weights], -inf, weights.sum() // 2, 0, 1, maximize=True, integrality=1)
    lp.set_col_bounds(0, 0, 0)
    expected = round(highs_optimum(lp))
    lp.set_col_bounds(0, 0, 1)
    lp.set_costs(0, -1e12)
    result = lp.solve_mip(time_limit=30)
    assert 0.999 * expected <= result.objective_value <= expected <= result.bound


@pytest.mark.slow
@pytest.mark.parametrize("solver", ["glpk", "highs"])
def test_a_real_model_on_which_the_solvers_go_wrong(solver):
    """HiGHS alone calls 1441369145.06 optimal."""
    lp = glpk_adv.read(data("real", "antares_master.mps.gz"))
    result = lp.solve_mip(solver=solver)
    assert (result.status, result.proven) == ("optimal", True)
    assert result.objective_value == pytest.approx(highs_optimum(lp.fixed(result.col_values)), 1e-9)
    assert result.objective_value < 1441369145


def shipping(big):
    return Problem(
        [2, 500], [[1, 0], [1, -big]], [7, -inf], [inf, 0], 0, [inf, 1], integrality=[0, 1]
    )


@pytest.mark.parametrize(("big", "repair"), [(9e5, "tight tol_int"), (1e6, "shrank big-M")])
def test_a_closed_link_carries_nothing(big, repair):
    result = shipping(big).solve_mip(pp_tech="none")
    assert (result.objective_value, result.bound, result.col_values.tolist()) == (514, 514, [7, 1])
    assert repair in result.quality.repairs[0]


@pytest.mark.usefixtures("no_proof")
@pytest.mark.parametrize("constant", [-4000, 4000])
@pytest.mark.parametrize("seed", range(8))
def test_shrinking_big_m_keeps_the_optimum(seed, constant, monkeypatch):
    monkeypatch.setattr(suspects, "columns", lambda relaxation: np.zeros(relaxation.source.n, bool))
    arguments = restated(
        {
            "objective": [2, 3, 500, 40],
            "matrix": [[1, 1, 0, 0], [1, 0, -1e7, 0], [0, 1, 0, -1e7]],
            "row_lower": [100 + 100 * seed, -inf, -inf],
            "row_upper": [inf, 0, 0],
            "col_upper": [inf, inf, 1, 1],
            "integrality": [0, 0, 1, 1],
            "constant": constant,
        },
        seed,
        largest=1,
    ).arguments
    result = Problem(**arguments).solve_mip()
    assert result.objective_value == enumerated_optimum(**arguments)
    assert result.quality.repairs == ("shrank big-M entries to what their rows can reach",)


@pytest.mark.usefixtures("no_proof")
def test_what_cannot_be_proven_warns():
    lp = knapsacks(0, items=40)
    lp.set_costs(0, -1e12)
    with pytest.warns(GlpkWarning, match="not verified"):
        assert not lp.solve_mip().quality.verified


@pytest.mark.slow
@pytest.mark.parametrize(("name", "optimum"), optima("miplib"))
def test_miplib(name, optimum):
    result = glpk_adv.read(data("miplib", f"{name}.mps.gz")).solve_mip()
    assert (result.status, result.quality.verified, result.quality.repairs) == ("optimal", True, ())
    assert result.objective_value == pytest.approx(optimum, 1e-5)


@pytest.mark.parametrize("iocp", [{}, {"presolve": True}, {"br_tech": "mfv", "fp_heur": True}])
@pytest.mark.parametrize("seed", range(3))
def test_the_result_and_the_problem(seed, iocp):
    lp = knapsacks(seed)
    before, result = state(lp), lp.solve_mip(**iocp)
    assert state(lp) == before
    assert result.objective_value == result.bound == pytest.approx(highs_optimum(lp))
    assert (result.gap, result.status) == (0, Status.OPTIMAL)
    assert result.row_values == pytest.approx(lp.matrix @ result.col_values)
    assert set(result.col_values) == {0, 1}
    twin = pickle.loads(pickle.dumps(result))
    assert twin.to_frame()["value"].tolist() == result.col_values.tolist()
    assert f"objective {result.objective_value:g}" in repr(twin)


def test_a_gap_and_a_time_limit_give_a_true_bound():
    lp = knapsacks(1, items=40)
    best, rough = round(highs_optimum(lp)), lp.solve_mip(gap=0.03)
    assert rough.objective_value <= best <= rough.bound
    assert (rough.status, 0 < rough.gap <= 0.03) == ("optimal", True)
    late = lp.solve_mip(time_limit=0)
    assert (late.status, late.gap, np.isnan(late.objective_value)) == ("time limit", inf, True)


def test_a_search_that_does_not_end():
    result = glpk_adv.read(data("miplib", "markshare2.mps.gz")).solve_mip(time_limit=1)
    assert (result.status, result.quality.verified) == ("time limit", True)
    assert result.bound <= 1 <= result.objective_value  # the optimum is 1


def test_a_start():
    lp = knapsacks(2)
    best = lp.solve_mip()
    assert lp.solve_mip(start=best.col_values, gap=0.5).objective_value == best.objective_value
    with pytest.warns(GlpkWarning, match="start is not used"):
        assert lp.solve_mip(start=np.ones(lp.shape[1])).objective_value == best.objective_value


@pytest.mark.parametrize("solver", ["glpk", "highs"])
@pytest.mark.parametrize("form", [dict, pd.Series, lambda values: Solution(col_values=values)])
def test_a_partial_start_is_completed(form, solver, monkeypatch):
    lp = knapsacks(2)
    worst = int(np.argmin(lp.solve_mip().col_values))
    considered, consider = [], State.consider
    monkeypatch.setattr(
        State,
        "consider",
        lambda self, x, **options: considered.append((self.gap, x)) or consider(self, x, **options),
    )
    result = lp.solve_mip(start=form({f"c{worst}": 1}), solver=solver)
    first = next(x for gap, x in considered if gap == 0)
    assert first[worst] == 1
    assert (lp.matrix @ first <= lp.row_upper).all()
    assert result.objective_value == round(highs_optimum(lp))
    with pytest.warns(GlpkWarning, match="start is not used"):
        lp.solve_mip(start=form({f"c{j}": 1 for j in range(13)}), solver=solver)


def test_a_result_is_a_start_even_without_time(tmp_path):
    lp = knapsacks(2)
    best = lp.solve_mip()
    best.solution.write(tmp_path / "best.sol")
    for start in (best, best.solution, tmp_path / "best.sol", str(tmp_path / "best.sol")):
        assert lp.solve_mip(time_limit=0, start=start).objective_value == best.objective_value


@pytest.mark.parametrize("value", [-1, 2])
def test_a_partial_start_outside_the_bounds_is_not_searched(value):
    with (
        mock.patch.object(mip, "search", wraps=mip.search) as searches,
        pytest.warns(GlpkWarning, match="start is not used"),
    ):
        packing().solve_mip(start={"c0": value})
    assert searches.call_count == 1


@pytest.mark.parametrize(("limit", "seconds"), [(None, 30), (1000, 500)])
def test_completing_a_start_gets_a_part_of_the_time_and_no_proof(limit, seconds):
    with mock.patch.object(mip, "search", wraps=mip.search) as searches:
        packing().solve_mip(limit, start={"c0": 1}, prove=True)
    _, plan, state = searches.call_args_list[0].args
    assert (plan.prove, state.run.remaining) == (False, pytest.approx(seconds, abs=20))


def test_slips_are_not_silent():
    with pytest.warns(GlpkWarning, match="5 means 500%: for 5%, give 0.05"):
        knapsacks(0).solve_mip(gap=5)
    with pytest.warns(GlpkWarning, match="never 'cut'"):
        knapsacks(0).solve_mip(callback=lambda node: node.reason != "cut" and node.stop())


def test_infeasible_and_unbounded_are_told_apart():
    def status(lower):
        lp = Problem([0, -1], [[2, 0]], lower, 1.5, col_upper=[9, inf], integrality=[1, 0])
        return lp.solve_mip().status

    assert (status(0), status(0.5), status(1.5)) == ("unbounded", "infeasible", "infeasible")


def test_fractional_bounds_are_rounded_inward():
    def optimum(lower, upper):
        return Problem([-1], None, col_lower=lower, col_upper=upper, integrality=1).solve_mip()

    assert optimum(0.5, 4.5).objective_value == -4
    assert optimum(4.2, 4.8).status is Status.INFEASIBLE


def test_models_without_integer_columns_or_rows():
    assert Problem([1], [[2]], 3).solve_mip().objective_value == 1.5
    assert Problem(constant=4).solve_mip().objective_value == 4


def test_prices_with_the_integer_decisions_held():
    lp = shipping(100)
    fixed = solved(lp.fixed(lp.solve_mip().col_values))
    assert (fixed.objective_value, fixed.row_duals[0], fixed.integrality.any()) == (514, 2, False)
    for values in ([7, 0.5], [7, 2], [7]):
        with pytest.raises(ValueError, match="col_values"):
            lp.fixed(values)


@pytest.mark.parametrize(
    "options",
    [
        {"gap": -1},
        {"time_limit": "soon"},
        {"start": [0.5] * 14},
        {"callback": 3},
        {"callback": print, "presolve": True},
        {"br_tech": "best"},
        {"cuts": True},
        {"cb_size": 999},
        {"solver": "cbc"},
        {"callback": print, "solver": "highs"},
        {"prove": "yes"},
        {"start": {"c0": 0.5}},
        {"start": Solution(row_duals=[0, 0, 0])},
        {"start": 3},
    ],
    ids=str,
)
def test_bad_arguments(options):
    with pytest.raises(GlpkError, match=next(iter(options))):
        knapsacks(0).solve_mip(**options)


def test_verbose_shows_progress(capsys):
    knapsacks(0).solve_mip(verbose=True)
    assert "mip =" in capsys.readouterr().out


@pytest.mark.parametrize("callback", ["None", "lambda node: None"])
def test_ctrl_c(callback):
    code = f"""
        import signal
        from support import *
        matrix = np.random.default_rng(0).integers(0, 100, (6, 50))
        half = matrix.sum(axis=1) // 2
        lp = Problem(np.ones(50), matrix, half, half, col_upper=1, integrality=1)
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.setitimer(signal.ITIMER_REAL, 0.3)
        with pytest.raises(KeyboardInterrupt):
            lp.solve_mip(callback={callback})
        print(lp.status.value)
    """
    assert in_child(code) == "unsolved\n"


def test_a_clique_of_more_vertices_than_columns_leaves_the_heap_whole():
    """No two columns may be equal, nor differ. Each conflicts with all others and complements."""
    code = """
        import itertools
        from support import *
        pairs = np.eye(12)[list(itertools.combinations(range(12), 2))]
        sides = np.repeat([1, 0], len(pairs))
        matrix = np.r_[pairs[:, 0] + pairs[:, 1], pairs[:, 0] - pairs[:, 1]]
        lp = Problem(np.ones(12), matrix, sides, sides, 0, 1, integrality=1)
        print(lp.solve_mip(callback=id).status.value, lp.solve_mip(pp_tech="none").status.value)
    """
    assert in_child(code) == "infeasible infeasible\n"
