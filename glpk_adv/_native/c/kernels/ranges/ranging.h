/* The ratio tests behind the ranges of many variables.
 *
 * First each basic variable's row tells which variable enters at either end of its range. Then each
 * non-basic variable that is wanted, or enters, has its column tested. */
#pragma once
#include "kernels/lanes/paths.h"
#include "twins.h"
#include "units.h"

typedef struct ranging {
    const basis *basis;
    const solution *solution;
    const units *units;
    bool minimize;

    /* By variable. A blocker's index is a variable, and a row's ways are the ends of its range. */
    test_result *tests;
    twin *twin; /* of a non-basic variable: the one whose column was tested in its place */
    /* GLPK takes a basic variable for free while it analyzes it. So if that variable wins the test
     * on its own entering column, the runner-up counts. Only those are sure to be here. */
    blocker (*runners_up)[2];
} ranging;

/* The way in which the twin moves as non-basic variable k does. */
static inline enum way twin_way(const ranging *r, int k, enum way way)
{
    return way ^ r->twin[k].negated;
}

/* The way in which a variable moves when it enters at an end of a basic one's range. */
static inline enum way entering_way(const ranging *r, enum way end, blocker entering)
{
    bool rises = (end == UP) != r->minimize;
    return rises == (entering.entry > 0.0) ? UP : DOWN;
}

/* Fills in the last three fields. Returns false if it was interrupted. */
bool run_ratio_tests(arena *memory, ranging *r, method *how, int count, const int *variables);
