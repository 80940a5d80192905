"""The usual solve of a loop takes a way of its own, which must change nothing."""

import logging
from unittest import mock

import numpy as np
import pytest

import glpk_adv
from glpk_adv import GlpkWarning, Problem, Status
from glpk_adv._solve.lp import solve as general

from support import AWKWARD, highs_optimum, inf, random_problem, solved, state, worked_example

no_general_way = mock.patch.object(general, "solve", side_effect=AssertionError)


@pytest.mark.parametrize("options", [{}, {"meth": "dual"}, {"meth": "dualp"}])
def test_the_bits_are_those_of_the_general_way(options):
    rng, seen = np.random.default_rng(0), set()
    quick, slow = solved(random_problem(3)), solved(random_problem(3))
    for _ in range(60):
        k, j = rng.integers(sum(quick.shape)), rng.integers(quick.shape[1])
        bounds, cost = (quick.lower[k], quick.upper[k]), quick.objective[j]
        level, new_cost = rng.normal(0, 10), rng.normal(0, 10)
        for lp in (quick, slow):
            lp.set_bounds(k, level, inf)
            lp.set_costs(j, new_cost)
        with no_general_way:
            status = quick.solve(**options)
        assert status is slow.solve(time_limit=1e6, **options)
        assert state(quick) == state(slow)
        assert (quick.iterations, repr(quick.quality)) == (slow.iterations, repr(slow.quality))
        if status is Status.OPTIMAL:
            assert quick.objective_value == pytest.approx(highs_optimum(quick))
        seen.add(status)
        for lp in (quick, slow):
            lp.set_bounds(k, *bounds)
            lp.set_costs(j, cost)
    assert seen >= {Status.OPTIMAL, Status.INFEASIBLE}


def test_a_wrong_optimum_is_repaired():
    lp = glpk_adv.read(AWKWARD / "penalty.lp")
    lp.basis.factorize()
    with no_general_way:
        assert lp.solve() is Status.OPTIMAL
    assert lp.objective_value == pytest.approx(20)
    assert lp.quality.repairs


def test_integer_columns_still_warn():
    lp = Problem([1], [[2]], 1, inf, integrality=1)
    lp.basis.factorize()
    with pytest.warns(GlpkWarning, match="relaxation"):
        lp.copy().solve()
    with no_general_way:
        assert lp.solve(relax=True) is Status.OPTIMAL
    lp.set_row_bounds(0, 3)
    with pytest.warns(GlpkWarning, match="relaxation"):
        lp.solve()


def test_a_logger_still_hears_glpk(caplog):
    lp = worked_example()
    lp.basis.factorize()
    with caplog.at_level(logging.INFO, "glpk_adv"):
        lp.solve()
    assert "OPTIMAL" in caplog.text


@pytest.mark.parametrize(
    "options", [{"meth": "best"}, {"meth": ["dual"]}, {"relax": "yes"}, {"meth": "dual", "tol": 1}]
)
def test_mistakes_are_still_refused(options):
    lp = worked_example()
    lp.basis.factorize()
    with pytest.raises(glpk_adv.GlpkError):
        lp.solve(**options)
