"""Ctrl-C ends long work, and the problem lives on. benchmarks/guarantees.py times it.

Each piece of work here would outlast the child's time limit.
"""

import pytest

from support import in_child

PROGRAM = """
    import os, signal, threading
    from glpk_adv import capi
    from hard_models import hard_problem, long_chain, market_split
    from support import *

    capi.glp_term_out(capi.GLP_OFF)
    lp = {problem}
    statuses = lp.basis.statuses
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        {work}
    assert np.array_equal(lp.basis.statuses, statuses)
    print(lp.solve(iteration_limit=5, relax=True).value)
"""


@pytest.mark.parametrize(
    ("problem", "work", "afterwards"),
    [
        ("hard_problem()", "lp.solve()", "iteration limit"),
        ("hard_problem()", "lp.solve('dual', presolve=True)", "iteration limit"),
        ("hard_problem()", "capi.glp_simplex(lp, None)", "iteration limit"),
        ("market_split()", "capi.glp_intopt(lp, None)", "optimal"),
        ("long_chain()", "lp.basis.tableau()", "optimal"),
        ("long_chain()", "lp.sensitivity()", "optimal"),
    ],
)
def test_ctrl_c(problem, work, afterwards):
    assert in_child(PROGRAM.format(problem=problem, work=work), timeout=40) == afterwards + "\n"
