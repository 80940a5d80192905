"""What tools write reaches GLPK's readers, and gives what Python on each line would."""

import io
import os
import random
import re

import pytest

import glpk_adv
from glpk_adv import ReadError
from glpk_adv._io import source
from glpk_adv._io.lp import fast, parser
from glpk_adv._io.mps import repair

from support import inf, random_problem

EFFORT = int(os.environ.get("GLPK_ADV_FUZZ", "1"))
LP = """\
Maximize
 gain[é]: 3 x[1,2] + 2 y(a-b)#1 - z[New York,[-1]] + été + 10
Subject To
 wood[1]: -1.5 <= x[1,2] + y(a-b)#1
   + 2 z[New York,[-1]] <= 4
 8 >= x[1,2] - été >= -5e-1
 same:
  2 <= été <= 2
 plain: x[1,2] + été <= 9
\\ see [1]
Bounds\\ of the shop
 1 <= x[1,2] <= 3
 z[New York,[-1]] free
Generals
 y(a-b)#1
semi
end
"""
SCRAPS = [
    *"\n  +-<>=:[]()|\\é",
    "<=",
    " 2 ",
    "\n 1 <= ",
    "x[1,2]",
    "[1]",
    "\nb",
    "inf",
    "e",
    "(a-b)",
]


def never(*arguments, **options):
    raise AssertionError("the slow route was taken")


@pytest.fixture
def by_parser(read, monkeypatch):
    def parse(text):
        with monkeypatch.context() as patch:
            patch.setattr(fast, "read", lambda *arguments, **options: None)
            return read(text, "lp")

    return parse


@pytest.mark.parametrize("banner", ["", "\\ LP format - for model browsing.\n"])
def test_brackets_accents_and_ranges(read, by_parser, contents, monkeypatch, banner):
    expected = by_parser(banner + LP)
    monkeypatch.setattr(parser, "parse", never)
    monkeypatch.setattr(source, "_BLOCK_BYTES", 30)
    lp = read(banner + LP)
    assert contents(lp) == contents(expected)
    assert lp.names[4:].tolist() == ["x[1,2]", "y(a-b)#1", "z[New York,[-1]]", "été"]
    assert (lp.lower[:4].tolist(), lp.upper[:4].tolist()) == ([-1.5, -0.5, 2, -inf], [4, 8, 2, 9])


def test_the_ranged_rows_of_a_written_file(read, by_parser, contents, monkeypatch):
    random_problem(1).write(text := io.StringIO(), "lp")
    assert "upper side" in text.getvalue()
    written = text.getvalue()
    expected = by_parser(written)
    monkeypatch.setattr(parser, "parse", never)
    assert contents(read(written)) == contents(expected)


@pytest.mark.filterwarnings("ignore::glpk_adv.GlpkWarning")
def test_both_routes_agree_on_damaged_files(by_parser, contents):
    compared = 0
    for seed in range(300 * EFFORT):
        rng, lines = random.Random(seed), LP.split("\n")
        number = rng.choice([number for number, line in enumerate(lines) if line.startswith(" ")])
        line = lines[number]
        place = rng.randint(1, len(line))
        lines[number] = line[:place] + rng.choice(["", *SCRAPS]) + line[place + rng.randint(0, 3) :]
        text = "\n".join(lines)
        # GLPK takes any beginning of "free" for that word.
        if " free" in text and fast.read(text.encode(), hyphens=False):
            try:
                expected = by_parser(text)
            except ReadError:
                pytest.fail(f"only GLPK's reader takes this:\n{text}")
            assert contents(glpk_adv.read(io.StringIO(text), "lp")) == contents(expected), text
            compared += 1
    assert compared > 30


MPS = """\
NAME          T
ROWS
 N  COST
 L  P1D2
COLUMNS
    X         COST           -1.5D+1   P1D2              25d-1
RHS
    RHS       P1D2              .4D2
BOUNDS
 UP BND       X                 9.D0
ENDATA
"""


@pytest.mark.parametrize("text", [MPS, re.sub(" +", " ", MPS)], ids=["fixed", "free"])
def test_d_exponents(read, monkeypatch, text):
    assert read(text.replace("P1D2", "11D2")).names.tolist() == ["11D2", "X"]
    monkeypatch.setattr(repair, "repaired", never)
    lp = read(text)
    assert (lp.names.tolist(), lp.upper.tolist()) == (["P1D2", "X"], [40, 9])
    assert (lp.objective[0], lp.matrix[0, 0]) == (-15, 2.5)
