/* GLPK's routines on one vector, with their preconditions checked and their indices shifted. */
#include "data/kernels.h"
#include "data/variables.h"
#include "guard/guard.h"

static int shift(int count, int *index, int by)
{
    for (int t = 1; t <= count; t++)
        index[t] += by;
    return count;
}

int get_header(glp_prob *P, int *header)
{
    if (!glp_bf_exists(P))
        return NO_FACTORIZATION;
    for (int position = glp_get_num_rows(P); position >= 1; position--)
        header[position - 1] = glp_get_bhead(P, position) - 1;
    return 0;
}

int solve_with_basis(glp_prob *P, int transposed, int count, double *vectors)
{
    if (!glp_bf_exists(P))
        return NO_FACTORIZATION;
    int m = glp_get_num_rows(P);
    for (double *x = vectors; count-- > 0; x += m + 1) {
        if (!all_finite(m, x))
            return 1;
        (transposed ? glp_btran : glp_ftran)(P, x);
        if (count > 0 && guard_interrupted())
            break;
    }
    return 0;
}

int evaluate_tableau(glp_prob *P, int row, int variable, int *index, double *value)
{
    if (!glp_bf_exists(P))
        return NO_FACTORIZATION;
    bool basic = GET(stat, P, glp_get_num_rows(P), variable) == GLP_BS;
    if (basic != (row != 0))
        return basic ? IS_BASIC : IS_NONBASIC;
    int count = (row ? glp_eval_tab_row : glp_eval_tab_col)(P, variable + 1, index, value);
    return shift(count, index, -1);
}

int transform_vector(glp_prob *P, int row, int count, int *index, double *value)
{
    if (!glp_bf_exists(P))
        return NO_FACTORIZATION;
    shift(count, index, +1);
    count = (row ? glp_transform_row : glp_transform_col)(P, count, index, value);
    return shift(count, index, -1);
}

/* GLPK picks the entry but does not tell its ratio, so that is computed again, in the same way. */
int ratio_test(glp_prob *P, int dual, int count, int *index, const double *value, int direction,
               double eps, double *step)
{
    shift(count, index, +1);
    int pivot = (dual ? glp_dual_rtest : glp_prim_rtest)(P, count, index, value, direction, eps);
    if (pivot == 0)
        return -1;
    int m = glp_get_num_rows(P), k = index[pivot] - 1;
    double alfa = direction * value[pivot], gap = 0.0;
    if (dual && GET(stat, P, m, k) != GLP_NF)
        gap = (glp_get_obj_dir(P) == GLP_MIN ? 1.0 : -1.0) * GET(dual, P, m, k);
    if (!dual && GET(type, P, m, k) != GLP_FX)
        gap = (alfa < 0.0 ? GET(lb, P, m, k) : GET(ub, P, m, k)) - GET(prim, P, m, k);
    *step = gap / alfa > 0.0 ? gap / alfa : 0.0;
    return pivot - 1;
}
