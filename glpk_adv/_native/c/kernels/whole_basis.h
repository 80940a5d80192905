/* Kernels that work on a whole basis; docs/kernels.md explains them. The conventions are those of
 * kernels.h, and there is a factorization. */
#pragma once
#include <stdbool.h>

#include "data/kernels.h"

/* ---- paths.c ---- */
enum { PATH_AVX512, PATH_AVX2, PATH_TWO_LANES, PATH_FUSED_NEON, PATH_COUNT };
/* Returns NULL for a path that cannot run here. */
const char *name_path(int number);

/* How much of the work the kernels may take from GLPK. */
enum { GLPK_ROUTINES, GLPK_SOLVES, OWN_SOLVES };

typedef struct method {
    int path;
    int level;
    int workers;
    int own_solves; /* a kernel adds the number of vectors that it solved for without GLPK */
} method;

/* ---- dense_solves.c ---- */
/* `b` has a vector in each column, and `x` gets one in each row. Where GLPK has to do the solves,
 * this does nothing. */
SPOILS_NOTHING void solve_dense_vectors(glp_prob *P, method *how, int transposed, int count,
                                        const double *b, double *x);

/* ---- tableau.c ---- */
/* Both arrays come from malloc, and are the caller's to free whatever happens. */
typedef struct sparse_entries {
    int *index;
    double *value;
} sparse_entries;
/* `index` counts the non-basic variables, which are written to `nonbasic`. */
SPOILS_NOTHING int tableau_rows(glp_prob *P, method *how, int count, const int *variables,
                                int64_t max_entries, int *nonbasic, int64_t *start,
                                sparse_entries *entries);

/* ---- ranges/ ---- */
/* The bound's range if the variable is non-basic, else the coefficient's; [0] is the low end. */
typedef struct range {
    double limit[2];
    double value[2]; /* of a basic variable, in the adjacent basis */
    int variable[2];
} range;
/* Runs glp_analyze_bound or glp_analyze_coef. */
SPOILS_NOTHING void analyze_variable(glp_prob *P, int variable, range *found);

/* An optimal solution, with an entry for each variable. */
typedef struct solution {
    int *status;
    double *value;
    double *dual;
    double *coef;
    double *lower;
    double *upper;
} solution;
SPOILS_NOTHING void read_solution(glp_prob *P, solution *x);

/* The fields of Sensitivity. All but the last have the low ends first, then the high ends. */
typedef struct range_table {
    double *bound;
    int *bound_var;
    double *coef;
    int *coef_var;
    double *value_at_coef;
    bool *doubtful;
} range_table;
/* Returns the ways in which the basis is degenerate. */
enum { PRIMAL_TIE = 1, DUAL_TIE = 2 };
SPOILS_NOTHING int analyze_ranges(glp_prob *P, method *how, const solution *x, int count,
                                  const int *variables, range_table *table);
