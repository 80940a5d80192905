"""One document in each format, and messages that know their arguments."""

import csv
import io
import json
import pickle

import numpy as np
import pytest

from glpk_adv import GlpkWarning, ReadError
from glpk_adv._cli.common import in_flags
from glpk_adv._core.document import Caution, Column, Document, Items, Table
from glpk_adv._core.errors import naming, warn
from glpk_adv._report import data, html, text

TABLE = Table.of(
    {
        "Name": ["=漢字", "<b>\x1b"],
        "Value": np.array([1 / 3, np.nan]),
        "Sure": [True, None],
    },
    "... and more",
)


def test_text_lines_up_sets_sections_apart_and_shows_the_unknown():
    document = Document([Caution("Look"), Items(["a\n"]), Document([TABLE], "Title"), "End"])
    assert text.render(document).split("\n") == [
        "Look",
        "  a\\n",
        "",
        "Title",
        "Name        Value  Sure",
        "=漢字    0.333333  yes",
        "<b>\\x1b   unknown  unknown",
        "... and more",
        "",
        "End",
    ]


def test_a_wide_table_moves_columns_aside():
    columns = [Column("Name", ["a", "b"]), Column("Limit", ["x" * 99, ""], aside="by")]
    assert text.render(Table(columns)).split("\n") == [
        "Name",
        "a",
        "    by " + "x" * 93,
        "    " + "x" * 6,
        "b",
    ]


def test_html_keeps_every_part_as_text():
    page = html.render(Document(["<b>", Caution("<b>"), Items(["<b>"]), TABLE], "<b>"))
    assert ("<b>" in page, page.count("&lt;b&gt;")) == (False, 5)


def test_csv_and_json_keep_every_bit():
    data.write_csv(TABLE, stream := io.StringIO())
    assert list(csv.reader(stream.getvalue().splitlines()))[1] == ["'=漢字", repr(1 / 3), "True"]
    assert json.loads(data.as_json(gap=np.inf, lines=TABLE)) == {
        "gap": None,
        "lines": [
            {"Name": "=漢字", "Value": 1 / 3, "Sure": True},
            {"Name": "<b>\x1b", "Value": None, "Sure": None},
        ],
    }


def test_only_the_arguments_that_a_complaint_carries_become_flags():
    message = "row time_limit is beyond max_bytes: give format='lp'"
    error = pickle.loads(pickle.dumps(naming(ReadError(message), "max_bytes", format="lp")))
    assert str(error) == message
    assert in_flags(error) == "row time_limit is beyond --max-bytes: give --model-format lp"
    with pytest.warns(GlpkWarning) as caught:
        warn("try negative_upper='keep'", negative_upper="keep")
    assert in_flags(caught[0].message) == "try --negative-upper keep"
