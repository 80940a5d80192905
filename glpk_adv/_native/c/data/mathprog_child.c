/* Bulk work for mathprog/child.py, which calls it through ctypes and needs no guard. */
#include "kernels.h"
#include "variables.h"

#define EXPORTED __attribute__((visibility("default")))

EXPORTED int64_t glpk_adv_get_names(glp_prob *P, char *text) { return get_names(P, text); }

EXPORTED void glpk_adv_get_numbers(glp_prob *P, double *objective, double *lower, double *upper,
                                   int *is_integer, int *row_start, int *cols, double *entries)
{
    int m = glp_get_num_rows(P), n = glp_get_num_cols(P);
    get_objective(P, objective);
    get_bounds(P, m + n, NULL, lower, upper);
    get_integrality(P, is_integer);
    int *index = ALLOCATE(int, n), end = row_start[0] = 0;
    double *value = ALLOCATE(double, n);
    for (int i = 1; i <= m; i++) {
        /* GLPK lists entries last to first. The order in which they went in decides a sum's bits. */
        for (int t = glp_get_mat_row(P, i, index, value); t >= 1; t--, end++) {
            cols[end] = index[t] - 1;
            entries[end] = value[t];
        }
        row_start[i] = end;
    }
    glp_free(index);
    glp_free(value);
}

/* The translator reads only the solution, so a problem without numbers can carry it. */
EXPORTED int glpk_adv_postsolve(glp_tran *tran, int kind, int m, int n, const int *statuses,
                                const double *values, const double *duals, const char *path)
{
    static const int type_that_allows[] = {[GLP_BS] = GLP_FR, [GLP_NL] = GLP_LO, [GLP_NU] = GLP_UP,
                                           [GLP_NF] = GLP_FR, [GLP_NS] = GLP_FX};
    glp_prob *P = glp_create_prob();
    if (m > 0)
        glp_add_rows(P, m);
    if (n > 0)
        glp_add_cols(P, n);
    for (int k = 0; k < m + n; k++)
        SET(bnds, P, m, k, type_that_allows[statuses[k]], 0.0, 0.0);
    int failed = set_solution(P, kind, GLP_UNDEF, GLP_UNDEF, 0.0, statuses, values, duals, path) ||
                 glp_mpl_postsolve(tran, P, kind);
    glp_delete_prob(P);
    return failed;
}
