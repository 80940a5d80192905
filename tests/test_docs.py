"""Runs the examples in the README and the docs, and holds their output to what the page shows."""

import doctest
import re
import shlex

import pytest

import glpk_adv
from glpk_adv import check
from glpk_adv._cli import main

from support import ROOT

BLOCK = re.compile(r"^```(python|console)\n(.*?)^```\n(?:```text\n(.*?)^```\n)?", re.M | re.S)


def needs_pypsa(page):
    return "import pypsa" in page.read_text("utf-8")


PAGES = [
    pytest.param(page, marks=[pytest.mark.slow] if needs_pypsa(page) else [])
    for page in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))
    if BLOCK.search(page.read_text("utf-8"))
]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, capsys, monkeypatch):
    if needs_pypsa(page):
        pytest.importorskip("pypsa")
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


def test_the_examples_in_docstrings():
    runner = doctest.DocTestRunner()
    for name in glpk_adv.__all__:
        finder = doctest.DocTestFinder()
        for test in finder.find(getattr(glpk_adv, name), name, module=False, globs=vars(glpk_adv)):
            runner.run(test)
    for name in check.__all__:
        namespace = vars(glpk_adv) | vars(check) | {"check": check}
        for test in doctest.DocTestFinder().find(getattr(check, name), name, False, namespace):
            runner.run(test)
    failed, attempted = runner.summarize(verbose=False)
    assert (failed, attempted > 30) == (0, True)


def test_the_manual_lists_every_page():
    pages = {page.name for page in (ROOT / "docs").glob("*.md")} - {"index.md"}
    for listing in ("mkdocs.yml", "docs/index.md"):
        assert pages <= set(re.findall(r"[\w-]+\.md", (ROOT / listing).read_text("utf-8")))


def test_ci_runs_the_readmes_commands():
    commands = re.findall(r"^python3 -m venv.*", (ROOT / "README.md").read_text("utf-8"), re.M)
    assert len(commands) == 2
    assert all(command in (ROOT / ".ci" / "run").read_text() for command in commands)
