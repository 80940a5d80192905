"""Valid answers pass and faults do not. Hand-written numbers are for the worked example."""

import copy
import json
import pickle
import runpy

import numpy as np
import pytest

from glpk_adv import GlpkWarning, Problem, check

from planted_faults import only, planted_faults
from support import ROOT, augmented, inf, random_problem, solved, state, worked_example

SOLUTION = {
    "objective_value": 21,
    "col_values": [3, 1.5],
    "row_values": [24, 6, 1.5],
    "row_duals": [0.75, 0.5, 0],
    "col_duals": [0, 0],
}
BASIS = {"statuses": [3, 3, 1, 1, 1], "bhead": [4, 2, 3]}  # y, r2, x
ROUTINES = {
    "row_bind": [-1, -1, 1],
    "col_bind": [2, 0],
    "ftran": [{"b": [-10, -3, 1], "x": [1, 2, 1]}],
    "btran": [{"b": [-9, 1, -8], "x": [1, 2, 1]}],
    "eval_tab_row": [{"k": 3, "result": {"index": [1, 0], "value": [-0.5, 0.25]}}],
    "eval_tab_col": [{"k": 0, "result": [0, 0, -0.125, 0.25, -0.125]}],
    "transform_row": [{"row": [5, 4], "result": [0.75, 0.5, 0, 0, 0]}],
    "transform_col": [{"column": [6, 1, 0], "result": {"index": [3], "value": [-1]}}],
    "prim_rtest": [{"k": 0, "direction": -1, "variable": 2, "step": 4}],
    "dual_rtest": [
        {"k": 4, "direction": 1, "variable": 0},
        {"k": 4, "direction": -1, "variable": 1},
    ],
    "analyze_bound": [{"k": 0, "min": 20, "min_var": 2, "max": 36}, {"k": 1, "max": 20 / 3}],
    "analyze_coef": [{"k": 3, "min": 2, "min_var": 0, "min_value": 2, "max": 6, "max_value": 4}],
}
MODELS = [(seed, degenerate) for seed in range(4) for degenerate in (False, True)]


def worst(record, lp=None):
    report = check.compare(lp or worked_example(), record)
    assert not report.ok
    assert not report
    return report.findings[0]


def test_a_record_worked_by_hand_holds():
    record = SOLUTION | BASIS | ROUTINES
    report = check.compare(worked_example(), record)
    assert report.findings == []
    assert report.checked == list(record)


@pytest.mark.parametrize("field", [*SOLUTION, *BASIS])
def test_one_field_is_enough(field):
    assert check.compare(worked_example(), {field: np.array((SOLUTION | BASIS)[field])})


@pytest.mark.parametrize(
    ("record", "words"),
    [
        ({"objective_value": 21.0021}, "the objective is 21.0021; GLPK's optimum is 21"),
        ({"col_values": [2, 2]}, "would put it on its bound 24"),
        ({"col_values": [4, 0.25]}, "row r0 is 25, above its upper bound 24"),
        ({"row_values": [20, 6, 2]}, "row r0 is 20"),
        ({"row_duals": [0, 0, 0]}, "column x has the dual 5"),
        ({"row_duals": [0.75, 0.5, 1]}, "row r2 is 1.5, but its dual 1"),
        ({"col_duals": [-1, 0]}, "column x is 3, but its dual -1"),
        ({"statuses": [1, 3, 3, 1, 1]}, "not optimal: row r2 has the dual -6"),
        ({"statuses": [3, 1, 3, 1, 1]}, "not feasible: on this basis row r1 is 6.66666667"),
        ({"statuses": [3, 1, 1, 1, 1]}, "4 variables are basic, where 3 must be"),
        ({"statuses": [3, 5, 1, 1, 1]}, "row r1 is FIXED, but its bounds are -inf and 6"),
        ({"bhead": [0, 0, 1]}, "row r0 is at 2 positions"),
        ({"bhead": [0, 1, 3]}, "singular"),
    ],
)
def test_one_wrong_field(record, words):
    findings = check.compare(worked_example(), record).findings
    assert {finding.routine for finding in findings} == set(record)
    assert any(words in finding.message for finding in findings), findings


@pytest.mark.parametrize(
    ("field", "case", "words"),
    [
        ("eval_tab_row", {"k": 0, "result": [0] * 5}, "k is row r0, which is not basic"),
        ("prim_rtest", {"k": 3, "direction": 1, "variable": 2}, "k is column x, which is basic"),
        ("analyze_bound", {"k": 2, "min": 0}, "k is row r2, which is basic"),
        ("prim_rtest", {"k": 0, "direction": -1, "variable": 3}, "x (ratio 12); GLPK has row r2"),
        ("prim_rtest", {"k": 0, "direction": -1, "variable": None}, "variable is none"),
        ("prim_rtest", {"k": 0, "direction": -1, "variable": 2, "step": 0}, "is 0; GLPK has 4"),
        ("analyze_bound", {"k": 0, "max": None}, "max is inf; GLPK has 36"),
        ("analyze_coef", {"k": 3, "min_value": None}, "min_value is infinite; GLPK has 2"),
    ],
)
def test_one_wrong_case(field, case, words):
    assert words in worst(BASIS | {field: [case]}).message


@pytest.mark.parametrize(
    ("seed", "degenerate"),
    [*MODELS[:4], *(pytest.param(*model, marks=pytest.mark.slow) for model in MODELS[4:])],
)
def test_planted_faults_are_caught_in_their_own_field(seed, degenerate):
    lp = solved(random_problem(seed, degenerate=degenerate))
    record, planted = check.record(lp, sample=6), set()
    assert check.compare(lp, json.loads(json.dumps(record, allow_nan=False)))
    for field, kind, wrong in planted_faults(lp, record, np.random.default_rng(seed)):
        blamed = {finding.routine for finding in check.compare(lp, wrong).findings}
        assert blamed & {field, "bhead" if field == "statuses" else field}, (field, kind)
        planted.add(field)
    assert planted == {*SOLUTION, *BASIS, *ROUTINES}


@pytest.mark.parametrize("seed", range(4))
def test_faults_are_caught_without_a_basis(seed):
    lp = solved(random_problem(seed))
    record = only(check.record(lp, sample=0), *SOLUTION)
    assert check.compare(lp, record)
    for field, value in record.items():
        for factor in (-1, 1 + 1e-4):
            wrong = np.array(value)
            wrong.flat[np.argmax(np.abs(wrong))] *= factor
            assert not check.compare(lp, record | {field: wrong}), (field, factor)


@pytest.mark.parametrize("seed", range(4))
def test_dense_algebra_on_a_shuffled_header_holds(seed):
    lp, rng = solved(random_problem(seed)), np.random.default_rng(seed)
    header, b = rng.permutation(lp.basis.get_bhead()), rng.normal(size=lp.shape[0])
    matrix = augmented(lp)[:, header]
    tableau = -np.linalg.solve(matrix, augmented(lp))
    tableau[:, header] = 0
    record = {
        "bhead": header,
        "ftran": [{"b": b, "x": np.linalg.solve(matrix, b)}],
        "btran": [{"b": b, "x": np.linalg.solve(matrix.T, b)}],
        "eval_tab_row": [{"k": k, "result": row} for k, row in zip(header, tableau, strict=True)],
    }
    assert check.compare(random_problem(seed), record)
    assert worst(record | {"bhead": header[::-1]}, lp).routine in ("ftran", "btran")


@pytest.mark.parametrize(
    "record",
    [
        {"col_values": [1, 0], "row_duals": [1], "statuses": [3, 1, 2]},
        {"col_values": [0, 1], "row_duals": [1], "statuses": [3, 2, 1]},
        {"col_values": [0.3, 0.7], "row_duals": [1]},
        {"col_values": [0.3, 0.7]},
    ],
)
def test_every_optimum_holds(record):
    assert check.compare(solved(Problem([1, 1], [[1, 1]], row_upper=1, maximize=True)), record)


@pytest.mark.parametrize(("variable", "holds"), [(0, True), (1, True), (2, False), (None, False)])
def test_any_choice_in_a_tie_holds(variable, holds):
    # Each model's three candidates have the ratios 1, 1 and 2.
    primal = Problem([1], [[1], [2], [1]], row_upper=[1, 2, 2])
    dual = Problem([1, 2, 2], [[1, 2, 1]])
    entering = None if variable is None else variable + 1
    for lp, header, field, case in (
        (primal, [0, 1, 2], "prim_rtest", {"k": 3, "direction": 1, "variable": variable}),
        (primal, [0, 1, 2], "analyze_bound", {"k": 3, "max": 1, "max_var": variable}),
        (dual, [0], "dual_rtest", {"k": 0, "direction": 1, "variable": entering}),
        (dual, [0], "analyze_coef", {"k": 0, "min": -1, "min_var": entering}),
    ):
        assert check.compare(lp, {"bhead": header, field: [case]}).ok == holds, field


def test_a_pivot_below_eps_is_skipped():
    lp = Problem([1], [[1e-5], [1]], row_upper=[0, 2])
    case = {"k": 2, "direction": 1, "variable": 1, "step": 2}
    assert not check.compare(lp, {"bhead": [0, 1], "prim_rtest": [case]})
    assert check.compare(lp, {"bhead": [0, 1], "prim_rtest": [case | {"eps": 1e-3}]})


def test_a_basis_on_the_way_to_the_optimum():
    record = {"bhead": [0, 1, 2], "col_values": [0, 0], "col_duals": [5, 4], "optimal": False}
    assert "claims no optimum" in str(check.compare(worked_example(), record))
    assert '"optimal": false' in worst(record | {"optimal": True}).hint
    assert worst(record | {"col_duals": [5, 3]}).name == "y"
    for field, case in (
        ("dual_rtest", {"k": 0, "direction": 1, "variable": 3}),
        ("analyze_bound", {"k": 3, "max": 4}),
    ):
        assert "which this is not" in worst(record | {field: [case]}).message


def test_a_header_leaves_open_which_bound_a_column_is_on():
    lp = Problem([0, 1], [[1, 1]], row_upper=5, col_upper=1)
    record = {"bhead": [0], "prim_rtest": [{"k": 2, "direction": 1, "variable": 0, "step": 4}]}
    with pytest.raises(ValueError, match="which bound column c0 is on"):
        check.compare(lp, record)
    assert check.compare(lp, record | {"col_values": [1, 0]})
    assert not check.compare(lp, record | {"col_values": [0, 0]})
    assert check.compare(lp, {"bhead": [0], "objective_value": 0})


@pytest.mark.parametrize("seed", range(5))
def test_a_basis_that_only_rounding_makes_regular(seed):
    rng = np.random.default_rng(seed)
    matrix = rng.normal(size=(4, 3)) @ rng.normal(size=(3, 4))
    lp = Problem(np.ones(4), matrix, row_lower=rng.normal(size=4))
    assert "singular" in worst({"bhead": [4, 5, 6, 7]}, lp).message


def test_a_basis_with_an_empty_row_and_column():
    lp = Problem([1, 1], [[0, 0], [0, 1]], row_lower=0)
    assert "singular" in worst({"statuses": [2, 2, 1, 1]}, lp).message


def test_an_ill_conditioned_basis_is_still_held_to_its_bounds():
    lp = Problem([0, 0], [[1, 1], [1, 1 + 1e-8]], row_lower=[1, 1 + 2e-8])
    assert "not feasible: on this basis column c0" in worst({"bhead": [2, 3]}, lp).message


def test_nothing_is_judged_on_an_unusable_basis():
    report = check.compare(worked_example(), {"bhead": [0, 1, 3], "ftran": ROUTINES["ftran"]})
    assert [finding.routine for finding in report.findings] == report.checked == ["bhead"]


@pytest.mark.parametrize("field", ["objective_value", "col_values", "row_duals"])
@pytest.mark.parametrize(
    ("lp", "status"),
    [(Problem([-1], [[1]]), "unbounded"), (Problem([1], [[1]], row_upper=-1), "infeasible")],
)
def test_a_model_without_an_optimum(lp, status, field):
    report = check.compare(lp, {field: 0 if field == "objective_value" else [0]})
    assert f"there is no optimum: the model is {status}" in str(report)


@pytest.mark.parametrize("shape", [(0, 2), (2, 0), (2, 2)])
def test_models_without_entries(shape):
    lp = solved(Problem(np.ones(shape[1]), np.zeros(shape), constant=3))
    assert check.compare(lp, check.record(lp))
    assert worst(check.record(lp) | {"objective_value": 4}, lp).expected == 3


def test_tolerances_follow_the_terms():
    lp = Problem([1, -1], [[1, -1]], row_lower=0, col_lower=1e9, col_upper=inf)
    record = {"col_values": [1e9, 1e9 + 1], "row_duals": [1]}
    assert check.compare(lp, record)
    assert not check.compare(lp, record, rtol=1e-10)
    assert check.compare(lp, record, rtol=0, atol=2)
    with pytest.raises(ValueError, match="rtol must not be negative"):
        check.compare(lp, record, rtol=-1)


def test_numbers_that_overflow_are_findings():
    huge = [1e308, -1e308, 1e308]
    for record in ({"row_duals": huge}, BASIS | {"ftran": [{"b": huge, "x": huge}]}):
        assert not check.compare(worked_example(), record)


@pytest.mark.parametrize("prepare", [lambda lp: lp, solved])
def test_the_problem_and_the_record_are_left_alone(prepare):
    lp, record = prepare(worked_example()), SOLUTION | ROUTINES | {"bhead": [0, 1, 2]}
    before = state(lp), copy.deepcopy(record)
    assert not check.compare(lp, record)
    assert check.compare(lp, {"objective_value": 21})
    assert (state(lp), record) == before


def test_findings_come_worst_first_with_both_values():
    report = check.compare(worked_example(), BASIS | {"col_values": [3.001, 2.5]})
    assert [(f.routine, f.variable, f.name, f.found, f.expected) for f in report.findings] == [
        ("col_values", 4, "y", 2.5, pytest.approx(1.5)),
        ("col_values", 3, "x", 3.001, pytest.approx(3)),
    ]
    assert str(report.findings[0]) == "col_values: column y has 2.5; on this basis GLPK has 1.5"
    assert pickle.loads(pickle.dumps(report)) == report


@pytest.mark.parametrize(
    ("record", "hint"),
    [
        ({"objective_value": -21}, "sign is flipped"),
        ({"row_duals": [-0.75, -0.5, 0]}, "signs are flipped"),
        (SOLUTION | {"row_duals": [-0.75, -0.5, 0]}, "signs are flipped"),
        (BASIS | {"ftran": [{"b": [-10, -3, 1], "x": [-1, -2, -1]}]}, "signs are flipped"),
        (BASIS | {"dual_rtest": [{"k": 4, "direction": 1, "variable": 1}]}, "other direction"),
        ({"row_values": [0, 0, 0.5]}, "slack"),
        (SOLUTION | {"row_values": [0, 0, 0.5]}, "slack"),
        ({"statuses": [2, 2, 1, 1, 1]}, "slack"),
        (BASIS | {"eval_tab_col": [{"k": 0, "result": [0, 0, -0.125, -0.25, 0.125]}]}, "slack"),
        (BASIS | {"btran": [{"b": [9, 1, 8], "x": [1, 2, 1]}]}, "slack"),
        ({"bhead": [5, 3, 4]}, "1-based"),
        (BASIS | {"row_bind": [0, 0, 2]}, "1-based"),
        (BASIS | {"prim_rtest": [{"k": 1, "direction": -1, "variable": 3}]}, "1-based"),
        (BASIS | {"col_values": [1.5, 3]}, "wrong places"),
        (BASIS | {"row_duals": [3, 2, 0]}, "4 times GLPK's"),
        ({"row_duals": [0.75 * 6, 0.5 * 2, 0]}, "scaled units"),
    ],
)
def test_the_usual_slips_are_named(record, hint):
    assert hint in worst(record).hint


def test_a_header_that_is_1_based_but_in_range():
    lp = Problem([1, 1], [[1, 0], [1, 0]])
    assert "1-based" in worst({"bhead": [1, 2], "statuses": [1, 1, 2, 2]}, lp).hint


def test_a_forgotten_constant_is_named():
    assert (
        "constant is left out"
        in worst({"objective_value": 0}, Problem([1], [[1]], constant=7)).hint
    )


def test_a_plain_error_gets_no_hint():
    assert worst(BASIS | {"row_duals": [0.75, 0.6, 0]}).hint == ""


def test_the_example_has_one_bug_and_it_is_found(tmp_path, capsys):
    example = ROOT / "examples" / "buggy_simplex.py"
    runpy.run_path(example, run_name="__main__")
    assert "prim_rtest[0]: for column bread, variable is row staff" in capsys.readouterr().out

    bug = "np.argmin(values[falls] / rates[falls])"
    mended = tmp_path / "mended.py"
    mended.write_text(example.read_text().replace(bug, f"np.flatnonzero(falls)[{bug}]"))
    runpy.run_path(mended, run_name="__main__")
    assert capsys.readouterr().out.endswith("holds: objective_value, col_values, row_duals.\n")


def test_an_integer_model_is_judged_as_its_relaxation_with_a_warning():
    lp = Problem([1], [[2]], row_upper=3, maximize=True, integrality=1)
    with pytest.warns(GlpkWarning, match="integrality is ignored"):
        assert check.compare(lp, {"col_values": [1.5]}).ok
