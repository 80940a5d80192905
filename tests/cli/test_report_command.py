"""The command report."""

import pytest

from glpk_adv import Problem


def test_it_writes_the_page_and_prints_the_answer(run, tmp_path):
    code, output, errors = run("report", "-o", tmp_path / "out.html", "--only", "r0")
    assert (code, errors, "brings the objective to 21" in output) == (0, "", True)
    page = (tmp_path / "out.html").read_text("utf-8")
    assert ("<h1>model</h1>" in page, ">r0<" in page, ">r1<" in page) == (True, True, False)


def test_without_a_file_it_prints_all(run):
    line = ["r0", "at", "most", "24", "0.75", "20", "0.75", "36"]
    assert line in map(str.split, run("report")[1].splitlines())


@pytest.mark.parametrize(
    ("options", "lp", "words"),
    [([], Problem([1], [[1]], 2, col_upper=1), "infeasible"), (["--time-limit", 0], None, "time")],
)
def test_without_an_optimum_the_page_says_why(run, tmp_path, options, lp, words):
    code, _, errors = run("report", "-o", tmp_path / "out.html", *options, lp=lp)
    assert (code, words in errors) == (1, True)
    assert words in (tmp_path / "out.html").read_text("utf-8")


@pytest.mark.parametrize(("name", "words"), [("a.pdf", ".html or .xlsx"), ("no/a.html", "No such")])
def test_a_file_that_cannot_be_written(run, tmp_path, name, words):
    code, _, errors = run("report", "-o", tmp_path / name)
    assert (code, words in errors, errors.count("\n")) == (2, True, 1)
