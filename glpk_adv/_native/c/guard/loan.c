/* Lends a problem to C code that calls GLPK itself, by making the problem's environment the thread's.
 *
 * No guard can stand around those calls: Python's frames would lie between it and the error. */
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "environment.h"
#include "guard.h"

static __thread struct {
    handle *lent;
    void *outer_environment;
    bool raised;
    char complaint[512];
} loan;

static int on_text(void *unused, const char *text)
{
    (void)unused;
    if (glp_at_error() && !strstr(text, "Error detected in file"))
        snprintf(loan.complaint, sizeof loan.complaint, "%s", text);
    if (!loan.raised && python_is_running())
        loan.raised = python_print(text);
    return 1;
}

static void on_error(void *unused)
{
    (void)unused;
    fprintf(stderr, "glpk_adv: C code failed inside capi.lend, so GLPK ends the process: %s",
            loan.complaint);
}

bool loan_begin(handle *problem, int terminal)
{
    if (loan.lent)
        return false;
    loan.lent = problem;
    loan.raised = false;
    problem->owner->busy = true;
    problem->owner->calls++;
    loan.outer_environment = environment_switch(problem->owner->environment);
    glp_term_hook(on_text, NULL);
    glp_error_hook(on_error, NULL);
    glp_term_out(terminal);
    glp_mem_limit(INT_MAX); /* to reach a limit would end the process */
    return true;
}

/* What GLPK puts before each block that it allocates. The newest block heads their list. */
typedef struct block {
    size_t size;
    const struct block *self, *newer, *older;
} block;

static bool is_allocated(const void *object)
{
    void *newest = glp_alloc(1, 1);
    const block *b = (const block *)newest - 1;
    bool unknown_layout = b->self != b;
    while (!unknown_layout && b && b + 1 != object)
        b = b->older;
    glp_free(newest);
    return b != NULL;
}

int loan_end(void)
{
    handle *owner = loan.lent->owner;
    glp_mem_limit(INT_MAX);
    int terminal = glp_term_out(GLP_ON);
    if (!is_allocated(loan.lent->object)) /* after glp_delete_prob or glp_free_env */
        owner->object = NULL;
    guard_install_hooks();
    owner->environment = environment_switch(loan.outer_environment);
    owner->busy = false;
    owner->calls--;
    if (!owner->object)
        handle_close(owner);
    loan.lent = NULL;
    return terminal;
}
