/* Routines that take a workspace first but allocate for a problem. */
#include "guard/guard.h"
#include "kernels.h"

/* With the problem first, the guard runs this in the problem's environment. */
void build_from_mathprog(glp_prob *P, glp_tran *tran)
{
    guard_current()->routine = "glp_mpl_build_prob";
    glp_mpl_build_prob(tran, P);
}

/* glp_npp_build_prob allocates for both of its objects, so the problem is built beside the
 * workspace, for the caller to copy and delete. A copy reverses each column: this returns a first
 * copy, so that the caller's restores the order. */
glp_prob *build_preprocessed(glp_prep *prep)
{
    guard_current()->routine = "glp_npp_build_prob";
    glp_prob *built = glp_create_prob();
    glp_npp_build_prob(prep, built);
    glp_prob *reversed = glp_create_prob();
    glp_copy_prob(reversed, built, GLP_ON);
    glp_delete_prob(built);
    return reversed;
}
