/* Tableau rows or columns, a block at a time: by our solves if possible, else by GLPK's. */
#pragma once
#include "kernels/lanes/paths.h"
#include "whole_basis.h"

typedef struct block_maker {
    const basis *basis;
    const path *path;
    const nonbasic_part *nonbasic; /* NULL for columns */
    const solver *solver;          /* NULL where GLPK solves */
    double *dense;                 /* for GLPK's solves */
    int workers;
    workspace *workspaces;
} block_maker;

/* Each prepares for `count` vectors. */
block_maker column_maker(arena *memory, const basis *b, method *how, int count);
block_maker row_maker(arena *memory, const basis *b, method *how, int count,
                      const nonbasic_part *nonbasic);

typedef struct right_hand_side {
    int count;
    const int *index;
    const double *value;
} right_hand_side;

/* What is solved for: a unit vector for a row, and the variable's column for a column. */
static inline right_hand_side side_of(const block_maker *maker, int k)
{
    static const double one = 1.0;
    if (maker->nonbasic)
        return (right_hand_side){1, &maker->basis->position[k], &one};
    packed columns = maker->basis->columns;
    int first = columns.start[k];
    return (right_hand_side){columns.start[k + 1] - first, columns.index + first,
                             columns.value + first};
}

/* Puts the vectors of up to `lanes` variables in the lanes of a block, which lasts until the
 * worker's next. A column is indexed by position, in no order, and a row by slot, ascending. */
const block *make_block(const block_maker *maker, int worker, int count, const int *variables);

workspace workspace_new(arena *memory, int lanes, int m, int slots);

/* Returns a solver if `how` allows one, and it repays its copy of the factors. */
const solver *solver_for(arena *memory, glp_prob *P, enum solve solve, method *how, int count);
