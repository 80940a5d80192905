"""HiGHS's and scipy's real answers."""

import json

import numpy as np
import pytest
from scipy.optimize import linprog

from glpk_adv import Problem, StateError, check

from hard_models import to_highs
from planted_faults import highs_record, linprog_record, only
from support import in_child, netlib, optima, random_problem, solved, worked_example

LONG = ("d2q06c", "fit2d", "fit2p", "greenbea", "maros-r7")  # left to benchmarks/cross_check.py


@pytest.mark.parametrize("degenerate", [False, True])
@pytest.mark.parametrize("seed", range(12))
def test_random_models(seed, degenerate):
    lp = random_problem(seed, degenerate=degenerate)
    record = json.loads(json.dumps(highs_record(lp), allow_nan=False))
    report = check.compare(lp, record)
    assert report.findings == []
    assert len(report.checked) == 13
    for field in ("col_values", "row_values", "row_duals", "col_duals", "bhead"):
        assert check.compare(lp, only(record, field)).findings == []
    report = check.compare(*linprog_record(lp))
    assert report.findings == []
    assert report.checked == ["objective_value", "col_values", "row_duals", "col_duals"]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "optimum"), [p for p in optima("netlib") if p.id not in LONG])
def test_netlib(name, optimum):
    lp = netlib(name)
    record = highs_record(lp, sample=10)
    assert record["objective_value"] == pytest.approx(optimum, rel=1e-8)
    assert check.compare(lp, record).findings == []
    if lp.matrix.nnz < 10_000:
        assert check.compare(*linprog_record(lp)).findings == []


@pytest.mark.slow
@pytest.mark.parametrize("name", ["bnl2", "degen2", "pilot4", "sctap3"])
@pytest.mark.parametrize("field", ["row_values", "col_duals"])
def test_a_part_of_another_optimum_holds_until_it_is_spoilt(name, field):
    lp = netlib(name)
    numbers = np.array(highs_record(lp, sample=0)[field])
    assert check.compare(solved(lp), {field: numbers}).findings == []
    assert not check.compare(lp, {field: numbers * np.linspace(1, 1.01, len(numbers))})


@pytest.mark.slow
@pytest.mark.parametrize("name", ["scsd1", "pilot4"])
def test_glpk_agrees_with_itself_despite_tiny_pivots(name):
    lp = netlib(name)
    lp.scale()
    lp.basis.reset("advanced")
    assert check.compare(lp, check.record(solved(lp))).findings == []


def test_highs_ranges_of_the_worked_example():
    record = highs_record(worked_example())
    ranges = {
        c["k"]: (c["min"], c["max"]) for c in record["analyze_bound"] + record["analyze_coef"]
    }
    expected = {0: (20, 36), 1: (4, 20 / 3), 3: (2, 6), 4: (10 / 3, 10)}
    assert ranges == {k: pytest.approx(pair) for k, pair in expected.items()}


def test_highs_without_a_basis():
    lp = random_problem(0)
    highs = to_highs(lp)
    for option, value in (("solver", "ipm"), ("run_crossover", "off"), ("presolve", "off")):
        highs.setOptionValue(option, value)
    highs.run()
    record = check.from_highs(highs)
    assert "statuses" not in record
    assert check.compare(lp, record, rtol=1e-5, atol=1e-5).findings == []


def test_highs_after_crossover():
    """HiGHS crashes if it is asked for the header of this basis."""
    code = """
        from glpk_adv import check
        from hard_models import to_highs
        from support import random_problem, worked_example

        for lp in (worked_example(), random_problem(0), random_problem(1, degenerate=True)):
            highs = to_highs(lp)
            highs.setOptionValue("solver", "ipm")
            highs.setOptionValue("presolve", "off")
            highs.run()
            record = check.from_highs(highs)
            report = check.compare(lp, record)
            assert highs.getBasis().alien and record["col_values"] == highs.getSolution().col_value
            print(report.ok, len(report.checked))
    """
    assert in_child(code) == "True 13\n" * 3


@pytest.mark.parametrize("m", [0, 2])
def test_highs_without_entries(m):
    lp = Problem([1, -1], np.zeros((m, 2)), col_upper=4)
    record = highs_record(lp)
    assert record["statuses"] == [1] * m + [2, 3]
    assert check.compare(lp, record)


def test_highs_with_nothing_to_record():
    highspy = pytest.importorskip("highspy")
    highs = to_highs(worked_example())
    with pytest.raises(StateError, match="no optimum"):
        check.from_highs(highs)
    highs.changeColIntegrality(1, highspy.HighsVarType.kInteger)
    highs.run()
    with pytest.raises(StateError, match="solve_relaxation"):
        check.from_highs(highs)
    with pytest.raises(TypeError, match="must be a highspy.Highs"):
        check.from_highs(worked_example())


def test_linprog_with_bounds_alone():
    arguments = {"c": [1, -2], "bounds": (1, 3)}
    record = check.from_linprog(linprog(**arguments))
    assert (record["col_values"], record["col_duals"]) == ([1, 3], [1, -2])
    assert check.compare(Problem.from_linprog(**arguments), record)


def test_linprog_with_nothing_to_record():
    with pytest.raises(StateError, match="no optimum"):
        check.from_linprog(linprog([-1]))
    with pytest.raises(TypeError, match="what scipy.optimize.linprog returns"):
        check.from_linprog([1, 2])
