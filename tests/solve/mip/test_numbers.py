"""What the search makes of a model's numbers: steps, big-M entries, suspects and lazy rows."""

import numpy as np
import pytest

from glpk_adv import Problem, Quality
from glpk_adv._native.binding import plain
from glpk_adv._native.binding.search import Row
from glpk_adv._problem import data_of
from glpk_adv._solve.mip import big_m, rounding, suspects
from glpk_adv._solve.mip.lazy import LazyRows
from glpk_adv._solve.mip.relaxation import Relaxation
from glpk_adv._solve.units import Units

from searching import solved_root, state_of
from support import inf, solved


@pytest.mark.parametrize(
    ("numbers", "step"),
    [
        ([], 0),
        ([0, -6, 15], 3),
        ([2**52 + 1, 2], 1),
        ([2.0**60, 3 * 2.0**59], 2.0**59),
        ([1, 2.0**54], 0),
        ([0.5, 2.0**52], 0.5),
        ([0.1, 0.25, 0.3], 0.05),
        ([0.5, 0.5005], 0.0005),
        ([0.5, 0.50005], 0),
        ([0.5, 0.5 * 38 / 37, 0.5 * 42 / 41], 0),
        ([0.5, 500.5 + 1e-11], 0),
        ([0.1, 700.7], 0.1),
    ],
)
def test_the_common_step(numbers, step):
    assert rounding.common_step(np.array(numbers, float)) == pytest.approx(step, 1e-15, 0)


def test_the_objective_has_a_step_only_on_integer_columns():
    models = (Problem(costs, integrality=[1, 1, 0]) for costs in ([4, 6, 0], [4, 6, 2]))
    assert [rounding.objective_step(data_of(lp)) for lp in models] == [2, 0]


def test_only_whole_rows_with_an_endless_column_are_rounded():
    matrix = [[4, 6, 0, 0], [0, 6, 4, 0], [4, 0, 0, 6], [0, 0, 0, 0], [4, 0, 0, 0]]
    lp = Problem(np.zeros(4), matrix, 0.5, 7.5, 0, [inf, 5, 5, 5], integrality=[1, 1, 1, 0])
    lower, upper = rounding.whole_row_bounds(data_of(lp))
    assert (lower.tolist(), upper.tolist()) == ([2, *[0.5] * 3, 4], [6, *[7.5] * 3, 4])


def test_a_bound_that_is_whole_but_for_its_last_digits():
    lp = Problem(np.zeros(3), None, col_lower=[-0.5, 0.1 * 3 * 10, 0.5], col_upper=0.7 / 0.1)
    lp.set_integrality([0, 1], True)
    source = rounding.with_whole_bounds(data_of(lp))
    assert (source.lower.tolist(), source.upper.tolist()) == ([0, 3, 0.5], [7, 7, 0.7 / 0.1])
    assert not np.signbit(source.lower[0])
    fixed = lp.fixed([-1e-9, 3, 1])
    assert (fixed.lower.tolist(), np.signbit(fixed.lower[0])) == ([0, 3, 0.5], False)
    assert lp.fixed([7, 7, 1]).lower[:2].tolist() == [7, 7]


@pytest.mark.parametrize(
    ("row", "changes", "is_big"),
    [
        ([1, 0, 1e6], {}, True),
        ([1, 0, 9e5], {}, False),
        ([1e-3, 0, 1e3], {}, True),
        ([1, 1e-14, 1e3], {}, False),
        ([1e-12, 1e-20, 1e-12], {}, True),
        ([0.5, 0, 1e14], {}, True),
        ([1, 0, 1e6], {"col_upper": [0, 1, 1]}, False),
        ([1, 0, 1e6], {"row_upper": inf}, False),
        ([1, 0, 1e6], {"integrality": 0}, False),
    ],
)
def test_what_is_a_big_entry(row, changes, is_big):
    arguments = {"row_upper": 0, "col_upper": 1, "integrality": [0, 0, 1]} | changes
    assert big_m.big_entries(data_of(Problem([0, 0, 0], [row], **arguments))).sum() == is_big


def links(closed=0, opens=1, flip=1, sense=1):
    """Meet a demand of 7 by x, which needs y to be open, or by a dearer z."""
    bound = 1e7 * opens * closed
    sides = (-inf, -bound) if flip > 0 else (bound, inf)
    return Problem(
        sense * np.array([2, 100, 50 * opens]),
        [[1, 1, 0], flip * np.array([1, 0, -1e7 * opens])],
        *zip((7, inf), sides, strict=True),
        [0, 0, min(closed, closed + opens)],
        [inf, inf, max(closed, closed + opens)],
        integrality=[0, 0, 1],
        maximize=sense < 0,
    )


@pytest.mark.parametrize("sense", [1, -1])
@pytest.mark.parametrize("flip", [1, -1])
@pytest.mark.parametrize(("closed", "opens"), [(0, 1), (1, -1), (3, 1)])
def test_a_link_shrinks_to_what_a_good_solution_can_send(closed, opens, flip, sense):
    """Open, the cost is 64. For that, x can be 32 at the most."""
    state = state_of(links(closed, opens, flip, sense))
    root = solved_root(state)
    big_m.tighten(root, state)
    assert state.incumbent.values[2:].tolist() == [7, 0, closed + opens]
    shrunk = plain.take(root)
    assert (flip * shrunk.sparse.toarray()[1]).tolist() == [1, 0, -32 * opens]
    assert flip * (shrunk.upper if flip > 0 else shrunk.lower)[1] == -32 * opens * closed


@pytest.mark.parametrize(("limit", "reach"), [(3, 1), (1e9, 250000250.25), (inf, inf)])
def test_a_reach_is_rounded_up_to_the_least_entry(limit, reach):
    lp = Problem([0, 0], [[1, 1]], row_upper=limit, maximize=True)
    assert big_m._reach(lp._handle, np.array([0.25, 0]), state_of(lp)) == reach


@pytest.mark.parametrize(
    ("changes", "marked"),
    [
        ({}, [0, 0, 0]),
        ({"matrix": [[1, 1, 1e7]]}, [0, 0, 1]),
        ({"matrix": [[1, 1, 1e10]]}, [0, 0, 1]),
        ({"matrix": [[1e9, 1, 1]]}, [0, 0, 0]),
        ({"matrix": [[2e9, 1, 1]]}, [0, 1, 1]),
        ({"objective": [2, 2, 2e8]}, [0, 0, 0]),
        ({"objective": [2, 0, 3e8]}, [0, 1, 1]),
        ({"objective": [1e-4, 0, 0]}, [0, 0, 0]),
        ({"objective": [9e-5, 0, 0]}, [0, 1, 1]),
        ({"objective": [0, 0, 0]}, [0, 0, 0]),
        ({"col_upper": 1e11}, [0, 0, 0]),
        ({"row_lower": -1e11}, [0, 1, 1]),
    ],
)
def test_which_columns_are_suspects(changes, marked):
    arguments = {"objective": [1, 1, 1], "matrix": [[1, 1, 1]], "row_lower": 0} | changes
    lp = solved(Problem(**arguments, integrality=[0, 1, 1]), relax=True)
    relaxation = Relaxation(lp._handle, data_of(lp), Units.ones(data_of(lp)))
    assert suspects.columns(relaxation).tolist() == marked


@pytest.mark.parametrize(("entry", "marked"), [(1, [0, 1, 1]), (1e7, [0, 0, 1])])
def test_a_root_that_needed_a_repair_is_suspect(entry, marked):
    lp = Problem([1, 1, 1], [[1, 1, entry]], 0, integrality=[0, 1, 1])
    solved(lp, relax=True)._handle.quality = Quality(True, 0, 0, None, ("scaled",))
    relaxation = Relaxation(lp._handle, data_of(lp), Units.ones(data_of(lp)))
    assert suspects.columns(relaxation).tolist() == marked


@pytest.mark.parametrize(
    ("x", "miss", "by_glpk", "when_checked"),
    [
        (1, 0, False, False),
        (1, 5e-14, False, False),
        (1, 2e-7, False, True),
        (1, 4e-7, True, True),
        (1e6, 9e-4, False, True),
        (1e6, 2e-3, True, True),
        (0, 0, False, False),
    ],
)
def test_a_lazy_row_is_added_only_if_its_solver_would_react(x, miss, by_glpk, when_checked):
    lazy, row = LazyRows(), Row(np.zeros(1, np.int32), np.array([1024.0]), -inf, 1024 * (x - miss))
    lazy.keep([row, row])
    for present, added in ((None, by_glpk), (set(), when_checked), ({0}, False)):
        lp = solved(Problem([1], col_lower=x))
        assert (len(lazy), lazy.enforce(lp._handle, present)) == (1, added)
        assert (lp.matrix.data.tolist(), lp.row_upper.tolist()) == ([1] * added, [x - miss] * added)


def test_the_cutoff_lets_the_incumbent_through():
    state = state_of(links(), start=[7, 0, 1])
    assert 64 < plain.take(big_m._with_cutoff(solved_root(state), state)).upper[2] < 64.0001


def test_each_entry_goes_by_its_own_columns_bounds():
    lp = Problem([0, 0, 0], [[0, 1, 1e7]], row_upper=0.5, col_upper=[0, 1, 1], integrality=1)
    assert big_m.big_entries(data_of(lp)).sum() == 1
    lp = Problem([0, 0], [[0, 2]], 0, 5, col_upper=[1, inf], integrality=1)
    assert rounding.whole_row_bounds(data_of(lp))[1].tolist() == [4]


def test_too_many_equations_are_not_refuted_unseen(monkeypatch):
    source = data_of(
        Problem([0] * 3, [[1, -2, 0], [1, 0, -2]], [0, 1], [0, 1], -inf, integrality=1)
    )
    for most, refuted in ((6, True), (5, False)):
        monkeypatch.setattr(rounding, "_MOST_TERMS", most)
        assert rounding.has_no_whole_point(source) == refuted


def test_rounded_bounds_that_cross_leave_no_whole_point():
    lp = Problem([0], col_lower=0.2, col_upper=0.8, integrality=1)
    assert rounding.has_no_whole_point(rounding.with_whole_bounds(data_of(lp)))
