/* Makes GLPK's simplex methods interruptible.
 *
 * The simplex methods have no callback, but they print progress at intervals, which changes no
 * bit of the result. So they are asked for frequent progress lines, each is a chance to leave,
 * and those that the caller did not ask for are kept back. */
#define _GNU_SOURCE
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "data/kernels.h"
#include "guard/guard.h"
#include "restarts.h"

enum { HEARTBEAT = 250 }; /* milliseconds, as are all times here */

typedef struct progress {
    jmp_buf interrupt;
    const glp_smcp *asked;
    int interval; /* at which GLPK really prints */
    double started, last_seen, last_shown;
    char line[128];      /* GLPK prints one in pieces */
    char kept_back[128]; /* the last line, if it was not shown */
    long refactorized;   /* since the last line that was */
    bool may_give_up;
    int restarts;
    volatile int code; /* to return after a jump */
} progress;

static bool is_progress_line(const char *text)
{
    text += strspn(text, " *#");
    return isdigit((unsigned char)*text) && text[strspn(text, "0123456789")] == ':' &&
           strchr(text, ')');
}

/* A line ends in its count of refactorizations, if any, which must take in those not shown. */
static void keep_back(progress *p)
{
    int length = strcspn(p->line, ")") + 1;
    char *rest = p->line + length;
    if (*rest == ' ' && rest[1 + strspn(rest + 1, "0123456789")] != '%')
        p->refactorized += strtol(rest, &rest, 10);
    const char *format = p->refactorized ? "%.*s %ld%s" : "%.*s%.0ld%s"; /* the last omits a 0 */
    snprintf(p->kept_back, sizeof p->kept_back, format, length, p->line, p->refactorized, rest);
}

/* GLPK prints its last iteration only once, even if that was as a heartbeat. */
static void print_last_iteration(progress *p)
{
    if (p->kept_back[0]) {
        guard_print(p->kept_back);
        p->kept_back[0] = '\0';
        p->refactorized = 0;
    }
}

static void take_line(progress *p)
{
    double now = glp_time();
    /* GLPK also prints when a phase ends: such a line comes early, or counts nothing left to do. */
    bool heartbeat = p->interval < p->asked->out_frq && now - p->last_seen > p->interval / 2 &&
                     !strstr(p->line, "(0)");
    p->last_seen = now;
    if (p->asked->msg_lev >= GLP_MSG_ON && now - p->started >= p->asked->out_dly) {
        keep_back(p);
        if (!heartbeat || now - p->last_shown >= p->asked->out_frq) {
            print_last_iteration(p);
            p->last_shown = now;
        }
    }
    p->line[0] = '\0';
}

static _Noreturn void stop(progress *p, int code)
{
    p->code = code;
    _longjmp(p->interrupt, 1);
}

/* Between restarts GLPK may look neither at the clock nor print progress. */
static void take_restart(progress *p)
{
    if (guard_interrupted())
        stop(p, GLP_ESTOP);
    if (glp_time() - p->started > (double)p->asked->tm_lim + HEARTBEAT)
        stop(p, GLP_ETMLIM);
    if (p->may_give_up && ++p->restarts > MOST_RESTARTS)
        stop(p, GLP_EFAIL);
}

static bool filter_progress(void *state, const char *text)
{
    progress *p = state;
    if (!p->line[0] && !is_progress_line(text)) {
        if (is_restart(text))
            take_restart(p);
        if (isupper((unsigned char)text[0]) && isupper((unsigned char)text[1])) /* the verdict */
            print_last_iteration(p);
        return false;
    }
    strncat(p->line, text, sizeof p->line - strlen(p->line) - 1);
    if (strchr(text, '\n')) {
        take_line(p);
        if (guard_interrupted())
            stop(p, GLP_ESTOP);
    }
    return true;
}

static int at_most(int limit, int value) { return value < limit ? value : limit; }

static int run_with_heartbeat(int (*solver)(glp_prob *, const glp_smcp *), glp_prob *P,
                              const glp_smcp *asked, bool may_give_up)
{
    /* Invalid values pass through unchanged, for GLPK to refuse. */
    glp_smcp parm = *asked;
    parm.out_frq = at_most(HEARTBEAT, asked->out_frq);
    parm.out_dly = at_most(HEARTBEAT, asked->out_dly);
    if (asked->msg_lev == GLP_MSG_OFF || asked->msg_lev == GLP_MSG_ERR) {
        parm.msg_lev = GLP_MSG_ON;
        parm.out_dly = asked->out_dly < 0 ? asked->out_dly : HEARTBEAT;
    }
    progress p = {.asked = asked, .interval = parm.out_frq, .started = glp_time()};
    p.may_give_up = may_give_up;
    guard *g = guard_current();
    g->filter = filter_progress;
    g->filter_state = &p;
    g->silenced = asked->msg_lev == GLP_MSG_OFF;
    guard_interrupted(); /* starts its clock */
    glp_term_out(GLP_ON);
    if (_setjmp(p.interrupt) == 0) {
        p.code = solver(P, &parm);
        print_last_iteration(&p);
    }
    g->filter = NULL;
    return p.code;
}

static glp_smcp given_or_default(const glp_smcp *parm)
{
    glp_smcp defaults;
    glp_init_smcp(&defaults);
    return parm ? *parm : defaults;
}

static int run_simplex(glp_prob *P, const glp_smcp *parm, bool may_give_up)
{
    guard *g = guard_current();
    g->routine = "glp_simplex";
    glp_smcp asked = given_or_default(parm);
    glp_get_bfcp(P, &g->bfcp);
    int code = run_with_heartbeat(glp_simplex, P, &asked, may_give_up);
    if (!glp_bf_exists(P)) /* after a jump, the parameters went with the factorization */
        glp_set_bfcp(P, &g->bfcp);
    return code;
}

int solve_simplex(glp_prob *P, const glp_smcp *parm) { return run_simplex(P, parm, false); }
int solve_or_give_up(glp_prob *P, const glp_smcp *parm) { return run_simplex(P, parm, true); }

int solve_and_check(glp_prob *P, int method, int most_iterations, int relax, double tolerance,
                    findings *found)
{
    if (!glp_bf_exists(P))
        return NO_FACTORIZATION;
    if (!relax && glp_get_num_int(P) > 0)
        return HAS_INTEGERS;
    glp_smcp parm = given_or_default(NULL);
    parm.meth = method;
    parm.it_lim = most_iterations;
    parm.msg_lev = GLP_MSG_OFF;
    int before = glp_get_it_cnt(P), code = solve_or_give_up(P, &parm);
    if (code == 0 && glp_get_status(P) == GLP_OPT && glp_bf_exists(P)) {
        check_optimality(P, NULL, NULL, tolerance, 0.0, 0.0, found);
        found->is_checked = true;
    }
    found->iterations = glp_get_it_cnt(P) - before;
    return code;
}

int solve_exact(glp_prob *P, const glp_smcp *parm)
{
    guard_current()->routine = "glp_exact";
    glp_smcp asked = given_or_default(parm);
    asked.out_frq = asked.out_dly = 0; /* it ignores both, and prints every five seconds */
    /* Its numbers live in a pool that the next call expects to find empty, even after Ctrl-C. */
    guard_use_scratch_environment();
    return run_with_heartbeat(glp_exact, P, &asked, false);
}

static bool keep_nothing_back(void *state, const char *text)
{
    (void)state, (void)text;
    return false;
}

int solve_interior(glp_prob *P)
{
    guard_current()->filter = keep_nothing_back; /* see abandon.c */
    return glp_interior(P, NULL);
}
