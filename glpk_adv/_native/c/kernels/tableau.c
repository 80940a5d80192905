/* Many tableau rows, gathered into one compressed sparse matrix. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#ifdef __linux__
#include <malloc.h>
#endif

#include "blocks.h"
#include "workers.h"

typedef struct growing_entries {
    _Alignas(CACHE_LINE) sparse_entries *arrays;
    int64_t count, capacity;
} growing_entries;

typedef struct tableau_job {
    block_maker maker;
    int row_count;
    const int *variables;
    int64_t max_entries, *start;
    growing_entries result;
    bool out_of_memory;

    /* Several workers each fill a draft, and take turns to append it to the result. */
    growing_entries *drafts;
    int rows_done;
    pthread_mutex_t lock;
    pthread_cond_t turn;
} tableau_job;

/* A large block is remapped, not copied, and its pages cost nothing until they are written. */
static void *resized(void *block, size_t bytes)
{
    block = realloc(block, bytes);
#ifdef __linux__
    if (block) /* advice for a part of the block would keep it from being remapped */
        prefer_huge_pages(block, malloc_usable_size(block));
#endif
    return block;
}

static bool resize(growing_entries *entries, int64_t capacity)
{
    int *index = resized(entries->arrays->index, capacity * sizeof *index);
    if (index)
        entries->arrays->index = index;
    double *value = resized(entries->arrays->value, capacity * sizeof *value);
    if (value)
        entries->arrays->value = value;
    entries->capacity = index && value ? capacity : 0;
    return index && value;
}

/* Makes room for `more` entries and a spare one. To grow seldom, it adds what the rows so far
 * suggest for those that are left, but at most eight times their entries. */
static bool reserve(growing_entries *entries, int64_t more, int rows_done, int rows_left)
{
    int64_t count = entries->count;
    if (count + more < entries->capacity)
        return true;
    int64_t expected = rows_done ? count / rows_done * rows_left : 0;
    int64_t ahead = count / 4 + (expected < 8 * count ? expected : 8 * count);
    return resize(entries, count + more + 1 + ahead);
}

static void append_lane(growing_entries *entries, const block *rows, size_t lanes, int lane)
{
    int *index = entries->arrays->index;
    double *value = entries->arrays->value;
    const int *slots = rows->index;
    const double *values = rows->value + lane;
    int64_t end = entries->count;
    /* The next entry overwrites a zero: a branch here would be unpredictable. */
    for (int t = 0, count = rows->count; t < count; t++) {
        index[end] = slots[t];
        value[end] = values[t * lanes];
        end += values[t * lanes] != 0.0 ? 1 : 0;
    }
    entries->count = end;
}

/* Appends rows to `entries`, which starts at row `origin`, and notes where each ends. */
static bool append_rows(tableau_job *job, int worker, int first, int end, growing_entries *entries,
                        int origin, int rows_in_all)
{
    int lanes = job->maker.path->lanes;
    for (int r = first; r < end; r += lanes) {
        int count = end - r < lanes ? end - r : lanes;
        const block *rows = make_block(&job->maker, worker, count, job->variables + r);
        if (!reserve(entries, (int64_t)count * rows->count, r - origin, origin + rows_in_all - r))
            return false;
        for (int l = 0; l < count; l++) {
            append_lane(entries, rows, lanes, l);
            job->start[r + l + 1] = entries->count;
        }
    }
    return true;
}

static bool goes_on(tableau_job *job, bool allocated)
{
    if (!allocated || job->result.count > job->max_entries)
        job->out_of_memory = true;
    return !job->out_of_memory;
}

static bool make_rows_alone(void *argument, int worker, int first, int end)
{
    tableau_job *job = argument;
    return goes_on(job, append_rows(job, worker, first, end, &job->result, 0, job->row_count));
}

static bool append_draft(tableau_job *job, const growing_entries *draft, int first, int end)
{
    growing_entries *result = &job->result;
    if (!reserve(result, draft->count, first, job->row_count - first))
        return false;
    memcpy(result->arrays->index + result->count, draft->arrays->index, draft->count * sizeof(int));
    memcpy(result->arrays->value + result->count, draft->arrays->value,
           draft->count * sizeof(double));
    for (int r = first; r < end; r++)
        job->start[r + 1] += result->count;
    result->count += draft->count;
    return true;
}

static bool make_rows_in_team(void *argument, int worker, int first, int end)
{
    tableau_job *job = argument;
    growing_entries *draft = &job->drafts[worker];
    draft->count = 0;
    bool drafted = append_rows(job, worker, first, end, draft, first, end - first);

    pthread_mutex_lock(&job->lock);
    while (job->rows_done != first)
        pthread_cond_wait(&job->turn, &job->lock);
    bool appended = drafted && !job->out_of_memory && append_draft(job, draft, first, end);
    bool fits = goes_on(job, appended);
    job->rows_done = end;
    pthread_cond_broadcast(&job->turn);
    pthread_mutex_unlock(&job->lock);
    return fits;
}

static void run_team(arena *memory, tableau_job *job)
{
    int workers = job->maker.workers;
    job->drafts = ZEROS(memory, growing_entries, workers);
    for (int w = 0; w < workers; w++)
        job->drafts[w].arrays = ZEROS(memory, sparse_entries, 1);
    run_tasks(make_rows_in_team, job, workers, job->row_count);
    for (int w = 0; w < workers; w++) {
        free(job->drafts[w].arrays->index);
        free(job->drafts[w].arrays->value);
    }
}

static bool make_rows_by_glpk(void *argument, int worker, int first, int end)
{
    (void)worker;
    tableau_job *job = argument;
    const basis *b = job->maker.basis;
    growing_entries *result = &job->result;
    for (int r = first; r < end; r++) {
        if (!goes_on(job, reserve(result, b->n, r, job->row_count - r)))
            return false;
        int *index = result->arrays->index + result->count;
        double *value = result->arrays->value + result->count;
        int count = glp_eval_tab_row(b->P, job->variables[r] + 1, index, value);
        for (int t = 0, slot = 0; t < count; t++) {
            while (job->maker.nonbasic->variable[slot] != index[t + 1] - 1)
                slot++;
            index[t] = slot;
            value[t] = value[t + 1];
        }
        job->start[r + 1] = result->count += count;
    }
    return goes_on(job, true);
}

int tableau_rows(glp_prob *P, method *how, int count, const int *variables, int64_t max_entries,
                 int *nonbasic, int64_t *start, sparse_entries *entries)
{
    arena memory = arena_for(P);
    basis b = read_basis(&memory, P);
    for (int k = 0, slot = 0; k < b.m + b.n; k++)
        if (b.position[k] < 0)
            nonbasic[slot++] = k;
    nonbasic_part part = nonbasic_part_new(&memory, &b, b.n, nonbasic);
    tableau_job job = {
        .maker = row_maker(&memory, &b, how, count, &part),
        .row_count = count,
        .variables = variables,
        .max_entries = max_entries,
        .start = start,
        .result = {.arrays = entries},
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .turn = PTHREAD_COND_INITIALIZER,
    };
    start[0] = 0;
    if (job.maker.workers > 1)
        run_team(&memory, &job);
    else if (how->level == GLPK_ROUTINES)
        run_tasks(make_rows_by_glpk, &job, 1, count);
    else
        run_tasks(make_rows_alone, &job, 1, count);
    arena_free(&memory);
    return !job.out_of_memory && resize(&job.result, job.result.count + 1) ? 0 : OUT_OF_MEMORY;
}
