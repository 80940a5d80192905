#define _GNU_SOURCE
#include "guard.h"

#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "environment.h"
#include "statics.h"

enum { POLL_MILLISECONDS = 100, STACK_RESERVE = 64 << 10 };

static __thread struct guard_thread {
    guard *current;
    void **environment_slot;
    bool muted;
    int callbacks;    /* calls of Python that are in progress, one inside the other */
    int memory_limit; /* megabytes, 0 for none */
    enum fault fault;
    char text[4096 + 256]; /* GLPK's longest message, and where it arose */
} thread;

enum fault guard_fault(void) { return thread.fault; }
bool guard_was_refused(void) { return is_refusal(thread.fault) || thread.fault == FAULT_BUSY; }
const char *guard_fault_text(void) { return thread.text; }
void guard_mute(bool muted) { thread.muted = muted; }
void guard_limit_memory(int megabytes) { thread.memory_limit = megabytes; }
int guard_memory_limit(void) { return thread.memory_limit; }
guard *guard_current(void) { return thread.current; }

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* ---- Between GLPK and Python ---- */

/* GLPK reads and writes numbers in the process's locale, which may use a decimal comma. */
static locale_t c_locale;

__attribute__((constructor)) static void make_c_locale(void)
{
    c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

static inline void switch_to_glpk(guard *g)
{
    g->thread->current = g;
    g->outer_environment = *g->thread->environment_slot;
    *g->thread->environment_slot = g->environment;
    if (!g->brief)
        g->outer_locale = uselocale(c_locale);
    if (g->holds_statics)
        statics_lock();
}

static inline void switch_to_python(guard *g)
{
    if (g->holds_statics)
        statics_unlock();
    if (!g->brief)
        uselocale(g->outer_locale);
    *g->thread->environment_slot = g->outer_environment;
    g->thread->current = NULL;
}

void guard_hold_statics(bool needed)
{
    guard *g = thread.current;
    if (needed && !g->holds_statics)
        statics_lock();
    if (!needed && g->holds_statics)
        statics_unlock();
    g->holds_statics = needed;
}

/* Callbacks that nest may be recursing, and Python's limit on that counts on a large stack. */
static bool nests_too_deeply(void)
{
    size_t room = thread.callbacks > 1 ? stack_room() : 0;
    return room && room < STACK_RESERVE;
}

/* Python is left alone once it has raised, and while it shuts down under a daemon thread. */
#define CALL_PYTHON(g, call)                                                                       \
    do {                                                                                           \
        if ((g)->fault == FAULT_NONE && nests_too_deeply())                                        \
            (g)->fault = FAULT_TOO_DEEP;                                                           \
        if ((g)->fault == FAULT_NONE && python_is_running()) {                                     \
            switch_to_python(g);                                                                   \
            thread.callbacks++;                                                                    \
            (g)->fault = (call) ? FAULT_RAISED : FAULT_NONE;                                       \
            thread.callbacks--;                                                                    \
            switch_to_glpk(g);                                                                     \
        }                                                                                          \
    } while (0)

void guard_print(const char *text)
{
    guard *g = thread.current;
    if (!thread.muted && !g->silenced)
        CALL_PYTHON(g, python_print(text));
}

bool guard_interrupted(void)
{
    guard *g = thread.current;
    double now = glp_time();
    if (g->next_poll == 0.0) {
        g->next_poll = now + POLL_MILLISECONDS;
    } else if (now >= g->next_poll || now < g->next_poll - POLL_MILLISECONDS) {
        CALL_PYTHON(g, python_check_signals());
        g->next_poll = glp_time() + POLL_MILLISECONDS;
    }
    return g->fault != FAULT_NONE;
}

/* ---- GLPK's hooks ---- */

static void print_held_text(guard *g)
{
    if (g->holding_text) {
        g->holding_text = false;
        guard_print(thread.text);
    }
}

/* glp_at_error stays true after an object's first error. From then on a text may be an error's
 * or ordinary output, and only what follows tells which: so the latest is held back. */
static int on_text(void *unused, const char *text)
{
    (void)unused;
    guard *g = thread.current;
    if (g->holding_text && starts_with(text, "Error detected in file")) {
        strncat(thread.text, text, sizeof thread.text - strlen(thread.text) - 1);
        return 1;
    }
    print_held_text(g);
    if (g->filter && g->filter(g->filter_state, text))
        return 1;
    if (glp_at_error()) {
        snprintf(thread.text, sizeof thread.text, "%s", text);
        g->holding_text = true;
    } else {
        guard_print(text);
    }
    return 1;
}

/* GLPK aborts if this returns. Only C frames lie between here and the guard. */
static void on_error(void *unused)
{
    (void)unused;
    guard *g = thread.current;
    g->holding_text = false;
    g->fault = classify_fault(g->routine, g->damage, thread.text);
    bool in_callback = g->owner->calls > 1; /* the search around it could not go on */
    if (!is_refusal(g->fault) && (in_callback || g->damage == DAMAGE_DATA))
        g->owner->object = NULL;
    _longjmp(g->escape, 1);
}

void guard_install_hooks(void)
{
    glp_term_hook(on_text, NULL);
    glp_error_hook(on_error, NULL);
}

void guard_refuse(enum fault fault)
{
    thread.current->fault = fault;
    _longjmp(thread.current->escape, 1);
}

void guard_call_search_callback(glp_tree *tree, void *callback)
{
    guard *g = thread.current;
    print_held_text(g);
    g->owner->busy = false;
    CALL_PYTHON(g, python_search_callback(tree, callback));
    g->owner->busy = true;
    if (!g->owner->object) { /* GLPK failed inside the callback: the search cannot go on */
        if (g->fault == FAULT_NONE)
            g->fault = FAULT_CLOSED;
        _longjmp(g->escape, 1);
    }
    glp_term_out(!thread.muted);
}

void guard_use_scratch_environment(void)
{
    void *scratch = environment_new(guard_install_hooks);
    if (!scratch)
        return;
    if (thread.current->limit_filler)
        glp_free(thread.current->limit_filler);
    thread.current->limit_filler = NULL;
    environment_switch(thread.current->environment = scratch);
    glp_term_out(!thread.muted);
    if (thread.memory_limit)
        glp_mem_limit(thread.memory_limit);
}

/* ---- Handles ---- */

handle *handle_new(void)
{
    handle *owner = calloc(1, sizeof *owner);
    if (owner && (owner->environment = environment_new(guard_install_hooks))) {
        owner->owner = owner;
        owner->object = owner; /* open, though empty until a constructor has run */
        return owner;
    }
    free(owner);
    return NULL;
}

/* The garbage collector may get here between another call and the look at its fault. */
static void *close_files(void *translator)
{
    handle *owner = translator;
    enum fault pending = thread.fault;
    guard g;
    owner->translator = false;
    if (guard_enter(&g, "glp_mpl_free_wksp", DAMAGE_DATA, owner, NULL)) {
        g.silenced = true;
        if (_setjmp(g.escape) == 0)
            glp_mpl_free_wksp(owner->object);
        guard_leave(&g);
    }
    thread.fault = pending;
    return NULL;
}

/* GLPK recurses through the model's expressions to free them, on whichever thread drops it. */
static void close_files_with_stack_enough(handle *owner)
{
    pthread_t helper;
    pthread_attr_t attributes;
    if (stack_room() >= MATHPROG_STACK || pthread_attr_init(&attributes) != 0) {
        close_files(owner);
        return;
    }
    if (pthread_attr_setstacksize(&attributes, MATHPROG_STACK) == 0 &&
        pthread_create(&helper, &attributes, close_files, owner) == 0)
        pthread_join(helper, NULL);
    pthread_attr_destroy(&attributes);
}

void handle_close(handle *owner)
{
    if (owner->translator)
        close_files_with_stack_enough(owner);
    owner->object = NULL;
    if (owner->calls == 0 && owner->environment) {
        environment_free(owner->environment);
        owner->environment = NULL;
    }
}

void handle_free(handle *owner)
{
    handle_close(owner);
    free(owner);
}

static enum fault obstacle(const handle *h)
{
    if (!h->object || !h->owner->object)
        return FAULT_CLOSED;
    return h->owner->busy ? FAULT_BUSY : FAULT_NONE;
}

static void occupy(handle *owner, bool busy)
{
    owner->busy = busy;
    owner->calls += busy ? 1 : -1;
    if (!owner->object)
        handle_close(owner);
}

/* GLPK's test of the limit wraps round once more than the limit is in use. So the limit is then put
 * at the next megabyte, and the room below that is taken up for the length of the call. */
static void apply_memory_limit(guard *g)
{
    enum { MEGABYTE = 1 << 20, BLOCK_HEADER = 32 };
    size_t used;
    glp_mem_usage(NULL, NULL, &used, NULL);
    g->owner->memory_limit = thread.memory_limit;
    if (!thread.memory_limit || used <= (size_t)thread.memory_limit * MEGABYTE) {
        glp_mem_limit(thread.memory_limit ? thread.memory_limit : INT_MAX);
        return;
    }
    glp_mem_limit(used / MEGABYTE + 1);
    int room = MEGABYTE - used % MEGABYTE;
    if (room > BLOCK_HEADER && strcmp(g->routine, "glp_mem_usage") != 0)
        g->limit_filler = glp_alloc(1, room - BLOCK_HEADER);
}

static inline bool enter(guard *g, const char *routine, enum damage damage, handle *home,
                         handle *other, bool brief)
{
    g->thread = &thread;
    if (!g->thread->environment_slot)
        g->thread->environment_slot = environment_slot();
    enum fault fault = obstacle(home);
    if (fault == FAULT_NONE && other)
        fault = obstacle(other);
    g->thread->fault = fault;
    if (fault != FAULT_NONE)
        return false;

    g->routine = routine;
    g->damage = damage;
    g->owner = home->owner;
    g->other = other ? other->owner : NULL;
    g->environment = g->owner->environment;
    g->fault = FAULT_NONE;
    g->brief = g->silenced = brief;
    g->holding_text = g->holds_statics = false;
    g->next_poll = 0.0;
    g->filter = NULL;
    g->limit_filler = NULL;
    g->bfcp.type = 0;
    occupy(g->owner, true);
    if (g->other)
        occupy(g->other, true);
    switch_to_glpk(g);
    if (!brief)
        glp_term_out(!g->thread->muted);
    if (g->thread->memory_limit || g->owner->memory_limit)
        apply_memory_limit(g);
    return true;
}

bool guard_enter(guard *g, const char *routine, enum damage damage, handle *home, handle *other)
{
    return enter(g, routine, damage, home, other, false);
}

bool guard_enter_briefly(guard *g, const char *routine, enum damage damage, handle *home, handle *other)
{
    return enter(g, routine, damage, home, other, true);
}

static void mend_factorization(guard *g)
{
    g->routine = "discard_factors";
    g->damage = DAMAGE_DATA; /* a second failure closes the problem */
    glp_mem_limit(INT_MAX);
    if (_setjmp(g->escape) == 0) {
        if (g->bfcp.type)
            glp_set_bfcp(g->owner->object, &g->bfcp);
        discard_factors(g->owner->object);
    }
}

bool guard_leave(guard *g)
{
    if (g->fault >= FAULT_SINGULAR && g->owner->object && g->damage == DAMAGE_FACTORS)
        mend_factorization(g);
    if (g->limit_filler)
        glp_free(g->limit_filler);
    print_held_text(g);
    switch_to_python(g);
    if (g->environment != g->owner->environment)
        environment_free(g->environment);
    if (g->other)
        occupy(g->other, false);
    occupy(g->owner, false);
    g->thread->fault = g->fault;
    return g->fault == FAULT_NONE;
}
