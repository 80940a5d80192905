#include "ranging.h"

#include "data/variables.h"
#include "grouping.h"
#include "kernels/workers.h"

/* ---- The variables as the tests see them ---- */

static double not_negative(double x) { return x < 0.0 ? 0.0 : x; }

static double inverse_room(double room)
{
    if (isnan(room))
        return 0.0;
    return room == 0.0 ? INVERSE_OF_NO_ROOM : 1.0 / room;
}

static candidate candidate_with(double room_down, double room_up, noise_scale noise)
{
    return (candidate){{inverse_room(room_down), inverse_room(room_up)}, noise, {room_down, room_up}};
}

static double precision_of(const ranging *r, int k)
{
    int position = r->basis->position[k];
    return position < 0 ? 1.0 : 1.0 / r->units->noise[position];
}

/* An entry is a basic variable's change for each unit of a non-basic one's. */
static noise_scale noise_in_column(const ranging *r, int k)
{
    return (noise_scale){1.0 / r->units->unit[k], precision_of(r, k)};
}

static noise_scale noise_in_row(const ranging *r, int k)
{
    return (noise_scale){r->units->unit[k], precision_of(r, k)};
}

/* In a column, a basic variable's value moves towards a bound. */
static candidate primal_candidate(const ranging *r, int k)
{
    const solution *x = r->solution;
    if (x->lower[k] == x->upper[k] && GET(type, r->basis->P, r->basis->m, k) == GLP_FX)
        return candidate_with(0.0, 0.0, noise_in_column(r, k));
    double down = isinf(x->lower[k]) ? NAN : not_negative(x->value[k] - x->lower[k]);
    double up = isinf(x->upper[k]) ? NAN : not_negative(x->upper[k] - x->value[k]);
    return candidate_with(down, up, noise_in_column(r, k));
}

/* In a row, a non-basic variable's reduced cost moves towards zero. */
static candidate dual_candidate(const ranging *r, int k)
{
    int status = r->solution->status[k];
    if (status == GLP_NF)
        return candidate_with(0.0, 0.0, noise_in_row(r, k));
    double cost = r->minimize ? r->solution->dual[k] : -r->solution->dual[k];
    double room = not_negative(status == GLP_NL ? cost : -cost);
    bool limits_lower_end = (status == GLP_NL) == r->minimize;
    return limits_lower_end ? candidate_with(room, NAN, noise_in_row(r, k))
                            : candidate_with(NAN, room, noise_in_row(r, k));
}

/* ---- Running the tests ---- */

typedef struct test_job {
    ranging *ranging;
    block_maker maker;
    int *variables;
    const candidate *candidates;
    const int *variable_of; /* each candidate */
} test_job;

static blocker by_variable(const test_job *job, blocker b)
{
    return (blocker){b.index < 0 ? -1 : job->variable_of[b.index], b.entry};
}

/* Tells whether column q enters at an end of a basic variable's range, and is stopped by that one. */
static bool needs_runner_up(const ranging *r, int q)
{
    for (int way = DOWN; way <= UP; way++) {
        int winner = r->tests[q].blocker[way].index;
        for (int end = DOWN; end <= UP && winner >= 0; end++) {
            blocker entering = r->tests[winner].blocker[end];
            if (entering.index >= 0 && r->twin[entering.index].variable == q &&
                (int)twin_way(r, entering.index, entering_way(r, end, entering)) == way)
                return true;
        }
    }
    return false;
}

static void test_block(const test_job *job, int worker, int count, const int *variables)
{
    ranging *r = job->ranging;
    const path *path = job->maker.path;
    bool by_column = !job->maker.nonbasic, again = false;
    const block *vectors = make_block(&job->maker, worker, count, variables);

    noise_scale own[MOST_LANES];
    for (int l = 0; l < path->lanes; l++) {
        int k = variables[l < count ? l : 0];
        own[l] = by_column ? noise_in_column(r, k) : noise_in_row(r, k);
    }
    test_result results[MOST_LANES];
    path->ratio_test(vectors, job->candidates, own, results);
    for (int l = 0; l < count; l++) {
        test_result *kept = &r->tests[variables[l]];
        *kept = results[l];
        for (int way = DOWN; way <= UP; way++)
            kept->blocker[way] = by_variable(job, results[l].blocker[way]);
        again = again || (by_column && needs_runner_up(r, variables[l]));
    }
    if (!again)
        return;
    blocker runners_up[MOST_LANES][2];
    path->find_runners_up(vectors, job->candidates, results, runners_up);
    for (int l = 0; l < count; l++)
        for (int way = DOWN; way <= UP; way++)
            r->runners_up[variables[l]][way] = by_variable(job, runners_up[l][way]);
}

static bool test_some(void *argument, int worker, int first, int end)
{
    const test_job *job = argument;
    for (int t = first, lanes = job->maker.path->lanes; t < end; t += lanes)
        test_block(job, worker, end - t < lanes ? end - t : lanes, job->variables + t);
    return true;
}

static bool run_tests(arena *memory, test_job *job, int count)
{
    group_similar(memory, &job->maker, count, job->variables);
    return run_tasks(test_some, job, job->maker.workers, count);
}

static bool test_rows(arena *memory, ranging *r, method *how, const bool *wanted)
{
    const basis *b = r->basis;
    int *basic = NEW(memory, int, b->m), count = 0;
    for (int position = 0; position < b->m; position++) {
        int k = b->header[position];
        r->tests[k].blocker[DOWN].index = r->tests[k].blocker[UP].index = -1;
        if (wanted[k])
            basic[count++] = k;
    }
    if (count == 0)
        return true;

    /* A fixed variable never enters. */
    int *movable = NEW(memory, int, b->n), slots = 0;
    candidate *candidates = NEW(memory, candidate, b->n);
    for (int k = 0; k < b->m + b->n; k++)
        if (b->position[k] < 0 && r->solution->status[k] != GLP_NS) {
            candidates[slots] = dual_candidate(r, k);
            movable[slots++] = k;
        }
    nonbasic_part part = nonbasic_part_new(memory, b, slots, movable);
    test_job job = {r, row_maker(memory, b, how, count, &part), basic, candidates, movable};
    return run_tests(memory, &job, count);
}

static bool test_columns(arena *memory, ranging *r, method *how, const bool *wanted)
{
    const basis *b = r->basis;
    twin_finder finder = twin_finder_new(memory, b->columns, b->n);
    int *distinct = NEW(memory, int, b->n), count = 0;
    for (int k = 0; k < b->m + b->n; k++)
        if (wanted[k] && b->position[k] < 0) {
            r->twin[k] = find_twin(&finder, k);
            if (r->twin[k].variable == k)
                distinct[count++] = k;
        }
    candidate *candidates = NEW(memory, candidate, b->m);
    for (int position = 0; position < b->m; position++)
        candidates[position] = primal_candidate(r, b->header[position]);
    test_job job = {r, column_maker(memory, b, how, count), distinct, candidates, b->header};
    return run_tests(memory, &job, count);
}

bool run_ratio_tests(arena *memory, ranging *r, method *how, int count, const int *variables)
{
    const basis *b = r->basis;
    int size = b->m + b->n;
    r->tests = NEW(memory, test_result, size);
    r->twin = NEW(memory, twin, size);
    r->runners_up = arena_take(memory, size * sizeof *r->runners_up);
    bool *wanted = ZEROS(memory, bool, size);
    for (int t = 0; t < count; t++)
        wanted[variables[t]] = true;

    arena before_rows = *memory;
    if (!test_rows(memory, r, how, wanted))
        return false;
    arena_rewind(memory, before_rows);
    for (int position = 0; position < b->m; position++)
        for (int end = DOWN; end <= UP; end++) {
            int entering = r->tests[b->header[position]].blocker[end].index;
            if (entering >= 0)
                wanted[entering] = true;
        }
    return test_columns(memory, r, how, wanted);
}
