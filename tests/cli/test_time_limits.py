"""Each command stops when its time is up, also in the phases that cannot be interrupted."""

import time

import pytest

from glpk_adv._cli import common, main

from hard_models import hard_problem, long_chain, market_split

pytestmark = pytest.mark.slow

LIMIT, GRACE = 1, 10  # unstopped, each takes minutes; the grace is for a busy machine


@pytest.fixture(scope="module")
def chain():
    return long_chain(40_000)


def is_stopped(command, model):
    name, *options = command.split()
    started = time.process_time()
    code = main([name, str(model), *options, "--time-limit", str(LIMIT)])
    return code == 1 and time.process_time() - started < LIMIT + GRACE


@pytest.mark.parametrize(
    "command", ["ranges", "ranges --format glpk", "tableau --format mtx", "report"]
)
def test_after_the_solve(command, chain, monkeypatch, capsys):
    monkeypatch.setattr(common, "read_model", lambda arguments: chain.copy())
    assert is_stopped(f"{command} --start none", "chain")
    assert "so the result is incomplete" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("command", "make"),
    [
        ("solve --exact", hard_problem),
        ("solve --count 2", market_split),
        ("solve --prove", market_split),
        ("report", market_split),
    ],
)
def test_in_the_solve(command, make, tmp_path, capsys):
    make().write(tmp_path / "model.glp")
    assert is_stopped(command, tmp_path / "model.glp")
    assert "time limit" in capsys.readouterr().err
