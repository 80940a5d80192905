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

/* Fills in the last three fields. Returns false if it was interrupted. */
bool run_ratio_tests(arena *memory, ranging *r, method *how, int count, const int *variables);
