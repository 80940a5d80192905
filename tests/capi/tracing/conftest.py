import sys
from pathlib import Path

import pytest

from glpk_adv._cli import main

collect_ignore_glob = [] if sys.platform == "linux" else ["*"]


@pytest.fixture(scope="session")
def program(build):
    return build(Path(__file__).with_name("program.c"), "-pthread")


@pytest.fixture
def run(tmp_path, monkeypatch, capfd):
    """Give a function that runs a command in an empty folder, for its exit code and all it said."""
    monkeypatch.chdir(tmp_path)

    def command(*arguments):
        capfd.readouterr()
        return main(list(map(str, arguments))), "".join(capfd.readouterr())

    return command


@pytest.fixture
def trace(run, program):
    """Give a function that traces a part of program.c into c.trace, for the code and the lines."""

    def traced(part):
        code, _ = run("trace", "-o", "c.trace", "--", program, part)
        return code, Path("c.trace").read_text("utf-8").split("\n")[1:-1]

    return traced
