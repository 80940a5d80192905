"""tour.c, line for line."""

# ruff: noqa: F403, F405
from math import inf

import numpy as np

from glpk_adv.capi import *

M, N, NE = 3, 4, 10


def shown(x):
    return inf if x == DBL_MAX else -inf if x == -DBL_MAX else x


def name(P, k):
    return "-" if k == 0 else glp_get_row_name(P, k) if k <= M else glp_get_col_name(P, k - M)


def build(P):
    rows = ["", "wood", "labour", "paint"]
    cols = ["", "chair", "table", "desk", "shelf"]
    stock, profit = [0, 310, 175, 60], [0, 21, 47, 52, 13]
    ia = np.array([0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3], np.intc)
    ja = np.array([0, 1, 2, 3, 4, 1, 2, 3, 4, 1, 3], np.intc)
    ar = np.array([0, 3, 11, 9, 4, 2.5, 3, 7, 1.5, 0.7, 1.3])

    glp_set_obj_dir(P, GLP_MAX)
    glp_add_rows(P, M)
    for i in range(1, M + 1):
        glp_set_row_name(P, i, rows[i])
        glp_set_row_bnds(P, i, GLP_UP, 0, stock[i])
    glp_add_cols(P, N)
    for j in range(1, N + 1):
        glp_set_col_name(P, j, cols[j])
        glp_set_col_bnds(P, j, GLP_LO, 0, 0)
        glp_set_obj_coef(P, j, profit[j])
    glp_load_matrix(P, NE, ia, ja, ar)


def solve_and_report(P):
    ind, var1, var2 = intArray(1 + N), intArray(1), intArray(1)
    val, end1, end2, value1, value2 = map(doubleArray, (1 + N, 1, 1, 1, 1))

    glp_simplex(P, None)
    print(f"profit {glp_get_obj_val(P):.17g}")

    for k in range(1, M + N + 1):
        own = name(P, k)
        stat = glp_get_row_stat(P, k) if k <= M else glp_get_col_stat(P, k - M)
        if stat == GLP_BS:
            length = glp_eval_tab_row(P, k, ind, val)
            for t in range(1, length + 1):
                print(f"d {own} / d {name(P, ind[t])} = {val[t]:.17g}")
            piv = glp_dual_rtest(P, length, ind, val, +1, 1e-9)
            print(f"if {own} leaves, {name(P, ind[piv] if piv else 0)} enters")
            glp_analyze_coef(P, k, end1, var1, value1, end2, var2, value2)
        else:
            length = glp_eval_tab_col(P, k, ind, val)
            piv = glp_prim_rtest(P, length, ind, val, +1 if stat == GLP_NL else -1, 1e-9)
            print(f"if {own} enters, {name(P, ind[piv] if piv else 0)} leaves")
            glp_analyze_bound(P, k, end1, var1, end2, var2)
        low, high = shown(end1[0]), shown(end2[0])
        print(f"range {low:.17g} ({name(P, var1[0])}) to {high:.17g} ({name(P, var2[0])})")


if __name__ == "__main__":
    glp_term_out(GLP_OFF)
    P = glp_create_prob()
    build(P)
    solve_and_report(P)
    glp_delete_prob(P)
