"""Programs written for swiglpk run unchanged."""

import ast
import importlib.util
import shutil

import pytest
import swiglpk

from glpk_adv import StateError, capi

from hard_models import staircase
from support import data, in_child, run_python

INSTALL = "from glpk_adv import capi; capi.install_as_swiglpk()\n"


def test_it_has_swiglpks_constants():
    constants = {name: value for name, value in vars(swiglpk).items() if name.startswith("GLP_")}
    assert {name: getattr(capi, name) for name in constants} == constants


@pytest.mark.parametrize(
    "name", ["get_row_primals", "get_col_primals", "get_row_duals", "get_col_duals"]
)
def test_whole_lists_are_swiglpks(name, request):
    def lists(g):
        P, get = g.glp_create_prob(), getattr(g, name)
        found = [get(P)]
        g.glp_read_lp(P, None, str(request.config.rootpath / "examples" / "bakery.lp"))
        g.glp_simplex(P, None)
        found.append(get(P))
        for j in range(1, g.glp_get_num_cols(P) + 1):
            g.glp_set_col_kind(P, j, g.GLP_IV)
        found.append(get(P))  # there is no integer solution yet
        g.glp_intopt(P, None)
        found += [get(P), get(P=P) if g is capi else get(P)]  # a keyword goes through Python
        g.glp_delete_prob(P)
        return P, found

    closed, ours = lists(capi)
    assert ours == lists(swiglpk)[1]
    assert any(ours[1])
    with pytest.raises(StateError, match="closed"):
        getattr(capi, name)(closed)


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


def test_only_structs_made_through_swiglpks_name_take_any_field():
    code = """
import pickle, pytest, swiglpk
swiglpk.glp_init_iocp(parm := swiglpk.glp_iocp())
parm.tol_bnd, parm.tm_lim = 1e-8, 7
assert parm.tol_bnd == 1e-8
assert pickle.loads(pickle.dumps(parm)).tm_lim == 7
with pytest.raises(TypeError):
    parm.tm_lim = "soon"
with pytest.raises(AttributeError):
    capi.glp_iocp().tol_bnd = 1e-8
print(swiglpk.glp_intopt is capi.glp_intopt)
"""
    assert in_child(INSTALL + code) == "True\n"


@pytest.mark.slow
def test_optlang_gets_the_optimum_when_a_binding_bound_becomes_infinite():
    program = """
from optlang.glpk_interface import Constraint, Model, Objective, Variable
for presolve in (False, True):
    x, y = Variable("x", lb=0, ub=10), Variable("y", lb=0, ub=4)
    model = Model()
    model.add(row := Constraint(x + y, lb=-3, ub=20))
    model.objective = Objective(x, direction="min")
    model.configuration.presolve = presolve
    print(model.optimize(), model.objective.value)
    x.lb = -float("inf")
    print(model.optimize(), model.objective.value)
    row.lb = -float("inf")
    print(model.optimize())
"""
    assert in_child(INSTALL + program) == "optimal 0.0\noptimal -7.0\nunbounded\n" * 2


@pytest.mark.slow
def test_picos_gives_the_same_numbers():
    """Its package has no tests. The optima are the worked example's, relaxed and in integers."""
    program = """
import picos
optima = []
for kind, method in [
    (picos.RealVariable, "psimplex"),
    (picos.RealVariable, "dsimplex"),
    (picos.RealVariable, "interior"),
    (picos.IntegerVariable, None),
    (picos.BinaryVariable, None),
]:
    x, problem = kind("x", 2), picos.Problem()
    problem.set_objective("max", 5 * x[0] + 4 * x[1])
    problem.add_list_of_constraints([6 * x[0] + 4 * x[1] <= 24, x[0] + 2 * x[1] <= 6, x >= 0])
    problem.solve(solver="glpk", lp_root_method=method)
    optima.append(problem.value)
    cut = problem.add_constraint(x[0] <= 0)
    problem.solve(solver="glpk", lp_root_method=method)
    optima.append(problem.value)
    problem.remove_constraint(cut)
    problem.solve(solver="glpk", lp_root_method=method)
    optima.append(problem.value)
print(optima)
"""
    theirs, ours = (ast.literal_eval(in_child(first + program)) for first in ("", INSTALL))
    assert ours == pytest.approx([21, 12, 21] * 3 + [20, 12, 20, 9, 4, 9], rel=1e-6)
    assert ours == pytest.approx(theirs, rel=1e-12)
