"""`glpk-adv diff`, on a stored trace of each format and on slips that are planted in it."""

import tracemalloc
from pathlib import Path

import pytest

from support import ROOT

SAMPLE = ROOT / "tests" / "samples" / "calls-1.trace"


def planted(old, new):
    text = SAMPLE.read_text("utf-8")
    assert old in text
    Path("slip").write_text(text.replace(old, new, 1), "utf-8")
    return "slip"


def test_the_stored_format_still_replays(run):
    assert run("replay", SAMPLE)[0] == 0
    assert run("replay", SAMPLE, "--python")[0] == 0
    assert run("diff", SAMPLE, planted('"ub":24.0', '"ub": 2.4e1'))[0] == 0


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"dir":2', '"dir":1', ["Call 2,", "the argument dir", "GLP_MAX", "GLP_MIN"]),
        ("[6.0,4.0,", "[6.0,4.000000000000001,", ["ar[2]", "4.000000000000001"]),
        ('"lb":-0.0', '"lb":0.0', ["the argument lb"]),
        ('"br_tech":4', '"br_tech":5', ["the result parm.br_tech", "GLP_BR_PCH"]),
        ('{"return":20.0}', '{"return":21.0}', ["its result", "20.0", "21.0"]),
        ('"reason":6', '"reason":7', ["callback", "GLP_ISELECT", "GLP_IPREPRO"]),
        ('\t{"return":20.0}', "", ["its outcome", "did not return"]),
        ('{"return":20.0}', '{"error":"Oh\\u001b"}\t"a.py:3"', ["raised Oh\\x1b", "at a.py:3"]),
        ('glp_mip_obj_val\t{"P":"prob1"}\t{"return":20.0}\n', "", ["second trace ends"]),
    ],
)
def test_the_first_difference_is_shown(run, old, new, said):
    code, report = run("diff", SAMPLE, planted(old, new))
    assert code == 1
    assert all(words in report for words in [*said, "Before that:"]), report


def test_options_skip_reads_and_allow_a_tolerance(run):
    extra = planted("glp_simplex", 'glp_get_num_rows\t{"P":"prob1"}\t{"return":2}\nglp_simplex')
    assert "--skip-reads" in run("diff", SAMPLE, extra)[1]
    assert run("diff", SAMPLE, extra, "--skip-reads")[0] == 0
    near = planted('"ub":24.0', '"ub":24.000001')
    assert run("diff", SAMPLE, near, "--skip-reads")[0] == 1
    assert [run("diff", SAMPLE, near, "--tolerance", x)[0] for x in (1e-7, 1e-8)] == [0, 1]
    assert [run("diff", SAMPLE, near, "--absolute-tolerance", x)[0] for x in (1e-5, 1e-7)] == [0, 1]
    assert (
        run("diff", SAMPLE, planted("glp_simplex", 'glp_time\t{}\t{"return":1.0}\nglp_simplex'))[0]
        == 0
    )


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("format 1", "format 2", "upgrade"),
        ("glpk-adv", "Maximize", "is not a trace"),
        ("glp_add_rows", "exec", "line 4 is damaged"),
        ('"nrs":2', '"nrs":"print(1)"', "line 4 is damaged"),
        ('"nrs":2', '"rows":2', "line 4 is damaged"),
        ('"nrs":2}', '"nrs":2', "line 4 is damaged"),
        ('"P":"prob1"', '"P":"print(1)"', "line 3 is damaged"),
        ('"return":"prob1"', '"return":"prob1;print(1)"', "line 2 is damaged"),
        ('"br_tech":4', '"print(1);x":4', "is damaged"),
        ("[6.0,", '["print(1)",', "is damaged"),
    ],
)
def test_a_damaged_trace_is_refused_by_each_command(run, old, new, said):
    slip = planted(old, new)
    for command in (["diff", SAMPLE, slip], ["replay", slip], ["replay", slip, "--python"]):
        code, report = run(*command)
        assert (code, said in report, report.count("\n")) == (2, True, 1), report


def test_memory_does_not_grow_with_the_trace(run):
    def peak(calls):
        lines = (f'glp_add_rows\t{{"P":"prob1","nrs":1}}\t{{"return":{n}}}\n' for n in range(calls))
        Path("t").write_text("glpk-adv trace, format 1\n" + "".join(lines))
        tracemalloc.start()
        try:
            assert run("diff", "t", "t") == (0, f"The same: {calls} call(s).\n")
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(100) + 50_000 > peak(5000)
