"""A fast entry point does what its Python function does, and runs no Python in the usual case."""

import copy
import inspect
import itertools
import pickle
import pydoc
import sys
import threading
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest

from glpk_adv import GlpkError, StateError
from glpk_adv import capi as g
from glpk_adv._native.binding.model import Model

from support import in_child, inf, solved, state, worked_example

FAST = [name for name in g.__all__ if type(getattr(g, name)).__name__ == "Entry"]
VALUES = {  # the first is a usual one
    "int": [1, 2, 4, 0, -1, 9, 2**32 + 1, True, np.int64(2), 1.0],
    "float": [0.5, 3, -0.0, inf, -g.DBL_MAX, np.nan, np.float64(2), 2**70, Fraction(1, 3), None],
    "Text": ["x", "é", "", "x" * 255, "é" * 128, "a\tb", "a\0b", "\udce9", b"y", None],
    "IntBuffer": [[1, 2, 0], [2, 2], [3], [], None],
    "DoubleBuffer": [[1.5, 2.5, 0], [inf, 1], [0.0], [], None],
}


def prepared():
    lp = solved(worked_example())
    g.glp_create_index(lp)
    assert len(lp.names) == 5  # which caches them
    return lp


def choices(name):
    """Return the values for each argument but the problem."""
    _, *parameters = inspect.signature(getattr(g, name)).parameters.values()
    return [VALUES[parameter.annotation.removesuffix(" | None")] for parameter in parameters]


def converted(name, values):
    _, *parameters = inspect.signature(getattr(g, name)).parameters
    makers = {"ind": g.as_intArray, "val": g.as_doubleArray}
    return [
        makers[parameter](value) if isinstance(value, list) else value
        for parameter, value in zip(parameters, values, strict=True)
    ]


def outcome(function, arguments):
    lp = prepared()
    try:
        result = function(lp, *arguments)
    except GlpkError as error:
        result = error
    remembered = [getattr(lp._handle, slot) is None for slot in Model.__slots__]
    sizes = len(lp.names), len(lp.lower)  # from the layout, which must not be stale
    return repr(result), repr(arguments), remembered, sizes, state(lp)


@pytest.mark.parametrize("name", FAST)
def test_it_agrees_with_its_python_function(name):
    entry, options = getattr(g, name), choices(name)
    usual = [values[0] for values in options]
    cases = [usual]
    for position, values in enumerate(options):
        cases += [[*usual[:position], value, *usual[position + 1 :]] for value in values[1:]]
    if name.startswith("glp_set_mat"):
        cases += [[1, 2, *arrays] for arrays in itertools.product(*options[2:])]
    for case in cases:
        ours, expected = (outcome(f, converted(name, case)) for f in (entry, entry.__wrapped__))
        assert ours == expected, case


def test_the_usual_case_runs_no_python():
    assert len(FAST) > 50
    called = []
    for name in FAST:
        lp, entry = prepared(), getattr(g, name)
        arguments = converted(name, [values[0] for values in choices(name)])
        sys.setprofile(lambda frame, event, _: event == "call" and called.append(frame.f_code))
        try:
            entry(lp, *arguments)
        finally:
            sys.setprofile(None)
    assert called == []


def test_it_looks_like_its_function():
    entry = g.glp_set_obj_coef
    entry(P=(lp := worked_example()), coef=7, j=1)
    assert g.glp_get_obj_coef(lp, j=1) == 7
    assert "glp_set_obj_coef(P: 'AnyProblem', j: 'int'" in pydoc.plain(pydoc.render_doc(entry))
    assert "double coef" in entry.__doc__
    assert pickle.loads(pickle.dumps(entry)) is copy.deepcopy(entry) is entry
    with pytest.raises(TypeError, match="missing 1 required positional argument: 'coef'"):
        entry(lp, 1)


def test_it_waits_for_another_threads_lock():
    lp = worked_example()
    setter = threading.Thread(target=g.glp_set_obj_coef, args=(lp, 1, 7.0))
    with lp._handle.lock:
        setter.start()
        setter.join(0.05)
        assert g.glp_get_obj_coef(lp, 1) == 5
    setter.join()
    assert g.glp_get_obj_coef(lp, 1) == 7


@pytest.mark.slow
def test_ctrl_c_ends_the_wait_for_a_lock():
    code = """
        import signal, threading, time
        from glpk_adv.capi import *
        P, held = glp_create_prob(), threading.Event()

        def hold():
            with P._handle.lock:
                held.set()
                time.sleep(0.1)
                signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
                time.sleep(100)

        threading.Thread(target=hold, daemon=True).start()
        try:
            held.wait()
            glp_get_num_cols(P)
        except KeyboardInterrupt:
            print("stopped")
    """
    assert in_child(code, timeout=60) == "stopped\n"


def test_it_stays_out_of_a_problem_that_glpk_is_at_work_on():
    lp = worked_example()
    g.glp_term_hook(lambda text: g.glp_get_num_rows(lp))
    with pytest.raises(StateError, match="at work"):
        g.glp_simplex(lp, None)


def test_running_out_of_memory_raises():
    P = g.glp_create_prob()
    g.glp_mem_limit(1)
    with pytest.raises(MemoryError):
        g.glp_add_cols(P, 100_000)
    with pytest.raises(StateError, match="closed"):
        g.glp_get_num_cols(P)


def test_calls_and_arrays_leak_nothing():
    lp = prepared()

    def work():
        for _ in range(500):
            g.glp_get_col_name(lp, 1), g.glp_get_col_ub(lp, j=1), g.glp_set_obj_coef(lp, True, 0.5)
            array = g.as_doubleArray([1.5, Fraction(1, 2)])
            array[np.int64(1)] = Fraction(1, 3)
            list(array), list(g.as_intArray((1000, 2000)))

    work()
    tracemalloc.start()
    try:
        work()
        assert tracemalloc.get_traced_memory()[0] < 4000
    finally:
        tracemalloc.stop()


def test_arrays_take_any_kind_of_number_and_iterate():
    whole, real = g.as_intArray(np.array([4, 5])), g.as_doubleArray(x / 2 for x in (1, 3))
    whole[np.int32(0)], real[True] = np.int64(3), Fraction(1, 4)
    assert (list(whole), list(reversed(real))) == ([3, 4, 5], [1.5, 0.25, 0])
    assert list(g.as_doubleArray([2**70, inf])) == [0, 2.0**70, inf]
    with pytest.raises(OverflowError):
        g.as_intArray([1, 2**31])
    with pytest.raises(TypeError):
        del whole[0]
    with pytest.raises(ValueError, match="must not be negative"):
        g.intArray(-1)
