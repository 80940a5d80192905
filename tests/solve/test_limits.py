"""A time limit and Ctrl-C end every phase, leave no work behind, and leave no wrong answer.

Each piece of work here would go on for minutes. benchmarks/guarantees.py times how soon they end.
"""

import itertools
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import glpk_adv
from glpk_adv import BasisError, Problem, Status
from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._core.run import Run
from glpk_adv._native.binding import routines
from glpk_adv._native.binding.errand import Errand

from hard_models import hard_problem, staircase
from interrupting import interrupted_at, other_threads
from support import AWKWARD, in_child, inf, solved, state

PROGRAM = """
    import os, signal, threading
    from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
    from hard_models import *
    from interrupting import other_threads
    from support import *

    lp = {problem}
    work = lambda **limit: {work}
    print(work(time_limit=1))
    assert other_threads() == 0
    (timer := threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT))).start()
    with pytest.raises(KeyboardInterrupt):
        work()
    timer.join()
    assert other_threads() == 0
    assert knapsacks(0).solve_mip().proven  # it needs the lock that an abandoned search had
"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("problem", "work"),
    [
        ("independent_set()", "lp.solve_mip(**limit).status"),
        ("independent_set()", "lp.solve_mip(ps_heur=True, **limit).status"),
        ("independent_set()", "lp.solve_mip(callback=id, **limit).status"),
        ("many_knapsacks()", "lp.solve_mip(**limit).status"),
        ("market_split()", "lp.solve_mip(solver='highs', **limit).status"),
        ("hard_problem()", "lp.copy().solve(start='highs', **limit)"),
        ("hard_problem()", "lp.copy().solve(start='presolve', **limit)"),
        ("hard_problem()", "lp.copy().solve(start='interior', **limit)"),
        ("solved(random_problem(0, m=300, n=400, density=1))", "lp.copy().solve('exact', **limit)"),
    ],
)
def test_a_limit_and_ctrl_c(problem, work):
    assert in_child(PROGRAM.format(problem=problem, work=work), timeout=60) == "Status.TIME_LIMIT\n"


def test_a_solver_that_never_looks_up_is_abandoned():
    lp, before = hard_problem(), len(sys._current_frames()) - 1
    with pytest.raises(OutOfTimeError):
        Errand(Run(0.1)).do(lambda: routines.interior(lp._handle, None))
    assert "closed" in repr(lp)
    assert other_threads(before) <= before


def test_a_limit_holds_on_a_busy_executor():
    release = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        pool.submit(release.wait, 100)
        found = glpk_adv.variability(staircase(20, 40), executor=pool, time_limit=0.3)
        assert not release.is_set()
        release.set()
    assert not found.complete


@pytest.mark.slow
@pytest.mark.parametrize("pool", ["ThreadPoolExecutor", "ProcessPoolExecutor"])
def test_ctrl_c_stops_the_work_on_an_executor(pool):
    code = f"""
        import os, signal, threading
        from concurrent.futures import {pool}
        from hard_models import *
        from support import *

        lp = hard_problem()
        lp.set_objective(np.zeros(lp.shape[1]))
        with {pool}(2) as pool:  # which waits for all work that has begun
            pool.submit(int).result()
            threading.Timer(2, os.kill, (os.getpid(), signal.SIGINT)).start()
            with pytest.raises(KeyboardInterrupt):
                glpk_adv.solve_scenarios(lp, [hard_problem().objective] * 4, executor=pool)
        print("ended")
    """
    assert in_child(code, timeout=60) == "ended\n"


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("stride", [23, pytest.param(3, marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    "work",
    [
        lambda lp: lp.solve(),
        lambda lp: lp.solve(start="presolve"),
        lambda lp: (lp.solve(), lp.polish()),
        lambda lp: lp.solve_mip(),
    ],
    ids=["repair", "start", "polish", "search"],
)
def test_ctrl_c_at_any_moment_leaves_the_truth_or_nothing(work, stride):
    original = glpk_adv.read(AWKWARD / "penalty.lp")
    for moment in itertools.count(0, stride):
        lp = original.copy()
        if not interrupted_at(moment, lambda lp=lp: work(lp)):
            break
        assert lp.status is Status.UNSOLVED or lp.objective_value == pytest.approx(20), moment
        assert np.array_equal([lp.lower, lp.upper], [original.lower, original.upper])
        assert solved(lp).objective_value == pytest.approx(20), moment
    assert moment > 100


@pytest.mark.parametrize("work", ["Errand(Run()).do(lambda: time.sleep(0.001))", "calling_back()"])
def test_ctrl_c_at_any_moment_of_an_errand_leaves_no_thread_waiting(work):
    code = f"""
        import itertools, time
        from glpk_adv._core.run import Run
        from glpk_adv._native.binding.errand import Errand
        from interrupting import interrupted_at, other_threads

        def calling_back():
            errand = Errand(Run())
            errand.do(lambda: [errand.call_back(int) for _ in range(3)])

        for moment in itertools.count():
            if not interrupted_at(moment, lambda: {work}, anywhere=True):
                break
            assert other_threads() == 0, moment
        assert moment > 15
    """
    in_child(code, timeout=30)


@pytest.mark.parametrize("method", ["auto", "primal", "exact"])
def test_a_refused_solve_keeps_the_verdict(method):
    lp = Problem([1, 1], [[1, 1]], 5, inf, 0, 2)
    lp.basis.set_statuses([1, 1, 1])
    assert lp.solve("primal", presolve=True) is Status.INFEASIBLE
    before = state(lp)
    with pytest.raises(BasisError):
        lp.solve(method)
    assert state(lp) == before
