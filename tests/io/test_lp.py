import pytest

from glpk_adv import GlpkWarning, ReadError

from support import inf


def model(objective="x + y", rows=" c: x + y <= 4", rest=""):
    return f"Maximize\n obj: {objective}\nSubject To\n{rows}\n{rest}\nEnd\n"


def test_a_unit_or_parentheses_do_not_pass_for_variables(read):
    with pytest.raises(ReadError, match="'kg' is new on a right-hand side"):
        read(model(rows=" c: x + y <= 10 kg"))
    with pytest.warns(GlpkWarning, match="parentheses do not group"):
        read(model(rows=" c: 2 (x + y) <= 4"))


@pytest.mark.parametrize(
    ("objective", "coefficients", "constant"),
    [
        ("2 x + 3 y + 10", [2, 3], 10),
        ("-1.5 + 2x - y - 1", [2, -1], -2.5),
        ("x + x - -y", [2, 1], 0),
        ("2 * x\n + 3\n y", [2, 3], 0),
        ("x + y -2.5e+01", [1, 1], -25),
        ("x + y - -3", [1, 1], 3),
        ("x + y \\ + 3", [1, 1], 0),
        ("7", [0, 0], 7),
        ("", [0, 0], 0),
    ],
)
def test_objectives(read, objective, coefficients, constant):
    lp = read(model(objective))
    assert (lp.objective.tolist(), lp.constant, lp.maximize) == (coefficients, constant, True)


@pytest.mark.parametrize(
    ("row", "entries", "lower", "upper"),
    [
        ("x + 3 + 2 y <= 10", [1, 2], -inf, 7),
        ("-5 <= x - y <= 8", [1, -1], -5, 8),
        ("8 >= x + 1 >= -5", [1, 0], -6, 7),
        ("-inf <= y <= 2", [0, 1], -inf, 2),
        ("3 <= x <= inf", [1, 0], 3, inf),
        ("x >= 2 y - 1", [1, -2], -1, inf),
        ("x == 2", [1, 0], 2, 2),
        ("x + y\n =< 1e+100", [1, 1], -inf, inf),
        ("x >= -1e30", [1, 0], -inf, inf),
        (">= -1", [0, 0], -1, inf),
    ],
)
def test_rows(read, row, entries, lower, upper):
    lp = read(model(rows=f" c: {row}\n - x >= -9"))
    assert lp.matrix.toarray().tolist() == [entries, [-1, 0]]
    assert (lp.lower[0], lp.upper[0], lp.lower[1]) == (lower, upper, -9)


@pytest.mark.parametrize(
    ("bound", "lower", "upper"),
    [
        ("x <= inf", 0, inf),
        ("-Infinity <= x <= 1e30", -inf, inf),
        ("5 >= x >= -2", -2, 5),
        ("5 >= x", 0, 5),
        ("x FREE", -inf, inf),
        ("3 = x", 3, 3),
    ],
)
def test_bounds(read, bound, lower, upper):
    lp = read(model(rest=f"Bounds\n {bound}"))
    assert (lp.lower[1], lp.upper[1]) == (lower, upper)


@pytest.mark.parametrize(
    "name",
    [
        *("x[1,2]", "flow(a,b)", "flow(a, b)", "x(a-b)", "x[New York,-1]", "x[a[1]]", "t[08:00]"),
        *("été", "b", "e", "gen", "max", "bin"),
    ],
)
def test_names(read, name):
    """As PuLP lays them out, without indentation."""
    text = f"Maximize\nOBJ: 2 {name} + y\nSubject To\n{name}: {name} - y <= 4\nBounds\n"
    lp = read(f"{text}{name} <= 3\nGenerals\n{name}\ny\nEnd\n")
    assert lp.names.tolist() == [name, name, "y"]
    assert lp.matrix.toarray().tolist() == [[1, -1]]
    assert (lp.upper.tolist(), lp.integrality.tolist()) == ([4, 3, inf], [1, 1])


def test_a_column_called_inf(read):
    lp = read(model("x", " c: x - inf <= 5", "Bounds\n -inf <= x <= inf\n inf <= 2"))
    assert (lp.names.tolist(), lp.upper.tolist()) == (["c", "x", "inf"], [5, inf, 2])


def test_a_coefficient_makes_a_column_of_inf(read):
    assert read(model("3 inf", " c: 2 inf + x <= 5")).objective.tolist() == [3, 0]


def test_a_hyphen_is_part_of_a_name_only_for_writers_that_allow_it(read):
    text = model("New-York + y", " c: New-York - 1e-2 y <= 4")
    assert read(text).names.tolist() == ["c", "New", "York", "y"]
    lp = read("\\ LP format - for model browsing.\n" + text)
    assert (lp.names.tolist(), lp.matrix[0, 1]) == (["c", "New-York", "y"], -0.01)


@pytest.mark.parametrize("middle", ["", "Subject To\n", "st\nbounds\nbin\ngen\nsemi\n"])
def test_empty_sections(read, middle):
    assert read(f"min\n obj: x\n{middle}end").shape == (0, 1)
    assert read(f"min\n{middle}end").shape == (0, 0)


def test_indented_headings(read):
    lp = read(
        "  max x + y\n  st c: x <= 1\n  bounds\n  y <= 2\n  general\n  x\n  binary\n  z\n  end"
    )
    assert (lp.names.tolist(), lp.integrality.tolist()) == (["c", "x", "y", "z"], [1, 0, 1])
    assert read(model(rest="General\n x\n Binary\n y")).upper.tolist() == [4, inf, 1]


def test_a_missing_end_warns(read):
    with pytest.warns(GlpkWarning, match="no End"):
        assert read(model().removesuffix("End\n")).shape == (1, 2)


def test_glpks_comment_holds_the_constant(read):
    text = "\\* Problem: Unknown *\\\n\n" + model("x\n\\* constant term = -2.5 *\\")
    assert (read(text).constant, read(text, dialect="glpk").constant) == (-2.5, 0)


def test_negative_upper_bound_without_a_lower_one(read):
    text = model(rest="Bounds\n x <= -1\n 0 <= y <= -1")
    with pytest.warns(GlpkWarning, match="'x' has.*negative_upper='free'"):
        assert read(text).lower[1:].tolist() == [0, 0]
    assert read(text, negative_upper="free").lower[1:].tolist() == [-inf, 0]


def test_cbcs_free_keeps_the_upper_bound(read):
    text = model(rest="Bounds\nx <= 3\n x Free")
    by_cbc = read("\\Problem name: shop\n" + text)
    assert (by_cbc.lower[1], by_cbc.upper[1], read(text).upper[1]) == (-inf, 3, inf)


def test_or_tools_omits_only_an_infinite_lower_bound(read):
    text = "\\ Generated by MPModelProtoExporter\n" + model(rest="Bounds\n x <= 3\n 0 <= y <= 3")
    with pytest.warns(GlpkWarning, match="'x' has.*negative_upper='keep'"):
        assert read(text).lower[1:].tolist() == [-inf, 0]
    assert read(text, negative_upper="keep").lower[1:].tolist() == [0, 0]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (model("x + [ x ^ 2 ] / 2"), 2, "quadratic"),
        (model(rows=" c: x + [ x * y ] <= 1"), 4, "quadratic"),
        (model(rows=" c: x * y <= 1"), 4, "quadratic"),
        (model(rows=" c: y = 1 -> x <= 1"), 4, "indicator"),
        (model(rest="SOS\n s: S1:: x:1 y:2"), 5, "SOS"),
        (model(rest="General\n x\nSemi-Continuous\n y"), 7, "semi-continuous"),
        (model(rest="General\n x\nsemis\n y"), 7, "semi-continuous"),
        (model(rest="General Constraints\n g: x = MAX ( y )"), 5, "general constraints"),
        (model(rest="Minimize\n y"), 5, "second objective"),
        (model(rows=" c: 1,5 x <= 1"), 4, "'1,5'"),
        (model(rows=" c: x y <= 1"), 4, "not 'y'"),
        (model(rows=" c: x[1 + y[2] <= 1"), 4, "expected"),
        (model(rows=" c: 1 <= x >= 0"), 4, "a range needs"),
        (model(rows=" c: <= x <= 1"), 4, "expected"),
        (model(rows=" c: 1e999 x <= 1"), 4, "infinite"),
        (model(rows=" c: x >= inf"), 4, "no finite value"),
        (model(rest="Bounds\n x >= -y"), 6, "expected a number"),
        (model(rest="Bounds\n x <= -inf"), 6, "no finite value"),
        (model("x" * 256), 2, "256 bytes"),
        (model("x\x1b[2J"), 2, "control character"),
        (model() + "x <= 1\n", 7, "after End"),
        ("Maximize\n obj: x\n", 2, "truncated"),
        ("Maximize\n obj: x\nSubject To\n c: x + y <=", 4, "truncated"),
    ],
)
def test_faults(refusal, text, line, cause):
    error = refusal(text)
    assert error.line == line
    assert cause in str(error)
    assert text.split("\n")[line - 1].strip()[:5] in str(error)
    assert str(error).isprintable()


def test_an_upper_side_with_no_row_above(read):
    lp = read(model(rows=" \\ upper side of the row above\n c: x <= 4"))
    assert (lp.lower[0], lp.upper[0]) == (-inf, 4)
