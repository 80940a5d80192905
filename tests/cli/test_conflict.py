"""The command conflict on integer models and long conflicts, and how solve leads to it."""

import json
import sys

import numpy as np

import glpk_adv
from glpk_adv import Problem

from support import knapsacks

GAP = Problem([1], [[4]], 5, 7, 0, 9, integrality=1)
LONG = Problem(np.ones(30), np.ones((1, 30)), 31, col_upper=1)


def test_integrality_is_kept_if_the_relaxation_is_feasible(run, tmp_path):
    code, output, errors = run("conflict", "--write", tmp_path / "small.lp", lp=GAP)
    assert (code, errors) == (0, "")
    assert output.splitlines()[1:4] == ["  r0: 4 c0 >= 5", "  r0: 4 c0 <= 7", "Whole numbers: c0"]
    assert "at the least total, 1:" in output
    assert output.split()[-8:] == ["r0", "lower", "-1", "4", "r0", "upper", "1", "8"]
    assert glpk_adv.read(tmp_path / "small.lp").integrality.any()
    facts = json.loads(run("conflict", "--format", "json", lp=GAP)[1])
    assert facts["integer"] is facts["verified"] is facts["minimal"] is True
    assert "r0: 4 c0 <= 7" in run("solve", lp=GAP)[1]


def test_feasible_integer_models(run):
    assert run("conflict", lp=knapsacks(0)) == (
        1,
        "",
        "glpk-adv: the model is feasible, so there is no conflict to find\n",
    )
    code, _, errors = run("conflict", "--relax", lp=GAP)
    assert (code, "LP relaxation is feasible" in errors, "warning" in errors) == (1, True, False)


def test_an_infeasible_relaxation_is_explained_as_an_lp(run):
    code, output, errors = run("conflict", lp=Problem([1], [[4]], 5, col_upper=1, integrality=1))
    assert (code, "Whole numbers" in output, "integrality was ignored" in errors) == (
        0,
        False,
        True,
    )


def test_a_long_conflict_is_whole_in_a_pipe_and_brief_on_a_terminal(run, monkeypatch):
    def shown(*options):
        output = run("conflict", *options, lp=LONG)[1]
        return "c17 <= 1" in output, "30 upper bounds of c*" in output, "the whole model" in output

    assert shown() == (True, True, True)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert (shown(), shown("--all")) == ((False, True, True), (True, True, True))


def test_no_time(run):
    code, output, _ = run("conflict", "--time-limit", 0, lp=GAP)
    assert (code, output) == (1, "The time limit was reached before a conflict was found.\n")


def test_the_first_solve_takes_a_start(run):
    assert run("conflict", "--start", "presolve", lp=LONG) == run("conflict", lp=LONG)
    code, _, errors = run("conflict", "--start", "quick", lp=LONG)
    assert (code, "presolve" in errors) == (2, True)
