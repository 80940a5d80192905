/* With no rows, GLPK takes any statuses for a factorized basis, and the columns keep their old places
 * in the header. Its basis routines then index past their arrays. These macros put a check before
 * each of them, in the guards and in the kernels alike. */
#pragma once
#include "guard.h"

/* With no rows, glp_factorize only counts the basic columns and clears their old places. */
static inline bool has_basic_column_but_no_row(glp_prob *P)
{
    return glp_get_num_rows(P) == 0 && glp_factorize(P) != 0;
}

static inline glp_prob *with_basis(glp_prob *P)
{
    if (has_basic_column_but_no_row(P))
        guard_refuse(FAULT_NO_BASIS);
    return P;
}

#define glp_bf_exists(P) (!has_basic_column_but_no_row(P) && glp_bf_exists(P))
#define glp_warm_up(P) (has_basic_column_but_no_row(P) ? GLP_EBADB : glp_warm_up(P))
#define glp_bf_updated(P) glp_bf_updated(with_basis(P))
#define glp_get_col_bind(P, ...) glp_get_col_bind(with_basis(P), __VA_ARGS__)
#define glp_eval_tab_row(P, ...) glp_eval_tab_row(with_basis(P), __VA_ARGS__)
#define glp_eval_tab_col(P, ...) glp_eval_tab_col(with_basis(P), __VA_ARGS__)
#define glp_transform_row(P, ...) glp_transform_row(with_basis(P), __VA_ARGS__)
#define glp_transform_col(P, ...) glp_transform_col(with_basis(P), __VA_ARGS__)
#define glp_prim_rtest(P, ...) glp_prim_rtest(with_basis(P), __VA_ARGS__)
#define glp_dual_rtest(P, ...) glp_dual_rtest(with_basis(P), __VA_ARGS__)
#define glp_analyze_bound(P, ...) glp_analyze_bound(with_basis(P), __VA_ARGS__)
#define glp_analyze_coef(P, ...) glp_analyze_coef(with_basis(P), __VA_ARGS__)
#define glp_print_ranges(P, ...) glp_print_ranges(with_basis(P), __VA_ARGS__)
