"""The checked branch and bound, step by step, against numbers worked out by hand."""

import numpy as np
import pytest

from glpk_adv import Problem, Status
from glpk_adv._native.binding import data
from glpk_adv._problem import data_of
from glpk_adv._solve.mip import branching as module
from glpk_adv._solve.mip import enumeration
from glpk_adv._solve.mip.branching import Branching, Delegate

from searching import packing, relaxation_of, state_of
from support import inf


@pytest.fixture
def _no_enumeration(monkeypatch):
    monkeypatch.setattr(enumeration, "size", lambda *box: None)


def branching_of(lp, **options):
    state = state_of(lp, **options)
    return Branching(relaxation_of(state), state), state


def free_box(lower=0, upper=9, integrality=1):
    lp = Problem([1, 1, 1], [[1, 1, 1]], 0, inf, lower, upper, integrality=integrality)
    return branching_of(lp)[0]


@pytest.mark.usefixtures("_no_enumeration")
@pytest.mark.parametrize(("sense", "unit"), [(1, 1), (-1, 2.0**-30), (1, 2.0**30)])
def test_a_search_can_be_left_and_taken_up_again(sense, unit):
    branching, state = branching_of(packing(sense, unit))
    assert (branching.search(0), branching.nodes, branching.bound) == (False, 0, -22 * unit)
    assert (branching.search(1), branching.nodes) == (False, 1)
    assert state.best == -19 * unit  # the root's solution, rounded down
    while not branching.search(1):
        assert -22 * unit <= branching.bound <= -21 * unit
    assert (state.meets(branching.bound), state.best, branching.all_checked) == (
        True,
        -21 * unit,
        True,
    )
    assert branching.nodes < 12


@pytest.mark.usefixtures("_no_enumeration")
def test_what_a_gap_sets_aside_still_counts_for_the_bound():
    branching, state = branching_of(packing(), gap=0.2)
    assert branching.search(inf)
    assert (branching.nodes, state.best, branching.bound) == (1, -19, -22)


def test_a_whole_root_settles_the_search_and_a_small_box_is_enumerated():
    assert (branching := free_box(upper=inf)).search(inf)
    assert (branching.nodes, branching.bound) == (1, 0)
    branching, state = branching_of(packing(unit=2.0**-30))
    assert branching.search(inf)
    assert (branching.nodes, state.best, branching.all_checked) == (1, -21 * 2.0**-30, True)


@pytest.mark.parametrize("part", ["solve", "consider"])
def test_a_solve_that_fails_spoils_the_proof(part, monkeypatch):
    branching, state = branching_of(packing())
    monkeypatch.setattr(state, part, lambda *arguments: Status.FAILED)
    assert branching.search(inf)
    assert not branching.all_checked


@pytest.mark.parametrize("was_checked", [False, True])
@pytest.mark.parametrize("status", [Status.FAILED, Status.INFEASIBLE])
def test_a_node_with_nothing_to_branch_on_is_tried_as_it_is(status, was_checked, monkeypatch):
    branching = free_box([1, 2, 0], [1, 2, 9], [1, 1, 0])
    monkeypatch.setattr(branching._state, "consider", lambda x: status)
    branching.all_checked = was_checked
    assert branching._split(np.array([1, 2, 0.5]), 0.0) == []
    assert branching.all_checked == (was_checked and status is Status.INFEASIBLE)


@pytest.mark.parametrize(
    ("value", "children"),
    [
        (2.25, [(3, 9, 1, 0.75), (0, 2, 0, 0.25)]),
        (2.5, [(0, 2, 0, 0.5), (3, 9, 1, 0.5)]),
        (9, [(0, 8, 0, 1), (9, 9, 1, 0)]),
    ],
)
def test_a_split_covers_the_node_and_puts_the_nearer_side_last(value, children):
    nodes = free_box([4, 0, 0], [4, 9, 9], [1, 1, 0])._split(np.array([4, value, 0.5]), 7.0)
    assert [(*n.limits.lower, *n.limits.upper, *n.branch[1:]) for n in nodes] == children
    assert [(n.bound, *n.limits.cols, n.branch[0]) for n in nodes] == [(7, 1, 1)] * 2


def test_pseudocosts_are_rises_for_each_unit():
    branching = free_box()
    for branch, bound in [((2, 1, 0.5), 13), ((2, 1, 0.25), 11), ((0, 0, 1), 9), ((1, 0, 0), 99)]:
        branching._learn(module._Node(10, 0, None, branch), bound)
    assert branching._rises.tolist() == [[0, 0, 0], [0, 0, 6 + 4]]
    assert branching._tries.tolist() == [[1, 0, 0], [0, 0, 2]]


@pytest.mark.parametrize("seed", range(40))
def test_the_column_with_the_greatest_product_of_expected_rises_is_chosen(seed):
    rng, branching = np.random.default_rng(seed), free_box()
    x, tries = rng.uniform(0, 9, 3), rng.integers(0, 3, (2, 3)) * (rng.random((2, 3)) < seed / 30)
    branching._tries[:], branching._rises[:] = tries, tries * rng.uniform(1, 50, (2, 3))
    usual = branching._rises.sum() / tries.sum() if tries.any() else 1

    def score(j):
        down, up = (
            rise / count if count else usual
            for rise, count in zip(branching._rises[:, j], tries[:, j], strict=True)
        )
        return down * (x[j] - np.floor(x[j])) * up * (np.ceil(x[j]) - x[j])

    assert branching._most_telling(x, np.arange(3)) == max(range(3), key=score)
    assert branching._most_telling(np.array([1, 2 + 1e-9, 3]), np.arange(3)) == 1


def test_reduced_costs_keep_integer_columns_near_their_bounds():
    branching = free_box(integrality=[1, 1, 0])
    branching._fix_by_reduced_costs(np.array([0, 9, 0.0]), np.array([2, -3, 5.0]), 6 - 1e-9)
    lower, upper = data.get_bounds(branching._model)
    assert (lower[1:].tolist(), upper[1:].tolist()) == ([0, 7, 0], [3, 9, 9])
    branching._move_to(None)
    assert [side[1:].tolist() for side in data.get_bounds(branching._model)] == [[0] * 3, [9] * 3]


@pytest.mark.usefixtures("_no_enumeration")
@pytest.mark.parametrize("bound", [inf, None])
def test_a_delegate_is_asked_only_once_the_suspects_are_fixed(bound):
    (branching, state), seen = branching_of(packing()), []

    def search(model):
        seen.append([side[1:] for side in data.get_bounds(model)])
        return bound

    branching.delegate = Delegate(np.array([True, False, False, False]), search)
    assert branching.search(inf)
    assert all(lower[0] == upper[0] for lower, upper in seen)
    assert (seen[0][0] < seen[0][1]).sum() >= 2
    assert state.best == -21
    assert branching.all_checked is (bound is None)


def test_enumeration_gives_the_feasible_points_below_the_cutoff_best_first():
    lp = Problem([3, -2, 1], [[0.1, 0.2, 0]], 0.3, 0.7, integrality=1, maximize=True)
    lower, upper = np.array([1, 0, 5.0]), np.array([3, 2, 5.0])
    found = [
        (value, x.tolist()) for value, x in enumeration.candidates(data_of(lp), lower, upper, -6)
    ]
    points = [[3, 0, 5], [3, 1, 5], [3, 2, 5], [2, 1, 5], [2, 2, 5]]
    assert found == list(zip([-14, -12, -10, -9, -7], points, strict=True))


@pytest.mark.parametrize(
    ("upper", "integrality", "size"),
    [
        ([2, 4, 0], [1, 1, 0], 2 * 3 * 5),
        ([2, 4, 1], [1, 1, 0], None),
        ([2**16 - 1, 0, 0], 1, 2**17),
        ([2**16, 0, 0], 1, None),
        ([inf, 0, 0], 1, None),
    ],
)
def test_only_a_small_box_of_whole_numbers_is_enumerated(upper, integrality, size):
    source = data_of(Problem([1, 1, 1], [[1, 1, 1]], integrality=integrality))
    assert enumeration.size(source, np.zeros(3), np.array(upper, float)) == size


def test_a_box_is_measured_by_its_widths():
    source = data_of(Problem([1, 1], [[1, 1]], integrality=1))
    assert enumeration.size(source, np.array([7, -9.0]), np.array([8, -7.0])) == 2 * 2 * 3


@pytest.mark.parametrize(
    ("x", "adds_a_row", "settled"),
    [([1, 1, 0, 0], False, True), ([1, 1, 0, 0], True, False), ([1, 1, 1e-9, 0], False, False)],
)
def test_only_a_whole_point_that_stands_settles_its_node(x, adds_a_row, settled):
    def callback(node):
        if adds_a_row:
            node.add_rows([1, 0, 0, 0], upper=1)

    branching, _ = branching_of(packing(), callback=callback)
    assert branching._holds_its_best_at(np.array(x, float)) == settled
    assert not branching._holds_its_best_at(np.ones(4))


def test_a_proof_once_spoilt_stays_so():
    branching, _ = branching_of(packing())
    branching.all_checked = False
    too_much = module._Limits(None, np.arange(4, dtype=np.int32), np.ones(4), np.ones(4))
    assert branching._expand(module._Node(-22, 1, too_much)) == []
    assert (branching.search(inf), branching.all_checked) == (True, False)


def test_suspects_are_branched_on_first():
    branching = free_box([4, 0, 0], [4, 9, 9])
    for suspects, column in (([True, False, True], 2), ([True, False, False], 1)):
        branching.delegate = Delegate(np.array(suspects), None)
        assert branching._split(np.array([4, 1.5, 1.1]), 0.0)[0].branch[0] == column


def test_work_is_counted_by_the_size_of_what_is_done(monkeypatch):
    branching, state = branching_of(packing())
    monkeypatch.setattr(module, "_NODE_WORK", 100)
    branching._work = 1
    branching._move_to(module._Limits(None, np.array([2], np.int32), np.ones(1), np.ones(1)))
    branching._solve()
    assert (branching._model.iterations, branching._work) == (1, 1 + 100 + 1.25 * (4 + 5))
    branching._work = 1
    branching._enumerate()
    assert branching._work == 1 + (100 + 2 * 8 / 4) + (100 + 4)
    monkeypatch.setattr(state, "solve", lambda model: Status.FAILED)
    branching._work = 0
    branching._solve()
    assert branching._work == 10 * (100 + 1.25 * 9)
