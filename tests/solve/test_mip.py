"""solve_mip against enumeration, HiGHS and MIPLIB's catalogue."""

import pickle

import numpy as np
import pytest

import glpk_adv
from glpk_adv import GlpkError, GlpkWarning, Problem, Status
from glpk_adv._solve.mip import search

from exact_lp import awkward_arguments
from fixed_charge import fixed_charge, with_integer_columns
from support import data, highs_optimum, in_child, inf, knapsacks, optima, solved, state


def assert_true(result, expected, seed):
    assert result.quality.verified, seed
    found = result.objective_value if result.status == "optimal" else result.status
    assert found == (expected if isinstance(expected, str) else pytest.approx(expected, 1e-7)), seed


@pytest.mark.parametrize(
    "seeds", [[*range(20), 45, 94], pytest.param(range(100, 400), marks=pytest.mark.slow)]
)
def test_fixed_charge_models(seeds):
    for seed in seeds:
        arguments, expected = fixed_charge(seed)
        assert_true(Problem(**arguments).solve_mip(), expected, seed)


@pytest.mark.parametrize("kind", ["big_m", "penalties", "wild_costs", "huge_for_infinite"])
def test_awkward_models(kind):
    for seed in range(13):
        arguments, expected = with_integer_columns(awkward_arguments(kind, seed, size=6))
        assert_true(Problem(**arguments).solve_mip(), expected, seed)


def shipping(big):
    return Problem(
        [2, 500], [[1, 0], [1, -big]], [7, -inf], [inf, 0], 0, [inf, 1], integrality=[0, 1]
    )


@pytest.mark.parametrize(("big", "repair"), [(9e5, "tight tol_int"), (1e6, "shrank big-M")])
def test_a_closed_link_carries_nothing(big, repair):
    result = shipping(big).solve_mip(pp_tech="none")
    assert (result.objective_value, result.bound, result.col_values.tolist()) == (514, 514, [7, 1])
    assert repair in result.quality.repairs[0]


def test_what_cannot_be_proven_warns(monkeypatch):
    for name in ("_PROOF_WORK", "_LEAST_PROOF_WORK", "_MENDING_WORK"):
        monkeypatch.setattr(search, name, 1)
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
