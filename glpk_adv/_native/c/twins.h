/* Columns that are equal but for their sign, as slacks and split variables are, share one FTRAN. */
#pragma once
#include <glpk.h>

/* As get_column gives it. */
typedef struct column {
    int count, *index;
    double *value;
} column;

typedef struct twin_finder {
    glp_prob *P;
    int m, size;
    int *latest; /* by hash: the last variable seen, or -1 */
    column current, candidate;
} twin_finder;

twin_finder twins_begin(glp_prob *P);
void twins_end(twin_finder *finder);

/* Loads k's column into `current`. Returns an earlier variable whose column is `*sign` times it,
 * or -1. It may miss one, but is never wrong. */
int twins_find(twin_finder *finder, int k, double *sign);
