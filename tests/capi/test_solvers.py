"""The other solvers, MathProg and the preprocessor."""

import numpy as np
import pytest
from scipy.optimize import linprog

from glpk_adv import StateError
from glpk_adv import capi as g

from support import in_child, random_problem, solved, worked_example


@pytest.fixture(autouse=True)
def _quiet():
    g.glp_term_out(g.GLP_OFF)


def test_interior_point_exact_and_kkt():
    lp, error = worked_example(), np.ones(1)
    assert g.glp_interior(lp, None) == g.glp_exact(lp, None) == 0
    assert [g.glp_ipt_col_prim(lp, j) for j in (1, 2)] == pytest.approx([3, 1.5], rel=1e-6)
    assert (g.get_col_primals(lp), g.get_row_duals(lp)) == ([3, 1.5], [0.75, 0.5, 0])
    assert (g.get_row_primals(lp), g.get_col_duals(lp)) == ([24, 6, 1.5], [0, 0])
    g.glp_check_kkt(lp, g.GLP_SOL, g.GLP_KKT_PE, error, None, None, None)
    assert error[0] == 0


def test_mathprog(tmp_path):
    (tmp_path / "a.mod").write_text(
        "param top; var x >= 0; var y >= 0; maximize z: 5 * x + 4 * y;"
        "s.t. a: 6 * x + 4 * y <= top; s.t. b: x + 2 * y <= 6; solve; printf '%g', z; end;"
    )
    (tmp_path / "a.dat").write_text("data; param top := 24; end;")
    tran, P = g.glp_mpl_alloc_wksp(), g.glp_create_prob()
    with pytest.raises(StateError, match="call sequence"):
        g.glp_mpl_build_prob(tran, P)
    assert g.glp_mpl_read_model(tran, tmp_path / "a.mod", 1) == 0
    assert g.glp_mpl_read_data(tran, tmp_path / "a.dat") == 0
    assert g.glp_mpl_generate(tran, tmp_path / "out") == 0
    g.glp_mpl_build_prob(tran, P)
    assert g.glp_simplex(P, None) == g.glp_mpl_postsolve(tran, P, g.GLP_SOL) == 0
    g.glp_mpl_free_wksp(tran)
    assert (tmp_path / "out").read_text() == "21"
    assert g.glp_get_col_name(P, 2) == "y"  # it outlives the translator


def test_mathprog_that_would_overflow_the_stack(tmp_path):
    (tmp_path / "a.mod").write_text("var x;\nminimize z: " + "x + " * 300_000 + "x; end;")
    code = """
        from glpk_adv.capi import *
        try:
            glp_mpl_read_model(glp_mpl_alloc_wksp(), "a.mod", 0)
        except ValueError as error:
            print(error)
    """
    assert "line 2: this expression is too long" in in_child(code, cwd=tmp_path)


def test_preprocessor():
    lp, prep, Q = random_problem(4), g.glp_npp_alloc_wksp(), g.glp_create_prob()
    g.glp_npp_load_prob(prep, lp, g.GLP_SOL, g.GLP_OFF)
    assert g.glp_npp_preprocess1(prep, 0) == 0
    g.glp_npp_build_prob(prep, Q)
    assert g.glp_get_num_rows(Q) < lp.shape[0]
    assert g.glp_simplex(Q, None) == 0
    g.glp_npp_postprocess(prep, Q)
    g.glp_npp_obtain_sol(prep, lp)
    g.glp_npp_free_wksp(prep)
    assert g.glp_get_obj_val(lp) == pytest.approx(solved(random_problem(4)).objective_value)
    assert solved(lp).iterations == 0


def test_cnf(tmp_path):
    clauses = [(1, 2), (-1, 3), (-2, -3), (-3, 4), (2, -4, 1), (-2, 1)]
    lines = ["p cnf 4 6", *(" ".join(map(str, (*clause, 0))) for clause in clauses), ""]
    (tmp_path / "a.cnf").write_text("\n".join(lines))
    P = g.glp_create_prob()
    assert g.glp_read_cnfsat(P, tmp_path / "a.cnf") == g.glp_check_cnfsat(P) == 0
    assert g.glp_minisat1(P) == 0
    true = {j if g.glp_mip_col_val(P, j) else -j for j in range(1, 5)}
    assert all(true & set(clause) for clause in clauses)


def test_files_and_scaling(tmp_path):
    P = g.glp_create_prob()
    assert g.glp_write_lp(worked_example(), None, tmp_path / "a.lp") == 0
    assert g.glp_read_lp(P, None, tmp_path / "missing.lp") != 0
    assert g.glp_read_lp(P, None, tmp_path / "a.lp") == 0
    g.glp_scale_prob(P, g.GLP_SF_EQ)
    assert g.glp_get_rii(P, 1) == 1 / 6
    g.glp_simplex(P, None)
    expected = linprog([-5, -4], [[6, 4], [1, 2], [0, 1]], [24, 6, 2])
    assert g.glp_get_obj_val(P) == pytest.approx(-expected.fun)
