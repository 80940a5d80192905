/* Copies a problem's data out of GLPK. */
#include <string.h>

#include "kernels.h"
#include "variables.h"

void get_bounds(glp_prob *P, int count, const int *variables, double *lower, double *upper)
{
    int m = glp_get_num_rows(P);
    for (int t = 0; t < count; t++) {
        int k = variables ? variables[t] : t;
        lower[t] = from_glpk(GET(lb, P, m, k));
        upper[t] = from_glpk(GET(ub, P, m, k));
    }
}

void get_bound_types(glp_prob *P, int *types)
{
    int m = glp_get_num_rows(P), n = glp_get_num_cols(P);
    for (int k = 0; k < m + n; k++)
        types[k] = GET(type, P, m, k);
}

void get_statuses(glp_prob *P, int *statuses)
{
    int m = glp_get_num_rows(P), n = glp_get_num_cols(P);
    for (int k = 0; k < m + n; k++)
        statuses[k] = GET(stat, P, m, k);
}

void get_objective(glp_prob *P, double *objective)
{
    for (int j = glp_get_num_cols(P); j >= 1; j--)
        objective[j - 1] = glp_get_obj_coef(P, j);
}

void get_integrality(glp_prob *P, int *is_integer)
{
    for (int j = glp_get_num_cols(P); j >= 1; j--)
        is_integer[j - 1] = glp_get_col_kind(P, j) != GLP_CV;
}

void get_scales(glp_prob *P, double *scales)
{
    int m = glp_get_num_rows(P), n = glp_get_num_cols(P);
    for (int k = 0; k < m + n; k++)
        scales[k] = k < m ? glp_get_rii(P, k + 1) : glp_get_sjj(P, k - m + 1);
}

void get_solution(glp_prob *P, int kind, int first, int count, double *values, double *duals)
{
    int m = glp_get_num_rows(P);
    for (int t = 0; t < count; t++) {
        int k = first + t, i = k + 1, j = k - m + 1;
        if (kind == GLP_SOL) {
            values[t] = GET(prim, P, m, k);
            duals[t] = GET(dual, P, m, k);
        } else if (kind == GLP_IPT) {
            values[t] = k < m ? glp_ipt_row_prim(P, i) : glp_ipt_col_prim(P, j);
            duals[t] = k < m ? glp_ipt_row_dual(P, i) : glp_ipt_col_dual(P, j);
        } else {
            values[t] = k < m ? glp_mip_row_val(P, i) : glp_mip_col_val(P, j);
            duals[t] = 0.0;
        }
    }
}

void get_columns(glp_prob *P, int *start, int *index, double *value)
{
    int m = glp_get_num_rows(P), n = glp_get_num_cols(P);
    int *ind = ALLOCATE(int, m);
    double *val = ALLOCATE(double, m);
    int end = start[0] = 0;
    for (int j = 1; j <= n; j++) {
        int len = glp_get_mat_col(P, j, ind, val);
        for (int t = 1; t <= len; t++, end++) {
            index[end] = ind[t] - 1;
            value[end] = val[t];
        }
        start[j] = end;
    }
    glp_free(ind);
    glp_free(val);
}

void get_in_columns(glp_prob *P, int count, const int *variables, const double *weights, double *sum)
{
    int m = glp_get_num_rows(P), n = glp_get_num_cols(P);
    int *ind = ALLOCATE(int, n);
    double *val = ALLOCATE(double, n);
    for (int t = 0; t < count; t++) {
        if (variables[t] >= m) {
            sum[variables[t] - m] += weights[t];
            continue;
        }
        for (int e = glp_get_mat_row(P, variables[t] + 1, ind, val); e >= 1; e--)
            sum[ind[e] - 1] += weights[t] * val[e];
    }
    glp_free(ind);
    glp_free(val);
}

/* Judged by the first row with two entries. */
int get_rows_ascend(glp_prob *P)
{
    int m = glp_get_num_rows(P), len = 0;
    int *ind = ALLOCATE(int, glp_get_num_cols(P));
    for (int i = 1; i <= m && len < 2; i++)
        len = glp_get_mat_row(P, i, ind, NULL);
    int ascend = len >= 2 && ind[1] < ind[len];
    glp_free(ind);
    return ascend;
}

int64_t get_names(glp_prob *P, char *text)
{
    int m = glp_get_num_rows(P), n = glp_get_num_cols(P);
    int64_t end = 0;
    for (int k = 0; k < m + n; k++) {
        const char *name = GET(name, P, m, k);
        size_t length = name ? strlen(name) : 0;
        if (text) {
            memcpy(text + end, name ? name : "", length);
            text[end + length] = '\n';
        }
        end += length + 1;
    }
    return end;
}

int get_feasibility(glp_prob *P) { return glp_get_prim_stat(P) * STATUS_COUNT + glp_get_dual_stat(P); }
