/* Bulk work on GLPK objects. The build gives each function here a guard, as it does glpk.h's.
 *
 * Indices count from 0, variables are numbered rows first, -1 is "no variable", and an absent
 * bound is infinite. Python has checked every index and length. */
#pragma once
#include <glpk.h>
#include <stdint.h>

#include "guard/no_rows.h"

/* An unmet precondition, returned in place of a result. */
enum { NO_FACTORIZATION = -2, IS_BASIC = -3, IS_NONBASIC = -4, OUT_OF_MEMORY = -5, HAS_INTEGERS = -6 };

/* ---- get.c: `variables` may be NULL for the first `count` ---- */
SPOILS_NOTHING void get_bounds(glp_prob *P, int count, const int *variables, double *lower,
                               double *upper);
SPOILS_NOTHING void get_bound_types(glp_prob *P, int *types);
SPOILS_NOTHING void get_statuses(glp_prob *P, int *statuses);
SPOILS_NOTHING void get_objective(glp_prob *P, double *objective);
SPOILS_NOTHING void get_integrality(glp_prob *P, int *is_integer);
SPOILS_NOTHING void get_scales(glp_prob *P, double *scales);
SPOILS_NOTHING void get_solution(glp_prob *P, int kind, int first, int count, double *values,
                                 double *duals);
SPOILS_NOTHING void get_columns(glp_prob *P, int *start, int *index, double *value);
/* Adds a weighted sum of variables, written out in the columns, to `sum`. */
SPOILS_NOTHING void get_in_columns(glp_prob *P, int count, const int *variables,
                                   const double *weights, double *sum);
SPOILS_NOTHING int get_rows_ascend(glp_prob *P);
/* Returns the primal status times STATUS_COUNT, plus the dual one. */
enum { STATUS_COUNT = 8 };
SPOILS_NOTHING int get_feasibility(glp_prob *P);
/* Joins all names with newlines, and returns the length; `text` may be NULL. */
SPOILS_NOTHING int64_t get_names(glp_prob *P, char *text);

/* ---- set.c ---- */
/* `types` may be NULL to take each from its bounds. */
void set_bounds(glp_prob *P, int count, const int *variables, const double *lower,
                const double *upper, const int *types);
void set_statuses(glp_prob *P, const int *statuses);
/* `cols` may be NULL for the first `count`. */
void set_objective(glp_prob *P, int count, const int *cols, const double *objective);
void set_integrality(glp_prob *P, int count, const int *cols, const int *is_integer);
void set_scales(glp_prob *P, const double *scales);
/* `text` holds `count` names, each ended by a zero byte. */
void set_names(glp_prob *P, int first, int count, const char *text);
/* Fills empty rows or columns, as glp_set_mat_row or glp_set_mat_col in turn would. */
void set_vectors(glp_prob *P, int by_row, int count, const int *targets, const int *start,
                 const int *index, const double *value);
/* Replaces the whole matrix. The result is set_vectors's, in two thirds of the time. */
void load_rows(glp_prob *P, const int *start, const int *index, const double *value);
/* The entries are sorted by column, and none repeats. */
void set_entries(glp_prob *P, int count, const int *rows, const int *cols, const double *values);
/* GLPK takes a solution only from a file, so this writes one at `path`. Returns 0 if it held. */
int set_solution(glp_prob *P, int kind, int primal_status, int dual_status, double objective,
                 const int *statuses, const double *values, const double *duals, const char *path);
void drop_factorization(glp_prob *P);

/* ---- transfer.c: routines whose allocations must land in the right environment ---- */
void build_from_mathprog(glp_prob *P, glp_tran *tran);
glp_prob *build_preprocessed(glp_prep *prep);

/* ---- solve.c: GLPK's solvers, with the same results and output, but interruptible ---- */
SPOILS_FACTORS int solve_simplex(glp_prob *P, const glp_smcp *parm);
/* The same, but gives up with GLP_EFAIL where GLPK would go round for ever. */
SPOILS_FACTORS int solve_or_give_up(glp_prob *P, const glp_smcp *parm);
SPOILS_NOTHING int solve_exact(glp_prob *P, const glp_smcp *parm);
SPOILS_NOTHING int solve_interior(glp_prob *P);

/* ---- abandon.c: ends one of those solvers, or a watched search, from another thread ---- */
/* The solver's thread calls this first. */
void allow_abandoning(void);
/* Returns the signal to send to that thread until it ends, or 0 if this system has no way. */
int listen_for_abandoning(void);

/* ---- search.c: bounds here are as if minimising ---- */
typedef struct search_watch {
    double gap;      /* the search ends once its relative gap is within this */
    double constant; /* counts for that gap, though the problem lacks it */
    int stop;        /* another thread may set it */
    int nodes;
    double bound;
    double objective; /* that of `values`; NaN until there are any */
    double *values;   /* the best solution, in case the search is abandoned; may be NULL */
} search_watch;
/* `callback` and `watch` may be NULL. */
int solve_intopt(glp_prob *P, const glp_iocp *parm, void *callback, search_watch *watch);
SPOILS_NOTHING double get_search_bound(glp_tree *tree);

/* ---- routines.c: vectors here keep GLPK's unused slot 0, and have room for the result ---- */
SPOILS_NOTHING int get_header(glp_prob *P, int *header);
/* Solves for `count` vectors that lie one after another. Returns 1 if one is not finite. */
int solve_with_basis(glp_prob *P, int transposed, int count, double *vectors);
int evaluate_tableau(glp_prob *P, int row, int variable, int *index, double *value);
int transform_vector(glp_prob *P, int row, int count, int *index, double *value);
int ratio_test(glp_prob *P, int dual, int count, int *index, const double *value, int direction,
               double eps, double *step);

/* ---- verify.c: holds an answer against the problem's data ---- */
/* How far the worst variable is outside its bounds, relative to the size of its own terms. */
typedef struct violation {
    double size;
    int variable;
} violation;
typedef struct findings {
    violation primal, dual;
    violation reported;  /* how far a row's value or a reduced cost is from what the data give */
    double own_objective; /* as GLPK has it */
    double constant;
    /* These three leave the constant out: */
    double objective;    /* by the duals, which a variable on a huge bound cannot wipe out */
    double primal_terms; /* the sizes of the objective's terms, by the values and by the duals */
    double dual_terms;
    /* The signs of a basis that floats cannot judge: */
    double priced_terms; /* the sum of each row's terms times its dual */
    double priced_miss;  /* at least that of each miss times its dual, or its column's value */
    double row_blur;     /* the most that a row may be beyond a bound, as a share of that bound */
    double wrong_sign;   /* `dual` among the non-basic columns */
    double dual_noise;   /* and among the basic ones */
    int in_one_pass;     /* whether the quick pass was enough */
    int iterations, is_checked; /* from solve_and_check alone */
} findings;
/* Checks the optimality conditions of the current basis. `values` and `duals` may be NULL for
 * GLPK's own; otherwise they come back without their rounding noise, and agreeing with each other.
 * A slack is an absolute violation that does not count. */
SPOILS_NOTHING void check_optimality(glp_prob *P, double *values, double *duals, double tolerance,
                                     double primal_slack, double dual_slack, findings *found);
/* From a factorized basis, solves in silence as solve_or_give_up does, and checks an optimum.
 * Returns GLPK's code, NO_FACTORIZATION, or HAS_INTEGERS unless they are to be relaxed. */
SPOILS_FACTORS int solve_and_check(glp_prob *P, int method, int most_iterations, int relax,
                                   double tolerance, findings *found);
/* Checks that x and A x, or if `transposed` x and A' x, lie within `lower` and `upper`. All arrays
 * go by variable. `x` comes back without its noise, and with the product filled in; `terms` gets
 * the size of each sum's terms, and of each unknown. */
SPOILS_NOTHING void check_vector(glp_prob *P, int transposed, double *x, double *terms,
                                 const double *lower, const double *upper, double tolerance,
                                 violation *found);

/* ---- refinement.c: the solution of a basis, to the last digits; all arrays go by variable ---- */
/* Fills in the basic values from the others. */
SPOILS_NOTHING int complete_values(glp_prob *P, double *values);
SPOILS_NOTHING int complete_duals(glp_prob *P, const double *costs, double *duals);
