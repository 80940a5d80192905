"""`glpk-adv replay`, and the script that it prints."""

import os
import shutil
import sys
from pathlib import Path

import pytest

from support import ROOT, data

EXAMPLES = Path("/usr/share/doc/glpk-utils/examples")


@pytest.mark.parametrize("part", ["basis", "search", "graph", "recover", "jump"])
def test_a_c_program_replays_to_the_last_bit(run, trace, part):
    _, lines = trace(part)
    calls = sum(line.lstrip().startswith("glp_") for line in lines)
    code, report = run("replay", "c.trace")
    assert (code, report.split("\n")[0]) == (0, f"The same: {calls} call(s).")


@pytest.mark.parametrize(
    ("part", "source"),
    [
        pytest.param("basis", "bfcp.type = GLP_BF_BTF | GLP_BF_GR", marks=pytest.mark.slow),
        pytest.param("graph", "item.data.set_double(0, value)", marks=pytest.mark.slow),
        ("search", "iocp.presolve = GLP_ON"),
    ],
)
def test_the_script_makes_the_same_calls(run, trace, part, source):
    trace(part)
    _, script = run("replay", "c.trace", "--python")
    assert source in script
    Path("port.py").write_text(script, "utf-8")
    assert run("trace", "-o", "port.trace", "--", sys.executable, "port.py")[0] == 0
    assert run("diff", "c.trace", "port.trace")[0] == run("replay", "port.trace")[0] == 0


def test_a_string_stays_a_string_in_the_script(run):
    name = "'); 1/0 #\\n1/0\\r1/0"
    Path("t").write_text(
        "glpk-adv trace, format 1\n"
        f'glp_puts\t{{"s":"{name}"}}\t{{}}\n'
        f'glp_version\t{{}}\t{{"return":"{name}"}}\n'
        f'glp_puts\t{{"{name}":1}}\t{{"error":"{name}"}}\n'
    )
    printed = []
    script = run("replay", "t", "--python")[1].replace("glp_puts(", "keep(")
    exec(script, {"keep": printed.append})
    assert printed == ["'); 1/0 #\n1/0\r1/0"]


@pytest.mark.parametrize(
    ("part", "cause"),
    [
        ("abort", "IndexError: glp_set_row_bnds: i = 3; row number out of range"),
        ("abort_in_callback", "IndexError: glp_get_col_prim: j = 99; column number out of range"),
        ("overrun", "num is too short"),
        ("null", "P must be a glp_prob"),
    ],
)
def test_an_abort_gets_its_cause(run, trace, part, cause):
    trace(part)
    code, report = run("replay", "c.trace")
    assert (code, cause in report) == (1, True), report


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('{"return":20.0}', '{"return":20.000000000000004}', "its result"),
        ('"reason":7', '"reason":1', "the argument reason"),
        ('"x":[1.0,1.0]}\t{"return":0}', '"x":[1.0,1.0]}\t{"return":1}', "glp_ios_heur_sol"),
        ('"cb_func":true}}\t...', '"cb_func":false}}\t...', "calls back"),
        ('"j":2,"kind":2', '"j":3,"kind":2', "column number out of range"),
    ],
)
def test_another_result_is_found(run, old, new, said):
    text = (ROOT / "tests" / "samples" / "calls-1.trace").read_text()
    Path("t").write_text(text.replace(old, new, 1))
    code, report = run("replay", "t")
    assert (code, said in report) == (1, True), report


def test_no_file_is_written_unasked(run, trace):
    trace("read_back")
    os.rename("c.trace", "read_back")
    trace("files")
    written = ["found.sol", "model.lp", "tee.txt"]
    for name in written:
        os.remove(name)
    assert run("replay", "c.trace")[0] == 0
    code, report = run("replay", "read_back")
    assert (code, "--write-files" in report) == (2, True)
    assert sorted(os.listdir()) == ["c.trace", "read_back"]
    assert run("replay", "read_back", "--write-files")[0] == 0
    assert all(map(os.path.exists, written))


def test_no_mathprog_model_runs_unasked(run, trace):
    Path("model.mod").write_text('var x; printf "ran" > "sign"; end;\n')
    trace("mathprog")
    os.remove("sign")
    code, report = run("replay", "c.trace")
    assert (code, "--run-mathprog" in report, os.path.exists("sign")) == (2, True, False)
    assert (run("replay", "c.trace", "--run-mathprog")[0], os.path.exists("sign")) == (0, True)
    os.remove("model.mod")
    assert "'model.mod', which is missing" in run("replay", "c.trace", "--run-mathprog")[1]


@pytest.fixture
def replays(run):
    """Give a function that traces and replays a command among GLPK's examples."""
    if not (EXAMPLES.is_dir() and shutil.which("glpsol")):
        pytest.skip("Debian's glpk-utils is absent")
    shutil.copytree(EXAMPLES, ".", dirs_exist_ok=True)

    def check(*command):
        assert run("trace", "-o", "t", "--", *command)[0] == 0
        code, report = run("replay", "t", "--run-mathprog")
        assert code == 0, report
        assert int(report.split()[2]) >= 5

    return check


@pytest.mark.slow
def test_glpsol_replays(replays):
    replays("glpsol", "--lp", "plan.lp", "-o", "out", "--ranges", "ranges")
    replays("glpsol", "--mps", "samp1.mps", "--cuts")
    replays("glpsol", "--math", "egypt.mod")
    replays("glpsol", "--mincost", "sample.min")
    replays("glpsol", "--mps", data("netlib", "afiro.mps.gz"), "--interior")


@pytest.mark.slow
def test_glpks_examples_replay(replays, build):
    shutil.copy("plan.mps", "25fv47.mps")  # which three of them read
    for name in ("sample", "iptsamp", "mplsamp1", "mplsamp2", "nppsamp", "spxsamp1", "spxsamp2"):
        replays(build(Path(f"{name}.c"), "-w"))
    parts = [f"tsp/{name}.c" for name in ("maxflow", "mincut", "misc", "tsplib")]
    replays(build(Path("tsp/main.c"), "-w", *parts, "-lm"), "tsp/ulysses16.tsp")
