"""Every kind of start ends on the same checked answer, and a good one spares GLPK its pivots."""

import csv
import logging
import pickle
import sys

import numpy as np
import pandas as pd
import pytest

import glpk_adv
from glpk_adv import GlpkError, Problem, Solution, Status
from glpk_adv._solve import hint
from glpk_adv._solve.starts import highs

from exact_lp import exact_optimum
from support import (
    DATA,
    augmented,
    data,
    highs_optimum,
    inf,
    knapsacks,
    random_problem,
    same_bits,
    solved,
    state,
    worked_example,
)
from truth import LP_KINDS, in_any_units, is_right

NAMED = {
    "presolve": "GLPK",
    "interior": "GLPK",
    "highs": "HiGHS",
    "highs-ipm": "HiGHS",
    "fast": "HiGHS",
}


@pytest.fixture
def without_highs(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)


@pytest.mark.parametrize(("start", "finder"), NAMED.items())
@pytest.mark.parametrize("seed", range(4))
def test_a_named_start_leaves_glpk_nothing_to_do(start, finder, seed):
    lp = random_problem(seed, m=30, n=45, degenerate=seed > 1)
    scales = lp.__getstate__()["scales"]
    assert solved(lp, start=start).objective_value == pytest.approx(highs_optimum(lp))
    assert (lp.iterations, lp.quality.verified, lp.quality.found_by) == (0, True, finder)
    b = np.arange(30.0)
    assert augmented(lp)[:, lp.basis.get_bhead()] @ lp.basis.ftran(b) == pytest.approx(b, abs=1e-8)
    assert same_bits(lp.__getstate__()["scales"], scales)
    lp.polish()
    assert pickle.loads(pickle.dumps(lp)).quality.found_by == finder


@pytest.mark.parametrize("start", ["presolve", "interior", "highs", "highs-ipm", "wild"])
def test_any_start_on_any_model_gives_the_proven_verdict(start):
    for seed, kind in enumerate(LP_KINDS * 2):
        arguments = in_any_units(kind, seed, size=5)
        lp, rng = Problem(**arguments), np.random.default_rng(seed)
        m, n = lp.shape
        wild = [
            Solution(col_values=1e3 * rng.normal(size=n), row_duals=rng.normal(size=m)),
            Solution(col_values=np.zeros(n), status="infeasible", ray=np.ones(m)),
            Solution(statuses=rng.integers(1, 6, m + n)),
        ]
        status = lp.solve(start=wild[seed % 3] if start == "wild" else start)
        found = lp.objective_value if status == "optimal" else status.value
        assert is_right(found, exact_optimum(**arguments), lp.constant), (kind, seed)
        assert lp.quality.verified, (kind, seed)


@pytest.mark.parametrize("start", ["presolve", "highs"])
@pytest.mark.parametrize("maximize", [False, True])
def test_a_finders_ray_is_the_proof(start, maximize):
    matrix = [[1, 1, 0], [0, 1, 1], [1, 0, 1], [1, 1, 1]]
    lp = Problem([1, 2, 3], matrix, [2, 2, 2, -inf], [inf, inf, inf, 2.5], maximize=maximize)
    assert (lp.solve(start=start), lp.iterations, lp.quality.verified) == ("infeasible", 0, True)
    y = lp.farkas_certificate()
    assert y / y[0] == pytest.approx([1, 1, 1, -2])
    assert lp.basis.bf_exists()
    assert lp.solution.ray.tolist() == y.tolist()


@pytest.mark.usefixtures("without_highs")
@pytest.mark.parametrize("parts", ["col_values row_duals", "col_values", "row_duals", "statuses"])
@pytest.mark.parametrize("seed", range(4))
def test_crossover_explains_the_point_that_it_is_given(parts, seed):
    lp = random_problem(seed, m=30, n=45, degenerate=seed > 1)
    known = solved(lp.copy()).solution
    claim = {name: getattr(known, name) for name in parts.split()}
    rounded = {name: [float(f"{x:.8g}") for x in vector] for name, vector in claim.items()}
    assert solved(lp, start=Solution(**rounded)).objective_value == pytest.approx(highs_optimum(lp))
    assert (lp.iterations, lp.quality.found_by) == (0, "a given solution")
    if parts != "row_duals":
        assert lp.col_values == pytest.approx(known.col_values, abs=1e-9)


@pytest.mark.parametrize("point", [[1, 3], [3, 1]])
def test_among_optima_the_given_one_is_kept(point):
    lp = Problem([1, 1], [[1, 1]], row_upper=4, col_upper=3, maximize=True)
    assert solved(lp, start=Solution(col_values=point)).col_values.tolist() == point


@pytest.mark.parametrize("values", [{"y": 1.5, "x": 3}, pd.Series({"y": 1.5, "x": 3}), {"y": 1.5}])
def test_a_start_by_name(values):
    assert solved(worked_example(), start=Solution(col_values=values)).col_values.tolist() == [
        3,
        1.5,
    ]


def test_a_basis_of_a_model_that_has_since_been_edited():
    lp = solved(random_problem(0, m=40, n=60, density=0.05))
    statuses = dict(zip(lp.names, lp.basis.statuses, strict=True))
    for name in [name for name in lp.col_names if statuses[name] == 1][:2]:
        del statuses[name]
    cold = solved(random_problem(0, m=40, n=60, density=0.05))
    assert solved(lp, start=Solution(statuses=statuses)).objective_value == pytest.approx(
        cold.objective_value
    )
    assert lp.iterations < cold.iterations / 2


@pytest.mark.parametrize("suffix", ["sol", "bas"])
def test_a_file_is_a_start(suffix, tmp_path):
    solved(worked_example()).solution.write(path := tmp_path / f"answer.{suffix}")
    lp = solved(worked_example(), start=path)
    assert (lp.iterations, lp.objective_value) == (0, 21)
    assert lp.quality.found_by.endswith(f"answer.{suffix}")


def test_a_librarys_solved_model_is_a_start():
    solver = highs.library().Highs()
    solver.silent()
    x, y = solver.addVariables(2)
    solver.addConstrs(6 * x + 4 * y <= 24, x + 2 * y <= 6)
    solver.maximize(5 * x + 4 * y)
    lp = solved(glpk_adv.from_model(solver), start=solver)
    assert (lp.iterations, lp.objective_value) == (0, 21)


@pytest.mark.usefixtures("without_highs")
def test_without_highspy():
    for call in (lambda lp: lp.solve(start="highs"), lambda lp: lp.solve_mip(solver="highs")):
        with pytest.raises(ImportError, match="extra 'highs'"):
            call(worked_example())
    assert solved(worked_example(), start="fast").quality.found_by == "GLPK"
    assert knapsacks(0).solve_mip(solver="fast").quality.found_by == "GLPK"


def test_where_highs_errs_glpk_answers(monkeypatch):
    def fail(self):
        raise RuntimeError

    monkeypatch.setattr(highs.Highs, "solve", fail)
    assert solved(worked_example(), start="highs").quality.found_by == "GLPK"
    result = knapsacks(0).solve_mip(solver="highs")
    assert (result.objective_value, result.quality.found_by) == (
        round(highs_optimum(knapsacks(0))),
        "GLPK",
    )


@pytest.mark.parametrize("start", ["presolve", "highs", "highs-ipm"])
def test_limits_and_verbose_reach_the_finder(start, capfd):
    lp = random_problem(0, m=60, n=90)
    assert lp.solve(start=start, iteration_limit=3) is Status.ITERATION_LIMIT
    assert lp.copy().solve(start=start, time_limit=0) is Status.TIME_LIMIT
    assert capfd.readouterr().out == ""
    lp.solve(start=start, verbose=True)
    assert ("Preprocessing" if start == "presolve" else "HiGHS") in capfd.readouterr().out


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"start": "quick"}, "'fast'.* not 'quick'"),
        ({"start": [3, 1.5]}, "col_values="),
        ({"start": "missing.sol"}, "missing.sol"),
        ({"start": "fast", "presolve": True}, "presolve would ignore"),
        ({"start": Solution(col_values={"z": 1})}, "no column is named 'z'"),
        ({"start": Solution(col_values=[1])}, "col_values must have shape"),
        ({"start": Solution(row_duals=[0, 0, np.nan])}, "NaN"),
        ({"start": Solution(statuses=[1, 1, 1, 2, 7])}, "no VarStatus"),
    ],
)
def test_a_bad_start_changes_nothing(options, message):
    before = state(lp := solved(worked_example()))
    with pytest.raises(GlpkError, match=message):
        lp.solve(**options)
    assert state(lp) == before


def test_a_long_cold_solve_says_once_that_there_is_a_faster_way(monkeypatch, caplog):
    monkeypatch.setattr(hint, "SECONDS", 0)
    with caplog.at_level(logging.WARNING):
        lp = solved(worked_example())
        lp.set_costs("x", 1)
        lp.solve()
        knapsacks(0).solve_mip()
    assert [message.split(": ")[1].split()[0] for message in caplog.messages] == [
        'solve(start="fast")',
        'solve_mip(solver="fast")',
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["energy_168", "energy_168_tight_cap", "energy_1000", "scigrid_24"]
)
def test_real_models(name):
    lp = glpk_adv.read(data("real", f"{name}.mps.gz"))
    table = csv.DictReader((DATA / "real" / "optima.csv").read_text().splitlines())
    expected = next(row["optimum"] for row in table if row["file"] == f"{name}.mps.gz")
    found = lp.objective_value if lp.solve(start="fast") == "optimal" else lp.status
    assert found == (expected if expected == "infeasible" else pytest.approx(float(expected), 1e-9))
    assert (lp.iterations, lp.quality.verified, lp.quality.found_by) == (0, True, "HiGHS")


def test_an_analysis_of_a_large_unsolved_model_starts_fast(monkeypatch):
    sizes, find_basis = [], highs.find_basis
    monkeypatch.setattr(
        highs,
        "find_basis",
        lambda source, *rest: sizes.append(source.n) or find_basis(source, *rest),
    )
    for n in (9_000, 11_000):
        lp = Problem(np.arange(n) + 2.0, np.ones((1, n)), 1)
        assert glpk_adv.shadow_prices(lp).up.tolist() == [2]
    assert sizes == [11_000]
