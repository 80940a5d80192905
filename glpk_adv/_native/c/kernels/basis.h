/* What the whole-basis kernels read from a problem once. */
#pragma once
#include <glpk.h>

#include "packed.h"

typedef struct basis {
    glp_prob *P;
    int m, n;
    int *header;
    int *position;  /* of each variable in the header, or -1 */
    packed columns; /* each variable's column of -(I | -A), in GLPK's order of entries */
} basis;

/* Returns memory of about the size that a kernel needs for this problem. */
arena arena_for(glp_prob *P);
basis read_basis(arena *memory, glp_prob *P);

/* Some non-basic columns, laid out for the product with a row of the inverse of B.
 *
 * GLPK sums each entry of the product in the order of its column. Where that order is by ascending
 * (or descending) row, adding up whole rows in that order gives the same sums, and the rows whose
 * weight is zero, which are most, can be skipped. A "slot" is a column's rank among these. */
typedef struct nonbasic_part {
    int count;
    const int *variable; /* in each slot */
    bool descending;     /* the rows are then numbered backwards */
    packed rows;
    patterns patterns;
    uint64_t *irregular; /* a bit for each slot whose column runs in another order */
    packed columns;      /* the basis's, by variable */
} nonbasic_part;

nonbasic_part nonbasic_part_new(arena *memory, const basis *b, int count, const int *variables);

static inline int row_rank(const nonbasic_part *part, int i)
{
    return part->descending ? part->rows.count - 1 - i : i;
}
