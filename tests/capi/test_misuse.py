"""No call kills the process, and a refused one changes nothing: see misuse.py."""

import ast
from pathlib import Path

import pytest

from glpk_adv import capi

from support import run_python

SCRIPT = Path(__file__).with_name("misuse.py")


def outcomes(folder, *arguments):
    result = run_python("-X", "faulthandler", SCRIPT, *arguments, cwd=folder, timeout=600)
    assert result.returncode == 0, result.stdout[-200:] + result.stderr[-3000:]
    *jobs, counts = result.stdout.splitlines()
    return jobs, ast.literal_eval(counts)


def test_every_function_survives_each_bad_argument(tmp_path):
    jobs, counts = outcomes(tmp_path, "each")
    functions = {name for name in capi.__all__ if name.startswith("glp_")}
    assert {name for name in functions if not isinstance(getattr(capi, name), type)} <= set(jobs)
    assert counts["refused"] > 5000
    assert counts["returned"] > 1000


@pytest.mark.slow
def test_random_sequences_of_calls(tmp_path):
    _, counts = outcomes(tmp_path, "mixed", 0, 100)
    assert min(counts["refused"], counts["returned"]) > 500
