/* What the tests lend a problem to. */
#include <glpk.h>
#include <setjmp.h>
#include <stddef.h>

int solve(glp_prob *P) { return glp_simplex(P, NULL); }
int count_rows(glp_prob *P) { return glp_get_num_rows(P); }
void limit_first_row(glp_prob *P, int upper) { glp_set_row_bnds(P, 1, GLP_UP, 0, upper); }
void price_first_column(glp_prob *P, int cost) { glp_set_obj_coef(P, 1, cost); }
void delete_problem(glp_prob *P) { glp_delete_prob(P); }
void misuse(glp_prob *P) { glp_get_row_lb(P, 99); }

/* Adds x + y <= 4 */
void add_row(glp_prob *P)
{
    int i = glp_add_rows(P, 1);
    glp_set_row_name(P, i, "both");
    glp_set_row_bnds(P, i, GLP_UP, 0, 4);
    glp_set_mat_row(P, i, 2, (int[]){0, 1, 2}, (double[]){0, 1, 1});
}

static jmp_buf escape;
static void leave(void *unused) { longjmp(escape, 1); }

/* Recovers from an error as GLPK's manual says, and starts afresh. */
void recover(glp_prob *P)
{
    glp_error_hook(leave, NULL);
    if (setjmp(escape) == 0)
        misuse(P);
    glp_free_env();
    glp_init_env();
}

static int swallow(void *unused, const char *text) { return 1; }

void install_hooks(glp_prob *P)
{
    glp_term_hook(swallow, NULL);
    glp_error_hook(NULL, NULL);
}
