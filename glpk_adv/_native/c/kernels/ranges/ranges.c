/* Turns the winners of the ratio tests into ranges, with the bits of glp_analyze_bound and
 * glp_analyze_coef, and judges whether each can be trusted. */
#include "data/variables.h"
#include "guard/guard.h"
#include "ranging.h"

/* Two numbers differ if they are further apart than these shares of the numbers involved and of
 * what is typical for the variable. */
static const double OWN_SHARE = 1e-9, TYPICAL_SHARE = 5e-11;

static double tolerance(double own, double typical)
{
    return OWN_SHARE * own + TYPICAL_SHARE * typical;
}

static double no_limit(enum way end) { return end == UP ? INFINITY : -INFINITY; }

void analyze_variable(glp_prob *P, int variable, range *r)
{
    *r = (range){0};
    if (GET(stat, P, glp_get_num_rows(P), variable) == GLP_BS)
        glp_analyze_coef(P, variable + 1, &r->limit[DOWN], &r->variable[DOWN], &r->value[DOWN],
                         &r->limit[UP], &r->variable[UP], &r->value[UP]);
    else
        glp_analyze_bound(P, variable + 1, &r->limit[DOWN], &r->variable[DOWN], &r->limit[UP],
                          &r->variable[UP]);
    for (int end = DOWN; end <= UP; end++) {
        r->limit[end] = from_glpk(r->limit[end]);
        r->value[end] = from_glpk(r->value[end]);
        r->variable[end]--;
    }
}

/* ---- GLPK's ranges ---- */

/* Returns the basic variable, other than `free`, that first stops non-basic variable k. */
static blocker blocker_of(const ranging *r, int k, enum way way, int free)
{
    twin same = r->twin[k];
    blocker b = r->tests[same.variable].blocker[twin_way(r, k, way)];
    if (b.index == free)
        b = r->runners_up[same.variable][twin_way(r, k, way)];
    return (blocker){b.index, same.negated ? -b.entry : b.entry};
}

static double distance_to_bound(const solution *x, blocker b, enum way way)
{
    bool rises = (way == UP) == (b.entry > 0.0);
    return (rises ? x->upper : x->lower)[b.index] - x->value[b.index];
}

static range bound_range(const ranging *r, int k)
{
    const solution *x = r->solution;
    range found = {.limit = {-INFINITY, INFINITY}};
    for (int end = DOWN; end <= UP; end++) {
        blocker b = blocker_of(r, k, end, k);
        found.variable[end] = b.index;
        if (b.index >= 0)
            found.limit[end] = from_glpk(x->value[k] + distance_to_bound(x, b, end) / b.entry);
    }
    return found;
}

/* Returns basic variable k's value once `entering` has moved as far as the others allow. */
static double adjacent_value(const ranging *r, int k, enum way end, blocker entering, bool fused)
{
    bool rises = (end == UP) != r->minimize;
    enum way way = entering_way(r, end, entering);
    blocker leaving = blocker_of(r, entering.index, way, k);
    if (leaving.index < 0)
        return rises ? INFINITY : -INFINITY;
    double rate = entering.entry / leaving.entry, value = r->solution->value[k];
    double distance = distance_to_bound(r->solution, leaving, way);
    return from_glpk(fused ? fma(rate, distance, value) : value + rate * distance);
}

static range coef_range(const ranging *r, int k, bool fused)
{
    const solution *x = r->solution;
    range found = {.limit = {-INFINITY, INFINITY}, .value = {x->value[k], x->value[k]}};
    for (int end = DOWN; end <= UP; end++) {
        blocker entering = r->tests[k].blocker[end];
        found.variable[end] = entering.index;
        if (entering.index >= 0) {
            found.limit[end] = from_glpk(x->coef[k] + -x->dual[entering.index] / entering.entry);
            found.value[end] = adjacent_value(r, k, end, entering, fused);
        }
    }
    return found;
}

/* ---- The table ---- */

/* One end of both ranges of a variable. */
typedef struct range_end {
    double bound, coef, value_at_coef;
    int bound_var, coef_var;
    bool doubtful;
} range_end;

/* Tells whether a limit fails to lie `sound_step` away from the current number. */
static bool is_off(double limit, double current, enum way end, double sound_step, double typical)
{
    double step = end == UP ? limit - current : current - limit;
    if (step == sound_step)
        return false;
    return isinf(sound_step) ||
           !(fabs(step - sound_step) <= tolerance(fabs(current) + sound_step, typical));
}

/* Tells whether a limit lies on the wrong side of the current number. */
static bool misses(double limit, double current, enum way end, double typical)
{
    bool wrong_side = end == UP ? limit < current : limit > current;
    return wrong_side && is_off(limit, current, end, 0.0, typical);
}

/* GLPK gives the coefficient's range. The nearest bound may move as far as the value. */
static range_end end_of_basic(const ranging *r, int k, enum way end, const range *coef)
{
    const solution *x = r->solution;
    range_end e = {
        .bound = no_limit(end),
        .bound_var = -1,
        .coef = coef->limit[end],
        .coef_var = coef->variable[end],
        .value_at_coef = coef->value[end],
    };
    e.doubtful =
        is_off(e.coef, x->coef[k], end, r->tests[k].sound_step[end], typical_coef(r->units, k));

    double lower = x->lower[k], upper = x->upper[k], value = x->value[k];
    bool upper_is_nearer = fabs(upper - value) < fabs(value - lower);
    if (lower == upper) {
        e.bound = lower;
        e.bound_var = k;
    } else if (end == DOWN ? upper_is_nearer : !upper_is_nearer && isfinite(lower)) {
        e.bound = value;
        e.bound_var = k;
        if (misses(value, upper_is_nearer ? upper : lower, end, typical_value(r->units, k)))
            e.doubtful = true;
    }
    return e;
}

/* GLPK gives the bound's range. The coefficient may move until the variable enters. */
static range_end end_of_nonbasic(const ranging *r, int k, enum way end, const range *bound)
{
    const solution *x = r->solution;
    range_end e = {
        .bound = bound->limit[end],
        .bound_var = bound->variable[end],
        .coef = no_limit(end),
        .coef_var = -1,
        .value_at_coef = x->value[k],
    };
    double sound_step = r->tests[r->twin[k].variable].sound_step[twin_way(r, k, end)];
    e.doubtful = is_off(e.bound, x->value[k], end, sound_step, typical_value(r->units, k));

    enum way way = r->minimize ? !end : end; /* in which it would enter */
    if (x->status[k] == GLP_NF || x->status[k] == (way == UP ? GLP_NL : GLP_NU)) {
        e.coef = x->coef[k] - x->dual[k];
        e.coef_var = k;
        e.value_at_coef = bound->limit[way];
        if (misses(e.coef, x->coef[k], end, typical_coef(r->units, k)))
            e.doubtful = true;
    }
    return e;
}

static void fill_table(const ranging *r, const method *how, int count, const int *variables,
                       range_table *table)
{
    bool fused = find_path(how->path)->fused;
    for (int t = 0; t < count; t++) {
        int k = variables[t];
        bool basic = r->basis->position[k] >= 0;
        range found;
        if (how->level != GLPK_ROUTINES)
            found = basic ? coef_range(r, k, fused) : bound_range(r, k);
        else if (guard_interrupted())
            return;
        else
            analyze_variable(r->basis->P, k, &found);

        table->doubtful[t] = false;
        for (int end = DOWN; end <= UP; end++) {
            range_end e =
                basic ? end_of_basic(r, k, end, &found) : end_of_nonbasic(r, k, end, &found);
            size_t at = (size_t)end * count + t;
            table->bound[at] = e.bound;
            table->bound_var[at] = e.bound_var;
            table->coef[at] = e.coef;
            table->coef_var[at] = e.coef_var;
            table->value_at_coef[at] = e.value_at_coef;
            table->doubtful[t] |= e.doubtful;
        }
    }
}

/* Tells whether a basic variable lies on a bound, or a non-basic one could move at no cost. */
static bool is_tied(const solution *x, const units *u, int k)
{
    if (x->status[k] != GLP_BS)
        return x->status[k] != GLP_NS &&
               fabs(x->dual[k]) <= tolerance(fabs(x->coef[k]), typical_coef(u, k));
    double near = tolerance(fabs(x->value[k]), typical_value(u, k));
    return x->value[k] - x->lower[k] <= near || x->upper[k] - x->value[k] <= near;
}

int analyze_ranges(glp_prob *P, method *how, const solution *x, int count, const int *variables,
                   range_table *table)
{
    arena memory = arena_for(P);
    basis b = read_basis(&memory, P);
    units u = find_units(&memory, &b, x);
    bool minimize = glp_get_obj_dir(P) == GLP_MIN;
    ranging r = {.basis = &b, .solution = x, .units = &u, .minimize = minimize};
    if (run_ratio_tests(&memory, &r, how, count, variables))
        fill_table(&r, how, count, variables, table);
    int ties = 0;
    for (int k = 0; k < b.m + b.n && ties != (PRIMAL_TIE | DUAL_TIE); k++) {
        int kind = x->status[k] == GLP_BS ? PRIMAL_TIE : DUAL_TIE;
        if (!(ties & kind) && is_tied(x, &u, k))
            ties |= kind;
    }
    arena_free(&memory);
    return ties;
}
