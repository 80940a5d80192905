#include "blocks.h"

#include <string.h>

#include "workers.h"

enum { FEW_VECTORS = 8 }; /* GLPK solves for so many in the time that a copy of the factors takes */

const solver *solver_for(arena *memory, glp_prob *P, enum solve solve, method *how, int count)
{
    if (how->level != OWN_SOLVES || count <= FEW_VECTORS)
        return NULL;
    const solver *s = solver_new(memory, P, solve);
    if (s)
        how->own_solves += count;
    return s;
}

static work_vectors work_vectors_new(arena *memory, int lanes, int size)
{
    return (work_vectors){ZEROS(memory, double, (size_t)size * lanes), marks_new(memory, size)};
}

workspace workspace_new(arena *memory, int lanes, int m, int slots)
{
    size_t longest = m > slots ? m : slots;
    return (workspace){
        .first = work_vectors_new(memory, lanes, m),
        .second = work_vectors_new(memory, lanes, m),
        .sums = work_vectors_new(memory, lanes, slots),
        .weighted_rows = NEW(memory, int, m),
        .result = {0, NEW(memory, int, longest), NEW(memory, double, longest * lanes)},
    };
}

block_maker row_maker(arena *memory, const basis *b, method *how, int count,
                      const nonbasic_part *nonbasic)
{
    block_maker maker = {
        .basis = b,
        .path = find_path(how->path),
        .nonbasic = nonbasic,
        .solver = solver_for(memory, b->P, nonbasic ? BTRAN : FTRAN, how, count),
        .dense = NEW(memory, double, b->m + 1),
    };
    /* GLPK's solves share one work array. */
    maker.workers = maker.solver ? useful_workers(how->workers, count) : 1;
    maker.workspaces = NEW(memory, workspace, maker.workers);
    for (int w = 0; w < maker.workers; w++)
        maker.workspaces[w] =
            workspace_new(memory, maker.path->lanes, b->m, nonbasic ? nonbasic->count : 0);
    return maker;
}

block_maker column_maker(arena *memory, const basis *b, method *how, int count)
{
    return row_maker(memory, b, how, count, NULL);
}

static void solve_in_lanes(const block_maker *maker, workspace *w, int count, const int *variables)
{
    const solver *s = maker->solver;
    size_t lanes = maker->path->lanes;
    for (int l = 0; l < count; l++) {
        right_hand_side b = side_of(maker, variables[l]);
        for (int t = 0; t < b.count; t++) {
            int i = b.index[t], place = s->entry_place[i];
            double x = b.value[t];
            if (s->entry_scale)
                x = x * s->entry_scale[i].times / s->entry_scale[i].over;
            w->first.value[place * lanes + l] = x;
            mark(w->first.marks, place);
        }
    }
    maker->path->solve(s, w);
}

static void solve_by_glpk(const block_maker *maker, workspace *w, int count, const int *variables)
{
    int m = maker->basis->m;
    size_t lanes = maker->path->lanes;
    double *x = maker->dense + 1, *gathered = w->first.value;
    marks set = w->first.marks;
    for (int l = 0; l < count; l++) {
        right_hand_side b = side_of(maker, variables[l]);
        memset(x, 0, m * sizeof *x);
        for (int t = 0; t < b.count; t++)
            x[b.index[t]] = b.value[t];
        (maker->nonbasic ? glp_btran : glp_ftran)(maker->basis->P, maker->dense);
        for (int i = 0; i < m; i++)
            if (x[i] != 0.0) {
                gathered[i * lanes + l] = x[i];
                mark(set, i);
            }
    }
    block *result = &w->result;
    result->count = 0;
    for (int word = next_word(set, 0); word >= 0; word = next_word(set, word + 1))
        for (uint64_t waiting = take_word(set, word); waiting; waiting &= waiting - 1) {
            int t = result->count++, i = result->index[t] = 64 * word + lowest_bit(waiting);
            for (size_t l = 0; l < lanes; l++) {
                result->value[t * lanes + l] = gathered[i * lanes + l];
                gathered[i * lanes + l] = 0.0;
            }
        }
}

const block *make_block(const block_maker *maker, int worker, int count, const int *variables)
{
    workspace *w = &maker->workspaces[worker];
    (maker->solver ? solve_in_lanes : solve_by_glpk)(maker, w, count, variables);
    if (maker->nonbasic)
        maker->path->multiply(maker->nonbasic, w);
    return &w->result;
}
