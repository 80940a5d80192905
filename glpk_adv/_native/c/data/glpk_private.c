/* With its header, the only file that knows GLPK's private structures: those of version 5.0, each
 * as far as its last field that is needed. No build option of GLPK's changes them up to there. */
#include "glpk_private.h"

#include <string.h>

struct vector_store {
    int unused[2];
    int *start, *length, *unused_pointer;
    int unused_numbers[5];
    int *unused_pointers[2];
    int *index;
    double *value;
};

struct triangular_factors {
    int size;
    struct vector_store *store;
    int first_f_row, first_f_column, first_v_row; /* as numbers of vectors in the store */
    double *v_diagonal;
    int first_v_column;
    int *place_of_row, *row_at_place, *column_at_place, *place_of_column;
};

struct updated_factors {
    int valid;
    struct triangular_factors *triangular;
    int most_updates, update_count, *updated_row, first_h_row;
    int *f_place_of_row, *f_row_at_place;
};

struct factorization {
    int valid, kind;
    struct updated_factors *factors; /* if it is of the kind FORREST_TOMLIN */
};
enum { FORREST_TOMLIN = 1 };

struct problem {
    void *unused_pointers[4];
    int direction;
    double unused_number;
    int unused_numbers[2];
    int m, n, nonzeros;
    const stored_row *const *rows;
    const stored_column *const *columns;
    void *more_unused_pointers[2];
    int factorized, *header;
    struct factorization *factorization;
};

/* What can be held against the public interface, before any pointer is followed. */
static bool looks_as_expected(glp_prob *P, const struct problem *problem)
{
    return strcmp(glp_version(), "5.0") == 0 && problem->direction == glp_get_obj_dir(P) &&
           problem->m == glp_get_num_rows(P) && problem->n == glp_get_num_cols(P) &&
           problem->nonzeros == glp_get_num_nz(P) && problem->m > 0;
}

static bool is_row(glp_prob *P, int i, const stored_row *row)
{
    return row->number == i && row->type == glp_get_row_type(P, i) &&
           row->scale == glp_get_rii(P, i) && row->solution.status == glp_get_row_stat(P, i);
}

static bool is_column(glp_prob *P, int j, const stored_column *column)
{
    return column->number == j && column->type == glp_get_col_type(P, j) &&
           column->scale == glp_get_sjj(P, j) && column->solution.status == glp_get_col_stat(P, j);
}

bool find_glpk_variables(glp_prob *P, glpk_variables *variables)
{
    const struct problem *problem = (const struct problem *)P;
    if (!looks_as_expected(P, problem) || problem->n == 0)
        return false;
    int m = problem->m, n = problem->n;
    *variables = (glpk_variables){problem->rows, problem->columns};
    return is_row(P, m, problem->rows[m]) && is_column(P, n, problem->columns[n]);
}

static stored_vectors vectors_from(const struct vector_store *store, int first)
{
    return (stored_vectors){store->start + first - 1, store->length + first - 1};
}

bool find_glpk_factors(glp_prob *P, glpk_factors *factors)
{
    const struct problem *problem = (const struct problem *)P;
    if (!looks_as_expected(P, problem) || problem->factorized != 1 ||
        problem->factorization->valid != 1 || problem->factorization->kind != FORREST_TOMLIN)
        return false;
    const struct updated_factors *updated = problem->factorization->factors;
    const struct triangular_factors *lu = updated->triangular;
    if (updated->valid != 1 || lu->size != problem->m)
        return false;
    *factors = (glpk_factors){
        .index = lu->store->index,
        .value = lu->store->value,
        .f_rows = vectors_from(lu->store, lu->first_f_row),
        .f_columns = vectors_from(lu->store, lu->first_f_column),
        .h_rows = vectors_from(lu->store, updated->first_h_row),
        .v_rows = vectors_from(lu->store, lu->first_v_row),
        .v_columns = vectors_from(lu->store, lu->first_v_column),
        .f_order = {updated->f_place_of_row, updated->f_row_at_place},
        .v_row_order = {lu->place_of_row, lu->row_at_place},
        .v_column_order = {lu->place_of_column, lu->column_at_place},
        .v_diagonal = lu->v_diagonal,
        .update_count = updated->update_count,
        .updated_row = updated->updated_row,
        .header = problem->header,
        .variables = {problem->rows, problem->columns},
    };
    return true;
}
