"""What a callback's node takes and tells, where a sign or an offset could slip."""

from unittest import mock

import numpy as np
import pytest

from glpk_adv import InternalError, Problem
from glpk_adv._native.binding.search import Search
from glpk_adv._solve.mip import intopt

from searching import packing, state_of
from support import highs_optimum, knapsacks


def test_each_of_several_rows_added_at_once_keeps_its_own_entries():
    rows, upper = [[1, 1, 0, 0], [0, 0, 2, 3], [0, 1, 0, 1]], [4, 7, 3]
    shared = {"col_upper": 5, "maximize": True, "integrality": 1}

    def add_all(node):
        if node.reason == "rows" and (rows @ node.lp.col_values > upper).any():
            node.add_rows(rows, upper=upper)

    result = Problem([1, 2, 3, 5], [[1, 1, 1, 1]], row_upper=20, **shared).solve_mip(
        callback=add_all
    )
    whole = Problem([1, 2, 3, 5], rows, row_upper=upper, **shared)
    assert result.objective_value == pytest.approx(highs_optimum(whole))
    assert (rows @ result.col_values <= upper).all()


@pytest.mark.parametrize("sense", [1, -1])
def test_the_optimum_lies_between_incumbent_and_bound_at_every_call(sense):
    lp, seen = knapsacks(0, items=8), []
    lp.set_objective(sense * lp.objective, maximize=sense > 0)

    def watch(node):
        seen.append((node.incumbent, node.bound))
        if node.reason == "heuristic":
            node.offer(node.lp.col_values.round(9) // 1)

    lp.solve_mip(start=[0] * 8, callback=watch)
    optimum = highs_optimum(lp)
    assert all(sense * (bound - optimum) >= -1e-6 for _, bound in seen)
    gaps = [sense * (optimum - incumbent) for incumbent, _ in seen if incumbent is not None]
    assert min(gaps) >= -1e-6


@pytest.mark.parametrize("sense", [1, -1])
def test_a_point_from_outside_the_search_is_shown_as_a_node_of_its_own(sense):
    seen, nodes = [], []

    def look(node):
        seen.append((repr(node), node.incumbent, node.bound, node.lp.objective_value))
        nodes.append(node)

    state = state_of(packing(sense, constant=100), callback=look, start=[1, 0, 0, 0])
    state.consider(np.array([1.0, 1, 0, 0]))
    assert seen == [
        ("<Node: rows, depth 0>", None, -sense * np.inf, 100 - sense * 8),
        ("<Node: rows, depth 0>", 100 - sense * 8, -sense * np.inf, 100 - sense * 19),
    ]
    assert repr(nodes[0]) == "<Node: no longer valid>"


@pytest.mark.parametrize("sense", [1, -1])
def test_the_bound_at_a_node_is_the_searchs_own_with_the_constant(sense):
    bounds = set()
    options = {"gmi_cuts": False, "mir_cuts": False, "cov_cuts": False, "clq_cuts": False}
    lp = packing(sense, constant=100)
    lp.solve_mip(callback=lambda node: bounds.add(sense * (node.bound - 100)), **options)
    assert min(bounds) == -22 < max(bounds) <= -21


def test_a_failure_of_glpk_is_told_from_the_callbacks_own():
    def own(node):
        if node.reason == "branch":
            raise InternalError("mine")

    with pytest.raises(InternalError, match="mine"):
        knapsacks(0).solve_mip(callback=own)
    for part in ((Search, "run"), (intopt._Relay, "_carry_out")):
        with mock.patch.object(*part, side_effect=InternalError("GLPK's")):
            result = packing().solve_mip(callback=id)
        assert (result.objective_value, result.proven) == (-21, True)


def test_an_offer_has_a_value_for_each_column():
    with pytest.raises(ValueError, match="col_values"):
        packing().fixed(0)
