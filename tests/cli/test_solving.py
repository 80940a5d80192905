"""Who finds the answer, what is proven of it, and how much of it a terminal gets."""

import csv
import io
import itertools
import json
import sys

import numpy as np
import pytest
import scipy.sparse

from glpk_adv import Problem
from glpk_adv._core import finders
from glpk_adv._solve.mip import search

from support import knapsacks, random_problem, solved, worked_example

THIRDS = Problem([-1, 1], [[3, 0], [0, 0.3]], [0, -0.1], [1, 1], -1, col_names=["x", "y"])
SEVENTHS = Problem([1], [[7]], 3, 3, col_upper=5, integrality=1)


@pytest.fixture
def _large(monkeypatch):
    pytest.importorskip("highspy")
    monkeypatch.setattr(finders, "LARGE", 3)


def hours(count):
    names = [f"make[{t}]" for t in range(count)]
    return Problem(np.arange(count) + 1, scipy.sparse.eye_array(count), 2, col_names=names)


@pytest.mark.usefixtures("_large")
@pytest.mark.parametrize("command", ["solve", "ranges", "prices", "variability", "parametric r0"])
def test_a_large_model_starts_fast_and_says_who_found_its_answer(run, command):
    flag = "--solve-start" if command.startswith("parametric") else "--start"
    assert "Found by: HiGHS\n" in run(*command.split())[1]
    assert "Found by: GLPK\n" in run(*command.split(), "--solver", "glpk")[1]
    for plain in ((flag, "none"), ("--method", "primal")):
        assert "Found by" not in run(*command.split(), *plain)[1]


@pytest.mark.usefixtures("_large")
def test_a_large_integer_model_goes_to_highs(run):
    def finder(*options):
        output = run("solve", "--format", "json", *options, lp=knapsacks(0, items=6))[1]
        return json.loads(output).get("found_by")

    assert (finder(), finder("--start", "none"), finder("--solver", "glpk")) == (
        "HiGHS",
        None,
        None,
    )
    assert "HiGHS found it" in run("report", lp=knapsacks(0, items=6))[1]
    assert "HiGHS found it" in run("report")[1]


@pytest.mark.parametrize("command", ["record", "tableau"])
def test_records_and_tableaus_keep_glpks_own_basis(run, command, monkeypatch):
    lp = random_problem(3, degenerate=True)
    expected = run(command, lp=lp)
    monkeypatch.setattr(finders, "LARGE", 3)
    monkeypatch.setattr("glpk_adv._solve.starts.finder_for", pytest.fail)
    assert run(command, lp=lp) == expected


def test_a_start_from_a_file(run, tmp_path):
    solved(worked_example()).solution.write(path := tmp_path / "earlier.bas")
    code, output, _ = run("ranges", "--start", path)
    assert (code, "Objective: 21 " in output, "earlier.bas\n" in output) == (0, True, True)
    for wrong in ("fastest", tmp_path / "absent.bas"):
        code, _, errors = run("solve", "--start", wrong)
        assert (code, str(wrong) in errors) == (2, True)


def test_exact_fractions(run):
    code, output, _ = run("solve", "--exact", lp=THIRDS)
    assert (code, "exactly -2/3" in output) == (0, True)
    lines = csv.DictReader(io.StringIO(run("solve", "--exact", "--format", "csv", lp=THIRDS)[1]))
    assert [line["value"] for line in lines] == ["1", "-1/10", "1/3", "-1/3"]
    document = json.loads(run("solve", "--exact", "--format", "json", lp=THIRDS)[1])
    assert (document["objective_value"], document["variables"][1]["dual"]) == ("-2/3", "10/3")
    assert run("solve", "--exact", lp=Problem([1], [[1]], 2, col_upper=1))[0] == 1
    assert run("solve", "--exact", lp=SEVENTHS)[0] == 2
    assert "exactly 3/7" in run("solve", "--exact", "--relax", lp=SEVENTHS)[1]


def test_the_status_tells_a_proof_from_the_searchs_word(run, monkeypatch):
    lp = knapsacks(0, items=8)
    assert "Status: infeasible\nProof: proven" in run("solve", lp=SEVENTHS)[1]
    assert "Proof: proven" in run("solve", lp=lp)[1]
    monkeypatch.setattr(search, "_PROOF_WORK", 0)
    monkeypatch.setattr(search, "_LEAST_PROOF_WORK", 0)
    assert "Proof: not proven; it rests on GLPK's search" in run("solve", lp=lp)[1]
    assert "which was not checked" in run("report", lp=lp)[1]
    assert json.loads(run("solve", "--prove", "--format", "json", lp=lp)[1])["proven"]


def test_count_lists_the_best_plans(run):
    lp = knapsacks(0, items=6)
    plans = np.array(list(itertools.product((0, 1), repeat=6)))
    worth = plans[(plans @ lp.matrix.T <= lp.row_upper).all(axis=1)] @ lp.objective
    document = json.loads(run("solve", "--count", 3, "--format", "json", lp=lp)[1])
    assert document["objective_values"] == sorted(worth, reverse=True)[:3]
    assert "Differs from plan 1 in" in run("solve", "--count", 2, lp=lp)[1]
    assert run("solve", "--count", 2, lp=SEVENTHS)[0] == 1
    assert run("solve", "--count", 2)[0] == run("solve", "--count", 0, lp=lp)[0] == 2


@pytest.mark.parametrize("command", ["solve", "ranges", "prices"])
@pytest.mark.slow
def test_a_terminal_gets_a_summary_of_long_output(run, command, monkeypatch):
    lp = hours(1001)
    piped = run(command, lp=lp)[1]
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    summary = run(command, lp=lp)[1]
    assert (piped.count("\n") > 1000, summary.count("\n") < 60) == (True, True)
    assert summary.endswith("--all, a pipe or --format csv gives every line.\n")
    assert command == "prices" or "make[1000]" in summary
    assert run(command, "--all", lp=lp)[1] == piped
    assert run(command, "--format", "csv", lp=lp)[1].count("\n") > 1000


@pytest.mark.parametrize("command", ["ranges", "ranges --format glpk", "tableau --format mtx"])
def test_an_ample_time_limit_changes_no_output(run, command):
    lp = random_problem(0, m=40, n=50)
    assert run(*command.split(), "--time-limit", 1000, lp=lp) == run(*command.split(), lp=lp)
