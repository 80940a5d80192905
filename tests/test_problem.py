"""Building, editing and solving."""

import logging
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse
from scipy.optimize import linprog

import glpk_adv
from glpk_adv import (
    BasisError,
    Bfcp,
    BfType,
    GlpkWarning,
    Problem,
    StateError,
    Status,
    VarStatus,
)
from glpk_adv._native.binding import info

from support import in_child, inf, netlib, random_problem, same_bits, solved, worked_example

A = np.array([[6, 4], [1, 2], [0, 1]])


@pytest.mark.parametrize(
    "matrix",
    [
        A.tolist(),
        A.astype(np.int8),
        np.asfortranarray(A, np.float32),
        np.repeat(A, 2, axis=1)[:, ::2],
        A.astype(">f8"),
        [[Fraction(entry) for entry in row] for row in A.tolist()],
        *(
            scipy.sparse.csr_array(A).asformat(f)
            for f in ("csr", "csc", "coo", "lil", "dok", "bsr")
        ),
        scipy.sparse.csr_matrix(A),
        scipy.sparse.coo_array(
            ([2, 4, 4, 1, 2, 1, 0], ([0, 0, 0, 1, 1, 2, 2], [0, 0, 1, 0, 1, 1, 0]))
        ),
        scipy.sparse.csr_array(([4, 2, 4, 2, 1, 1], [1, 0, 0, 1, 0, 1], [0, 3, 5, 6])),
    ],
)
def test_any_real_matrix_will_do(matrix):
    lp = Problem([5, 4], matrix, row_upper=[24, 6, 2], maximize=True)
    assert np.array_equal(lp.matrix.toarray(), A)
    assert lp.matrix.nnz == 5
    assert solved(lp).objective_value == 21


@pytest.mark.parametrize("bounds", [(0, None), (-1, 3), [(0, 1), (None, 2), (-2, None)], None])
def test_from_linprog_agrees_with_scipy(bounds):
    arguments = [1, -2, 1], [[1, 1, 0], [0, 1, -1]], [4, 1], [[1, 0, 2]], [1], bounds
    lp, expected = solved(Problem.from_linprog(*arguments)), linprog(*arguments)
    assert lp.objective_value == pytest.approx(expected.fun)
    assert lp.shape == (3, 3)


def test_arrays_are_read_only_copies():
    lp = solved(worked_example())
    for array in (lp.upper, lp.objective, lp.values, lp.names, lp.matrix.data, lp.basis.statuses):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 1


def test_edits():
    lp = worked_example()
    lp.add_rows([[1, 1]], upper=4, names=["total"])
    lp.add_cols([3], [1, 0, 0, 1], upper=2, names=["z"])
    lp.set_coefficients(["r2", "total"], ["y", "x"], [0, 2])
    lp.set_bounds(["x", "total"], upper=[1, 5])
    lp.delete_rows("r1")
    lp.delete_cols(["y"])
    lp.set_objective([1, 2], constant=7)
    assert lp.names.tolist() == ["r0", "r1", "total", "x", "z"]
    assert lp.matrix.toarray().tolist() == [[6, 1], [0, 0], [2, 1]]
    assert lp.upper.tolist() == [24, 2, 5, 1, 2]
    assert solved(lp).objective_value == 12


@pytest.mark.parametrize("method", ["primal", "exact"])
@pytest.mark.parametrize(
    ("arguments", "optimum"),
    [(([], []), 0), (([1, -1], [], -inf, inf, 2, 3), -1), (([], np.empty((2, 0)), -1, 1), 0)],
)
def test_models_without_rows_or_columns(arguments, optimum, method):
    lp = solved(Problem(*arguments), method=method)
    (m, n), basis = lp.shape, lp.basis
    assert lp.objective_value == optimum
    assert basis.tableau().matrix.shape == (m, n)
    assert basis.matrix().shape == (m, m)
    assert basis.ftran(np.ones(m)).tolist() == [1] * m
    assert len(lp.sensitivity().value) == len(lp.copy().values) == m + n
    assert all(name in repr(lp.sensitivity()) + repr(basis.tableau()) for name in lp.names)


def test_adding_nothing_keeps_the_solution():
    lp = solved(worked_example())
    lp.add_rows(np.empty((0, 2)), [], [])
    lp.add_cols([], np.empty((3, 0)))
    lp.delete_rows([])
    lp.set_bounds([], upper=[])
    lp.set_coefficients([], [], [])
    assert (lp.shape, lp.objective_value) == ((3, 2), 21)


@pytest.mark.parametrize(
    "options",
    [
        {"method": "dual"},
        {"method": "exact"},
        {"presolve": True},
        {"pricing": "std", "r_test": "std", "tol_bnd": 1e-9},
    ],
)
def test_each_method_leaves_a_factorized_optimum(options):
    lp = solved(random_problem(3), **options)
    assert lp.objective_value == pytest.approx(solved(random_problem(3)).objective_value)
    assert lp.basis.bf_exists()


def test_the_exact_method_adds_beyond_a_c_int(monkeypatch):
    lp = Problem([1, 1], [[1, 1]], col_lower=2e9)
    assert solved(lp, method="exact").row_values == [4e9]
    monkeypatch.setattr(info, "exact_is_sound", lambda: False)
    with pytest.raises(StateError, match="exact method is switched off"):
        lp.solve("exact")


@pytest.mark.parametrize("name", ["adlittle", "blend", "sc50a"])
def test_the_exact_method_on_netlib(name):
    expected = solved(netlib(name)).objective_value
    assert solved(netlib(name), method="exact").objective_value == pytest.approx(expected, 1e-9)


def test_a_limit_stops_the_solve_and_another_goes_on():
    lp = random_problem(0, m=60, n=90)
    assert lp.solve(time_limit=0) is Status.TIME_LIMIT
    assert (lp.solve(iteration_limit=3), lp.iterations) == (Status.ITERATION_LIMIT, 3)
    with pytest.raises(StateError, match="iteration limit"):
        lp.values  # noqa: B018
    assert solved(lp).iterations > 0


def test_integer_columns_warn_unless_relaxed():
    lp = Problem([-1], [[2]], row_upper=1, integrality=[1])
    with pytest.warns(GlpkWarning, match="relaxation"):
        lp.solve()
    assert solved(lp, relax=True).col_values == [0.5]


def test_output_goes_to_the_logger_or_on_request_to_stdout(capfd, caplog):
    solved(worked_example()).scale()
    assert capfd.readouterr() == ("", "")
    with caplog.at_level(logging.INFO, "glpk_adv"):
        solved(worked_example())
    assert "OPTIMAL LP SOLUTION FOUND" in caplog.messages
    assert all(caplog.messages)
    solved(worked_example(), verbose=True)
    assert "OPTIMAL LP SOLUTION FOUND" in capfd.readouterr().out


@pytest.mark.parametrize("kind", ["standard", "advanced", "bixby"])
def test_reset_and_set_the_basis(kind):
    lp = solved(random_problem(2))
    optimal, value = lp.basis.statuses, lp.objective_value
    lp.basis.reset(kind)
    assert (lp.basis.statuses[: lp.shape[0]] == VarStatus.BASIC).all() == (kind == "standard")
    lp.basis.warm_up()
    assert lp.status in (Status.FEASIBLE_BASIS, Status.INFEASIBLE_BASIS)
    lp.basis.set_statuses(optimal)
    lp.basis.warm_up()
    assert (lp.status, lp.objective_value) == (Status.OPTIMAL, pytest.approx(value))
    assert not lp.basis.bf_updated()


def test_invalid_and_singular_bases():
    lp = Problem([1, 1], [[1, 2], [2, 4]], 1, 1)
    for statuses, code in (([1, 1, 1, 2], 1), ([5, 5, 1, 1], 2)):
        lp.basis.set_statuses(statuses)
        for call in (
            lp.basis.factorize,
            lp.basis.warm_up,
            lp.basis.tableau,
            lambda: lp.solve("primal"),
        ):
            with pytest.raises(BasisError, match=r"basis\.reset") as caught:
                call()
            assert caught.value.code == code


def test_factorization_parameters():
    basis = worked_example().basis
    assert basis.get_bfcp() == Bfcp(BfType.LUF_FT, 0.1, 4, True, np.finfo(float).eps, 100, 70)
    basis.set_bfcp(type="BTF+GR", piv_tol=0.5)
    basis.set_bfcp(nrs_max=9)
    assert basis.get_bfcp() == Bfcp(BfType.BTF_GR, piv_tol=0.5, nrs_max=9)
    with pytest.warns(GlpkWarning, match="ignores max_gro"):
        basis.set_bfcp(max_gro=1e10)
    basis.set_bfcp()
    assert basis.get_bfcp() == Bfcp()


@pytest.mark.filterwarnings("ignore:GLPK keeps the old kind")
@pytest.mark.parametrize("second", BfType)
@pytest.mark.parametrize("first", BfType)
def test_changing_the_factorization_between_solves(first, second):
    lp = random_problem(0)
    lp.basis.set_bfcp(type=first)
    lp.solve(iteration_limit=5)
    lp.basis.set_bfcp(type=second)
    assert solved(lp).objective_value == pytest.approx(solved(random_problem(0)).objective_value)


def test_every_form_of_a_sparse_vector():
    basis = solved(worked_example()).basis
    expected = basis.transform_col([3.0, 0.0, 1.0])
    for column in (
        ([2, 0, 0, 1], [1, 1, 2, 0]),
        {"r2": 1, 0: 3},
        glpk_adv.SparseVector(np.array([0, 2]), np.array([3, 1])),
        scipy.sparse.csr_array([[3, 0, 1]]),
        scipy.sparse.csc_array([[3], [0], [1]]),
        scipy.sparse.coo_array(np.array([3, 0, 1])),
    ):
        assert same_bits(basis.transform_col(column), expected)


def test_scipy_is_imported_only_when_needed():
    code = """
        import sys, glpk_adv
        lp = glpk_adv.Problem([1], [[1]], 1)
        lp.solve()
        lp.sensitivity()
        print("scipy" in sys.modules, glpk_adv.capi.glp_get_obj_val(lp))
    """
    assert in_child(code) == "False 1.0\n"
