"""The checked solve, against exact fractions, HiGHS and GLPK's own raw answers."""

import pickle
import time
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import scipy.sparse
from scipy.optimize import linprog

import glpk_adv
from glpk_adv import GlpkWarning, Problem, StateError, Status, capi
from glpk_adv._core.errors import quietly
from glpk_adv._solve.lp import repair

from exact_lp import KINDS, awkward_arguments, exact_optimum
from support import (
    AWKWARD,
    awkward_cases,
    data,
    highs_optimum,
    inf,
    models,
    random_problem,
    same_bits,
    solved,
    worked_example,
)


def fractions(array):
    return np.vectorize(Fraction, otypes=[object])(np.asarray(array, float))


def assert_farkas_holds(lp):
    """In fractions: the rows can give no less than the columns can give at most."""
    y, matrix = lp.farkas_certificate(), lp.matrix.tocoo()
    z, terms = np.full(lp.shape[1], Fraction(0)), np.zeros(lp.shape[1])
    for i, j, entry in zip(matrix.row, matrix.col, matrix.data, strict=True):
        z[j] += Fraction(y[i]) * Fraction(entry)
        terms[j] += abs(y[i] * entry)
    z[np.abs(z.astype(float)) <= 1e-12 * terms] = 0
    least = np.where(y > 0, lp.row_lower, lp.row_upper)[y != 0]
    most = np.where(z > 0, lp.col_upper, lp.col_lower)[z != 0]
    assert sum(fractions(y[y != 0]) * fractions(least)) > sum(z[z != 0] * fractions(most))


def assert_ray_holds(lp):
    ray, matrix = lp.unbounded_ray(), lp.matrix.toarray()
    rates = np.r_[(fractions(matrix) @ fractions(ray)).astype(float), ray]
    moving = np.abs(rates) > 1e-12 * np.r_[np.abs(matrix) @ np.abs(ray), 0 * ray]
    assert np.isinf(np.where(rates > 0, lp.upper, lp.lower)[moving]).all()
    assert (fractions(lp.objective) @ fractions(ray) > 0) == lp.maximize


@pytest.mark.parametrize("how", ["plain", "scaled", "presolved"])
@pytest.mark.parametrize(("file", "optimum"), awkward_cases())
def test_the_awkward_cases(file, optimum, how):
    lp = glpk_adv.read(AWKWARD / file)
    if how == "scaled":
        lp.scale()
    scales = lp.__getstate__()["scales"]
    assert solved(lp, presolve=how == "presolved").objective_value == pytest.approx(optimum, 1e-9)
    assert lp.quality.verified
    assert same_bits(lp.__getstate__()["scales"], scales)
    assert lp.basis.bf_exists()


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("seeds", "size"), [(range(40), 8), pytest.param(range(200, 300), 14, marks=pytest.mark.slow)]
)
def test_generated_models_against_exact_fractions(kind, seeds, size):
    for seed in seeds:
        arguments = awkward_arguments(kind, seed, size)
        lp, expected = Problem(**arguments), exact_optimum(**arguments)
        lp.solve()
        assert lp.quality.verified, seed
        if expected == "infeasible":
            assert_farkas_holds(lp)
        elif expected == "unbounded":
            assert_ray_holds(lp)
        else:
            assert lp.objective_value == pytest.approx(float(expected), 1e-8, 1e-13), seed
        assert lp.status == (expected if isinstance(expected, str) else "optimal"), seed


@pytest.mark.parametrize("kind", KINDS)
def test_the_exact_repair_alone(kind, monkeypatch):
    monkeypatch.setattr(repair, "_attempts", lambda model: iter(()))
    for seed in range(25):
        arguments = awkward_arguments(kind, seed)
        lp, expected = Problem(**arguments), exact_optimum(**arguments)
        lp.solve()
        found = lp.objective_value if lp.status == "optimal" else lp.status
        assert found == (expected if isinstance(expected, str) else pytest.approx(float(expected)))


@pytest.mark.slow
def test_a_large_awkward_model():
    blocks = [
        awkward_arguments(kind, seed) | {"constant": 0}
        for kind in ("big_m", "mixed_units")
        for seed in range(200)
    ]
    blocks = [block for block in blocks if not block["maximize"]]
    optima = [exact_optimum(**block) for block in blocks]
    blocks = [b for b, found in zip(blocks, optima, strict=True) if not isinstance(found, str)]
    joined = {key: np.hstack([b[key] for b in blocks]) for key in blocks[0] if key[:2] != "ma"}
    del joined["constant"]
    lp = solved(Problem(matrix=scipy.sparse.block_diag([b["matrix"] for b in blocks]), **joined))
    assert lp.shape[0] > 500
    assert lp.quality.repairs
    expected = sum(found for found in optima if not isinstance(found, str))
    assert lp.objective_value == pytest.approx(float(expected), 1e-9)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", [*models("netlib", "delicate"), "netlib/fit2d.mps.gz", "netlib/fit2p.mps.gz"]
)
def test_where_glpk_is_right_nothing_changes(name):
    lp, raw = (glpk_adv.read(data(name), objective_rhs="constant") for _ in range(2))
    capi.glp_term_out(capi.GLP_OFF)
    assert capi.glp_simplex(raw, None) == 0
    assert solved(lp).quality.verified
    assert (lp.quality.repairs, lp.iterations) == ((), raw.iterations)
    assert lp.basis.get_bhead().tolist() == raw.basis.get_bhead().tolist()
    for field in ("objective_value", "values", "duals"):
        assert same_bits(getattr(lp, field), getattr(raw, field))


@pytest.mark.slow
@pytest.mark.parametrize("name", models("infeasible"))
def test_netlibs_infeasible_models(name):
    lp = glpk_adv.read(data(name), objective_rhs="constant")
    assert lp.solve() is Status.INFEASIBLE
    assert_farkas_holds(lp)


@pytest.mark.parametrize("method", ["auto", "primal", "dual"])
@pytest.mark.parametrize("degenerate", [False, True])
def test_sound_models_need_no_repair(method, degenerate):
    for seed in range(20):
        quality = solved(random_problem(seed, degenerate=degenerate), method=method).quality
        assert (quality.verified, quality.repairs) == (True, ())
        assert max(quality.primal_violation, quality.dual_violation) < 1e-6


def test_the_exact_method_is_verified_only_where_it_is_not_off():
    assert solved(worked_example(), method="exact").quality.verified
    assert solved(Problem([1, 1], [[0.1, 0.3]], 0.7), method="exact").quality.verified
    lp = solved(Problem([1], [[1]], -inf, 1000000.0004, maximize=True), method="exact")
    assert (lp.objective_value > 1000000.0004, lp.quality.verified) == (True, False)
    pair = Problem([1], [[1], [1]], [1000000.00041, -inf], [inf, 1000000.0004])
    with pytest.warns(GlpkWarning, match="finds the problem infeasible"):
        assert not solved(pair, method="exact").quality.verified


def test_an_objective_fixed_at_its_optimum():
    lp = solved(Problem([8, 12, 10], [[17, 6, 5], [9, 18, 3]], row_upper=[3e9, 5e9], maximize=True))
    lp.add_rows([lp.objective], 6e9, 6e9)
    lp.set_objective([0, 0, 1])
    assert solved(lp).objective_value == pytest.approx(6e8)


def test_a_bound_that_presolve_drops():
    lp = Problem([1, 1], [[1, 0], [1, 1]], [0.0008, -inf], [inf, 0.0003])
    assert lp.solve(presolve=True) is Status.INFEASIBLE
    assert_farkas_holds(lp)


@pytest.mark.parametrize("format", [None, "lp", "mps", "glpk", "mathprog"])
@pytest.mark.filterwarnings("ignore:.*will not read back")
def test_a_huge_bound(format, tmp_path):
    lp = Problem([1, 2], [[1, 1]], row_lower=3.5, col_lower=[-1e30, 0])
    if format:
        lp.write(tmp_path / "model", format)
        lp = glpk_adv.read(tmp_path / "model", format)
    assert solved(lp).objective_value == 3.5


def test_a_huge_bound_wipes_out_neither_a_row_nor_the_objective():
    assert solved(Problem([1], [[2]], row_upper=1e30, col_lower=3.5)).row_values == [7]
    assert solved(Problem([1, 1], [[1, 1]], 3.5, col_lower=[-1e30, -inf])).objective_value == 3.5


def test_a_basis_that_an_edit_made_singular():
    lp = solved(Problem([5, 4], [[6, 4], [1, 2]], row_upper=[24, 6], maximize=True))
    lp.set_coefficients(1, 0, 3)
    assert solved(lp).objective_value == 12
    assert "singular" in lp.quality.repairs[0]


def test_a_warm_up_is_checked_too():
    lp = Problem([-5e-6], [[1]], row_upper=1e9)
    lp.basis.warm_up()
    assert (lp.status, lp.quality.verified, lp.quality.worst_variable) == ("optimal", False, 1)
    assert "check" in repr(lp.sensitivity())
    assert "NOT verified" in repr(lp)
    assert lp.polish() is Status.OPTIMAL
    assert lp.objective_value == pytest.approx(-5000)


def test_glpks_example_dea():
    path = Path("/usr/share/doc/glpk-utils/examples/dea.mod")
    if not path.exists():
        pytest.skip("Debian's glpk-utils is absent")
    lp = glpk_adv.read(path)
    assert solved(lp).objective_value == pytest.approx(highs_optimum(lp), 1e-7)


def test_a_named_method_only_warns():
    lp = glpk_adv.read(AWKWARD / "large_entry.lp")
    with pytest.warns(GlpkWarning, match="column 'x'.*method='auto', which finds the optimum 5"):
        assert solved(lp, method="primal").objective_value == 0.05
    assert (lp.quality.verified, lp.quality.dual_violation) == (False, 1)
    assert solved(lp).objective_value == 5
    for twin in (lp.copy(), pickle.loads(pickle.dumps(lp))):
        assert twin.quality == lp.quality
        assert twin.quality.repairs
    lp.set_costs("x", 2)
    with pytest.raises(StateError, match="call solve"):
        lp.quality  # noqa: B018


def test_what_cannot_be_repaired_warns(monkeypatch):
    monkeypatch.setattr(repair, "_attempts", lambda model: iter(()))
    monkeypatch.setattr(repair, "EXACT_WORK", 0)
    lp = glpk_adv.read(AWKWARD / "penalty.lp")
    with pytest.warns(GlpkWarning, match="column 'wind'.*no repair helped"):
        assert solved(lp).objective_value == 50
    assert not lp.quality.verified


def test_limits_cover_the_repairs():
    lp = glpk_adv.read(AWKWARD / "big_m_cycles.lp")
    assert (lp.solve(iteration_limit=50), lp.iterations) == (Status.ITERATION_LIMIT, 50)
    assert not lp.quality.verified
    lp = glpk_adv.read(AWKWARD / "penalty.lp")
    lp.set_costs("wind", 0.0499999)
    lp.basis.set_statuses([2, 1, 2, 2])
    started = time.monotonic()
    assert lp.solve(time_limit=0) is Status.TIME_LIMIT
    assert time.monotonic() - started < 60


def test_loosened_tolerances_loosen_the_check():
    arguments = [-1, -1e-4], [[1, 0], [0, 1]], -inf, [1, 1]
    loose = solved(Problem(*arguments), tol_dj=1e-3)
    assert (loose.objective_value, loose.quality.verified, loose.quality.repairs) == (-1, True, ())
    nearly_feasible = Problem([1], [[1]], 5e-4)
    assert solved(nearly_feasible, tol_bnd=1e-3).quality.repairs == ()
    assert nearly_feasible.objective_value == 0


def test_polish_keeps_the_optimum_and_refactorizes():
    lp = solved(random_problem(1, m=40, n=60))
    assert lp.basis.bf_updated()
    assert lp.polish() is Status.OPTIMAL
    assert not lp.basis.bf_updated()
    assert lp.quality.primal_violation < 1e-15
    assert lp.objective_value == pytest.approx(highs_optimum(lp), 1e-10)
    with pytest.raises(StateError):
        worked_example().polish()


def test_auto_can_start_with_the_dual_method():
    assert Problem([-1], [[1]], 1).solve(meth="dual") is Status.UNBOUNDED
    with pytest.raises(ValueError, match="meth is for"):
        worked_example().solve("primal", meth="dual")


def test_bounds_that_scipy_takes_for_infinite():
    arguments = [1, 2], [[-1, -1], [1, -1]], [-3.5, 1e20], None, None, [(-1e20, 1e20), (0, 1e20)]
    lp = solved(Problem.from_linprog(*arguments))
    assert lp.objective_value == linprog(*arguments).fun
    unbounded = [1], None, None, None, None, (-1e20, 1e20)
    assert (Problem.from_linprog(*unbounded).solve(), linprog(*unbounded).status) == (
        "unbounded",
        3,
    )


def test_an_optimum_far_smaller_than_the_values_is_verified():
    """The duals and the values then give objectives that differ by the values' rounding."""
    rng = np.random.default_rng(0)
    for _ in range(20):
        matrix, x = rng.normal(size=(6, 6)), np.r_[1e-9, rng.uniform(100, 900, 5)]
        lp = solved(Problem(np.eye(6)[0], matrix, matrix @ x, matrix @ x, -1000, 1000))
        assert lp.quality.verified
        assert lp.objective_value == pytest.approx(1e-9, abs=1e-10)
        assert "exact" not in "".join(lp.quality.repairs)


@pytest.mark.parametrize("excess", [5e-8, 5e-11])
def test_an_analysis_magnifies_a_violation_that_glpk_does_not_see(excess):
    lp = Problem([1, 1e6], [[1, 1]], 1 + excess, 1 + excess, 0, [1, inf])
    lp.basis.set_statuses([5, 1, 2])
    with quietly():
        lp.solve()
    assert lp.quality.repairs == ("solved again with the violations magnified",)
    assert lp.col_values.tolist() == [1, (1 + excess) - 1]
