import numpy as np
import pytest
from scipy.sparse import block_diag

from glpk_adv import BasisError, Problem, VarStatus
from glpk_adv._basis import deletion
from glpk_adv._native.binding import data

from support import highs_optimum, netlib, random_problem, solved, state


def counted(monkeypatch, module, name):
    calls, function = [], getattr(module, name)
    monkeypatch.setattr(module, name, lambda *given: calls.append(1) or function(*given))
    return calls


def test_names_follow_deletions_without_being_fetched_again(monkeypatch):
    rng, rows, cols = np.random.default_rng(0), [f"a{i}" for i in range(40)], ["x", "", "y", ""]
    lp = Problem(np.ones(4), np.ones((40, 4)), row_names=rows, col_names=cols)
    fetches = counted(monkeypatch, data, "get_names")
    for turn in range(30):
        lp.delete_rows([rows.pop(rng.integers(len(rows))) for _ in range(2)])
        rows.append(f"b{turn}")
        lp.add_rows(np.ones(4), names=rows[-1:])
        assert [lp.row_var(name) for name in rows] == list(range(len(rows)))
    lp.delete_cols("x")
    assert lp.names.tolist() == [*rows, "c0", "y", "c2"]
    assert len(fetches) == 1
    assert lp.copy().names.tolist() == lp.names.tolist()
    with pytest.raises(KeyError):
        lp.var("x")


def delete_half(lp, rows, rng):
    """Delete half of those that the basis needs, and check that one is left."""
    m, is_basic = lp.shape[0], lp.basis.statuses == VarStatus.BASIC
    needed = np.flatnonzero(~is_basic[:m] if rows else is_basic[m:])
    doomed = rng.choice(needed, len(needed) // 2, replace=False)
    assert len(doomed) > deletion._MOST_PIVOTS
    (lp.delete_rows if rows else lp.delete_cols)(doomed, keep_basis=True)
    matrix = np.hstack([np.eye(lp.shape[0]), lp.matrix.toarray()])
    assert np.linalg.matrix_rank(matrix[:, lp.basis.statuses == VarStatus.BASIC]) == lp.shape[0]
    lp.basis.factorize()


@pytest.mark.parametrize("rows", [True, False])
def test_many_at_once_take_no_pivot_each(rows, monkeypatch):
    pivots = counted(monkeypatch, deletion, "_pivots")
    lp = solved(random_problem(1, m=300, n=500, density=0.02))
    delete_half(lp, rows, np.random.default_rng(0))
    assert not pivots


def test_a_diagonal_that_leaves_a_singular_basis():
    # One of each block's rows and its partner go; two of the three choices leave a singular rest.
    block = np.array([[1, 1, 1], [1, 1, 2], [1, 2, 2]])
    matrix = block_diag([block] * 100)
    lp = solved(Problem(np.zeros(300), matrix, 1, 1, col_lower=-np.inf))
    lp.basis.set_statuses([VarStatus.FIXED] * 300 + [VarStatus.BASIC] * 300)
    lp.delete_rows(3 * np.arange(100) + np.arange(100) % 3, keep_basis=True)
    basic = lp.basis.statuses[200:] == VarStatus.BASIC
    assert np.linalg.matrix_rank(lp.matrix.toarray()[:, basic]) == basic.sum() == 200


@pytest.mark.slow
@pytest.mark.parametrize("name", ["bandm", "degen2", "scfxm2"])
def test_the_optimum_after_many(name):
    lp = solved(netlib(name))
    delete_half(lp, True, np.random.default_rng(0))
    lp.set_col_bounds(np.arange(lp.shape[1]), upper=np.minimum(lp.col_upper, 1e6))
    assert solved(lp).objective_value == pytest.approx(highs_optimum(lp), 1e-7)


def test_a_refusal_changes_nothing():
    lp = Problem([1, 1], [[1, 1], [1, 1]], 0, 1)
    lp.basis.set_statuses([2, 2, 1, 1])
    before = state(lp)
    with pytest.raises(BasisError, match="singular"):
        lp.delete_rows(0, keep_basis=True)
    assert state(lp) == before
