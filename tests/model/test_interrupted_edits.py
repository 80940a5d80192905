"""An edit that is interrupted at any moment is either whole or not begun."""

import itertools
import linecache
import signal
import sys
import time

import numpy as np
import pytest
from scipy.sparse import eye_array

from glpk_adv import Problem

from support import solved, state, worked_example

EDITS = {
    "add_rows": lambda lp: lp.add_rows([[1, 1], [2, 0]], 1, 3, names=["a", "b"]),
    "add_cols": lambda lp: lp.add_cols([7], [[1], [0], [2]], 1, 3, names=["z"]),
    "set_objective": lambda lp: lp.set_objective([1, 2], maximize=False, constant=3),
    "set_costs": lambda lp: lp.set_costs([0, 1], [1, 2]),
    "set_bounds": lambda lp: lp.set_bounds([0, "x"], 1, 2),
    "set_coefficients": lambda lp: lp.set_coefficients([0, 2], 0, [0, 5]),
    "set_integrality": lambda lp: lp.set_integrality([0, 1]),
    "rename": lambda lp: lp.rename([0, "x", "y"], ["wood", "y", "x"]),
    "delete_rows": lambda lp: lp.delete_rows([0, 1], keep_basis=True),
    "delete_cols": lambda lp: lp.delete_cols("x", keep_basis=True),
}


def everything(lp):
    return state(lp), [(name, lp.var(name)) for name in lp.names]


def is_interrupted(edit, lp, line):
    """Raise KeyboardInterrupt before that many lines of the package have run, if so many do."""
    lines, former = itertools.count(), sys.gettrace()

    def trace(frame, event, argument):
        # Python runs no signal handler as it leaves a with statement, but a tracer may raise there.
        if event == "line" and next(lines) >= line and not is_with(frame):
            raise KeyboardInterrupt
        return trace if frame.f_globals["__name__"].startswith("glpk_adv") else None

    sys.settrace(trace)
    try:
        edit(lp)
    except KeyboardInterrupt:
        return True
    finally:
        sys.settrace(former)
    return False


def is_with(frame):
    return linecache.getline(frame.f_code.co_filename, frame.f_lineno).lstrip().startswith("with ")


@pytest.mark.parametrize("step", [13, pytest.param(1, marks=pytest.mark.slow)])
@pytest.mark.parametrize("edit", EDITS.values(), ids=EDITS)
def test_at_each_line(edit, step):
    lp = solved(worked_example())
    before = everything(lp)
    edit(lp)
    after, outcomes = everything(lp), set()
    lp = None
    for line in itertools.count(0, step):
        if lp is None:
            lp = solved(worked_example())
            lp.var("x")  # so that the names are cached
        if not is_interrupted(edit, lp, line):
            break
        now = everything(lp)
        assert now in (before, after), line
        outcomes.add(now == after)
        if now == after:
            lp = None
    assert outcomes == {False, True} or step > 1


@pytest.mark.slow
def test_by_a_signal():
    size, stopped = 50_000, 0
    rows = eye_array(size, format="csr")

    def interrupt(*_):
        raise KeyboardInterrupt

    former = signal.signal(signal.SIGALRM, interrupt)
    try:
        lp, start = Problem(np.ones(size)), time.perf_counter()
        lp.add_rows(rows, 1)
        for delay in np.linspace(1e-4, time.perf_counter() - start, 30):
            lp = Problem(np.ones(size))
            try:
                signal.setitimer(signal.ITIMER_REAL, delay)
                lp.add_rows(rows, 1)
                signal.setitimer(signal.ITIMER_REAL, 0)
            except KeyboardInterrupt:
                stopped += 1
            assert lp.shape[0] == lp.matrix.nnz == lp.row_lower.sum()
    finally:
        signal.signal(signal.SIGALRM, former)
    assert stopped
