"""What a new user is likely to try first gets the right answer, or the way to it."""

import shutil
import subprocess

import numpy as np
import pytest
from scipy.optimize import linprog

import glpk_adv
from glpk_adv import GlpkWarning, check
from glpk_adv._cli import main

from support import solved, worked_example

needs_glpsol = pytest.mark.skipif(not shutil.which("glpsol"), reason="glpsol is not installed")


@pytest.fixture
def model():
    pyo = pytest.importorskip("pyomo.environ")
    model = pyo.ConcreteModel()
    model.x = pyo.Var([0, 1], domain=pyo.NonNegativeIntegers)
    model.gain = pyo.Objective(expr=model.x[0] + model.x[1], sense=pyo.maximize)
    model.cap = pyo.Constraint(expr=model.x[0] + model.x[1] <= 3)
    return model


def test_held_integers_do_not_pass_for_the_model(model):
    lp = glpk_adv.solve_model(model)
    assert "(2 integer, held)" in repr(lp)
    for analysis in (
        glpk_adv.report,
        glpk_adv.variability,
        lambda lp: glpk_adv.solve_scenarios(lp, upper={"cap": [4]}),
    ):
        with pytest.warns(GlpkWarning, match="use from_model"):
            analysis(lp)


def test_the_indices_of_a_models_part_are_not_taken_for_variables(model):
    lp = solved(glpk_adv.from_model(model), relax=True)
    for part in (model.x, model.cap, dict(model.x.items())):
        for call in (lp.sensitivity, lambda part: glpk_adv.shadow_prices(lp, part, relax=True)):
            with pytest.raises(TypeError, match=r"lp\.select"):
                call(part)
    with pytest.raises(KeyError, match=r"lp\.select takes families"):
        lp.sensitivity("x[*]")


def test_the_tableau_is_an_array():
    tableau = solved(worked_example()).basis.tableau(["x", "y"])
    assert np.asarray(tableau) == pytest.approx(np.linalg.inv([[6, 4], [1, 2]]))


@pytest.mark.parametrize(
    ("claim", "remedy"),
    [([3, 1.5], "col_values"), (np.ones(2), "col_values"), (linprog([1]), "from_linprog")],
)
def test_bare_numbers_are_no_claim(claim, remedy):
    with pytest.raises(TypeError, match=remedy):
        check.compare(worked_example(), claim)


@needs_glpsol
def test_glpsols_printed_report_is_no_solution(tmp_path):
    worked_example().write(model := tmp_path / "model.lp")
    subprocess.run(["glpsol", "--lp", model, "-o", tmp_path / "report"], check=True)
    with pytest.raises(glpk_adv.ReadError, match="with -w"):
        glpk_adv.read_solution(tmp_path / "report", worked_example())


@needs_glpsol
def test_what_an_lp_file_adds_is_not_held_against_a_solver(capsys):
    command = ["glpsol", "--nopresol", "--lp", "{model}", "-w", "{solution}"]
    options = ["--kinds", "plain", "--count", "8", "--model-format", "lp"]
    assert main(["challenge", *options, "--", *command]) == 0, capsys.readouterr().out
