/* Iterative refinement: solves with B again for the residual, and adds the correction.
 *
 * One solve with B leaves errors that are small beside the largest number in it. A few corrections
 * make each row's error small beside that row's own terms. A residual is what cancellation leaves,
 * so it is summed with extra digits. */
#include <string.h>

#include "data/kernels.h"
#include "data/variables.h"
#include "guard/handle.h"

enum { STEPS = 3 };

typedef struct basis_system {
    glp_prob *P;
    int m, n, *header, *start, *row;
    double *entry;
    double *residual; /* by row or by position in B, counted from 1 */
} basis_system;

static basis_system read_system(glp_prob *P)
{
    int m = glp_get_num_rows(P), n = glp_get_num_cols(P), entries = glp_get_num_nz(P);
    basis_system s = {P, m, n, ALLOCATE(int, m), ALLOCATE(int, n), ALLOCATE(int, entries),
                ALLOCATE(double, entries), ALLOCATE(double, m)};
    get_header(P, s.header);
    get_columns(P, s.start, s.row, s.entry);
    return s;
}

static void free_system(basis_system *s)
{
    glp_free(s->header);
    glp_free(s->start);
    glp_free(s->row);
    glp_free(s->entry);
    glp_free(s->residual);
}

/* A residual that has overflowed gives NaN, which no check will pass. */
static void solve_for_residual(basis_system *s, void (*solve)(glp_prob *, double *))
{
    if (s->m > 0 && all_finite(s->m, s->residual))
        solve(s->P, s->residual);
    else
        for (int i = 1; i <= s->m; i++)
            s->residual[i] = NAN;
}

static void find_row_residuals(basis_system *s, const double *values, long double *activities)
{
    memset(activities, 0, s->m * sizeof *activities);
    for (int j = 0; j < s->n; j++) {
        long double value = values[s->m + j];
        if (value != 0.0)
            for (int e = s->start[j]; e < s->start[j + 1]; e++)
                activities[s->row[e]] += s->entry[e] * value;
    }
    for (int i = 0; i < s->m; i++)
        s->residual[i + 1] = activities[i] - values[i];
}

int complete_values(glp_prob *P, double *values)
{
    if (!glp_bf_exists(P))
        return NO_FACTORIZATION;
    basis_system s = read_system(P);
    long double *activities = ALLOCATE(long double, s.m);
    for (int p = 0; p < s.m; p++)
        values[s.header[p]] = 0.0;
    for (int step = 0; step < STEPS; step++) {
        find_row_residuals(&s, values, activities);
        solve_for_residual(&s, glp_ftran);
        for (int p = 0; p < s.m; p++)
            values[s.header[p]] += s.residual[p + 1];
    }
    glp_free(activities);
    free_system(&s);
    return 0;
}

static double reduced_cost(const basis_system *s, int k, const double *costs, const double *y)
{
    if (k < s->m)
        return costs[k] + y[k];
    long double priced = 0.0;
    for (int e = s->start[k - s->m]; e < s->start[k - s->m + 1]; e++)
        priced += (long double)s->entry[e] * y[s->row[e]];
    return costs[k] - priced;
}

int complete_duals(glp_prob *P, const double *costs, double *duals)
{
    if (!glp_bf_exists(P))
        return NO_FACTORIZATION;
    basis_system s = read_system(P);
    double *y = memset(ALLOCATE(double, s.m), 0, s.m * sizeof(double));
    for (int step = 0; step < STEPS; step++) {
        for (int p = 0; p < s.m; p++)
            s.residual[p + 1] = step ? reduced_cost(&s, s.header[p], costs, y) : costs[s.header[p]];
        solve_for_residual(&s, glp_btran);
        for (int i = 0; i < s.m; i++)
            y[i] -= s.residual[i + 1];
    }
    for (int k = 0; k < s.m + s.n; k++)
        duals[k] = GET(stat, P, s.m, k) == GLP_BS ? 0.0 : reduced_cost(&s, k, costs, y);
    glp_free(y);
    free_system(&s);
    return 0;
}
