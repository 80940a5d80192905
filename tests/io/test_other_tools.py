"""Files in the manner of other tools, and ours as other solvers read them."""

import io
import warnings

import pulp
import pytest

import glpk_adv
from glpk_adv import GlpkWarning, Problem

from support import ROOT, highs_optimum, inf, random_problem

CASES = ROOT / "tests" / "cases" / "files"
MEANT = {  # the optimum, as expected.csv has it in words, and the warning
    "pulp4_maximum.mps": (21, ""),
    "fixed_binary.mps": (1, ""),
    "one_name_twice.lp": (7, "'cap' on line 5 becomes 'cap_2'"),
    "star_in_name.lp": (7, ""),
    "lazy_section.lp": (7, ""),
    "digit_first.lp": (7, ""),
    "jump_constant.mps": (12, ""),
    "wide_binary.lp": (3, "bounds beyond 0 and 1"),
}
GUROBI = "\\ LP format - for model browsing. Use MPS format to capture full model detail.\n"


def case(name):
    return (CASES / name).read_text()


@pytest.mark.parametrize("name", MEANT)
def test_each_case_is_read_as_meant(name):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        lp = glpk_adv.read(CASES / name)
    optimum, warning = MEANT[name]
    assert highs_optimum(lp) == pytest.approx(optimum)
    assert [warning in str(each.message) for each in caught] == [True] * bool(warning)


def test_the_installed_pulps_maximum(tmp_path):
    model = pulp.LpProblem("bakery", pulp.LpMaximize)
    x = model.add_variable("x", 0)
    model += 5e-3 * x
    model += 6 * x <= 24
    for with_objsense in (False, True):
        model.writeMPS(str(tmp_path / "bakery.mps"), with_objsense=with_objsense)
        lp = glpk_adv.read(tmp_path / "bakery.mps")
        assert (lp.maximize, lp.objective.tolist()) == (True, [5e-3])


def test_only_a_writers_mark_settles_the_constant(read):
    plain = case("jump_constant.mps").replace("rhs ", "RHS1")
    with pytest.warns(GlpkWarning, match="objective_rhs"):
        assert read(plain).constant == -10
    note = "BOUNDS\n* Note: variable lower bounds are 0 unless specified otherwise\n"
    assert read(plain.replace("BOUNDS\n", note)).constant == 10
    assert read(plain.replace("RHS1 ", "RHS_V")).constant == 10


@pytest.mark.parametrize(
    ("code", "value", "bounds"),
    [("FX", 0, (0, 0)), ("LO", 1, (1, 1)), ("UP", 0, (0, 0)), ("LO", 0, (0, 1)), ("UP", 1, (0, 1))],
)
def test_a_bound_beside_bv(read, code, value, bounds):
    text = case("fixed_binary.mps").replace(
        "FX BND1      x         1", f"{code} BND1      x         {value}"
    )
    lp = read("\n".join(line for line in text.split("\n") if "MARKER" not in line))
    assert (lp.lower[-1], lp.upper[-1], lp.integrality[0]) == (*bounds, 1)


@pytest.mark.parametrize("set_name", ["rhs", ""], ids=["as it is", "repaired"])
def test_lazy_constraints_and_user_cuts_in_mps(read, set_name):
    lp = read(
        "NAME\nROWS\n N z\n L a\nLAZYCONS\n L b\nLAZYCONS 2\n G c\nUSERCUTS\n E d\nCOLUMNS\n"
        f" x a 1 b 2\n x c 3 d 4\nRHS\n {set_name} b 5 c 6\nENDATA"
    )
    assert lp.matrix.toarray().ravel().tolist() == [1, 2, 3, 4]
    assert (lp.row_lower.tolist(), lp.row_upper.tolist()) == ([-inf, -inf, 6, 0], [0, 5, inf, 0])


def test_gurobis_sections_and_names(read):
    rows = "Subject To\n 2nd: a*b <= 1\nLazy Constraints 2\n x^y: x <= 2\nUser Cuts\n c-1: x >= 1\n"
    lp = read(f"{GUROBI}Maximize\n x + a*b\n{rows}End")
    assert lp.names.tolist() == ["2nd", "x^y", "c-1", "x", "a*b"]
    assert lp.row_upper.tolist() == [1, 2, inf]


def test_a_tools_column_that_starts_with_a_digit_is_flagged(read):
    with pytest.warns(GlpkWarning, match="line 5: '2x' is read as 2 times 'x'"):
        read(f"{GUROBI}Maximize\n x\nSubject To\n c: x + 2x <= 3e1\nEnd")


def test_repeated_names_avoid_those_that_come_later(read):
    with pytest.warns(GlpkWarning, match="2 constraint"):
        lp = read("max\n x\nst\n c: x <= 1\n c: x <= 2\n c_2: x <= 3\n c: x <= 4\nend")
    assert lp.names.tolist() == ["c", "c_3", "c_2", "c_4", "x"]


def test_bounds_narrow_a_binary_but_widen_a_general_column(read):
    text = "max\n x + y\nst\n x + y <= 9\nbounds\n x = 0\n y <= 5\nbinary\n x\ngeneral\n y\nend"
    assert read(text).col_upper.tolist() == [0, 5]
    with pytest.warns(GlpkWarning, match="such as 'x'"):
        lp = read(text.replace("x = 0", "x free"))
    assert (lp.col_lower.tolist(), lp.col_upper.tolist()) == ([0, 0], [1, 5])


def with_constant():
    return Problem([2, 3], [[1, 1]], 1, 4, constant=-10, col_names=["Constant", "y"])


def test_an_lp_constant_is_a_fixed_column_that_reads_back_as_the_constant(read):
    with_constant().write(text := io.StringIO(), "lp")
    for lp in (
        read(text.getvalue()),
        glpk_adv.read(ROOT / "tests" / "samples" / "written-lp-2.lp"),
    ):
        assert (lp.constant, lp.names.tolist()) == (-10, ["r0", "Constant", "y"])
        assert (lp.matrix.toarray().tolist(), lp.objective.tolist()) == ([[1, 1]], [2, 3])
    edited = read(text.getvalue().replace("Constant1 = 1", "Constant1 = 2"))
    assert (edited.constant, edited.shape) == (0, (1, 3))


def named(name):
    names = {"col_names": ["p", name, "y"], "row_names": [name]}
    return Problem(
        [3, 1, -2], [[2, 2, 1]], row_upper=9, col_upper=3, maximize=True, integrality=1, **names
    )


AWKWARD_NAMES = ["e", "E9", "eels", "e.1", "a|b", "pwl", "scenario", "gencons", "MARKER"]


def test_names_that_cplex_or_gurobi_misread_are_changed(read):
    for name in AWKWARD_NAMES:
        with pytest.warns(GlpkWarning, match="not valid"):
            named(name).write(text := io.StringIO(), "mps" if name == "MARKER" else "lp")
        assert read(text.getvalue()).names[2] != name
    Problem([1], [[1]], 1, row_names=["e1"], col_names=["export"]).write(io.StringIO(), "lp")


def by_gurobi(path):
    gurobipy = pytest.importorskip("gurobipy")
    model = gurobipy.read(path)
    model.optimize()
    return model.ObjVal


def by_cplex(path):
    model = pytest.importorskip("cplex").Cplex(path)
    model.solve()
    return model.solution.get_objective_value()


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::glpk_adv.GlpkWarning")
@pytest.mark.parametrize("solver", [by_gurobi, by_cplex])
@pytest.mark.parametrize("extension", ["lp", "mps"])
def test_cplex_and_gurobi_find_our_optimum(tmp_path, solver, extension):
    path = str(tmp_path / f"model.{extension}")
    for lp in [with_constant(), *map(random_problem, range(6)), *map(named, AWKWARD_NAMES)]:
        lp.write(path)
        assert solver(path) == pytest.approx(highs_optimum(lp)), lp.names
