"""What GLPK's search is given, and what is made of its numbers, in any units and either sense."""

import logging
from unittest import mock

import numpy as np
import pytest

from glpk_adv import Problem, Status
from glpk_adv._native.binding import data
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.search import Row, Search
from glpk_adv._solve import hint
from glpk_adv._solve.mip import intopt
from glpk_adv._solve.mip import solve as mip
from glpk_adv._solve.mip.result import relative_gap
from glpk_adv._solve.mip.state import Hooks
from glpk_adv._solve.starts import highs

from searching import packing, relaxation_of, state_of
from support import inf

FIELDS = {**mip.DEFAULTS, **dict.fromkeys((*intopt._CUTS, "sr_heur"), False)}
ORIENTATIONS = pytest.mark.parametrize(
    ("sense", "unit", "callback"),
    [(1, 2.0**-30, None), (-1, 2.0**30, None), (1, 1, id), (-1, 1, id)],
)


def searched(state, fields=FIELDS):
    """Return the claim, and what the search was given."""
    with mock.patch.object(intopt, "Search", wraps=Search) as search:
        return intopt.search(relaxation_of(state), fields, state), search.call_args.args


@ORIENTATIONS
def test_a_finished_search_claims_its_solution(sense, unit, callback):
    state = state_of(packing(sense, unit, 100 * unit), callback=callback)
    state.nodes = 1000
    assert searched(state)[0] == (-21 * unit, None)
    assert (state.best, 1000 < state.nodes < 1100) == (-21 * unit, True)


@ORIENTATIONS
@pytest.mark.parametrize(("gap", "best"), [(0.04, -19), (0.01, -21)])
def test_a_gap_is_a_share_of_the_objective_with_its_constant(sense, unit, callback, gap, best):
    """The start is 3 from the root's bound, and worth 100 with the constant."""
    lp = packing(sense, unit, sense * 119 * unit)
    state = state_of(lp, gap, callback, start=[1, 1, 0, 0])
    claim, _ = searched(state)
    assert (claim.ended, state.best) == (None, best * unit)
    assert -22 <= claim.bound / unit <= -21


def test_glpk_gets_the_incumbent_in_its_own_units():
    lp = Problem([1, 1], [[2.0**30, 2.0**-30]], 2.0**29, integrality=[1, 0])
    state = state_of(lp, start=[1, 0])
    relaxation = relaxation_of(state)
    assert relaxation.units.variables[0] != 1
    assert (relaxation.incumbent(state) * relaxation.units.variables).tolist() == [2.0**30, 1, 0]


@pytest.mark.parametrize(("entry", "cuts"), [(1, True), (2.0**30, False)])
def test_cuts_are_off_where_glpk_scales(entry, cuts):
    lp = Problem([1], [[2 * entry]], entry, integrality=1)
    _, (copy, fields, *_) = searched(state_of(lp, callback=id), mip.DEFAULTS)
    assert ((data.get_scales(copy) == 1).all(), fields["gmi_cuts"]) == (cuts, cuts)
    assert fields["br_tech"] == GLP.BR_PCH


def test_the_fields_allow_for_the_time_and_the_constant():
    state = state_of(packing())
    state.bound = -9
    with mock.patch.object(intopt.simplex, "milliseconds", return_value=801):
        fields = intopt._adjusted({"ps_heur": True, "tol_obj": 1e-6}, -90, state)
    assert fields == {
        "ps_heur": True,
        "tm_lim": 801,
        "ps_tm_lim": 400,
        "tol_obj": pytest.approx(1e-7),
    }


@pytest.mark.parametrize(
    ("code", "ending"), [(GLP.ETMLIM, Status.TIME_LIMIT), (GLP.EFAIL, Status.FAILED)]
)
def test_how_a_search_ends_early(code, ending):
    with mock.patch.object(Search, "run", return_value=code):
        assert searched(state_of(packing()))[0] == (-inf, ending)


def test_glpks_own_time_limit_counts_only_without_ours():
    with mock.patch.object(mip, "search", wraps=mip.search) as search:
        packing().solve_mip(tm_lim=2_000_000)
        packing().solve_mip(9000, tm_lim=2_000_000)
    limits = [call.args[2].run._end - call.args[2].run.started for call in search.call_args_list]
    assert limits == pytest.approx([2000, 9000])


@pytest.mark.parametrize(
    ("solver", "callback", "by_highs"),
    [("glpk", None, False), ("highs", None, True), ("fast", None, True), ("fast", id, False)],
)
def test_who_searches_and_who_is_told_of_a_quicker_way(solver, callback, by_highs, caplog):
    assert mip.plan(solver, False, {}, Hooks(callback, None)).by_highs == by_highs
    with (
        mock.patch.object(hint, "SECONDS", 0),
        mock.patch.object(highs, "find_basis", wraps=highs.find_basis) as root,
        caplog.at_level(logging.WARNING),
    ):
        packing().solve_mip(solver=solver, callback=callback)
    assert (root.called, "much quicker" in caplog.text) == (by_highs, solver == "glpk")


def test_a_gap_beside_nothing_or_infinity_is_infinite():
    pairs = (0, 0), (0, -1), (0.5, 0.25), (-4, -5), (inf, 1)
    assert [relative_gap(*pair) for pair in pairs] == [0, inf, 0.5, 0.25, inf]


def test_bounds_without_a_whole_number_are_a_proof():
    result = Problem([1], col_lower=0.2, col_upper=0.8, integrality=1).solve_mip()
    assert (result.status, result.proven, result.gap) == (Status.INFEASIBLE, True, inf)


def test_the_worst_variable_is_named_only_where_lazy_rows_have_not_moved_it():
    state = state_of(packing())
    assert [mip._users_variable(k, state) for k in (None, 0, 1)] == [None, 0, 1]
    state.lazy.keep([Row(np.zeros(1, np.int32), np.ones(1), 0, 1)])
    assert [mip._users_variable(k, state) for k in (None, 0, 1)] == [None, 0, None]


def test_a_reason_differs_from_the_others():
    seen = set()
    packing().solve_mip(
        callback=lambda node: seen.add((node.reason == "rows", node.reason != "rows"))
    )
    assert seen == {(True, False), (False, True)}
