/* Turns GLPK's abort into a return value. The build wraps every routine and kernel like this:
 *
 *     guard g;
 *     if (!guard_enter(&g, "glp_routine", DAMAGE_DATA, P, NULL))
 *         return FAILED;
 *     if (_setjmp(g.escape) == 0)
 *         result = glp_routine(P->object, ...);
 *     return guard_leave(&g) ? result : FAILED;
 */
#pragma once
#include <locale.h>
#include <setjmp.h>

#include "faults.h"

/* Sees each text before it is printed, and returns true to keep it back. */
typedef bool (*text_filter)(void *state, const char *text);

typedef struct guard {
    jmp_buf escape;
    struct guard_thread *thread; /* each look-up of a thread-local variable costs a call */
    const char *routine; /* the name with which GLPK starts a complaint about an argument */
    enum damage damage;
    handle *owner, *other;
    void *environment; /* the owner's, or a scratch one */
    void *outer_environment;
    locale_t outer_locale;
    enum fault fault;
    bool holding_text;
    bool silenced;
    bool brief;
    bool holds_statics;
    double next_poll;
    text_filter filter;
    void *filter_state;
    void *limit_filler; /* takes up the room that is left below GLPK's memory limit */
    glp_bfcp bfcp; /* to put back if a solver fails while it holds the factorization */
} guard;

/* The call allocates in `home`'s environment; `other` is a second object that it uses, or NULL. */
bool guard_enter(guard *g, const char *routine, enum damage damage, handle *home, handle *other);
/* For a routine that neither prints nor reads numbers. It never calls Python, so it may keep the GIL. */
bool guard_enter_briefly(guard *g, const char *routine, enum damage damage, handle *home, handle *other);
bool guard_leave(guard *g);

/* The rest is for kernels, which run inside a guard. */
guard *guard_current(void); /* NULL while Python runs */
_Noreturn void guard_refuse(enum fault fault);
void guard_print(const char *text);
/* Whether Ctrl-C or a callback has raised. Cheap enough to ask once per FTRAN. */
bool guard_interrupted(void);
/* Continues in a new environment, which is freed when the call ends. */
void guard_use_scratch_environment(void);
/* Takes or gives up the lock of statics.h. It is let go while Python runs, and when the call ends. */
void guard_hold_statics(bool needed);
void guard_call_search_callback(glp_tree *tree, void *callback);
/* Sends the current environment's output and errors to the guard. */
void guard_install_hooks(void);

/* Defined in Python. Each returns true if it raised. */
bool python_is_running(void);
bool python_print(const char *text);
bool python_check_signals(void);
bool python_search_callback(glp_tree *tree, void *callback);
