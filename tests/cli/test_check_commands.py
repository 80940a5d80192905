import io
import json
import shutil

import pytest

from glpk_adv import Problem, read
from glpk_adv._cli import common, main

from support import ROOT, random_problem, worked_example

BAKERY = ROOT / "examples" / "bakery.lp"


@pytest.fixture
def run(capsys):
    def run(*arguments):
        return main(list(map(str, arguments))), *capsys.readouterr()

    return run


@pytest.fixture
def judge(run, tmp_path):
    def judge(text, *options, lp=None):
        model, record = tmp_path / "model.glp", tmp_path / "record.json"
        (lp or worked_example()).write(model)
        record.write_text(text)
        return run("check", model, record, *options)

    return judge


def test_a_record_through_a_pipe(run, monkeypatch):
    code, text, _ = run("record", BAKERY)
    assert code == 0
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    code, verdict, complaints = run("check", BAKERY, "-")
    assert (code, complaints) == (0, "")
    assert verdict.startswith("The record holds")
    assert "analyze_coef" in verdict


def test_sampling(run, tmp_path):
    model = tmp_path / "model.glp"
    random_problem(0, m=30, n=60).write(model)

    def recorded(*options):
        return [case["k"] for case in json.loads(run("record", model, *options)[1])["eval_tab_col"]]

    assert (len(recorded()), len(recorded("--all")), len(recorded("--sample", 4))) == (50, 60, 4)
    assert recorded("--seed", 1) == recorded("--seed", 1) != recorded()


def test_no_optimum_to_record(run, tmp_path):
    Problem([-1], [[1]]).write(tmp_path / "model.glp")
    assert run("record", tmp_path / "model.glp") == (1, "", "glpk-adv: no optimum: unbounded\n")


def test_findings_and_tolerances(judge):
    record = '{"objective_value": 21.01}'
    code, verdict, _ = judge(record)
    assert code == 1
    assert "objective_value: the objective is 21.01; GLPK's optimum is 21" in verdict
    assert judge(record, "--rtol", 1e-3)[0] == judge(record, "--atol", 0.1)[0] == 0


def test_no_verdict_at_the_time_limit(judge):
    code, verdict, complaints = judge('{"objective_value": 21}', "--time-limit", 0)
    assert (code, verdict) == (2, "")
    assert "time limit" in complaints
    assert judge('{"objective_value": 21}', "--time-limit", 600)[0] == 0


def test_the_time_limit_covers_the_recording(run, monkeypatch):
    def solve_without_limit(lp, arguments):
        return lp.solve()

    monkeypatch.setattr(common, "solve", solve_without_limit)
    code, record, complaints = run("record", BAKERY, "--time-limit", 0)
    assert (code, record) == (1, "")
    assert "the time limit was reached" in complaints


def test_many_findings_are_cut_short(judge):
    lp, record = Problem([0] * 12, [[0] * 12]), json.dumps({"col_values": [-1] * 12})
    assert "... and 2 more" in judge(record, lp=lp)[1]
    assert judge(record, "--all", lp=lp)[1].count("below its lower bound") == 12


def test_names_stay_text(judge):
    lp = Problem([1], [[1]], col_names=["a\x9b2J"])
    assert r"column a\x9b2J is -1" in judge('{"col_values": [-1]}', lp=lp)[1]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("", "not valid JSON"),
        pytest.param("[" * 100_000, "not valid JSON", id="deep"),
        ('{"objective_value": NaN}', "it holds NaN"),
        ('{"objective_value": 1, "objective_value": 21}', "'objective_value' is repeated"),
        ("[]", "must be a dict"),
        ("{}", "nothing to check"),
        ('{"col_values": [1]}', "col_values must have shape (2,)"),
        ('{"\\u001b[2J": 1}', r"unknown field '\x1b[2J'"),
        ('{"fingerprint": "4x4-0", "objective_value": 21}', "for another model"),
    ],
)
def test_a_bad_record(judge, text, complaint):
    code, verdict, complaints = judge(text)
    assert (code, verdict, complaints.count("\n")) == (2, "", 1)
    assert complaint in complaints


def test_a_record_that_cannot_be_read(run, tmp_path):
    code, _, complaints = run("check", BAKERY, tmp_path / "absent.json")
    assert code == 2
    assert "absent.json" in complaints
    assert run("check", "-", "-")[0] == 2


def test_a_solvers_file_and_integer_columns(run, tmp_path):
    lp, model, answer = worked_example(), tmp_path / "model.glp", tmp_path / "answer.sol"
    lp.set_integrality([0, 1])
    lp.write(model)
    answer.write_text("x 3\ny 1.5\n")
    code, verdict, _ = run("check", model, answer)
    assert (code, "y is 1.5, but must be a whole number" in verdict) == (1, True)
    assert run("check", model, answer, "--no-integer")[0] == 0
    answer.write_text(run("solve", model, "--format", "json")[1])
    assert "integrality, objective, optimality" in run("check", model, answer)[1]
    answer.write_text('{"col_values": [4, 0]}')
    assert (run("check", model, answer)[0], run("check", model, answer, "--integer")[0]) == (1, 0)


def test_a_challenge_of_a_program_that_says_infeasible(run, tmp_path):
    command = "--", "sh", "-c", """test -s {model} && echo '{"status": "infeasible"}'"""
    code, text, _ = run("challenge", "--count", 3, "--kinds", "infeasible", *command)
    assert (code, text.splitlines()[0]) == (0, "The solver fails on none of 3 models.")
    code, text, _ = run(
        "challenge", "--count", 2, "--kinds", "ranged", "--save", tmp_path, *command
    )
    assert (code, "it says infeasible, but the model has the optimum" in text) == (1, True)
    assert read(tmp_path / "1-ranged.mps").shape == (0, 1)


@pytest.mark.skipif(not shutil.which("glpsol"), reason="glpsol is absent")
def test_a_challenge_of_glpsol(run):
    command = "--", "glpsol", "--nopresol", "--glp", "{model}", "-w", "{solution}"
    options = "--count", 14, "--kinds", "ordinary", "--no-integer", "--model-format", "glpk"
    assert run("challenge", *options, *command)[0] == 0


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("sleep 600", "still runs after 0.5 s"),
        ("echo oops >&2; exit 3", "exits with 3 and no solution; it last said 'oops'"),
        ("kill -9 $$", "killed by signal 9"),
        ("echo nonsense", "cannot be judged"),
    ],
)
def test_a_program_that_gives_no_answer(run, script, words):
    limit = 0.5 if "sleep" in script else 60
    options = "--count", 1, "--run-limit", limit, "--kinds", "empty"
    # Only the first run fails, so that nothing shrinks.
    right = """echo '{"status": "infeasible"}'; exit"""
    once = f"if test -e {{model}}.seen; then {right}; fi; touch {{model}}.seen; {script}"
    code, text, _ = run("challenge", *options, "--", "sh", "-c", once)
    assert (code, words in text) == (1, True)


def test_the_time_limit_of_a_challenge_blames_no_one(run):
    code, text, _ = run("challenge", "--time-limit", 0.3, "--", "sh", "-c", "sleep 600")
    assert (code, "none of 0 models" in text, "incomplete" in text) == (2, True, True)
    assert run("challenge", "--", "no-such-solver")[0] == 2
