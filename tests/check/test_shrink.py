import numpy as np
import pytest

from glpk_adv import GlpkWarning, Problem, check

from support import random_problem, state, worked_example


def test_a_conflict_among_many_rows_is_all_that_is_left():
    lp = random_problem(0, m=60, n=80, density=0.1)
    lp.add_rows([{3: 1.37, 40: 2.21}] * 2, [5.5, -np.inf], [np.inf, 4.25], names=["more", "less"])
    before = state(lp)

    def fails(small):
        return {"more", "less"} <= set(small.row_names) and small.solve() == "infeasible"

    small = check.shrink(lp, fails)
    assert (small.row_names.tolist(), small.shape, small.status) == (
        ["more", "less"],
        (2, 1),
        "unsolved",
    )
    assert fails(small)
    assert set(np.abs(np.r_[small.lower, small.upper, small.matrix.data])) <= {0, 1, np.inf}
    assert state(lp) == before


def test_a_failure_that_needs_an_optimum_survives_a_chain_of_equations():
    """Dropping any row makes it unbounded, and dropping any column infeasible."""
    size = 30
    chain = np.eye(size) - np.eye(size, k=-1)
    lp = Problem(np.eye(size)[-1], chain, np.eye(size)[0] * 7, np.eye(size)[0] * 7, -np.inf)

    def fails(small):
        return small.solve() == "optimal" and small.col_values.max() == 7 and small.objective.any()

    assert sum(check.shrink(lp, fails).shape) <= 2


def test_numbers_are_rounded_only_as_far_as_the_failure_allows():
    lp = Problem([3.14159], [[2.71828]], 1.5, 1.5, constant=9, integrality=1)
    small = check.shrink(lp, lambda p: p.matrix.nnz and 2.71 < p.matrix.data[0] < 2.72)
    assert (small.matrix.data.tolist(), small.objective.tolist()) == ([2.718], [0])
    assert (small.constant, small.integrality.any()) == (0, False)


def out_of_its_own_time(lp):
    return lp.shape[0] or check.compare(lp, {"objective_value": 0}, time_limit=0)


def test_bad_arguments_and_the_time_limit():
    with pytest.raises(ValueError, match="not true of the model"):
        check.shrink(worked_example(), lambda small: False)
    with pytest.raises(TypeError, match="fails must be a function"):
        check.shrink(worked_example(), True)
    with pytest.raises(ZeroDivisionError):
        check.shrink(worked_example(), lambda small: 1 / small.shape[0])
    with pytest.raises(TimeoutError):
        check.shrink(worked_example(), out_of_its_own_time)
    with pytest.warns(GlpkWarning, match="may shrink further"):
        assert check.shrink(worked_example(), lambda small: True, time_limit=0).shape == (3, 2)
