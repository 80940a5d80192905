"""Programs written for swiglpk run unchanged."""

import ast
import importlib.util
import shutil

import pytest
import swiglpk

from glpk_adv import capi

from measuring import staircase
from support import data, in_child, run_python

INSTALL = "from glpk_adv import capi; capi.install_as_swiglpk()\n"


def test_it_has_swiglpks_constants():
    constants = {name: value for name, value in vars(swiglpk).items() if name.startswith("GLP_")}
    assert {name: getattr(capi, name) for name in constants} == constants


@pytest.mark.slow
@pytest.mark.parametrize(
    "settings", ["out_frq = 10**6", "out_frq = 0", "meth = g.GLP_DUAL", "msg_lev = g.GLP_MSG_ERR"]
)
def test_a_solve_prints_what_swiglpks_does(settings, tmp_path):
    """The solve is long enough for the progress lines that make it interruptible."""
    staircase(2000, 4000).write(tmp_path / "model.mps")
    program = f"""
import swiglpk as g
g.glp_read_mps(P := g.glp_create_prob(), g.GLP_MPS_FILE, None, "model.mps")
g.glp_init_smcp(parm := g.glp_smcp())
parm.out_frq = 10**6
parm.{settings}
g.glp_simplex(P, parm)
"""
    theirs, ours = (in_child(first + program, cwd=tmp_path) for first in ("", INSTALL))
    assert ours.splitlines() == theirs.splitlines()


def test_installing_late_warns():
    assert "already imported" in run_python("-c", "import swiglpk\n" + INSTALL).stderr


@pytest.mark.slow
def test_optlangs_own_tests_pass(tmp_path):
    (package,) = importlib.util.find_spec("optlang").submodule_search_locations
    tests = shutil.copytree(package, tmp_path / "optlang") / "tests"
    shutil.copytree(data("optlang"), tests / "data", dirs_exist_ok=True)
    (tmp_path / "conftest.py").write_text(INSTALL)
    files = tests / "test_glpk_interface.py", tests / "test_glpk_exact_interface.py"
    result = run_python("-m", "pytest", "-q", *files, cwd=tmp_path)
    assert result.returncode == 0, result.stdout[-3000:]
    assert "187 passed, 10 skipped" in result.stdout


@pytest.mark.slow
def test_cobra_gives_the_same_numbers():
    program = """
import cobra, swiglpk
cobra.Configuration().solver = "glpk"
model = cobra.io.load_model("textbook")
variability = cobra.flux_analysis.flux_variability_analysis(model, processes=1)
print([swiglpk.__name__, model.slim_optimize(), variability.to_numpy().tolist()])
"""
    theirs, ours = (ast.literal_eval(in_child(first + program)) for first in ("", INSTALL))
    assert (theirs[0], ours[0]) == ("swiglpk", "glpk_adv.capi")
    assert ours[1:] == theirs[1:]
