/* What Python calls directly, without a guard. The build hands this file to cffi as it is. */
#pragma once
#include <glpk.h>
#include <stdbool.h>
#include <stddef.h>

/* One GLPK object. An owner also holds the environment that the object lives in; a borrowed
 * handle, such as a search tree, lives in its owner's. */
typedef struct handle {
    void *object; /* NULL once closed */
    void *environment;
    struct handle *owner;
    int calls;  /* guarded calls in progress */
    bool busy;  /* GLPK is at work on it and must not be entered again */
    bool translator; /* a glp_tran, which holds open files as well as memory */
    int memory_limit; /* as last asked for, in megabytes */
} handle;

enum fault {
    FAULT_NONE,
    FAULT_CLOSED,
    FAULT_BUSY,
    FAULT_RAISED,   /* a Python callback raised */
    FAULT_TOO_DEEP, /* the stack has no room for another */
    /* GLPK rejected the call, which changed nothing: */
    FAULT_BAD_INDEX,
    FAULT_BAD_STATE,
    FAULT_BAD_VALUE,
    FAULT_NO_BASIS, /* see no_rows.h */
    /* GLPK failed half way. The object is closed unless its data can be trusted: */
    FAULT_SINGULAR,
    FAULT_MEMORY,
    FAULT_INTERNAL,
};

/* What a guarded call returns for a failure in place of an integer or nothing. In place of a
 * double it returns NaN, and in place of a pointer NULL. */
enum { FAILED = -2000000000 };

/* Whether environments can be switched in this GLPK. Call it once, before anything else. */
bool environment_setup(void);

handle *handle_new(void);
void handle_close(handle *owner);
void handle_free(handle *owner);

/* These concern the calling thread. */
enum fault guard_fault(void);
bool guard_was_refused(void); /* whether the last call failed before it changed anything */
const char *guard_fault_text(void);
void guard_mute(bool muted);
void guard_limit_memory(int megabytes);
int guard_memory_limit(void);
size_t stack_room(void); /* in bytes; 0 if that is not known */

/* Makes a usable problem's environment the calling thread's, unless another is lent. The terminal
 * is switched GLP_ON or GLP_OFF, and its last setting comes back at the end. */
bool loan_begin(handle *problem, int terminal);
int loan_end(void);
const char *library_path(void); /* GLPK's */

/* A MathProg model that could take more bytes of stack than this runs in a child process. */
enum { MATHPROG_STACK = 4194304 };

/* These look at entries 1 to `count`. Distinct indices also lie from 1 to `limit`. */
bool all_finite(int count, const double *x);
bool all_distinct(int count, const int *index, int limit);

/* The problem must be open and locked. Nothing in this can fail, so it needs no guard. */
bool scales_are_finite(glp_prob *P);
