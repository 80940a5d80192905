/* A natural unit for each variable, in which the matrix's entries are near 1.
 *
 * If a user states a row or a column in other units, its natural unit changes in step. So whatever
 * is judged in natural units does not depend on the user's. */
#pragma once
#include "kernels/basis.h"
#include "kernels/whole_basis.h"

/* The units fix no common factor for a part of the model that shares no row with the rest. */
typedef struct model_part {
    double typical_value, typical_coef; /* in natural units; 0 if there are only zeros */
} model_part;

typedef struct units {
    double *unit;
    int *part_of;
    model_part *parts;
    /* By position: a tableau entry of this basic variable may be rounding noise if, in natural
     * units, it is less than this share of the largest in its row or column. */
    double *noise;
} units;

units find_units(arena *memory, const basis *b, const solution *x);

/* These give the sizes that the model suggests for variable k, in the user's units. */
static inline double typical_value(const units *u, int k)
{
    return u->parts[u->part_of[k]].typical_value * u->unit[k];
}

static inline double typical_coef(const units *u, int k)
{
    return u->parts[u->part_of[k]].typical_coef / u->unit[k];
}
