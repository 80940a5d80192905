"""Runs the examples in the README and the docs, and holds their output to what the page shows."""

import re
import shlex

import pytest

from glpk_adv._cli import main

from support import ROOT

BLOCK = re.compile(r"^```(python|console)\n(.*?)^```\n(?:```text\n(.*?)^```\n)?", re.M | re.S)
PAGES = [
    page
    for page in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))
    if BLOCK.search(page.read_text("utf-8"))
]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.syspath_prepend(ROOT / "examples")  # so that a page's change to the path is undone
    namespace = {}
    for language, code, shown in BLOCK.findall(page.read_text("utf-8")):
        if language == "python":
            exec(compile(code, page.name, "exec"), namespace)
        else:
            command, shown = code.split("\n", 1)
            assert main(shlex.split(command.removeprefix("$ glpk-adv"))) == 0
        assert capsys.readouterr().out == shown


def test_ci_runs_the_readmes_commands():
    commands = re.findall(r"^python3 -m venv.*", (ROOT / "README.md").read_text("utf-8"), re.M)
    assert len(commands) == 2
    assert all(command in (ROOT / ".ci" / "run").read_text() for command in commands)
