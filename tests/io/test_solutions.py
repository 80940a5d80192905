"""The solvers themselves wrote samples/solutions, about the maximum in model.mps there."""

import io
import shutil
import subprocess
import warnings
from dataclasses import replace

import highspy
import numpy as np
import pytest

import glpk_adv
from glpk_adv import GlpkWarning, Problem, ReadError, Solution, VarStatus, read_solution

from support import ROOT, data, random_problem, run_python, solved

SAMPLES = ROOT / "tests" / "samples" / "solutions"
# By hand, from the five rows and two columns that are on a bound.
VALUES = np.array([53 / 11, 3, 6 / 11, 76 / 21, 1 / 7, 2, -55 / 63])
DUALS = np.array([17 / 11, 4 / 11, 11 / 18, 0, 1 / 6, -65 / 126])
STATUSES = [3, 3, 3, 1, 5, 2, 1, 3, 1, 1, 1, 5, 1]
OPTIMUM = 10 + VALUES @ [5, 4, -1, 2, -3, 1, 0.5]
EXPECTED = {"col_values": VALUES, "row_duals": DUALS, "objective_value": OPTIMUM}
HOLDS = {
    "cbc.sol": "values duals status",
    "cbc_short.sol": "values status",
    "clp.sol": "values duals status",
    "clp.bas": "basis",
    "cplex.sol": "values duals basis status",
    "cplex.bas": "basis",
    "glpsol.sol": "values duals basis status",
    "gurobi.sol": "values",
    "gurobi.bas": "basis",
    "highs.sol": "values duals basis status",
    "highs_as_glpsol.sol": "values duals basis status",
    "highs_sparse.sol": "values status",
    "highs.bas": "basis",
    "scip.sol": "values",
    "written-1.sol": "values status",
    "written-1.bas": "basis",
    "written-1.highs": "basis",
}


@pytest.fixture
def lp():
    return glpk_adv.read(SAMPLES / "model.mps")


def claim(lp):
    """Return a solved problem's solution."""
    m = lp.shape[0]
    return Solution(
        col_values=lp.col_values,
        statuses=lp.basis.statuses,
        objective_value=lp.objective_value,
        status=lp.status,
        _row_names=lp.names[:m],
        _col_names=lp.names[m:],
    )


@pytest.mark.parametrize("name", HOLDS)
def test_each_solvers_file_is_right_to_the_digits_that_it_prints(lp, name):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = read_solution(SAMPLES / name, lp)
    assert bool(caught) == (name == "gurobi.bas")  # for the columns that stand for ranges
    parts = {"values": found.col_values, "duals": found.row_duals, "basis": found.statuses}
    held = [word for word, part in (parts | {"status": found.status}).items() if part is not None]
    assert held == HOLDS[name].split()
    assert found.status in (None, "optimal")
    assert found.statuses is None or found.statuses.tolist() == STATUSES
    for field, expected in EXPECTED.items():
        if (given := getattr(found, field)) is not None:
            rounding = found._rounding.get(field, 0)
            assert np.all(np.abs(given - expected) <= rounding + 1e-13), field
            assert np.all(rounding <= 1e-7 * np.abs(expected) + 1e-8), field


def test_an_interior_point_has_no_basis(lp):
    found = read_solution(SAMPLES / "glpsol_interior.sol", lp)
    assert found.statuses is None
    assert found.col_values == pytest.approx(VALUES, abs=1e-6)
    assert found.row_duals == pytest.approx(DUALS, abs=1e-6)


@pytest.mark.parametrize("solver", ["cbc", "cplex", "glpsol", "highs"])
def test_an_infeasible_claim_has_no_point(lp, solver):
    found = read_solution(SAMPLES / f"infeasible_{solver}.sol", lp)
    assert (found.status, found.col_values, found.objective_value) == ("infeasible", None, None)


@pytest.mark.parametrize("name", ["plan", "whole"])
def test_the_public_files(name):
    lp = glpk_adv.read(data("solutions", f"{name}.mps"))
    best = lp.solve_mip() if name == "whole" else solved(lp)
    paths = list(data("solutions").glob(f"{name}.*.*"))
    assert len(paths) >= 7
    for path in paths:
        found = read_solution(path, lp)
        if path.suffix == ".bas":
            assert found.statuses.tolist() == lp.basis.statuses.tolist(), path
        else:
            assert found.col_values == pytest.approx(best.col_values, rel=1e-7), path
            assert found.objective_value == pytest.approx(best.objective_value), path


@pytest.mark.parametrize("name", [name for name in HOLDS if "glpsol" not in name])
def test_a_file_for_another_model_is_refused_with_the_name(name):
    text = (SAMPLES / "model.mps").read_text().replace(" v  ", " w  ")
    with pytest.raises(ReadError, match="another model: ours has no column 'v'"):
        read_solution(SAMPLES / name, glpk_adv.read(io.StringIO(text)))


@pytest.mark.parametrize("name", ["cplex.sol", "glpsol.sol", "gurobi.sol", "highs.bas"])
def test_a_file_for_a_smaller_model_is_refused(lp, name):
    text = (SAMPLES / "model.mps").read_text().replace("RHS\n", "    more  obj  1\nRHS\n")
    with pytest.raises(ReadError, match=r"lacks column 'more'|7 columns, not 6 and 8"):
        read_solution(SAMPLES / name, glpk_adv.read(io.StringIO(text)))


@pytest.mark.filterwarnings("ignore::glpk_adv.GlpkWarning")
@pytest.mark.parametrize("name", HOLDS)
def test_a_damaged_file_is_read_or_gets_a_read_error(lp, name):
    text, refused = (SAMPLES / name).read_text(), 0
    for cut in range(1, len(text), len(text) // 25):
        for damaged in (text[:cut], text[:cut] + text[cut + 9 :], f"{text[:cut]} nan {text[cut:]}"):
            try:
                read_solution(io.StringIO(damaged), lp)
            except ReadError:
                refused += 1
    assert refused > 20


@pytest.mark.parametrize(
    "text", ["no solution available", "# nothing", "x", "x one", "x 1\nx 2", "<a/>"]
)
def test_what_is_no_solution_is_refused(lp, text):
    with pytest.raises(ReadError):
        read_solution(io.StringIO(text), lp)


def test_omitted_zeros_are_filled_in_but_a_partial_start_stays_partial(lp, tmp_path):
    found = read_solution(io.StringIO("=obj= 22\ny 3\n"), lp)
    assert (found.col_values.tolist(), found.objective_value) == ([0, 3, 0, 0, 0, 0, 0], 22)
    Solution(col_values={"y": 3}).write(tmp_path / "start.sol")
    assert read_solution(tmp_path / "start.sol", lp).col_values == {"y": 3}


def awkward(names=("=flow[Oslo, New-York]", "#2", "twice", "twice")):
    return Problem(
        [1, 2, 3, 4], [[1, 1, 1, 1]], row_upper=3.5, col_upper=1, maximize=True, col_names=names
    )


@pytest.mark.parametrize("format", ["mps", "lp"])
def test_names_are_known_as_our_model_files_spell_them(tmp_path, format):
    lp, highs = awkward(), highspy.Highs()
    with pytest.warns(GlpkWarning):
        lp.write(tmp_path / f"model.{format}")
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(tmp_path / f"model.{format}"))
    highs.run()
    highs.writeSolution(str(tmp_path / "answer"), 0)
    assert read_solution(tmp_path / "answer", lp).col_values.tolist() == [0.5, 1, 1, 1]


@pytest.mark.parametrize("format", ["json", "csv"])
def test_the_output_of_our_own_command(tmp_path, format):
    lp = awkward(["=a,b", "'c", "d", "e"])
    lp.write(tmp_path / "model.mps")
    output = run_python("-m", "glpk_adv", "solve", tmp_path / "model.mps", "--format", format)
    assert read_solution(io.StringIO(output.stdout), lp).col_values.tolist() == [0.5, 1, 1, 1]


@pytest.mark.parametrize("format", ["sol", "bas", "highs"])
@pytest.mark.parametrize("seed", range(3))
def test_what_we_write_reads_back_with_its_bits(tmp_path, format, seed):
    lp = solved(random_problem(seed) if seed else awkward())
    claim(lp).write(tmp_path / "answer", format)
    back = read_solution(tmp_path / "answer", lp)
    if format == "sol":
        assert back.col_values.tolist() == lp.col_values.tolist()
        assert (back.objective_value, back.status, back._rounding) == (
            lp.objective_value,
            "optimal",
            {},
        )
    else:
        assert back.statuses.tolist() == lp.basis.statuses.tolist()


def test_highs_needs_no_pivot_from_our_basis(lp, tmp_path):
    claim(solved(lp)).write(tmp_path / "basis", "highs")
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(SAMPLES / "model.mps"))
    assert highs.readBasis(str(tmp_path / "basis")) == highspy.HighsStatus.kOk
    highs.run()
    assert highs.getInfo().simplex_iteration_count == 0


@pytest.mark.skipif(not shutil.which("clp"), reason="clp is not installed")
def test_clp_needs_no_pivot_from_our_basis(lp, tmp_path):
    claim(solved(lp)).write(tmp_path / "model.bas")
    text = (SAMPLES / "model.mps").read_text().replace("OBJSENSE\n    MAX\n", "")
    (tmp_path / "model.mps").write_text(text)
    command = "clp model.mps -max -presolve off -basisI model.bas -primalS"
    output = subprocess.check_output(command.split(), cwd=tmp_path, text=True)
    assert "53.91847042 - 0 iterations" in output


def test_a_solution_that_cannot_be_written_leaves_the_old_file(lp, tmp_path):
    path, good = tmp_path / "old.bas", claim(solved(lp))
    path.write_text("old")
    for statuses, cause in (
        (None, "no statuses"),
        ([VarStatus.BASIC] * 13, "no basis"),
        ({"x": 1}, "order"),
    ):
        with pytest.raises(ValueError, match=cause):
            replace(good, statuses=statuses).write(path)
    with pytest.raises(ValueError, match="format="):
        good.write(tmp_path / "old.txt")
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]
