/* Copies a problem's data into GLPK. */
#include <stdio.h>
#include <string.h>

#include "kernels.h"
#include "variables.h"

static int bound_type(double lower, double upper)
{
    if (lower == -DBL_MAX)
        return upper == DBL_MAX ? GLP_FR : GLP_UP;
    if (upper == DBL_MAX)
        return GLP_LO;
    return lower == upper ? GLP_FX : GLP_DB;
}

void set_bounds(glp_prob *P, int count, const int *variables, const double *lower,
                const double *upper, const int *types)
{
    int m = glp_get_num_rows(P);
    for (int t = 0; t < count; t++) {
        double lb = to_glpk(lower[t]), ub = to_glpk(upper[t]);
        SET(bnds, P, m, variables[t], types ? types[t] : bound_type(lb, ub), lb, ub);
    }
}

void set_statuses(glp_prob *P, const int *statuses)
{
    int m = glp_get_num_rows(P), n = glp_get_num_cols(P);
    for (int k = 0; k < m + n; k++)
        SET(stat, P, m, k, statuses[k]);
}

void set_objective(glp_prob *P, int count, const int *cols, const double *objective)
{
    for (int t = 0; t < count; t++)
        glp_set_obj_coef(P, (cols ? cols[t] : t) + 1, objective[t]);
}

void set_integrality(glp_prob *P, int count, const int *cols, const int *is_integer)
{
    for (int t = 0; t < count; t++)
        glp_set_col_kind(P, (cols ? cols[t] : t) + 1, is_integer[t] ? GLP_IV : GLP_CV);
}

void set_scales(glp_prob *P, const double *scales)
{
    int m = glp_get_num_rows(P), n = glp_get_num_cols(P);
    for (int k = 0; k < m + n; k++)
        k < m ? glp_set_rii(P, k + 1, scales[k]) : glp_set_sjj(P, k - m + 1, scales[k]);
}

void set_names(glp_prob *P, int first, int count, const char *text)
{
    int m = glp_get_num_rows(P);
    for (int k = first; k < first + count; k++, text += strlen(text) + 1)
        SET(name, P, m, k, text);
}

void set_vectors(glp_prob *P, int by_row, int count, const int *targets, const int *start,
                 const int *index, const double *value)
{
    int size = by_row ? glp_get_num_cols(P) : glp_get_num_rows(P);
    int *ind = ALLOCATE(int, size);
    double *val = ALLOCATE(double, size);
    for (int v = 0; v < count; v++) {
        int len = 0;
        for (int t = start[v]; t < start[v + 1] && len < size; t++) {
            ind[++len] = index[t] + 1;
            val[len] = value[t];
        }
        (by_row ? glp_set_mat_row : glp_set_mat_col)(P, targets[v] + 1, len, ind, val);
    }
    glp_free(ind);
    glp_free(val);
}

void load_rows(glp_prob *P, const int *start, const int *index, const double *value)
{
    int m = glp_get_num_rows(P), count = start[m];
    int *ia = ALLOCATE(int, count), *ja = ALLOCATE(int, count);
    for (int i = 0; i < m; i++)
        for (int t = start[i]; t < start[i + 1]; t++) {
            ia[t + 1] = i + 1;
            ja[t + 1] = index[t] + 1;
        }
    glp_load_matrix(P, count, ia, ja, value - 1); /* it never reads slot 0 */
    glp_free(ia);
    glp_free(ja);
}

/* The order of a column's entries decides the last bits of sums, so old entries keep theirs. */
void set_entries(glp_prob *P, int count, const int *rows, const int *cols, const double *values)
{
    int m = glp_get_num_rows(P);
    int *ind = ALLOCATE(int, m), *place = ALLOCATE(int, m);
    double *val = ALLOCATE(double, m), *old = ALLOCATE(double, m);
    memset(place, 0, (m + 1) * sizeof *place);
    for (int t = 0; t < count;) {
        int j = cols[t], len = glp_get_mat_col(P, j + 1, ind, old);
        for (int e = 1; e <= len; e++) { /* reversed, since glp_set_mat_col reverses again */
            place[ind[e]] = len + 1 - e;
            val[len + 1 - e] = old[e];
        }
        for (int low = 1, high = len; low < high; low++, high--) {
            int swapped = ind[low];
            ind[low] = ind[high];
            ind[high] = swapped;
        }
        for (; t < count && cols[t] == j; t++) {
            int e = place[rows[t] + 1] ? place[rows[t] + 1] : ++len;
            ind[e] = rows[t] + 1;
            val[e] = values[t];
        }
        glp_set_mat_col(P, j + 1, len, ind, val);
        for (int e = 1; e <= len; e++)
            place[ind[e]] = 0;
    }
    glp_free(ind);
    glp_free(place);
    glp_free(val);
    glp_free(old);
}

int set_solution(glp_prob *P, int kind, int primal_status, int dual_status, double objective,
                 const int *statuses, const double *values, const double *duals, const char *path)
{
    static const char solution_letter[] = "?ufino", status_letter[] = "?blufs";
    int m = glp_get_num_rows(P), n = glp_get_num_cols(P);
    FILE *file = fopen(path, "w");
    if (!file)
        return 1;
    const char *format = kind == GLP_SOL ? "bas" : kind == GLP_IPT ? "ipt" : "mip";
    fprintf(file, "s %s %d %d %c", format, m, n, solution_letter[primal_status]);
    if (kind == GLP_SOL)
        fprintf(file, " %c", solution_letter[dual_status]);
    fprintf(file, " %.17g\n", objective);
    for (int k = 0; k < m + n; k++) {
        fprintf(file, k < m ? "i %d" : "j %d", k < m ? k + 1 : k - m + 1);
        if (kind == GLP_SOL)
            fprintf(file, " %c", status_letter[statuses[k]]);
        fprintf(file, " %.17g", values[k]);
        if (kind != GLP_MIP)
            fprintf(file, " %.17g", duals[k]);
        fputc('\n', file);
    }
    fputs("e o f\n", file);
    if (fclose(file) != 0)
        return 1;
    int output = glp_term_out(GLP_OFF);
    int (*read)(glp_prob *, const char *) = kind == GLP_SOL   ? glp_read_sol
                                            : kind == GLP_IPT ? glp_read_ipt
                                                              : glp_read_mip;
    int failed = read(P, path);
    glp_term_out(output);
    return failed;
}

/* GLPK has no call for this, but forgets the factorization whenever a variable leaves the basis. */
void drop_factorization(glp_prob *P)
{
    int m = glp_get_num_rows(P);
    if (m > 0 && glp_bf_exists(P)) {
        int k = glp_get_bhead(P, 1) - 1;
        SET(stat, P, m, k, GLP_NL);
        SET(stat, P, m, k, GLP_BS);
    }
}
