"""What `record` writes, and what `compare` reads."""

import json
from importlib.resources import files

import jsonschema
import numpy as np
import pytest

import glpk_adv
from glpk_adv import GlpkError, Problem, StateError, check

from support import ROOT, random_arguments, random_problem, same_bits, solved, state, worked_example

SCHEMA = json.loads((files(check) / "record.schema.json").read_text())
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
HEADER = {"bhead": [2, 3, 4]}
TEST = {"k": 0, "direction": -1, "variable": 2}


def test_a_record_is_strict_json_with_every_field_of_the_schema():
    VALIDATOR.check_schema(SCHEMA)
    record = check.record(solved(random_problem(1)))
    assert json.loads(json.dumps(record, allow_nan=False)) == record
    assert record.keys() == SCHEMA["properties"].keys() - {"status", "ray"}
    VALIDATOR.validate(record)


def test_the_stored_sample_still_holds():
    record = json.loads((ROOT / "tests" / "samples" / "record-1.json").read_text())
    VALIDATOR.validate(record)
    report = check.compare(worked_example(), record)
    assert report.ok
    assert len(report.checked) == 19


def test_a_record_has_the_bits_of_the_live_factorization():
    lp = solved(random_problem(2))
    before, record = state(lp), check.record(lp)
    assert state(lp) == before
    assert record["bhead"] == lp.basis.get_bhead().tolist() != sorted(record["bhead"])
    for case in record["eval_tab_row"]:
        assert same_bits(case["result"]["value"], lp.basis.eval_tab_row(case["k"]).value)


def test_a_problem_without_a_factorization_gets_none():
    lp = solved(worked_example()).copy()
    ranges = {case["k"]: (case["min"], case["max"]) for case in check.record(lp)["analyze_bound"]}
    assert ranges == {0: pytest.approx((20, 36)), 1: pytest.approx((4, 20 / 3))}
    assert not lp.basis.bf_exists()


def test_a_basis_that_is_not_optimal():
    lp = worked_example()
    with pytest.raises(StateError, match="solve"):
        check.record(lp)
    lp.basis.warm_up()
    record = check.record(lp)
    assert record["optimal"] is False
    assert "prim_rtest" in record
    assert not {"dual_rtest", "analyze_bound", "analyze_coef"} & record.keys()
    assert check.compare(lp, record)


def test_sampling():
    lp = solved(random_problem(0, m=30, n=60))
    assert len(check.record(lp)["eval_tab_col"]) == 50
    assert len(check.record(lp, sample=None)["eval_tab_col"]) == 60
    assert "ftran" not in check.record(lp, sample=0)
    first, again, other = (check.record(lp, sample=3, seed=seed) for seed in (1, 1, 2))
    assert first == again != other
    with pytest.raises(ValueError, match="sample must not be negative"):
        check.record(lp, sample=-1)


def test_a_result_that_json_cannot_hold():
    lp = Problem([1e200], [[1]], col_lower=1e200)
    lp.basis.warm_up()
    with pytest.raises(ValueError, match="overflows"):
        check.record(lp)


@pytest.mark.parametrize(
    "argument", ["objective", "matrix", "row_upper", "col_lower", "constant", "maximize"]
)
def test_a_record_of_another_model_is_refused(argument):
    arguments = random_arguments(1)
    record = check.record(solved(Problem(**arguments)), sample=0)
    change = {"maximize": False, "col_lower": arguments["col_lower"] - 1e-9}
    arguments[argument] = change.get(argument, arguments[argument] + 1e-9)
    with pytest.raises(ValueError, match="for another model"):
        check.compare(Problem(**arguments), record)


def test_the_fingerprint_survives_a_file_and_scaling(tmp_path):
    lp = solved(worked_example())
    lp.write(tmp_path / "model.lp")
    other = glpk_adv.read(tmp_path / "model.lp")
    other.scale()
    assert check.compare(other, check.record(lp))


@pytest.mark.parametrize(
    ("record", "error", "message"),
    [
        ([21], TypeError, "record must be a dict"),
        ({"version": 2, "objective_value": 21}, ValueError, "format version 2"),
        ({"fingerprint": 1, "objective_value": 21}, TypeError, "fingerprint must be a string"),
        ({"optimal": "no", "objective_value": 21}, TypeError, "optimal must be True or False"),
        ({"row_dual": [0, 0, 0]}, ValueError, "did you mean 'row_duals'"),
        ({"objective_value": "21"}, TypeError, "objective_value must hold real numbers"),
        ({"col_values": [3, None]}, TypeError, "col_values must hold real numbers"),
        ({"statuses": [3, 3, 1, 1, 0]}, ValueError, r"statuses\[4\] = 0 is no VarStatus"),
        ({"bhead": [2, 3, 3.5]}, ValueError, r"bhead\[2\] must be an integer"),
        ({"bhead": [2, 3, -1]}, IndexError, r"bhead\[2\] = -1 is out of range"),
        (HEADER | {"col_bind": [1, -2]}, IndexError, r"col_bind\[1\] = -2 is no position"),
        (HEADER | {"prim_rtest": TEST}, TypeError, "prim_rtest must be a list"),
        (HEADER | {"prim_rtest": [TEST | {"direction": 0}]}, ValueError, r"\[0\].direction"),
        (HEADER | {"prim_rtest": [TEST | {"eps": 1}]}, ValueError, r"\[0\].eps"),
        (HEADER | {"ftran": [{"b": [0, 0, 0]}]}, ValueError, r"ftran\[0\] lacks the field 'x'"),
        (HEADER | {"analyze_bound": [{"k": 0}]}, ValueError, "nothing to check"),
        (HEADER | {"analyze_bound": [{"k": 0, "min_value": 1}]}, ValueError, "'min_value'"),
    ],
)
def test_the_schema_and_compare_refuse_alike(record, error, message):
    assert not VALIDATOR.is_valid(record)
    assert_refused(record, error, message)


@pytest.mark.parametrize(
    ("record", "message"),
    [
        ({}, "nothing to check"),
        ({"version": 1, "optimal": True, "ftran": []}, "nothing to check"),
        ({"col_values": [3, np.nan]}, r"col_values\[1\] is NaN"),
        ({"col_values": [0, 3, 1.5]}, r"col_values must have shape \(2,\).*1-based"),
        ({"row_duals": [1]}, r"row_duals must have shape \(3,\).*another model"),
        ({"prim_rtest": [TEST]}, "prim_rtest can be judged only on its basis"),
        ({"optimal": False, "col_values": [0, 0]}, "col_values can be judged only on its basis"),
        ({"statuses": [3, 3, 1, 1, 1], "col_bind": [1, 2]}, "col_bind .* give bhead"),
        (
            HEADER | {"eval_tab_row": [{"k": 2, "result": {"index": [0, 1], "value": [1]}}]},
            r"eval_tab_row\[0\].result has 2 indices",
        ),
    ],
)
def test_a_record_that_cannot_be_judged(record, message):
    assert_refused(record, ValueError, message)


def assert_refused(record, error, message):
    with pytest.raises(error, match=message) as caught:
        check.compare(worked_example(), record)
    assert isinstance(caught.value, GlpkError)


@pytest.mark.parametrize("call", [check.record, check.certify, lambda lp: check.compare(lp, {})])
def test_the_first_argument_is_a_problem(call):
    with pytest.raises(TypeError, match="lp must be a glpk_adv.Problem, not str"):
        call("model.mps")
