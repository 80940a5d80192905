/* Makes branch and cut interruptible, and keeps what GLPK forgets once its tree is gone. */
#include "cliques.h"
#include "data/kernels.h"
#include "data/variables.h"
#include "guard/guard.h"
#include "restarts.h"

enum { LOOK_MILLISECONDS = 50 };

typedef struct search {
    void *callback;
    search_watch *watch;
    bool cover_cuts;
    double next_look;
    int restarts; /* since the last event */
    glp_iocp *parm; /* GLPK reads it as it goes */
    bool has_begun;
    glp_cfg *conflicts;
} search;

double get_search_bound(glp_tree *tree)
{
    int best = glp_ios_best_node(tree);
    double sense = glp_get_obj_dir(glp_ios_get_prob(tree)) == GLP_MIN ? 1.0 : -1.0;
    return best ? sense * from_glpk(glp_ios_node_bound(tree, best)) : INFINITY;
}

/* The bound takes a pass over all open nodes, and an old one still holds. So it is not kept fresh. */
static void keep_watch(glp_tree *tree, search *s)
{
    search_watch *watch = s->watch;
    glp_prob *P = glp_ios_get_prob(tree);
    glp_ios_tree_size(tree, NULL, NULL, &watch->nodes);
    bool gap_counts = watch->gap > 0.0 && glp_mip_status(P) == GLP_FEAS;
    if (gap_counts || watch->stop || glp_time() >= s->next_look) {
        watch->bound = get_search_bound(tree);
        s->next_look = glp_time() + LOOK_MILLISECONDS;
    }
    double objective = glp_mip_obj_val(P);
    if (watch->values && glp_mip_status(P) == GLP_FEAS && objective != watch->objective) {
        watch->objective = NAN; /* the search may be abandoned half way through */
        for (int j = glp_get_num_cols(P); j > 0; j--)
            watch->values[j - 1] = glp_mip_col_val(P, j);
        watch->objective = objective;
    }
    double room = (glp_get_obj_dir(P) == GLP_MIN ? objective : -objective) - watch->bound;
    if (watch->stop || (gap_counts && room <= watch->gap * fabs(objective + watch->constant)))
        glp_ios_terminate(tree);
}

/* A node's solve can go round for ever, and then sends warnings but no event. A jump leaves the
 * problem half edited, so only a watched search, which runs on a copy, is left in this way. */
static bool leave_if_stuck(void *state, const char *text)
{
    search *s = state;
    if (is_restart(text) && (++s->restarts > MOST_RESTARTS || s->watch->stop || guard_interrupted())) {
        guard *g = guard_current();
        g->owner->object = NULL;
        guard_refuse(g->fault ? g->fault : FAULT_INTERNAL);
    }
    return false;
}

static void on_event(glp_tree *tree, void *info)
{
    search *s = info;
    s->restarts = 0;
    if (s->cover_cuts)
        guard_hold_statics(false);
    if (!s->has_begun && s->parm->clq_cuts == GLP_ON)
        s->conflicts = twin_conflict_graph(glp_ios_get_prob(tree));
    s->has_begun = true;
    if (s->callback)
        guard_call_search_callback(tree, s->callback);
    if (s->conflicts && glp_ios_reason(tree) == GLP_ICUTGEN)
        s->parm->clq_cuts = next_clique_fits(glp_ios_get_prob(tree), s->conflicts);
    if (s->watch) {
        keep_watch(tree, s);
        glp_term_out(GLP_ON); /* a callback switches it off if no one listens */
    }
    if (guard_interrupted())
        glp_ios_terminate(tree);
    /* GLPK generates its own cuts between a request for cuts and the next event. */
    if (s->cover_cuts)
        guard_hold_statics(glp_ios_reason(tree) == GLP_ICUTGEN);
}

int solve_intopt(glp_prob *P, const glp_iocp *parm, void *callback, search_watch *watch)
{
    glp_iocp watched;
    glp_init_iocp(&watched);
    if (parm)
        watched = *parm;
    if (glp_get_num_cols(P) == 0 && watched.cov_cuts == GLP_ON)
        watched.cov_cuts = GLP_OFF; /* their set-up fails without a column */
    guard *g = guard_current();
    g->routine = "glp_intopt";
    if (watched.presolve) /* the search then edits a problem of its own */
        g->damage = DAMAGE_NONE;
    search s = {callback, watch, watched.cov_cuts, .parm = &watched};
    if (watch) {
        g->filter = leave_if_stuck;
        g->filter_state = &s;
        g->silenced = watched.msg_lev == GLP_MSG_OFF;
        if (g->silenced)
            watched.msg_lev = GLP_MSG_ERR;
        glp_term_out(GLP_ON);
    }
    watched.cb_func = on_event;
    watched.cb_info = &s;
    if (!watched.presolve && has_basic_column_but_no_row(P))
        return GLP_EROOT;
    int code = glp_intopt(P, &watched);
    if (s.conflicts)
        glp_cfg_free(s.conflicts);
    return code;
}
