/* Sparse vectors, stored one after another. */
#pragma once
#include <stdbool.h>

#include "marks.h"

/* Vector v has the entries from start[v] up to start[v + 1]. */
typedef struct packed {
    int count, *start, *index;
    double *value;
} packed;

packed packed_new(arena *memory, int count, int entries);

/* For each vector, the patches that mark its indices: from start[v] up to start[v + 1]. */
typedef struct patterns {
    int *start;
    patch *patches;
    uint64_t *nearby; /* of a triangular matrix: the marks in v's own word, which get no patch */
} patterns;

/* The indices lie below `size`. */
patterns patterns_of(arena *memory, packed vectors, int size, bool triangular);
