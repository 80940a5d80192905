"""Labelled arguments land on the rows and columns that they name."""

import numpy as np
import pandas as pd
import pytest

from glpk_adv import GlpkWarning, Problem, solve_scenarios

from support import solved

A = pd.DataFrame([[6.0, 4.0], [1.0, 2.0]], ["wood", "labour"], ["x", "y"])
COSTS, STOCK = pd.Series({"y": 4, "x": 5}), pd.Series({"labour": 6, "wood": 24})


@pytest.fixture
def lp():
    return Problem.from_pandas(COSTS, A, row_upper=STOCK, maximize=True)


def test_from_pandas(lp):
    assert lp.names.tolist() == ["wood", "labour", "x", "y"]
    assert solved(lp).col_values == pytest.approx([3, 1.5])
    sparse = A.astype(pd.SparseDtype(float, 0))
    other = Problem.from_pandas(dict(COSTS), sparse, integrality=pd.Series({"y": True, "x": False}))
    assert other.matrix.toarray().tolist() == A.to_numpy().tolist()
    assert (other.objective.tolist(), other.integrality.tolist()) == ([5, 4], [False, True])


def test_labels_that_are_not_text():
    matrix = pd.DataFrame([[1, 2]], [2030], pd.MultiIndex.from_tuples([("a", 1), ("b", 2)]))
    lp = Problem.from_pandas(pd.Series({("b", 2): 7, ("a", 1): 3}), matrix)
    assert (lp.names.tolist(), lp.objective.tolist()) == (["2030", "a,1", "b,2"], [3, 7])


@pytest.mark.parametrize(
    ("costs", "matrix", "words"),
    [
        (pd.Series({"x": 1, "y": 2, "z": 3}), A, "label 'z'"),
        (pd.Series({"x": 1}), A, "column 'y'"),
        (pd.Series([1, 2, 3], ["x", "y", "x"]), A, "label 'x' 2 times"),
        (COSTS, A.set_axis(["a", "a"]), "label 'a' 2 times"),
    ],
)
def test_from_pandas_names_the_label_at_fault(costs, matrix, words):
    with pytest.raises(ValueError, match=words):
        Problem.from_pandas(costs, matrix)


def test_the_constructor_aligns_but_keeps_default_names():
    lp = solved(Problem(COSTS, A, row_upper=STOCK, maximize=True))
    assert (lp.objective_value, lp.names.tolist()) == (21, ["r0", "r1", "c0", "c1"])
    named = Problem(COSTS, A, row_upper=STOCK, row_names=["labour", "wood"], col_names=["y", "x"])
    assert named.matrix.toarray().tolist() == [[2, 1], [4, 6]]
    assert (named.objective.tolist(), named.row_upper.tolist()) == ([4, 5], [6, 24])
    assert Problem(COSTS, A, col_names=["p", "q"]).objective.tolist() == [5, 4]
    assert solved(Problem.from_linprog(-COSTS, A, STOCK)).objective_value == -21


def test_default_and_unrelated_labels_stay_positional():
    for index in (None, ["p", "q"], [1, 0]):
        assert Problem(pd.Series([4, 5], index), A).objective.tolist() == [4, 5]
    filtered = pd.Series([4, 5], [0, 7])
    assert Problem(filtered, pd.DataFrame([[1, 2]])).objective.tolist() == [4, 5]
    assert Problem(pd.Series([4, 5]), pd.DataFrame([[1, 2]], columns=[0, 7])).objective[0] == 4


def test_numbers_are_labels_between_pandas_objects():
    frame, stock = pd.DataFrame([[6, 4], [1, 2]]), pd.Series([24, 6])
    for matrix, sides in ((frame, stock.sort_values()), (frame[::-1], stock)):
        assert solved(Problem([5, 4], matrix, row_upper=sides, maximize=True)).objective_value == 21
        assert solved(Problem.from_linprog([-5, -4], matrix, sides)).objective_value == -21
        lp = Problem([5, 4], maximize=True)
        lp.add_rows(matrix, upper=sides)
        assert solved(lp).objective_value == 21
    costs = pd.Series([5, 4])
    assert Problem.from_linprog(costs.sort_values(), frame, stock).objective.tolist() == [5, 4]
    assert Problem(costs.sort_values(), col_upper=costs).objective.tolist() == [5, 4]


def test_shuffled_numbers_warn_where_the_variables_have_no_names():
    lp, costs = Problem([0, 0]), pd.Series([5, 4]).sort_values()
    with pytest.warns(GlpkWarning, match="numbers in another order"):
        lp.set_objective(costs)
    lp.set_costs(costs.index, costs)
    assert lp.objective.tolist() == [5, 4]


@pytest.mark.parametrize("targets", [["a", "b"], ["c", "d"]])
def test_levels_go_by_their_names(targets):
    arcs = pd.MultiIndex.from_product([["a", "b"], targets], names=["from", "to"])
    numbers = pd.Series([1.0, 2, 3, 4], arcs)
    matrix, swapped = pd.DataFrame(np.eye(4), arcs, arcs), numbers.swaplevel().sort_index()
    for build in (Problem, Problem.from_pandas):
        lp = build(swapped, matrix, row_upper=swapped)
        assert lp.objective.tolist() == lp.row_upper.tolist() == [1, 2, 3, 4]
    lp = lp.copy()
    lp.set_objective(2 * swapped)
    lp.set_row_bounds(range(4), lower=-swapped)
    assert (lp.objective.tolist(), lp.row_lower.tolist()) == ([2, 4, 6, 8], [-1, -2, -3, -4])
    assert Problem.from_linprog(swapped, matrix, swapped).objective.tolist() == [1, 2, 3, 4]


def test_levels_in_the_only_order_that_gives_the_names():
    costs = pd.Series({(1, "b"): 2, (1, "a"): 1})
    assert Problem(costs, col_names=["a,1", "b,1"]).objective.tolist() == [1, 2]


def test_sparse_columns_of_several_types():
    sparse = pd.arrays.SparseArray
    frame = pd.DataFrame({"x": sparse([True, False]), "y": sparse([0, 2.5], fill_value=0)})
    assert Problem([1, 1], frame).matrix.toarray().tolist() == [[1, 0], [0, 2.5]]


@pytest.mark.parametrize("dtype", [float, "Float64", object, pd.SparseDtype(float, 0)], ids=str)
def test_a_blank_is_named_by_its_labels(dtype):
    blank = A.mask(A == 1).astype(dtype)
    for build in (Problem, Problem.from_pandas):
        with pytest.raises((ValueError, TypeError), match=r"matrix.loc\['labour', 'x'\]"):
            build(COSTS, blank)
        with pytest.raises((ValueError, TypeError), match=r"row_upper.loc\['labour'\]"):
            build(COSTS, A, row_upper=blank["x"])


def test_a_partial_match_warns():
    with pytest.warns(GlpkWarning, match="objective match the model's only in part"):
        assert Problem(pd.Series({"y": 4, "z": 5}), A).objective.tolist() == [4, 5]


def test_setters(lp):
    lp.set_objective(2 * COSTS)
    assert lp.objective.tolist() == [10, 8]
    lp.set_costs(["x", "y"], COSTS)
    lp.set_row_bounds([0, 1], upper=STOCK + 1)
    lp.set_bounds(["x", "y"], lower=COSTS)
    lp.set_integrality([0, 1], COSTS == 4)
    lp.set_coefficients("wood", ["x", "y"], COSTS)
    lp.add_rows(A[["y", "x"]], upper=STOCK)
    lp.add_rows(COSTS)
    lp.add_cols(1, pd.Series(range(5), lp.row_names)[::-1])
    assert lp.matrix.toarray().tolist() == [[5, 4, 0], [1, 2, 1], [6, 4, 2], [1, 2, 3], [5, 4, 4]]
    assert lp.row_upper.tolist() == [25, 7, 24, 6, np.inf]
    assert (lp.objective.tolist(), lp.col_lower.tolist()) == ([5, 4, 1], [5, 4, 0])
    assert lp.integrality.tolist() == [False, True, False]


def test_scenarios(lp):
    costs = pd.DataFrame({"y": [4, 4], "x": [5, 1]}, ["dear", "cheap"])
    upper = pd.DataFrame([lp.upper, 2 * lp.upper], ["cheap", "dear"], lp.names).iloc[:, ::-1]
    assert solve_scenarios(lp, costs, upper=upper).objective_values.tolist() == [42, 12]
