/* The check that a sound solve pays for: one pass over GLPK's own matrix, and no copy of it.
 *
 * Where verify.c clears noise only from the sums that miss, this takes all numbers that are very
 * tiny for zero beforehand. If the conditions then hold, that is just as much a proof. */
#include "conditions.h"
#include "data/glpk_private.h"

static const double SURELY_NOISE = 1e-12;

typedef struct row_sums {
    double dual, activity, terms;
} row_sums;

/* As if minimising: `sense` turns the costs and the duals. */
typedef struct tally {
    double sense, largest_value, largest_dual;
    row_sums *rows; /* counted from 1 */
    findings found;
} tally;

static inline interval bounds_of(int type, double lower, double upper)
{
    return (interval){type == GLP_FR || type == GLP_UP ? -DBL_MAX : lower,
                      type == GLP_FR || type == GLP_LO ? DBL_MAX : upper};
}

/* Returns NaN, which fails every test, if the number has to move by more than noise. */
static inline double cleaned(double x, interval allowed, double largest)
{
    if (fabs(x) <= SURELY_NOISE * largest)
        x = 0.0;
    if (allowed.lower <= x && x <= allowed.upper)
        return x;
    double nearest = x < allowed.lower ? allowed.lower : allowed.upper;
    return fabs(x - nearest) <= NOISE * largest ? nearest : NAN;
}

/* Judges the reduced cost of variable k, and adds its share to the rows' activities. */
static inline void take_column(tally *t, int k, const stored_column *column)
{
    findings *found = &t->found;
    stored_solution own = column->solution;
    interval bounds = bounds_of(column->type, column->lower, column->upper);
    double value = cleaned(own.value, allowed_value(bounds, own.status), t->largest_value);
    double cost = t->sense * column->cost, reduced = cost, terms = fabs(cost);
    for (const stored_entry *entry = column->first_entry; entry; entry = entry->next_in_column) {
        row_sums *sums = &t->rows[entry->row->number];
        reduced -= entry->value * sums->dual;
        terms += fabs(entry->value * sums->dual);
        if (value != 0.0) {
            sums->activity += entry->value * value;
            sums->terms += fabs(entry->value * value);
        }
    }
    double miss = excess(reduced, allowed_dual(own.status));
    note(&found->dual, k, miss, terms);
    note_sign(found, miss, own.status, terms);
    note(&found->reported, k, fabs(t->sense * own.dual - reduced) - NOISE * t->largest_dual, terms);
    if (value == 0.0)
        return;
    found->primal_terms += fabs(cost * value);
    found->priced_miss += larger(miss, 0.0) * fabs(value);
    if (own.status != GLP_BS) {
        found->objective += reduced * value;
        found->dual_terms += fabs(reduced * value);
    }
}

/* Judges the activity of variable k, once all columns have been taken. */
static inline void take_row(tally *t, int k, const stored_row *row)
{
    findings *found = &t->found;
    stored_solution own = row->solution;
    row_sums sums = t->rows[k + 1];
    interval allowed = allowed_value(bounds_of(row->type, row->lower, row->upper), own.status);
    double miss = excess(sums.activity, allowed);
    note(&found->primal, k, miss, sums.terms);
    note(&found->reported, k, fabs(own.value - sums.activity) - NOISE * t->largest_value, sums.terms);
    note_blur(found, sums.activity, allowed, sums.terms);
    if (sums.dual != 0.0) {
        found->priced_terms += fabs(sums.dual) * sums.terms;
        found->priced_miss += fabs(sums.dual * miss);
        found->objective += sums.dual * allowed.lower;
        found->dual_terms += fabs(sums.dual * allowed.lower);
    }
}

bool holds_in_one_pass(glp_prob *P, double tolerance, findings *found)
{
    glpk_variables stored;
    if (!find_glpk_variables(P, &stored))
        return false;
    int m = glp_get_num_rows(P), n = glp_get_num_cols(P);
    violation none = {0.0, -1};
    tally t = {
        .sense = glp_get_obj_dir(P) == GLP_MIN ? 1.0 : -1.0,
        .rows = ALLOCATE(row_sums, m),
        .found = *found,
    };
    t.found.primal = t.found.dual = t.found.reported = none;
    for (int j = 1; j <= n; j++)
        t.largest_value = larger(t.largest_value, fabs(stored.columns[j]->solution.value));
    for (int i = 1; i <= m; i++)
        t.largest_dual = larger(t.largest_dual, fabs(stored.rows[i]->solution.dual));
    for (int i = 1; i <= m; i++) {
        stored_solution own = stored.rows[i]->solution;
        double dual = cleaned(t.sense * own.dual, allowed_dual(own.status), t.largest_dual);
        t.rows[i] = (row_sums){dual, 0.0, 0.0};
    }
    for (int j = 1; j <= n; j++)
        take_column(&t, m + j - 1, stored.columns[j]);
    for (int i = 1; i <= m; i++)
        take_row(&t, i - 1, stored.rows[i]);
    glp_free(t.rows);

    findings all = t.found;
    all.objective *= t.sense;
    double worst = larger(larger(all.primal.size, all.dual.size), all.reported.size);
    all.in_one_pass = worst <= tolerance && isfinite(all.primal_terms + all.dual_terms);
    if (all.in_one_pass)
        *found = all;
    return all.in_one_pass;
}
