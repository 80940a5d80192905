"""Models on which solvers' tolerances and rounding decide the verdict."""

import pytest

import glpk_adv
from glpk_adv import GlpkWarning, Problem, StateError, Status, check
from glpk_adv._solve.lp import repair

from hard_models import to_highs
from planted_faults import only
from support import data, inf, netlib, optima, solved

SOLUTION = ("objective_value", "col_values", "row_values", "row_duals", "col_duals")
PARTS = [
    *((field,) for field in (*SOLUTION, "statuses", "bhead")),
    ("col_values", "row_duals"),
    SOLUTION,
]
LONG = ("80bau3b", "d2q06c", "fit2d", "fit2p", "greenbea", "maros-r7")  # see the benchmark


def big_m(costs, other_rows):
    links = [[1, 0, -999999999, 0], [0, 1, 0, -999999999]]
    upper = [inf, inf, 1, 1]
    return Problem(costs, links + other_rows, -inf, [0, 0, 100, 50], col_upper=upper, maximize=True)


def large_entry(size):
    return Problem([1], [[size], [1]], [size / 20, -inf], [inf, 5], maximize=True)


def rounding_dust():
    matrix = [[1, -1, 1], [1, 5.551115123125783e-17, 3.0814879110195774e-33], [1, 1, 1]]
    return Problem([2, 0, 1], matrix, -inf, 0, -1, 1, maximize=True)


AWKWARD = {  # each with its optimum
    "large entry": (lambda: large_entry(2e7), 5),
    "larger entry": (lambda: large_entry(2e10), 5),
    "penalty": (lambda: Problem([0.05, 0.02, 1e9], [[1, 1, 1]], 1000), 20),
    "tiny costs": (lambda: Problem([3e-8, 5e-8], [[1, 1]], -inf, 1000, maximize=True), 5e-5),
    "tinier costs": (lambda: Problem([3e-11, 5e-11], [[1, 1]], -inf, 1e9, maximize=True), 0.05),
    "rounding dust": (rounding_dust, 0),
    "small bound": (lambda: Problem([1], [[1]], 0.0005), 0.0005),
    "big-M cycles": (
        lambda: big_m([6, 5, -600, -100], [[0.05, -1, 0, 0], [-1, 0.05, 0, 0]]),
        10999999289,
    ),
    "big-M unbounded": (
        lambda: big_m([2, 2, -800, -800], [[0, 0, 0, 0], [0.05, -1, 0, 0]]),
        3999998396,
    ),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_right_answers_to_awkward_models_hold(name):
    build, optimum = AWKWARD[name]
    records = [check.record(solved(build()))]
    if name != "tinier costs":  # which are below any tolerance that HiGHS takes
        highs = to_highs(build())
        highs.setOptionValue("dual_feasibility_tolerance", 1e-10)
        highs.run()
        records.append(check.from_highs(highs))
    for record in records:
        assert record["objective_value"] == pytest.approx(optimum, rel=1e-9)
        for fields in (record, *PARTS):
            assert check.compare(build(), only(record, *fields)).findings == []


@pytest.mark.parametrize(
    ("name", "presolve", "right_by_chance"),
    [
        ("large entry", False, "col_duals"),
        ("larger entry", False, "col_duals"),
        ("penalty", False, "row_values"),
        ("tiny costs", False, None),
        ("tinier costs", False, None),
        ("rounding dust", True, None),
        ("small bound", True, None),
    ],
)
def test_glpks_wrong_answers_fail_even_beside_the_problem_that_gave_them(
    name, presolve, right_by_chance
):
    build, optimum = AWKWARD[name]
    lp = build()
    with pytest.warns(GlpkWarning, match="fails its check"):
        record = check.record(solved(lp, method="primal", presolve=presolve))
    assert record["objective_value"] != pytest.approx(optimum)
    for fields in (record, *PARTS):
        assert check.compare(lp, only(record, *fields)).ok == (fields == (right_by_chance,)), fields


def test_an_optimum_that_cannot_be_verified_is_not_trusted_in_silence(monkeypatch):
    monkeypatch.setattr(repair, "search", lambda *arguments: None)
    lp = AWKWARD["tinier costs"][0]()
    with pytest.warns(GlpkWarning) as caught:
        check.compare(lp, {"objective_value": 0})
    assert any("could not be verified" in str(warning.message) for warning in caught)


def test_a_record_that_proves_itself_needs_no_solve(monkeypatch):
    lp = AWKWARD["penalty"][0]()
    monkeypatch.setattr(Problem, "solve", lambda *arguments, **options: Status.FAILED)
    assert check.compare(lp, {"col_values": [0, 1000, 0], "row_duals": [0.02]})
    with pytest.raises(StateError):
        check.compare(lp, {"col_values": [0, 1000, 0]})


@pytest.mark.slow
@pytest.mark.parametrize("name", ["perold", "pilotnov", "scsd6", "tuff"])
def test_our_own_record_of_a_delicate_model_holds(name):
    lp = solved(glpk_adv.read(data("delicate", f"{name}.mps.gz")))
    record = check.record(lp)
    assert record["statuses"] == lp.basis.statuses.tolist()
    for fields in (record, *PARTS):
        assert check.compare(lp, only(record, *fields)).findings == []


@pytest.mark.slow
@pytest.mark.parametrize(("name", "optimum"), [p for p in optima("netlib") if p.id not in LONG])
def test_our_own_record_of_netlib_holds(name, optimum):
    lp = solved(netlib(name))
    record = check.record(lp, sample=10)
    if name in ("grow22", "stocfor1"):  # their updated factors are too noisy for a record
        lp.basis.set_statuses(lp.basis.statuses)
        lp.basis.factorize()
        lp.basis.warm_up()
    assert record["col_values"] == lp.col_values.tolist()
    if name == "bnl2":  # GLPK's tolerance leaves it a dual of the wrong sign, at the right optimum
        assert [found.routine for found in check.compare(lp, record).findings] == ["statuses"]
        lp.polish()
        record = check.record(lp, sample=10)
    assert check.compare(lp, record).findings == []
