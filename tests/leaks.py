"""Work that must leave no memory behind, and the measure of what it does leave."""

import ctypes
import gc
import sys
import threading
from contextlib import suppress

import numpy as np

from glpk_adv import GlpkError, Problem, capi


class _Mallinfo(ctypes.Structure):
    _fields_ = [("figures", ctypes.c_size_t * 10)]


def allocated_bytes():
    """Return what glibc's malloc has given out, and Python's own allocator besides."""
    mallinfo = ctypes.CDLL(None).mallinfo2
    mallinfo.restype = _Mallinfo
    gc.collect()
    figures = mallinfo().figures
    return figures[4] + figures[7] + 32 * sys.getallocatedblocks()  # mapped, and in the heap


def small_problem():
    lp = Problem([5, 4], [[6, 4], [1, 2]], row_upper=[24, 6], maximize=True)
    lp.solve()
    lp.basis.tableau()
    return lp


def refused_calls(lp=small_problem()):  # noqa: B008
    twice = capi.as_intArray([1, 1])
    for call, *arguments in (
        (lp.basis.eval_tab_row, 0),
        (capi.glp_get_row_name, lp, 9),
        (capi.glp_transform_row, lp, 2, twice, np.ones(3)),
        (capi.glp_simplex, lp, capi.glp_smcp()),
    ):
        with suppress(GlpkError):
            call(*arguments)
            raise AssertionError(call)


def short_thread():
    thread = threading.Thread(target=small_problem)
    thread.start()
    thread.join()


WORKLOADS = {
    "problems": small_problem,
    "capi handles": lambda: capi.glp_add_rows(capi.glp_create_prob(), 3),
    "refused calls": refused_calls,
    "threads": short_thread,
}


def leaked_bytes(work, count):
    """Return the growth over ``count`` runs, once caches are warm."""
    for runs in (300, count):
        before = allocated_bytes()
        for _ in range(runs):
            work()
    return allocated_bytes() - before
