/* GLPK reports every error in the same way, so only its words tell one kind from another. */
#include "faults.h"

#include <string.h>

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

static bool contains_any(const char *text, const char *const *phrases)
{
    for (; *phrases; phrases++)
        if (strstr(text, *phrases))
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

enum fault classify_fault(const char *routine, enum damage damage, const char *text)
{
    if (strstr(text, "glp_alloc") == text || strstr(text, "glp_realloc") == text)
        return strstr(text, "invalid") ? FAULT_INTERNAL : FAULT_MEMORY;
    /* GLPK's factorizations meet some singular bases with an assertion. */
    if (damage == DAMAGE_FACTORS && strstr(text, "Assertion failed") && strstr(text, "bflib/"))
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

/* GLPK frees the factors only when it factorizes by the other family of methods, and forgets the
 * new ones when a variable leaves the basis. */
void discard_factors(glp_prob *P)
{
    int m = glp_get_num_rows(P), n = glp_get_num_cols(P);
    int *statuses = glp_alloc(1 + m + n, sizeof *statuses);
    for (int k = 1; k <= m + n; k++)
        statuses[k] = k <= m ? glp_get_row_stat(P, k) : glp_get_col_stat(P, k - m);
    glp_bfcp own, other;
    glp_get_bfcp(P, &own);
    other = own;
    other.type = own.type == GLP_BF_FT ? GLP_BF_BG : GLP_BF_FT;
    glp_set_bfcp(P, &other);
    glp_std_basis(P);
    glp_factorize(P);
    if (m > 0)
        glp_set_row_stat(P, 1, GLP_NL);
    glp_set_bfcp(P, &own);
    for (int k = 1; k <= m + n; k++)
        k <= m ? glp_set_row_stat(P, k, statuses[k]) : glp_set_col_stat(P, k - m, statuses[k]);
    glp_free(statuses);
}
