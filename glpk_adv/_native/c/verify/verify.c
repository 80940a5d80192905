/* Holds an answer against the problem's data, each row and reduced cost by the size of its own terms.
 *
 * Primal feasibility, dual feasibility, rays and Farkas certificates all have one form: some
 * unknowns lie within their bounds, and so do sums of them. The unknowns are first put within their
 * bounds, so that only the sums remain to be judged. If each sum misses by at most a fraction t of
 * its terms, the answer is exact for a problem whose numbers differ from ours by that fraction.
 *
 * Rounding leaves 1e-17 where 0 is right, and a sum of such terms alone misses by all of its size.
 * So tiny unknowns in a sum that misses are set to zero, and all sums are judged again. That cannot
 * pass a wrong answer: if a value was real, the sum that it balances now misses. */
#include <string.h>

#include "conditions.h"

static const double MODERATE = 1e4; /* a larger bound or cost excuses no noise */
enum { MOST_CLEANINGS = 60 };

/* Each array goes by variable, or by entry of the matrix. */
typedef struct sums {
    int size, first_unknown, end_of_unknowns, first_sum, end_of_sums;
    int entries;
    int *unknown_of, *sum_of;
    double *entry;
    double *x, *terms; /* the unknowns and the sums; the size of each sum's terms */
    double *constant, *lower, *upper;
    double noise;
    bool *misses;
    int *suspects;
    bool careful; /* clear the smallest unknowns first, which spares real ones but takes longer */
} sums;

/* The columns are the unknowns, and the rows the sums. */
static sums read_sums(glp_prob *P)
{
    int m = glp_get_num_rows(P), size = m + glp_get_num_cols(P), entries = glp_get_num_nz(P);
    sums s = {size, m, size, 0, m, entries, .entry = ALLOCATE(double, entries)};
    s.unknown_of = ALLOCATE(int, entries);
    s.sum_of = ALLOCATE(int, entries);
    s.suspects = ALLOCATE(int, entries);
    s.misses = ALLOCATE(bool, size);
    for (int k = m, e = 0; k < size; k++) { /* GLPK leaves slot 0 of each array alone */
        int end = e + glp_get_mat_col(P, k - m + 1, s.sum_of + e, s.entry + e);
        while (e < end) {
            s.sum_of[++e]--;
            s.unknown_of[e] = k;
        }
    }
    s.x = glp_alloc(size + 1, 5 * sizeof(double));
    s.terms = s.x + size;
    s.constant = s.terms + size;
    s.lower = s.constant + size;
    s.upper = s.lower + size;
    memset(s.constant, 0, size * sizeof(double));
    return s;
}

static void free_sums(sums *s)
{
    glp_free(s->entry);
    glp_free(s->unknown_of);
    glp_free(s->sum_of);
    glp_free(s->suspects);
    glp_free(s->misses);
    glp_free(s->x);
}

static void transpose(sums *s)
{
    sums was = *s;
    s->first_unknown = was.first_sum, s->end_of_unknowns = was.end_of_sums;
    s->first_sum = was.first_unknown, s->end_of_sums = was.end_of_unknowns;
    s->unknown_of = was.sum_of, s->sum_of = was.unknown_of;
}

static double if_moderate(double x) { return fabs(x) <= MODERATE ? fabs(x) : 0.0; }

static double noise_level(const sums *s)
{
    double unknown = 0.0, given = 0.0;
    for (int k = s->first_unknown; k < s->end_of_unknowns; k++)
        unknown = larger(unknown, fabs(s->x[k]));
    for (int k = 0; k < s->size; k++) {
        double bound = larger(if_moderate(s->lower[k]), if_moderate(s->upper[k]));
        given = larger(given, larger(bound, if_moderate(s->constant[k])));
    }
    return larger(NOISE * unknown, NOISE_FROM_DATA * given);
}

/* How far x is outside; zero inside, and infinite for NaN. */
static double distance(double x, double lower, double upper)
{
    return x < lower ? lower - x : x > upper ? x - upper : x == x ? 0.0 : INFINITY;
}

static violation clip_unknowns(sums *s)
{
    s->noise = noise_level(s);
    violation worst = {0.0, -1};
    for (int k = s->first_unknown; k < s->end_of_unknowns; k++) {
        double excess = distance(s->x[k], s->lower[k], s->upper[k]);
        if (excess == 0.0)
            continue;
        double clipped = s->x[k] < s->lower[k] ? s->lower[k] : s->upper[k];
        if (!(excess <= s->noise))
            note(&worst, k, excess, larger(fabs(clipped), fabs(s->x[k])));
        s->x[k] = clipped;
    }
    return worst;
}

static violation add_up(sums *s)
{
    double *x = s->x, *terms = s->terms;
    for (int k = s->first_sum; k < s->end_of_sums; k++) {
        x[k] = s->constant[k];
        terms[k] = fabs(s->constant[k]);
    }
    for (int e = 1; e <= s->entries; e++) {
        double term = s->entry[e] * x[s->unknown_of[e]];
        x[s->sum_of[e]] += term;
        terms[s->sum_of[e]] += fabs(term);
    }
    violation worst = {0.0, -1};
    for (int k = s->first_sum; k < s->end_of_sums; k++)
        note(&worst, k, distance(x[k], s->lower[k], s->upper[k]), terms[k]);
    return worst;
}

/* Lists the unknowns that may be zero, and that a sum which misses has. Some come more than once. */
static int find_suspects(sums *s, double tolerance)
{
    for (int k = s->first_sum; k < s->end_of_sums; k++)
        s->misses[k] = distance(s->x[k], s->lower[k], s->upper[k]) > tolerance * s->terms[k];
    int count = 0;
    for (int e = 1; e <= s->entries; e++) {
        int j = s->unknown_of[e];
        if (s->misses[s->sum_of[e]] && s->x[j] != 0.0 && s->lower[j] <= 0.0 && s->upper[j] >= 0.0)
            s->suspects[count++] = j;
    }
    return count;
}

static bool clear_noise(sums *s, int suspect_count, double level)
{
    bool cleared = false;
    for (int t = 0; t < suspect_count; t++)
        if (fabs(s->x[s->suspects[t]]) <= level) {
            s->x[s->suspects[t]] = 0.0;
            cleared = true;
        }
    return cleared;
}

static violation judge(sums *s, double tolerance)
{
    violation clipped = clip_unknowns(s), worst = add_up(s), least = worst;
    double share = s->careful ? 1e-12 : 1.0;
    for (int round = 0; round < MOST_CLEANINGS && worst.size > tolerance; round++) {
        int count = find_suspects(s, tolerance);
        bool cleared;
        while (!(cleared = clear_noise(s, count, share * s->noise)) && share < 1.0)
            share = fmin(100.0 * share, 1.0);
        if (!cleared)
            break;
        worst = add_up(s);
        if (worst.size < least.size)
            least = worst;
    }
    return clipped.size > least.size ? clipped : least;
}

void check_vector(glp_prob *P, int transposed, double *x, double *terms, const double *lower,
                  const double *upper, double tolerance, violation *found)
{
    sums s = read_sums(P);
    size_t bytes = s.size * sizeof(double);
    s.careful = true;
    if (transposed)
        transpose(&s);
    memcpy(s.x, x, bytes);
    memcpy(s.lower, lower, bytes);
    memcpy(s.upper, upper, bytes);
    *found = judge(&s, tolerance);
    for (int k = s.first_unknown; k < s.end_of_unknowns; k++)
        s.terms[k] = fabs(s.x[k]);
    memcpy(x, s.x, bytes);
    memcpy(terms, s.terms, bytes);
    free_sums(&s);
}

/* ---- The optimality conditions ---- */

typedef struct answer {
    int m, *statuses;
    double *values, *duals;
    double *rest; /* the bound on which each non-basic variable rests */
} answer;

/* GLPK adds bounds to its values and takes them off again, so a huge one wipes a value out. */
static void compare_sums(const sums *s, const double *reported, double sense, double slack,
                         violation *worst)
{
    double noise = larger(s->noise, slack);
    for (int k = s->first_sum; k < s->end_of_sums; k++)
        noise = larger(noise, NOISE_FROM_DATA * s->terms[k]);
    for (int k = s->first_sum; k < s->end_of_sums; k++)
        note(worst, k, fabs(sense * reported[k] - s->x[k]) - noise, s->terms[k]);
}

static void check_values(glp_prob *P, sums *s, answer *a, double tolerance, double slack,
                         findings *found)
{
    for (int k = 0; k < s->size; k++) {
        interval bounds = {GET(lb, P, a->m, k), GET(ub, P, a->m, k)};
        interval allowed = allowed_value(bounds, a->statuses[k]);
        a->rest[k] = a->statuses[k] == GLP_BS ? 0.0 : allowed.lower;
        s->x[k] = a->values[k];
        s->lower[k] = allowed.lower - slack;
        s->upper[k] = allowed.upper + slack;
    }
    found->primal = judge(s, tolerance);
    compare_sums(s, a->values, 1.0, slack, &found->reported);
    for (int k = 0; k < a->m; k++) {
        note_blur(found, s->x[k], (interval){s->lower[k], s->upper[k]}, s->terms[k]);
        found->priced_terms += fabs(a->duals[k]) * s->terms[k];
    }
    for (int k = 0; k < s->size; k++)
        a->values[k] = a->statuses[k] == GLP_BS ? s->x[k] : a->rest[k];
}

/* As if minimising, with the rows' duals negated: the reduced costs are then c + A' x. */
static void check_duals(glp_prob *P, sums *s, answer *a, double tolerance, double slack,
                        findings *found)
{
    double sense = glp_get_obj_dir(P) == GLP_MIN ? 1.0 : -1.0;
    for (int k = 0; k < s->size; k++) {
        bool row = k < a->m;
        interval allowed = allowed_dual(a->statuses[k]);
        s->x[k] = -sense * a->duals[k];
        s->constant[k] = row ? 0.0 : sense * glp_get_obj_coef(P, k - a->m + 1);
        s->lower[k] = (row ? -allowed.upper : allowed.lower) - slack;
        s->upper[k] = (row ? -allowed.lower : allowed.upper) + slack;
    }
    found->dual = judge(s, tolerance);
    compare_sums(s, a->duals, sense, slack, &found->reported);
    for (int k = a->m; k < s->size; k++)
        note_sign(found, distance(s->x[k], s->lower[k], s->upper[k]), a->statuses[k], s->terms[k]);

    for (int k = 0; k < s->size; k++) {
        a->duals[k] = a->statuses[k] == GLP_BS ? 0.0 : (k < a->m ? -sense : sense) * s->x[k] + 0.0;
        found->objective += a->duals[k] * a->rest[k];
        found->dual_terms += fabs(a->duals[k] * a->rest[k]);
        found->primal_terms += fabs(s->constant[k] * a->values[k]);
    }
}

void check_optimality(glp_prob *P, double *values, double *duals, double tolerance,
                      double primal_slack, double dual_slack, findings *found)
{
    *found = (findings){.own_objective = glp_get_obj_val(P), .constant = glp_get_obj_coef(P, 0)};
    if (!values && holds_in_one_pass(P, tolerance, found))
        return;
    sums s = read_sums(P);
    answer a = {glp_get_num_rows(P), ALLOCATE(int, s.size), values, duals, NULL};
    a.rest = glp_alloc(s.size + 1, 3 * sizeof(double));
    get_statuses(P, a.statuses);
    s.careful = values != NULL;
    if (!values) {
        a.values = a.rest + s.size;
        a.duals = a.values + s.size;
        get_solution(P, GLP_SOL, 0, s.size, a.values, a.duals);
    }
    found->reported.variable = -1;
    check_values(P, &s, &a, tolerance, primal_slack, found);
    transpose(&s);
    check_duals(P, &s, &a, tolerance, dual_slack, found);
    found->priced_miss = larger(found->primal.size, found->dual.size) * found->priced_terms;
    glp_free(a.statuses);
    glp_free(a.rest);
    free_sums(&s);
}
