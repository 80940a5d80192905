/* Rows and columns as one sequence of variables k, counted from 0. */
#pragma once
#include <float.h>
#include <glpk.h>
#include <math.h>

#define GET(property, P, m, k)                                                                     \
    ((k) < (m) ? glp_get_row_##property(P, (k) + 1) : glp_get_col_##property(P, (k) - (m) + 1))

#define SET(property, P, m, k, ...)                                                                \
    ((k) < (m) ? glp_set_row_##property(P, (k) + 1, __VA_ARGS__)                                   \
               : glp_set_col_##property(P, (k) - (m) + 1, __VA_ARGS__))

/* Room for indices 0 to `last`. If GLPK fails before it is freed, it goes with the environment. */
#define ALLOCATE(type, last) ((type *)glp_alloc((last) + 1, sizeof(type)))

static inline double from_glpk(double x) { return fabs(x) == DBL_MAX ? copysign(INFINITY, x) : x; }
static inline double to_glpk(double x) { return isinf(x) ? copysign(DBL_MAX, x) : x; }

/* Writes variable k's column of -(I | -A), counted from 1 as in GLPK, and returns its length. */
static inline int get_column(glp_prob *P, int m, int k, int *index, double *value)
{
    if (k >= m)
        return glp_get_mat_col(P, k - m + 1, index, value);
    index[1] = k + 1;
    value[1] = -1.0;
    return 1;
}
