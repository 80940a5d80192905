"""What the analyses share: their first solve, and work that is spread over an executor."""

import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from unittest import mock

import pytest

from glpk_adv import Problem, StateError, shadow_prices, solve_exact
from glpk_adv._analysis import chunks, exact, solving
from glpk_adv._core.polling import poll
from glpk_adv._core.run import Run

from support import inf, solved, worked_example


def test_only_a_large_problem_without_a_basis_starts_fast(monkeypatch):
    fresh, edited, started = worked_example(), solved(worked_example()), worked_example()
    edited.set_costs("x", 6)
    started.basis.set_statuses([1, 1, 3, 2, 1])
    assert solving.start_for(fresh) is None
    monkeypatch.setattr("glpk_adv._core.finders.LARGE", 0)
    others = edited, started, solved(Problem([1], [[1]]))
    assert [solving.start_for(lp) for lp in (fresh, *others)] == ["fast", None, None, None]
    solving.attempt(fresh, Run())
    assert fresh.quality.found_by == "HiGHS"


def test_an_unbounded_model_is_pointed_to_its_ray():
    with pytest.raises(StateError, match="unbounded_ray"):
        shadow_prices(Problem([-1]))


def test_work_that_is_left_is_stopped_or_never_begun(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    begun, pause, run = [], threading.Event(), Run()

    def endless(number):
        begun.append(number)
        run.stop()
        for _ in range(3000):
            poll()
            pause.wait(0.01)
        begun.append("not stopped")

    with ThreadPoolExecutor(1) as pool:
        assert list(chunks.spread(endless, [(0,), (1,), (2,)], pool, run)) == []
    assert (begun, list(tmp_path.iterdir())) == ([0], [])


@pytest.mark.parametrize("large", [False, True])
def test_an_exact_solve_starts_from_floats_unless_there_is_a_basis(large, monkeypatch):
    monkeypatch.setattr("glpk_adv._core.finders.LARGE", 0 if large else 99)
    optimal = solved(worked_example())
    with (
        mock.patch.object(exact.exact, "solve", wraps=exact.exact.solve) as solve,
        mock.patch.object(exact.highs, "find_basis", wraps=exact.highs.find_basis) as by_highs,
    ):
        assert solve_exact(worked_example()).objective_value == 21
        assert solve.call_args.args[1].tolist() == optimal.basis.statuses.tolist()
        solve_exact(optimal)
    assert by_highs.call_count == large


@pytest.mark.parametrize(
    ("entry", "bound", "briefly"),
    [
        (4, 1, "The optimum is exactly 1/4, or 0.25."),
        (3, 1, "The optimum is exactly 1/3, or about 0.33333333333333333."),
        (3, 1e-300, "The exact optimum is a long fraction, about 3.3333333333333333e-301."),
    ],
)
def test_an_exact_optimum_prints_briefly_and_in_full(entry, bound, briefly):
    found = solve_exact(Problem([1], [[entry]], bound, inf))
    fraction, is_long = str(Fraction(str(bound)) / entry), "long" in briefly
    assert repr(found).splitlines()[0] == briefly
    assert found.to_text().count(fraction) >= 2
    assert [
        ("3...e-301" in text, "is rounded" in text) for text in (repr(found), found.to_text())
    ] == [
        (is_long, is_long),
        (False, False),
    ]


def test_a_long_exact_result_is_cut_short_and_a_proof_lists_its_rows():
    assert repr(solve_exact(Problem([1] * 23))).endswith("... and 3 more; to_frame() has them all")
    proof = solve_exact(Problem([1], [[1]], 2, inf, 0, 1)).to_dict()
    assert (list(proof["ray"]), len(proof["status"])) == ([1, 0], 2)
