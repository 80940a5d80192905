"""The parts of an integer search, set up as `solve_mip` does, for tests of one part."""

from functools import partial

import numpy as np

from glpk_adv import Problem
from glpk_adv._core.run import Run
from glpk_adv._native.binding import plain
from glpk_adv._native.binding.handle import hold
from glpk_adv._problem import data_of
from glpk_adv._solve.mip.relaxation import Relaxation
from glpk_adv._solve.mip.state import Hooks, State


def state_of(lp, gap=0.0, callback=None, start=None):
    state = State(data_of(lp), gap, Run(), Hooks(callback, partial(hold, Problem)))
    if start is not None:
        assert state.consider(np.array(start, float)) == "optimal"
    return state


def solved_root(state):
    root = plain.build(state.source)
    assert state.solve(root) == "optimal"
    state.bound = state.objective_of(root)
    return root


def relaxation_of(state):
    relaxation = Relaxation.of(solved_root(state), state)
    relaxation.model.factorize()
    state.solve(relaxation.model)
    return relaxation


def packing(sense=1, unit=1, constant=0):
    """Minimise -(8a + 11b + 6c + 4d), or the same turned round. The best is 0 1 1 1, for -21.

    The relaxation has 1 1 0.5 0, for -22.
    """
    costs = -sense * unit * np.array([8, 11, 6, 4])
    options = {"maximize": sense < 0, "constant": constant, "integrality": 1}
    return Problem(costs, [[5, 7, 4, 3]], row_upper=14, col_upper=1, **options)
