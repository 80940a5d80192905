/* A look at GLPK's data where it lies, to read and never to write. Everything counts from 1. */
#pragma once
#include <glpk.h>
#include <stdbool.h>

/* ---- The rows and the columns ---- */

typedef struct stored_solution {
    int status, unused;
    double value, dual;
} stored_solution;

typedef struct stored_row {
    int number;
    void *unused_pointers[2];
    int unused_number;
    char unused_flags[2];
    int type;
    double lower, upper; /* each means nothing unless the type has that bound */
    void *unused_pointer;
    double scale;
    stored_solution solution;
} stored_row;

typedef struct stored_entry {
    const stored_row *row;
    void *unused_pointer;
    double value;
    void *unused_pointers[3];
    const struct stored_entry *next_in_column;
} stored_entry;

typedef struct stored_column {
    int number;
    void *unused_pointers[2];
    int unused_number, type;
    double lower, upper, cost;
    const stored_entry *first_entry;
    double scale;
    stored_solution solution;
} stored_column;

typedef struct glpk_variables {
    const stored_row *const *rows;
    const stored_column *const *columns;
} glpk_variables;

/* Returns false for another version of GLPK, or a problem without rows or without columns. */
bool find_glpk_variables(glp_prob *P, glpk_variables *variables);

/* ---- The default factorization of the scaled basis, B = F H V ----
 *
 * F and V are triangular once their rows and columns are put in order; a "place" is a rank in that
 * order. H has one row for each update. */

/* Vector v has length[v] entries from start[v] on, and no diagonal. */
typedef struct stored_vectors {
    const int *start, *length;
} stored_vectors;

typedef struct ordering {
    const int *place_of, *at_place;
} ordering;

typedef struct glpk_factors {
    const int *index; /* the entries of all vectors */
    const double *value;
    stored_vectors f_rows, f_columns, h_rows, v_rows, v_columns;
    ordering f_order, v_row_order, v_column_order;
    const double *v_diagonal; /* by row */
    int update_count;
    const int *updated_row;
    const int *header;
    glpk_variables variables; /* for their scale factors */
} glpk_factors;

/* Returns false for another version of GLPK, or another type of factorization. */
bool find_glpk_factors(glp_prob *P, glpk_factors *factors);
