"""The commands ranges, tableau and parametric."""

import csv
import io
import json
import os
import pty
import subprocess
import sys

import numpy as np
import pytest
import scipy.io

import glpk_adv
from glpk_adv import Problem
from glpk_adv._cli import main

from hard_models import hard_problem
from support import ROOT, random_problem, run_python, solved, worked_example


def cells(text):
    return [line.split() for line in text.splitlines()]


def test_the_report(run):
    code, output, errors = run("ranges")
    assert (code, errors) == (0, "")
    assert ["Objective:", "21", "(maximum)"] in cells(output)
    assert ["r0", "upper", "24", "0.75", "24", "20", "r2", "36", "y"] in cells(output)
    assert ["x", "basic", "3", "0", "5", "2", "r0", "6", "r1"] in cells(output)
    assert "degenerate" not in output


def test_long_names_fit_and_notes_appear(run):
    names = ["n" * 200 + "1", "n" * 200 + "2"]
    lp = Problem([-1e-5, -1e-5], [[1, 1]], row_upper=1 / 3, integrality=1, col_names=names)
    _, output, _ = run("ranges", lp=lp)
    assert max(map(len, output.splitlines())) <= 100
    assert "degenerate" in output
    assert "integrality was ignored" in output


def test_json_is_strict(run):
    report = json.loads(run("ranges", "--format", "json")[1], parse_constant=pytest.fail)
    assert (report["status"], report["objective_value"]) == ("optimal", 21)
    row = report["variables"][2]
    assert set(row) == set(solved(worked_example()).sensitivity().to_frame().columns)
    assert (row["name"], row["lower"], row["bound_min"], row["bound_max"]) == (
        "r2",
        None,
        pytest.approx(1.5),
        None,
    )


def test_csv_keeps_every_bit_and_names_as_text(run):
    lp = Problem([-1, -3], [[3, 7]], row_upper=1, row_names=["@r"], col_names=["=1+1", "-x"])
    rows = list(csv.DictReader(io.StringIO(run("ranges", "--format", "csv", lp=lp)[1])))
    assert [row["name"] for row in rows] == ["'@r", "'=1+1", "'-x"]
    assert rows[0]["bound_min_var"] == "'-x"
    assert float(rows[2]["value"]) == 1 / 7


@pytest.mark.parametrize("format", ["table", "csv", "json", "glpk"])
def test_only(run, format):
    lp = Problem([1, 1, 9], [[1, 2, 1]], 1, col_names=["wanted", "b", "other"])
    options = "--format", format, "--only", "wanted", "--method", "dual", "--scale"
    output = run("ranges", *options, lp=lp)[1]
    assert ("wanted" in output, "other" in output) == (True, False)
    assert ("SENSITIVITY ANALYSIS REPORT" in output) == (format == "glpk")


@pytest.mark.parametrize(
    ("arguments", "lp", "code", "words"),
    [
        (["ranges"], Problem([1], [[1]], 2, col_upper=1), 1, "no optimum: infeasible"),
        (["tableau"], Problem([-1], [[1]]), 1, "no optimum: unbounded"),
        (["parametric", "c0"], Problem([1], [[1]], 2, col_upper=1), 1, "infeasible"),
        (["ranges", "--time-limit", "0"], None, 1, "time limit"),
        (["ranges", "--time-limit", "-1"], None, 2, "must not be negative"),
        (["ranges", "--only", "z\x1b"], None, 2, "no row or column is named"),
        (["ranges", "--format", "xml"], None, 2, "invalid choice"),
        (["ranges", "--model-format", "lp"], None, 2, "model.glp"),
        (["ranges", "--plot", "no/such/folder.png"], None, 2, "No such file"),
        (["tableau", "--only", "r0"], None, 2, "not basic"),
        (["parametric", "x", "--start", "nan"], None, 2, "start is NaN"),
    ],
)
def test_failures_take_one_line(run, arguments, lp, code, words):
    found, _, errors = run(*arguments, lp=lp)
    assert (found, errors.count("\n")) == (code, 1)
    assert words in errors
    assert errors[:-1].isprintable()


def test_the_tableau_in_three_formats(run, tmp_path):
    assert ["x", "0.25", "-0.5"] in cells(run("tableau")[1])
    lp = random_problem(0)
    market = scipy.io.mmread(io.StringIO(run("tableau", "--format", "mtx", lp=lp)[1]))
    expected = solved(glpk_adv.read(tmp_path / "model.glp")).basis.tableau()
    assert np.array_equal(market.toarray(), expected.matrix.toarray())
    heading, *rows = csv.reader(io.StringIO(run("tableau", "--format", "csv", lp=lp)[1]))
    assert heading[1:] == lp.names[expected.nonbasic].tolist()
    assert np.array_equal(np.array(rows)[:, 1:].astype(float), market.toarray())
    assert max(map(len, run("tableau", lp=lp)[1].splitlines())) <= 100


def test_parametric(run):
    assert ["20", "36", "18", "30", "0.75", "r0", "y"] in cells(run("parametric", "r0")[1])
    assert ["2", "6", "12", "24", "3", "r1", "y"] in cells(
        run("parametric", "x", "--start", "-inf")[1]
    )
    output = run("parametric", "y", "--bound", "lower", "--start", "-1", "--format", "csv")[1]
    points = [float(row["breakpoint"]) for row in csv.DictReader(io.StringIO(output))]
    assert points == pytest.approx([-1, 1.5, 2])


@pytest.mark.parametrize("command", [["ranges"], ["parametric", "r0"]])
def test_plot(run, command, tmp_path):
    assert run(*command, "--plot", tmp_path / "a.png")[0] == 0
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_python_dash_m_reads_standard_input():
    model = (ROOT / "examples" / "bakery.lp").read_text()
    assert "flour_kg" in run_python("-m", "glpk_adv", "ranges", "-", input=model).stdout
    missing = run_python("-m", "glpk_adv", "ranges", "missing.lp")
    assert (missing.returncode, missing.stderr.count("\n")) == (2, 1)


def test_long_work_shows_progress_on_a_terminal(tmp_path):
    hard_problem().write(tmp_path / "hard.glp")
    screen, terminal = pty.openpty()
    command = [
        sys.executable,
        "-m",
        "glpk_adv",
        "ranges",
        tmp_path / "hard.glp",
        "--time-limit",
        "1.2",
    ]
    assert subprocess.run(command, stderr=terminal, stdout=terminal, check=False).returncode == 1
    os.close(terminal)
    with open(screen, "rb", buffering=0) as shown:
        assert b"solving, 1 s" in shown.read(10_000)


@pytest.mark.parametrize("command", ["ranges", "prices", "variability"])
def test_only_takes_families_and_patterns_and_a_name_wins(run, command):
    names = ["x[a,1]", "x[a,2]", "x[b,1]", "y", "y[1]"]
    lp = Problem(np.ones(5), np.ones((1, 5)), 1, col_names=names)

    def chosen(*patterns):
        output = run(command, "--format", "json", "--only", *patterns, lp=lp)[1]
        return [line["name"] for line in json.loads(output)["variables"]]

    assert chosen("x") == names[:3]
    assert chosen("y", "x(*, 1)", "x[b,1]") == ["y", "x[a,1]", "x[b,1]"]


def test_a_plot_that_fails_leaves_the_old_file(run, tmp_path):
    (path := tmp_path / "old.xyz").write_text("old")
    code, _, errors = run("ranges", "--plot", path)
    assert (code, "cannot write" in errors, path.read_text()) == (2, True, "old")


def test_a_mathprog_models_memory_has_a_flag(tmp_path, capsys):
    (path := tmp_path / "model.mod").write_text("var x >= 1; minimize z: x; end;\n")
    assert main(["solve", str(path), "--max-memory", "0"]) == 2
    assert "--max-memory" in capsys.readouterr().err
