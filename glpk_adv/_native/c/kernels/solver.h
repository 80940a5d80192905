/* A copy of GLPK's factors, laid out for FTRAN or for BTRAN.
 *
 * Either is a pass up through one triangular factor, the updates, and a pass down through the
 * other: FTRAN takes F, H and V by columns, and BTRAN takes V, H and F by rows. Each factor is
 * numbered by place, from 0, so a pass runs through memory in order. */
#pragma once
#include <glpk.h>

#include "packed.h"

enum solve { FTRAN, BTRAN };

typedef struct triangle {
    packed vectors;
    patterns patterns;
} triangle;

/* GLPK multiplies by some scale factors and divides by others. One of the two is always 1. */
typedef struct scale {
    double times, over;
} scale;

typedef struct solver {
    enum solve solve;
    int m;
    int *entry_place; /* in `up`, of each entry of the right-hand side */
    triangle up, down;
    uint64_t *up_is_used; /* a bit for each place whose vector in `up` has entries */
    double *diagonal;     /* V's */
    int *result_index;    /* of each place in `down` */

    /* An update reorders V but not F. With none, the places of `up` and `down` are the same. */
    packed updates; /* the rows of H, by V's places */
    int *updated_place;
    uint64_t *readers; /* of each of V's places: bit u % 64 for each update u that reads it */
    int *down_place;   /* of each place in `up` */

    scale *entry_scale, *result_scale; /* by index; NULL if the problem is not scaled */
} solver;

/* Returns NULL if the factors cannot be read. */
solver *solver_new(arena *memory, glp_prob *P, enum solve solve);
