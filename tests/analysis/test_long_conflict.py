"""A long conflict: how it is found at once, how it prints, and which single moves mend it."""

import pickle
import time

import numpy as np
import pytest
import scipy.sparse

import glpk_adv
from glpk_adv import Problem, Status, find_conflict, least_violation, single_moves
from glpk_adv._analysis import solving
from glpk_adv._analysis.infeasibility import farkas
from glpk_adv._core.errors import OutOfTimeError

from hard_models import staircase
from restating import restated
from support import ROOT, data, highs_optimum, inf


def capped(count, name="need[{site},{day}]"):
    """Each day needs 1 at each of two sites, and the first gives off half as much as the others."""
    names = [name.format(site="AB"[j % 2], day=j // 2) for j in range(count)]
    matrix = scipy.sparse.vstack([scipy.sparse.eye_array(count), [[1] + [2] * (count - 1)]])
    lower, upper = [1] * count + [-inf], [inf] * count + [2 * count - 4]
    return Problem(np.ones(count), matrix, lower, upper, -inf, row_names=[*names, "cap"])


def cells(text):
    return [line.split() for line in text.splitlines()]


def test_it_prints_by_family_with_the_rare_ones_first():
    conflict = pickle.loads(pickle.dumps(find_conflict(capped(30))))
    lines = repr(conflict).splitlines()
    assert lines[1].startswith("  cap: c0 + 2 c1 + ")
    assert lines[2:5] == [
        "  30 lower bounds of need, over A, B by 0 to 14 (15), such as",
        "      need[B,0]: c1 >= 1",
        "That is 31 bounds, by family, with the rare families first.",
    ]
    assert cells(repr(conflict))[-2:] == [
        ["cap", "upper", "3", "59"],
        ["need[B,0]", "lower", "-1.5", "-0.5"],
    ]
    assert "30 lower bounds of need" in conflict._repr_html_()
    assert len(conflict.to_text().splitlines()) == 1 + 31
    assert conflict.summary.splitlines() == lines[:5]
    short = find_conflict(capped(19))
    assert short.summary == repr(short) == short.to_text()


def test_a_family_of_three_is_listed_and_rows_differ_from_columns():
    lp = capped(30)
    lp.rename(range(30), [f"few[{k}]" for k in range(3)] + [f"c[{k % 3},{k}]" for k in range(27)])
    lp.delete_rows([29])
    lp.set_col_bounds(29, lower=1)
    lp.rename(lp.var("c29"), "c[9,9]")
    assert repr(find_conflict(lp)).splitlines()[2:7] == [
        "  c[9,9] >= 1",
        *(f"  few[{k}]: c{k} >= 1" for k in range(3)),
        "  26 lower bounds of c, over 0, 1, 2 by 0 to 25 (26), such as",
    ]


def test_names_without_an_index_go_by_their_numbers():
    text = repr(find_conflict(capped(30, "{site}_{day}")))
    assert "  15 lower bounds of B_*, over 0 to 14 (15), such as" in text
    lp = capped(30)
    lp.rename(range(30), ["x" * (k + 1) for k in range(30)])
    assert repr(find_conflict(lp)).splitlines()[20:22] == [
        f"  {'x' * 20}: c19 >= 1",
        "  ... and 11 more",
    ]


@pytest.mark.parametrize("seed", range(4))
def test_rows_that_are_bounds_take_no_pivot(monkeypatch, seed):
    """The short rows at the end can be met, two of them only just."""
    iterations, attempt = [], solving.attempt

    def counted(lp, *arguments, **options):
        status = attempt(lp, *arguments, **options)
        iterations.append(lp.iterations)
        return status

    monkeypatch.setattr(solving, "attempt", counted)
    matrix = np.r_[np.eye(30), [np.arange(1, 31)], np.zeros((2, 30)), [[1, 1] + [0] * 28]]
    lower, upper = [1] * 30 + [-inf, 0, -inf, -inf], [inf] * 30 + [464, inf, 0, 7]
    model = {"matrix": matrix, "row_lower": lower, "row_upper": upper, "col_lower": -inf}
    conflict = find_conflict(Problem(**restated(model, seed, exactly=False).arguments))
    assert (len(conflict.name), conflict.minimal, iterations) == (31, True, [0])


def test_single_moves_are_tried_on_the_whole_model():
    lp = capped(30)
    lp.add_rows(np.eye(30)[1], lower=0)  # so need[B,0] cannot give enough
    text = repr(single_moves(lp, find_conflict(lp)))
    assert cells(text)[2:4] == [["cap", "upper", "3", "59"], ["need[A,0]", "lower", "-3", "-2"]]
    assert text.splitlines()[-2:] == [
        "So does a move of: need[A,10], need[B,10], need[A,11], need[B,11] and 6 more.",
        "No move is enough alone for: need[B,0].",
    ]
    late = repr(single_moves(capped(200), find_conflict(capped(200)), time_limit=0))
    assert (
        late
        == "Not settled for: cap, need[B,0].\nThe conflict's other 199 bound(s) were not tried."
    )


def test_single_moves_as_a_result():
    lp, counts = Problem([1], [[1], [2], [1]], [5, 0, 4.5], [9, 8, inf]), []
    conflict = find_conflict(lp)
    moves = single_moves(lp, conflict, progress=lambda *count: counts.append(count))
    assert moves.to_frame().loc["r1", ["side", "bound", "amount"]].tolist() == ["upper", 8, 2]
    assert (moves.complete, moves.verified, counts) == (True, True, [(1, 2), (2, 2)])
    late = single_moves(lp, conflict, time_limit=0)
    assert (late.complete, late.verified) == (False, False)
    with pytest.raises(TypeError, match="find_conflict"):
        single_moves(lp, ["r0"])
    lp.set_bounds("r1", upper=7)
    for other in (lp, Problem([1], [[1]]), capped(3)):
        with pytest.raises(ValueError, match="this problem lacks"):
            single_moves(other, conflict)


def test_stored_moves():
    moves = pickle.loads((ROOT / "tests" / "samples" / "moves-1.pickle").read_bytes())
    assert (moves.name.tolist(), moves.amount.tolist()) == (["r0", "r1"], [-1, 2])
    assert repr(moves).startswith("Any one of these moves makes the whole model feasible:")


def test_a_move_whose_solve_fails_is_not_settled(monkeypatch):
    lp = capped(4)
    conflict = find_conflict(lp)
    monkeypatch.setattr(solving, "attempt", lambda *_, **options: Status.FAILED)
    assert repr(single_moves(lp, conflict)).startswith("Not settled for: need[A,0], ")


def test_a_new_bound_is_enough_as_printed():
    lp = Problem([0], [[3], [1]], [1, -inf], [inf, 0], -inf)
    assert cells(repr(single_moves(lp, find_conflict(lp))))[-1][-1] == "0.3333333334"
    lp = Problem([0], [[3], [1]], [2, 1], [2, inf], -inf)
    assert cells(repr(single_moves(lp, find_conflict(lp))))[-1][-1] == "0.6666666666"


def test_a_conflict_of_an_earlier_release_has_no_moves_to_print():
    old = pickle.loads((ROOT / "tests" / "samples" / "release-0.2.0.pickle").read_bytes())[0]
    assert (old["Conflict"].verified, old["Violation"].verified) == (False, False)
    assert "That is 3 bounds" in old["Conflict"]._text(2).splitlines()[-1]


@pytest.mark.slow
def test_an_energy_model_with_a_tight_cap():
    lp = glpk_adv.read(data("real", "energy_168_tight_cap.mps.gz"))
    conflict = find_conflict(lp)
    assert repr(conflict).splitlines()[1].startswith("  GlobalConstraint-co2: ")
    name, _, _, cap = cells(repr(single_moves(lp, conflict)))[2]
    lp.set_bounds(name, upper=inf)
    lp.set_objective(lp.in_columns({name: 1}), constant=0)
    assert (name, float(cap)) == ("GlobalConstraint-co2", pytest.approx(highs_optimum(lp)))


@pytest.mark.slow
@pytest.mark.parametrize("rows", [3000, 10_000], ids=["by GLPK alone", "from a fast start"])
def test_the_time_limits_hold_in_long_solves(rows):
    lp = staircase(rows, 2 * rows, per_column=6, block=rows)
    lp.add_rows(lp.objective, upper=-1.7 * rows)
    for analysis in (find_conflict, least_violation):
        started = time.monotonic()
        result = analysis(lp, time_limit=0.3)
        assert time.monotonic() - started < 1.3
        assert (result.complete, result.verified) == (False, False)


def test_the_bounds_that_are_left_when_time_runs_out_still_conflict(monkeypatch):
    def time_is_up(lp, run):
        raise OutOfTimeError

    monkeypatch.setattr(farkas, "certificate", time_is_up)
    conflict = find_conflict(capped(4))
    assert (len(conflict.name), conflict.verified, conflict.minimal) == (5, True, False)
    assert "some may not be needed" in repr(conflict)


def test_moves_are_complete_if_only_a_solve_failed_and_silent(monkeypatch, capsys):
    lp = capped(4)
    conflict = find_conflict(lp)
    monkeypatch.setattr(solving, "attempt", lambda *_, **options: Status.FAILED)
    assert (single_moves(lp, conflict).complete, capsys.readouterr().err) == (True, "")
    lp.rename(0, "other")
    with pytest.raises(ValueError, match="this problem lacks"):
        single_moves(lp, conflict)


def test_no_move_of_one_bound_may_be_enough_for_whole_numbers():
    lp = Problem([0, 0], [[2, 0], [0, 2]], 1, 1, 0, 5, integrality=1)
    moves = single_moves(lp, find_conflict(lp, integer=True), integer=True)
    assert np.isinf(moves.amount).all()
