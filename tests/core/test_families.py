import pandas as pd
import pytest

from glpk_adv._core import families


@pytest.mark.parametrize(
    ("name", "family", "parts"),
    [
        ("flow[Oslo,2030]", "flow", ("Oslo", "2030")),
        ("flow(Oslo, 2030)", "flow", ("Oslo", "2030")),
        ("flow{Oslo}", "flow", ("Oslo",)),
        ("p[2030-01-01_06:00:00,_wind]", "p", ("2030-01-01_06:00:00", "wind")),
        ("x[1][2]", "x", ("1", "2")),
        ("ship['New York','it''s, [so]']", "ship", ("New York", "it's, [so]")),
        ("ship[L'Aquila, L'Isle]", "ship", ("L'Aquila", "L'Isle")),
        (
            "p[(2030, 2030-01-01 06:00:00), gas (new)]",
            "p",
            ("2030", "2030-01-01 06:00:00", "gas (new)"),
        ),
        ("flow_('Oslo',_2030)", "flow", ("Oslo", "2030")),
        ("flow_(1,)", "flow", ("1",)),
        ("site[2].make[rye bread]", "site.make", ("2", "rye bread")),
        ("site[2].oven.load", "site.oven.load", ("2",)),
        ("c_e_balance(Oslo)_", "c_e_balance", ("Oslo",)),
        ("flow(Oslo,2030)#12", "flow", ("Oslo", "2030")),
        *((name, name, ()) for name in ("budget", "a,b", "x[1", "x]1[", "(1)", "")),
    ],
)
def test_split(name, family, parts):
    assert families.split(name) == (family, parts)
    assert families.family_of(name) == family


NAMES = [
    "flow[Oslo,2030]",
    "flow['New York',2030]",
    "flow[Oslo,2040]",
    "overflow[Oslo,2030]",
    "cap",
    "cap[Oslo]",
    "site[1].make[tea]",
    "site[2].make[tea]",
    "site[2].load",
    "p[2030-01-01 00:00:00]",
    "p[2030-01-01_06:00:00]",
    "x_1",
]


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("flow", [0, 1, 2]),
        ("flow[*]", [0, 1, 2]),
        (" flow ( 'Oslo' , * ) ", [0, 2]),
        ('flow["NewYork", 2030]', [1]),
        ("flow[*, 20*0]", [0, 1, 2]),
        ("*flow[Oslo, 2030]", [0, 3]),
        ("flow[Oslo]", []),
        ("flo", []),
        ("cap", [4]),
        ("cap[*]", [5]),
        ("site.make", [6, 7]),
        ("site[*].make[tea]", [6, 7]),
        ("site[2].make", [7]),
        ("site[2]", [7, 8]),
        ("site", [6, 7, 8]),
        ("p[2030-01-01]", [9]),
        ("p[2030-01-01T06:00]", [10]),
        ("p[2030-01-01*]", [9, 10]),
        ("x_*", [11]),
        ("", []),
    ],
)
def test_matching(pattern, expected):
    assert families.matching(NAMES, pattern).tolist() == expected


def test_a_family_may_include_its_namesake():
    assert families.matching(NAMES, "cap", exact_wins=False).tolist() == [4, 5]


@pytest.mark.parametrize(
    ("names", "pattern", "hint"),
    [
        (NAMES, "flows", r"'flow', with names such as 'flow\[Oslo,2030\]'"),
        (NAMES, "zzz", "the families are 'flow', 'overflow'"),
        (["a", "b"], "zzz", "no name has an index"),
    ],
)
def test_no_match_says_what_would(names, pattern, hint):
    with pytest.raises(KeyError, match=hint):
        families.select(names, pattern)


def test_an_index_has_types_and_titles():
    names = ["p[2030-01-01 06:00:00, 007, -1]", "p[2030-01-02, 8, 20]"]
    index = families.index(names, {"p": ("hour", "bus", "step")})
    assert index.names == ["hour", "bus", "step"]
    assert index.tolist() == [
        (pd.Timestamp(2030, 1, 1, 6), "007", -1),
        (pd.Timestamp(2030, 1, 2), "8", 20),
    ]
    assert isinstance(index.levels[0], pd.DatetimeIndex)
    assert families.index(["x[1]", "x[2]"]).equals(pd.Index([1, 2]))
    assert families.index(["x[a]", "y[a,b]"]).tolist() == [("x", "a", ""), ("y", "a", "b")]
    assert families.index(["budget"]).tolist() == ["budget"]
