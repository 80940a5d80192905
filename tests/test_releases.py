"""Programs, pickles, records and files of earlier releases still work.

The releases themselves wrote the samples, with samples/write.py. Most are of the worked example,
whose optimum is 21 at x = 3, y = 1.5, with the duals 3/4, 1/2 and 0.
"""

import functools
import inspect
import io
import json
import math
import pickle
import re
from fractions import Fraction

import pytest
import test_public_names
from pytest import approx  # noqa: PT013
from samples.write import awkwardly_named, facts, plain

import glpk_adv
from glpk_adv import Problem, Status, capi, check

from support import ROOT, inf, solved, worked_example

SAMPLES = ROOT / "tests" / "samples"
RELEASES = ["0.1.0", "0.2.0", "0.3.0"]


class PublicUnpickler(pickle.Unpickler):
    """Opens only what will survive a move of our private modules."""

    def find_class(self, module, name):
        assert not re.match(r"glpk_adv.*\._", module), f"{name} is stored under {module}"
        return super().find_class(module, name)


def opened(release):
    """Return a release's objects, and what it said about each."""
    return PublicUnpickler(io.BytesIO((SAMPLES / f"release-{release}.pickle").read_bytes())).load()


@pytest.fixture
def first():
    return opened("0.1.0")[0]


@pytest.fixture
def second():
    return opened("0.2.0")[0]


def known_part(now, then):
    """Leave out the attributes that have been added since."""
    if isinstance(then, dict) and isinstance(now, dict):
        return {name: known_part(now[name], then[name]) for name in then if name in now}
    if isinstance(then, list) and len(now) == len(then):
        return [known_part(*pair) for pair in zip(now, then, strict=True)]
    return now


# ---- Pickles ----


@pytest.mark.parametrize("release", RELEASES)
def test_every_attribute_of_a_pickle_has_the_bits_that_its_release_gave(release):
    things, said = opened(release)
    again = PublicUnpickler(io.BytesIO(pickle.dumps(things))).load()
    for name, then in said.items():
        assert then, name
        assert known_part(facts(things[name]), then) == then, name
        assert known_part(facts(again[name]), then) == then, name


@pytest.mark.parametrize("release", RELEASES)
def test_every_stored_result_prints_and_makes_its_table(release):
    for thing in opened(release)[0].values():
        assert " object at 0x" not in repr(thing)
        if hasattr(thing, "to_text"):
            assert thing.to_text()
        if hasattr(thing, "to_frame"):
            assert not thing.to_frame().empty


@pytest.mark.parametrize(
    ("name", "status", "optimum", "iterations"),
    [
        ("scaled", Status.OPTIMAL, 21, 0),
        ("integer", Status.OPTIMAL, 21, 0),
        ("edited", Status.UNSOLVED, 25.5, 0),
        ("not optimal", Status.FEASIBLE_BASIS, 21, 1),
        ("iteration limit", Status.ITERATION_LIMIT, 21, None),
        ("unsolved", Status.UNSOLVED, 20.9, None),
        ("empty", Status.UNSOLVED, 0, 0),
    ],
)
def test_a_stored_problem_goes_on_from_where_it_was(first, name, status, optimum, iterations):
    lp = first[name]
    assert lp.status is status
    assert solved(lp, relax=True).objective_value == approx(optimum)
    assert iterations in (None, lp.iterations)


def test_a_stored_problem_keeps_its_scaling(first):
    factors = [capi.glp_get_rii(first["scaled"], i) for i in (1, 2, 3)]
    fresh = worked_example()
    fresh.scale("gm")
    assert factors == approx([capi.glp_get_rii(fresh, i) for i in (1, 2, 3)])
    assert factors != [1, 1, 1]


@pytest.mark.parametrize("name", ["infeasible", "infeasible by presolve"])
def test_a_stored_infeasible_problem_gives_its_proof(first, name):
    assert first[name].quality.verified
    assert glpk_adv.find_conflict(first[name]).name.tolist() == ["r0", "x", "y"]
    assert first[name].farkas_certificate()[0] < 0


def test_a_stored_unbounded_problem_gives_its_ray(first):
    x, y = first["unbounded"].unbounded_ray()
    assert x > 0 == y


def test_a_stored_integer_problem_can_be_searched(first):
    assert first["integer"].solve_mip().col_values.tolist() == [4, 0]


def test_a_stored_glp_prob_has_its_three_solutions(first):
    problem = first["glp_prob"]
    getters = capi.glp_get_obj_val, capi.glp_ipt_obj_val, capi.glp_mip_obj_val
    assert [get(problem) for get in getters] == approx([21, 21, 20])
    assert [capi.glp_mip_col_val(problem, j) for j in (1, 2)] == [4, 0]
    assert capi.glp_get_prob_name(problem) == "bakery"


def test_a_wrong_answer_of_the_first_release_is_flagged_and_can_be_repaired(first):
    lp = first["wrong"]
    assert (lp.objective_value, lp.quality.verified) == (0, False)
    assert solved(lp).objective_value == approx(5e-5)


@pytest.mark.parametrize(("release", "verified"), [("0.1.0", False), ("0.2.0", True)])
def test_stored_curves_and_scenarios(release, verified):
    things = opened(release)[0]
    curve, scenarios = things["ValueCurve"], things["ScenarioResults"]
    assert curve.breakpoints == approx([-inf, 0, 2, 6, inf])
    assert curve([-1, 1, 5, 7]) == approx([8, 10, 21, 28])
    assert curve.verified is verified
    assert scenarios.statuses.tolist() == [Status.OPTIMAL, Status.OPTIMAL, Status.INFEASIBLE]
    assert scenarios.objective_values == approx([21, 25.5, math.nan], nan_ok=True)
    assert scenarios.verified.tolist() == [verified] * 3


@pytest.mark.parametrize("release", RELEASES)
def test_stored_ranges(release):
    ranges = opened(release)[0]["Sensitivity"]
    y, row = (ranges.name.tolist().index(name) for name in ("y", "r0"))
    assert (ranges.coef_min[y], ranges.coef_max[y]) == approx((10 / 3, 10))
    assert (ranges.bound_from[row], ranges.bound_to[row]) == approx((20, 36))
    assert ranges.doubtful.tolist() == [False] * len(ranges.name)


def test_stored_verdicts_of_check(first, second):
    assert not first["Report"]
    assert first["Finding"].routine == "row_duals"
    assert "row r0 has -0.75" in first["Report"].to_text()
    assert first["Certificate"].dual_violations == {4: Fraction(2, 3)}
    assert second["Certificate"].values == [24, 6, Fraction(3, 2), 3, Fraction(3, 2)]


def test_a_stored_repair(second):
    lp = second["repaired"]
    assert lp.objective_value == approx(5e-5)
    assert lp.quality == second["Quality"]
    assert lp.quality.summary == "verified after repair"


def test_a_stored_search(second):
    result = second["MipResult"]
    assert (result.status, result.objective_value, result.bound) == (Status.OPTIMAL, 20, 20)
    assert (result.col_values.tolist(), result.row_values.tolist()) == ([4, 0], [24, 4, 0])
    assert result.quality.verified


def test_stored_explanations_of_infeasibility(second):
    conflict, violation = second["Conflict"], second["Violation"]  # of the example with x >= 5
    assert conflict.name.tolist() == ["r0", "x", "y"]
    assert conflict.side.tolist() == ["upper", "lower", "lower"]
    assert conflict.bound.tolist() == [24, 5, 0]
    assert conflict.to_problem().solve() is Status.INFEASIBLE
    assert (violation.name.tolist(), violation.total) == (["r0"], approx(6))
    assert violation.col_values == approx([5, 0])


def test_stored_prices_and_variability(second):
    prices = second["Prices"]  # with y <= 1.5, so that all three rows bind
    assert prices.down == approx([5 / 6, 1 / 2, 2 / 3])
    assert prices.up == approx([3 / 4, 0, 0])
    intervals = second["Variability"]  # over the solutions that are worth at least 20
    assert intervals.min == approx([8 / 3, 0])
    assert intervals.max == approx([4, 5 / 3])


# ---- Records and files ----


def stored_record(name):
    return json.loads((SAMPLES / f"record-1-{name}.json").read_text())


def test_a_stored_record_of_a_basis_that_is_not_optimal_holds():
    report = check.compare(worked_example(), stored_record("not-optimal"))
    assert (report.ok, report.optimal) == (True, False)
    assert {"ftran", "eval_tab_row", "prim_rtest"} <= set(report.checked)


def test_a_stored_record_of_another_solver_is_judged():
    lp = Problem.from_linprog([-5, -4], [[6, 4], [1, 2], [0, 1]], [24, 6, 2])
    assert check.compare(lp, stored_record("linprog")).ok
    lp.set_costs(0, -5.5)
    assert not check.compare(lp, stored_record("linprog")).ok


@pytest.mark.parametrize("extension", ["lp", "mps"])
def test_a_compressed_file_whose_names_were_changed_opens(extension):
    lp, original = glpk_adv.read(SAMPLES / f"written-renamed-1.{extension}.gz"), awkwardly_named()
    for name in ("objective", "constant", "maximize", "matrix", "lower", "upper", "integrality"):
        assert plain(getattr(lp, name)) == plain(getattr(original, name)), name
    assert lp.col_names.tolist() == ["x", "y"]


# ---- Programs ----

CHANGED_DEFAULTS = {("Problem.solve", "method"): "auto"}


@pytest.fixture(params=["0.1.0", "0.2.0"])
def released(request):
    return (SAMPLES / f"public-names-{request.param}.txt").read_text().splitlines()


def is_flag(line):
    return line.startswith("glpk-adv ")


def is_signature(line):
    return "(" in line and "('" not in line.partition(",")[0]  # a named tuple has quoted fields


def parameters(line):
    """Return the parameters of a line such as ``read(path, format=None)``."""
    function = eval(f"lambda {line.partition('(')[2][:-1]}: None", {"inf": inf})
    return list(inspect.signature(function).parameters.values())


def positional(some):
    return [p.name for p in some if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]


@functools.cache
def todays_lines():
    return list(test_public_names.lines())


def test_every_name_value_and_tuple_of_a_release_is_unchanged(released):
    names = {line for line in released if not is_flag(line) and not is_signature(line)}
    assert {"Problem.shape", "BfType.LUF_FT = 1", "glpk_adv.SparseVector('index', 'value')"} < names
    assert names - set(todays_lines()) == set()


def test_every_call_of_a_release_still_means_the_same(released):
    today = {line.partition("(")[0]: line for line in todays_lines()}
    for line in filter(is_signature, released):
        function = line.partition("(")[0]
        then, now = parameters(line), parameters(today[function])
        assert positional(now)[: len(positional(then))] == positional(then), line
        remaining = {p.name: p for p in now}
        for old in then:
            new = remaining.pop(old.name)
            assert new.kind == old.kind, line
            if old.default is not old.empty:
                assert new.default == CHANGED_DEFAULTS.get((function, old.name), old.default), line
        for new in remaining.values():
            assert new.default is not new.empty or new.kind is new.VAR_KEYWORD, line


def test_every_flag_and_choice_of_a_release_remains(released):
    def commands(lines):
        """Map each command and flag to its other spellings and its choices."""
        split = [line.split()[1:] for line in lines if is_flag(line)]
        return {(command, flag): set(rest) for command, flag, *rest in split}

    def arguments(flags, command):
        return [flag for owner, flag in flags if owner == command and not flag.startswith("-")]

    then, now = commands(released), commands(todays_lines())
    for (command, flag), words in then.items():
        assert words <= now[command, flag], (command, flag)
        assert arguments(now, command) == arguments(then, command)
