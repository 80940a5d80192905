/* GLPK meets some singular bases with an assertion, in place of the return code GLP_ESING. */
#include "singular.h"

#include <string.h>

#include "kernels.h"
#include "variables.h"

bool is_singular_basis(const char *routine, const char *complaint)
{
    bool factorizes = !strcmp(routine, "glp_factorize") || !strcmp(routine, "glp_warm_up") ||
                      !strcmp(routine, "glp_simplex");
    return factorizes && (strstr(complaint, "failed: k1 < k2\n") ||         /* plain LU */
                          strstr(complaint, "failed: sva->m_ptr == 1\n")); /* block-triangular */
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
