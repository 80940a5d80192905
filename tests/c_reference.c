/* The loops that a C programmer would write over GLPK's routines, keeping their results. The
 * benchmarks time them, and the tests compare bits with them. */
#include <glpk.h>
#include <stdlib.h>
#include <string.h>

static int status(glp_prob *P, int k)
{
    int m = glp_get_num_rows(P);
    return k <= m ? glp_get_row_stat(P, k) : glp_get_col_stat(P, k - m);
}

/* Row i lies at start[i] + 1 to start[i + 1], in arrays with room for all rows. */
void all_rows(glp_prob *P, long *start, int *ind, double *val)
{
    start[0] = 0;
    for (int i = 1; i <= glp_get_num_rows(P); i++) {
        long end = start[i - 1];
        start[i] = end + glp_eval_tab_row(P, glp_get_bhead(P, i), ind + end, val + end);
    }
}

/* For each variable: two limits, two adjacent values, and two limiting variables. */
void all_ranges(glp_prob *P, double (*limit)[2], double (*value)[2], int (*var)[2])
{
    for (int t = 0; t < glp_get_num_rows(P) + glp_get_num_cols(P); t++)
        if (status(P, t + 1) == GLP_BS)
            glp_analyze_coef(P, t + 1, &limit[t][0], &var[t][0], &value[t][0], &limit[t][1],
                             &var[t][1], &value[t][1]);
        else
            glp_analyze_bound(P, t + 1, &limit[t][0], &var[t][0], &limit[t][1], &var[t][1]);
}

/* One solve for each of `count` right-hand sides, which stay as they are. */
void each_solve(glp_prob *P, int transposed, int count, const double *b, double *x)
{
    int m = glp_get_num_rows(P);
    for (int r = 0; r < count; r++) {
        memcpy(x + 1, b + (size_t)r * m, m * sizeof *x);
        (transposed ? glp_btran : glp_ftran)(P, x);
    }
}

void each_column(glp_prob *P, int count, const int *variables, int *ind, double *val)
{
    for (int t = 0; t < count; t++)
        glp_eval_tab_col(P, variables[t], ind, val);
}
