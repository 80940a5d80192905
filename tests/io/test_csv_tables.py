"""The CSV files that a MathProg model's table statements read."""

import io

import pytest

import glpk_adv
from glpk_adv import ReadError, open_model
from glpk_adv._io.mathprog import csv_files, tables
from glpk_adv._io.source import load

MODEL = """\
set S dimen 2; param price{S}; param label{S} symbolic; param folder symbolic := ".";
printf "before";
table goods "our goods" IN "CSV"
  folder & "/" & "goods.csv" :  # where: anywhere
  S <- [good, year], price ~ cost, label;
var x{S} >= 0;
minimize z: sum{(g, y) in S} price[g, y] * (y - 2029) * x[g, y];
end;
"""
PLAIN = "good,year,cost,label\nbread,2030,1234.5,a\nöl,2031,-2,7\n"
SAME = {
    "blank lines": "\n" + PLAIN.replace("\n", "\n\n") + ",,,\n  \n",
    "UTF-16, tabs": PLAIN.replace(",", "\t").encode("utf-16"),
    "semicolons": "sep=;\n" + PLAIN.replace(",", ";").replace("1234.5", "1.234,5"),
    "spaces": PLAIN.replace(",", " , "),
    "all quoted": '"' + PLAIN.replace(",", '","').replace("\n", '"\n"')[:-1],
    "thousands": PLAIN.replace("1234.5", '"1,234.5"'),
    "title": "Goods, as of May\n# don't edit\n" + PLAIN,
    "capitals": PLAIN.replace("good,", "Good,"),
    "other columns": ',good,year,cost,label,note,\n0,bread,2030,1234.5,a,"x\ny",\n'
    "1,öl,2031,-2,7,5\" o'clock",
}
FAULTS = [
    (PLAIN.replace("label", "label,cost"), 1, "'cost' twice"),
    (PLAIN.replace("cost", "price"), 1, "no field 'cost'"),
    (PLAIN.replace("-2", ""), 3, "'cost' is empty"),
    (PLAIN.replace(",7", ""), 3, "'label' is empty"),
    (PLAIN.replace("-2", "n/a"), 3, "must be a number"),
    (PLAIN.replace("-2", "5%"), 3, "must be a number"),
    (PLAIN.replace("-2", '"2,5"'), 3, "must be a number"),
    (PLAIN.replace("1234.5", '"1,234"'), 2, "decimals or thousands"),
    (PLAIN.replace("1234.5", "1234,5"), 2, "more fields"),
    (PLAIN.replace(",", ";").replace("1234.5", "1.234"), 2, "decimals or thousands"),
    (PLAIN.replace("öl", "a\tb"), 3, "control character"),
    (PLAIN.replace("öl", "x" * 101), 3, "over 100 bytes"),
]


def strict(text):
    (table,) = tables.find(MODEL.encode())
    raw = text.encode() if isinstance(text, str) else text
    return csv_files.strict(load(io.BytesIO(raw), 2**20, decode=True), table).decode()


@pytest.fixture
def goods(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path / "goods.csv"


@pytest.mark.parametrize("form", SAME)
def test_forms_that_have_one_meaning(form):
    assert strict(SAME[form]) == 'good,year,label,cost\n"bread",2030,"a",1234.5\n"öl",2031,7,-2\n'


def test_a_plain_file_is_only_decoded():
    for text in (
        PLAIN.rstrip(),
        PLAIN.encode("utf-8-sig"),
        PLAIN.replace("\n", "\r").encode("latin-1"),
    ):
        assert strict(text) == PLAIN


@pytest.mark.parametrize(("text", "line", "cause"), FAULTS)
def test_the_others_get_their_line_and_cause(text, line, cause):
    with pytest.raises(ReadError, match=cause) as caught:
        strict(text)
    assert caught.value.line == line


def test_a_running_model_gets_the_clean_copy(goods, refusal):
    goods.write_bytes(SAME["semicolons"].encode())
    with open_model(io.StringIO(MODEL), "mathprog") as model:
        assert (model.output, model.problem.objective.tolist()) == ("before", [1234.5, -4])
    assert refusal(MODEL.replace("* x[", "* w["), "mathprog").line == 7
    assert "table" in str(refusal(MODEL, "mathprog", "glpk"))
    goods.write_bytes(FAULTS[2][0].encode())
    error = refusal(MODEL, "mathprog")
    assert (error.path, error.line, error.output) == ("goods.csv", 3, "before")


def test_a_file_that_glpk_takes_gives_the_very_same_problem(goods, contents, in_c):
    goods.write_text("# top\nkey,u,v\n'a,''b',1,2\n\"1\",3,4e0\n1,5,6\n c ,7,.5\n")
    text = """
        set S dimen 2; set T; param p{S}; param q{1..2};
        table t IN "CSV" "goods.csv": S <- [key, RECNO], p ~ v;
        table u IN "CSV", "goods.csv": T <- [RECNO];
        table w {i in 1..2} OUT "CSV" "own.csv": i, card(T) * i ~ q;
        table r IN "CSV" "own.csv": [i], q;
        var x{S}; minimize z: sum{(k, n) in S} p[k, n] * q[2] * x[k, n]; end;
    """
    assert len(list(tables.find(text.encode()))) == 3
    (path := goods.with_name("for_c.mod")).write_text(text)
    with pytest.warns(glpk_adv.GlpkWarning, match="line 6: the spaces round ' c '"):
        assert contents(glpk_adv.read(path)) == in_c(text, "mathprog")


def test_one_column_tells_the_decimal_mark_of_another():
    (table,) = tables.find(b'table t IN "CSV" "a": [k], a, b;')
    source = load(io.StringIO("k;a;b\n1;2.500;0,5"), 100, decode=True)
    assert csv_files.strict(source, table) == b"k,a,b\n1,2500,0.5\n"


@pytest.mark.parametrize(
    "arguments", ['"CSV" "a" "b"', '"CSV" a, b', '"CSV" & "" "a"', '"xBASE" "a"']
)
def test_unusual_arguments_are_left_to_glpk(arguments):
    assert not list(tables.find(f"table t IN {arguments}: S <- [k];".encode()))
