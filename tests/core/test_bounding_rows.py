import numpy as np

from glpk_adv import Problem
from glpk_adv._core.bounding_rows import bounding_rows
from glpk_adv._problem import data_of

from support import inf


def test_the_tightest_row_on_each_side_without_a_bound():
    lp = Problem()
    lp.add_cols([0] * 4, lower=[-inf, -inf, 0, -inf], names=["a", "b", "c", "d"])
    lp.add_rows({"a": 1}, lower=0)
    lp.add_rows({"a": -2}, upper=-2)  # a >= 1
    lp.add_rows({"a": -1}, lower=-9)  # a <= 9
    lp.add_rows({"b": 3}, 6, 6)
    lp.add_rows({"c": 1}, 1, 5)
    lp.add_rows({"c": 2}, upper=10)
    lp.add_rows({"c": 1, "d": 1}, 0, 1)
    lp.add_rows({"d": 1})
    found = bounding_rows(data_of(lp))
    assert (found.lower.tolist(), found.upper.tolist()) == ([1, 3, -1, -1], [2, 3, 4, -1])
    assert found.holding(np.isin(range(8), [2, 3, 5, 7])).tolist() == [2, 3, -1, -1]
    assert bounding_rows(data_of(Problem([1]))).holding(np.zeros(0, bool)).tolist() == [-1]
