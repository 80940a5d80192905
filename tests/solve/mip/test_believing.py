"""What becomes of a solver's claim: when it is believed, searched again, or mended."""

from contextlib import nullcontext
from unittest import mock

import numpy as np
import pytest

from glpk_adv import GlpkWarning, MipResult, Problem, Quality, Status
from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._solve.lp import checked
from glpk_adv._solve.mip import by_highs, enumeration, intopt, search, suspects
from glpk_adv._solve.mip.state import Claim, Ended, State
from glpk_adv._solve.starts.highs import Highs

from searching import packing, relaxation_of, state_of
from support import highs_optimum, inf, knapsacks

BEST, SECOND = [0, 1, 1, 1], [1, 1, 0, 0]


@pytest.fixture
def _no_proof(monkeypatch):
    monkeypatch.setattr(enumeration, "size", lambda *box: None)
    monkeypatch.setattr(search, "_proof_work", lambda state: 0)


def scripted(*steps):
    """Have GLPK's searches offer these points and make these claims. The last step repeats."""
    steps = list(steps)

    def searched(relaxation, fields, state):
        point, claim = steps.pop(0) if len(steps) > 1 else steps[0]
        if point:
            state.consider(np.array(point, float))
        return claim

    return mock.patch.object(intopt, "search", side_effect=searched)


def test_a_better_solution_is_a_whole_step_better():
    state = state_of(packing(-1, 3, constant=100), gap=0.1)
    assert (state.cutoff, state.meets(1e9), state.meets(inf)) == (inf, False, True)
    assert (state.bears_out(inf), state.bears_out(0), state.leeway) == (True, False, 3e-7)
    state.consider(np.array(SECOND, float))
    assert (state.best, state.for_user(state.best), state.leeway) == (-57, 157, 1e-7 * 60)
    assert state.cutoff == pytest.approx(-60 + 6e-6, abs=1e-12)
    assert [state.meets(bound) for bound in (-57 - 15.6, -57 - 15.8)] == [True, False]
    claims = -57 + 7e-6, -57 + 5e-6, -57 - 15.7 - 5e-6, -57 - 15.7 - 7e-6
    assert [state.bears_out(bound) for bound in claims] == [False, True, True, False]


def test_without_a_step_it_is_better_by_more_than_rounding():
    lp = Problem([1, -1], [[1, -1]], 0.5, inf, [0, 1000], [inf, 1000], integrality=[0, 1])
    state = state_of(lp, start=[0, 1000])
    assert state.cutoff == 0.5 - 1e-13 * 2000.5
    assert state.meets(state.cutoff)


def test_only_a_better_point_within_bounds_is_kept():
    state = state_of(packing(), start=SECOND)
    tries = [1, 0, 0, 0], [0, 0, 0, 2], [1, 1, 1, 1], [1e-9, 1, 1 - 1e-9, 1]
    outcomes = [(state.consider(np.array(x, float)).value, state.best) for x in tries]
    assert outcomes == [("optimal", -19), *[("infeasible", -19)] * 2, ("optimal", -21)]
    assert state.incumbent.values.tolist() == [14, *BEST]


@pytest.mark.usefixtures("_no_proof")
def test_a_claim_that_its_solution_does_not_bear_out_is_searched_again():
    with scripted((SECOND, Claim(-21)), (BEST, Claim(-21))) as searches:
        result = packing().solve_mip()
    assert searches.call_args.args[1]["tol_int"] == 1e-10
    assert (result.objective_value, result.bound, result.proven) == (-21, -21, False)
    assert result.quality.repairs == ("searched again with a tight tol_int, and without cuts",)


@pytest.mark.usefixtures("_no_proof")
def test_a_claim_within_the_gap_keeps_its_bound():
    with scripted((SECOND, Claim(-21.5))):
        result = packing().solve_mip(gap=0.15)
    assert (result.objective_value, result.bound, result.gap) == (-19, -21.5, 2.5 / 19)


@pytest.mark.parametrize("point", [None, SECOND])
def test_the_proof_beats_a_false_claim(point):
    with scripted((point, Claim(-19 if point else inf))):
        result = packing().solve_mip()
    assert (result.objective_value, result.bound, result.proven) == (-21, -21, True)
    assert result.quality.repairs == (search._BRANCHED,)


@pytest.mark.parametrize("ending", [Status.TIME_LIMIT, Status.STOPPED])
@pytest.mark.parametrize(("claimed", "bound"), [(-21.5, -21.5), (-19, -19), (-18, -22), (-30, -22)])
def test_a_stopped_search_gives_its_bound_if_that_can_be_true(ending, claimed, bound):
    with scripted((SECOND, Claim(claimed, ending))):
        result = packing().solve_mip()
    assert (result.status, result.bound, result.proven) == (ending, bound, False)


@pytest.mark.usefixtures("_no_proof")
def test_no_bound_is_believed_where_there_are_suspects(monkeypatch):
    monkeypatch.setattr(suspects, "columns", lambda relaxation: np.ones(4, bool))
    with scripted((None, Claim(-21.5, Status.TIME_LIMIT))):
        result = packing().solve_mip()
    assert (result.objective_value, result.bound) == (-19, -22)


@pytest.mark.usefixtures("_no_proof")
@pytest.mark.parametrize(
    ("part", "prove", "proven"),
    [
        (Claim(-21 - 1e-6), False, False),
        (Claim(-21), True, True),
        (Claim(-30), False, True),
        (Claim(-21, Status.FAILED), False, True),
    ],
)
def test_with_the_suspects_fixed_a_claim_that_holds_is_believed(part, prove, proven, monkeypatch):
    monkeypatch.setattr(suspects, "columns", lambda relaxation: np.arange(5) == 0)
    lp = packing()
    lp.add_cols([-1e-3], upper=1)  # so that the objective has no step
    fails = (None, Claim(-inf, Status.FAILED))
    with scripted(fails, fails, ([*BEST, 1], part._replace(bound=part.bound - 1e-3))):
        result = lp.solve_mip(prove=prove)
    assert (result.objective_value, result.verified, result.proven) == (-21.001, True, proven)
    assert (result.bound, result.nodes > 1) == (-21.001, True)


@pytest.mark.usefixtures("_no_proof")
def test_a_limit_in_a_delegated_part_ends_the_search(monkeypatch):
    monkeypatch.setattr(suspects, "columns", lambda relaxation: np.arange(4) == 0)
    with scripted((SECOND, Claim(-19)), (None, Claim(-30, Status.TIME_LIMIT))):
        assert packing().solve_mip().status is Status.TIME_LIMIT


@pytest.mark.usefixtures("_no_proof")
def test_mending_that_meets_a_failed_node_says_so(monkeypatch):
    monkeypatch.setattr(search.Branching, "_solve", lambda self: Status.FAILED)
    with scripted((SECOND, Claim(-21))), pytest.warns(GlpkWarning, match="node failed its check"):
        assert not packing().solve_mip().verified


@pytest.mark.parametrize("ending", [Status.TIME_LIMIT, Status.STOPPED])
def test_an_answer_stands_if_only_its_proof_runs_out_of_time(ending):
    with mock.patch.object(search.Branching, "search", side_effect=Ended(ending)):
        result = packing().solve_mip()
    expected = Status.OPTIMAL if ending is Status.TIME_LIMIT else ending
    assert (result.status, result.objective_value, result.proven) == (expected, -21, False)


@pytest.mark.parametrize("failing", range(2))
def test_a_root_that_fails_is_a_failure(failing, monkeypatch):
    solve, calls = State.solve, iter(range(9))
    monkeypatch.setattr(
        State, "solve", lambda *given: Status.FAILED if next(calls) == failing else solve(*given)
    )
    with pytest.warns(GlpkWarning, match="simplex method failed"):
        result = packing().solve_mip()
    assert (result.status, result.verified, result.complete) == (Status.FAILED, False, False)


@pytest.mark.parametrize(("sides", "status"), [((1, 1), "unbounded"), ((1, 0), "infeasible")])
def test_an_unbounded_relaxation_needs_one_whole_point(sides, status):
    lp = Problem([0, 0, -1], [[1, 1, 0], [1, -1, 0]], sides, sides, 0, [1, 1, inf])
    lp.set_integrality([0, 1], True)
    result = lp.solve_mip()
    assert (result.status, result.proven) == (status, True)
    assert result.bound == (inf if status == "infeasible" else -inf)
    if status == "unbounded":
        with pytest.warns(GlpkWarning, match="lazy rows"):
            assert not lp.solve_mip(callback=id).proven


@pytest.mark.parametrize(("count", "work"), [(1, 2e7), (20, 2e7), (40, 2e7 / 8), (400, 5e5)])
def test_more_integer_columns_get_less_work_for_a_proof(count, work):
    assert search._proof_work(state_of(Problem(np.ones(count), integrality=1))) == work


@pytest.mark.parametrize(("sense", "unit"), [(1, 2.0**-30), (-1, 2.0**30)])
@pytest.mark.parametrize("gap", [0, 1e-3])
def test_highs_claims_a_bound_without_the_constant(sense, unit, gap):
    state = state_of(packing(sense, unit, constant=7 * unit), gap)
    assert by_highs.search(relaxation_of(state), {}, state) == (pytest.approx(-21 * unit), None)
    assert state.best == -21 * unit


def test_highs_takes_a_gap_as_a_share_of_the_objective_with_its_constant():
    lp = knapsacks(1, items=12)
    optimum = round(highs_optimum(lp))
    lp.set_objective(lp.objective * 2.0**-30, constant=(1 - optimum) * 2.0**-30)
    state = state_of(lp, gap=0.5)
    state.nodes = 1000
    claim = by_highs.search(relaxation_of(state), {}, state)
    assert state.for_user(state.best) == 2.0**-30
    assert state.bears_out(claim.bound)
    assert 1000 < state.nodes < 1999


def test_what_highs_cannot_do():
    def claim(lp, **patch):
        state = state_of(lp)
        with mock.patch.object(Highs, "solve", autospec=True, **patch):
            return by_highs.search(relaxation_of(state), {}, state), state.best

    def late(highs):
        highs.best = np.array(SECOND, float)
        raise OutOfTimeError

    assert claim(packing(), side_effect=late) == ((-inf, Status.TIME_LIMIT), -19)
    assert claim(packing(), side_effect=RuntimeError) == ((-inf, Status.FAILED), inf)
    odd = Problem([1, 1], [[1, 1], [1, -1]], [1, 0], [1, 0], 0, 1, integrality=1)
    assert claim(odd, side_effect=Highs.solve) == ((inf, None), inf)
    huge = Problem([1, 1], [[1e40, 1], [1, 1e40]], 1, inf, 0, 1, integrality=1)
    assert claim(huge, side_effect=AssertionError) == ((-inf, Status.FAILED), inf)


@pytest.mark.parametrize(
    ("numbers", "values", "text"),
    [
        ((-0.0, -0.0, 0), [1, 1], "objective 0, 3 node(s), verified, proven"),
        ((8, -0.0, 1), [0, 2], "objective 8, bound 0, gap 100%, 3 node(s), verified, proven"),
        ((8, 7, 1 / 8), [0, 2], "objective 8, bound 7, gap 12.5%, 3 node(s), verified, proven"),
        ((8, -inf, inf), [2, 2], "objective 8, 3 node(s), verified, proven"),
    ],
)
def test_how_a_result_prints(numbers, values, text):
    arrays = np.array(values, float), np.zeros(0), Quality(True, 0, 0, None), np.arange(2)
    lines = repr(MipResult(Status.OPTIMAL, *numbers, 3, *arrays, np.array(["x", "y"]), True))
    assert lines.splitlines()[0] == f"Integer model: optimal, {text}"
    assert lines.endswith("The other columns are 0.") == (0 in values)


@pytest.mark.parametrize(("status", "verdict"), [("optimal", Status.FAILED), ("time limit", None)])
def test_a_solve_without_a_verified_answer_fails_or_ends_the_search(status, verdict):
    state, model = state_of(packing()), mock.Mock(quality=Quality(False, 1, 1, 0))
    with mock.patch.object(checked, "solve_and_repair", return_value=Status(status)) as solve:
        with nullcontext() if verdict else pytest.raises(Ended):
            assert state.solve(model) is verdict
        assert solve.call_args.kwargs == {"mildly": False}
        solve.side_effect = lambda *_, **options: state.run.stop()
        with pytest.raises(Ended):
            state.solve(model)
    assert (state.proven, state.found_by) == (False, "GLPK")


@pytest.mark.parametrize(
    ("x", "vetted", "calls"), [([1, 2], True, 0), ([1, 2], False, 1), ([1, 2.001], True, 1)]
)
def test_the_callback_sees_every_point_that_it_has_not_seen(x, vetted, calls):
    callback = mock.Mock(side_effect=lambda node: node.stop())
    state = state_of(Problem([1, 1], [[-2, 1]], 0, integrality=[1, 0]), callback=callback)
    with pytest.raises(Ended) if calls else nullcontext():
        state.consider(np.array(x, float), vetted)
    assert (callback.call_count, state.best) == (calls, 3)
