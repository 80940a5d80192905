/* GLPK reports every error in the same way, so only its words tell one kind from another. */
#include "faults.h"

#include <string.h>

#include "data/kernels.h"
#include "data/variables.h"

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

static bool contains_any(const char *text, const char *const *phrases)
{
    for (; *phrases; phrases++)
        if (strstr(text, *phrases))
            return true;
    return false;
}

static bool starts_with_any(const char *text, const char *const *prefixes)
{
    for (; *prefixes; prefixes++)
        if (strncmp(text, *prefixes, strlen(*prefixes)) == 0)
            return true;
    return false;
}

/* A refusal starts with the routine's own name, save for a few that start with a helper's. */
static bool refuses(const char *routine, const char *text)
{
    return strncmp(text, routine, strcspn(text, ":")) == 0 ||
           contains_any(text, LIST("operation not allowed", "invalid offset", "invalid subproblem",
                                   "temporarily disabled"));
}

enum fault classify_fault(const char *routine, const char *text)
{
    if (starts_with_any(text, LIST("glp_alloc", "glp_realloc")))
        return strstr(text, "invalid") ? FAULT_INTERNAL : FAULT_MEMORY;
    /* GLPK's factorizations meet some singular bases with an assertion. */
    if (factorizes(routine) && strstr(text, "Assertion failed") && strstr(text, "bflib/"))
        return FAULT_SINGULAR;
    if (!refuses(routine, text))
        return FAULT_INTERNAL;
    if (strstr(text, "out of range"))
        return FAULT_BAD_INDEX;
    if (contains_any(text, LIST("required", "not exist", "operation not", "call sequence",
                                "feasible", "already")))
        return FAULT_BAD_STATE;
    return FAULT_BAD_VALUE;
}

bool is_refusal(enum fault fault)
{
    return fault == FAULT_BAD_INDEX || fault == FAULT_BAD_STATE || fault == FAULT_BAD_VALUE ||
           fault == FAULT_NO_BASIS;
}

bool factorizes(const char *routine)
{
    return starts_with_any(routine, LIST("glp_factorize", "glp_warm_up", "glp_simplex"));
}

/* The solvers work on arrays of their own. Only branch and cut without presolve edits its input. */
bool leaves_data_alone(const char *routine)
{
    return factorizes(routine) ||
           starts_with_any(routine, LIST("glp_exact", "glp_interior", PRESOLVED_SEARCH,
                                         "glp_scale_prob", "glp_adv_basis", "glp_cpx_basis",
                                         "glp_analyze_", "glp_print_", "analyze_", "solve_dense",
                                         "tableau_rows", "get_", "check_"));
}

/* GLPK frees the factors only when it factorizes by the other family of methods. */
void discard_factors(glp_prob *P)
{
    int *statuses = ALLOCATE(int, glp_get_num_rows(P) + glp_get_num_cols(P));
    get_statuses(P, statuses);
    glp_bfcp own, other;
    glp_get_bfcp(P, &own);
    other = own;
    other.type = own.type == GLP_BF_FT ? GLP_BF_BG : GLP_BF_FT;
    glp_set_bfcp(P, &other);
    glp_std_basis(P);
    glp_factorize(P);
    drop_factorization(P);
    glp_set_bfcp(P, &own);
    set_statuses(P, statuses);
    glp_free(statuses);
}
