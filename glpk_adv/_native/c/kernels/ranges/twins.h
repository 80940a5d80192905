/* Columns that are equal but for their sign, as slacks and split variables are, share one FTRAN. */
#pragma once
#include "kernels/packed.h"

typedef struct twin {
    int variable;
    bool negated;
} twin;

typedef struct twin_finder {
    packed columns;
    int size, *latest; /* by hash: the last variable seen, or -1 */
} twin_finder;

/* Prepares for about `count` variables. */
twin_finder twin_finder_new(arena *memory, packed columns, int count);

/* Returns a variable that was asked about before and has k's column, or else k itself. It may miss
 * a twin, but is never wrong. */
twin find_twin(twin_finder *finder, int k);
