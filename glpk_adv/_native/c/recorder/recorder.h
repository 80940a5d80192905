/* The recorder: a library of its own, which `glpk-adv trace` preloads into a program. It defines
 * each of GLPK's functions, as build_support/capi/recorder_source.py writes them:
 *
 *     routines glpk;
 *     if (!route(&glpk, CALLER) || !begin_call("glp_routine", FRAME))
 *         return REAL(glp_routine)(P, ...);
 *     put_object("P", "prob", P); ...
 *     end_arguments();
 *     int result = REAL(glp_routine)(P, ...);
 *     begin_results();
 *     put_int("return", result);
 *     end_call();
 *
 * capi/_tracing/lines.py describes the text. capi writes its own calls to the same files. */
#pragma once
#include <glpk.h>
#include <stdbool.h>
#include <stddef.h>

#define EXPORTED __attribute__((visibility("default")))
#define CALLER __builtin_return_address(0)
#define FRAME __builtin_frame_address(0)

/* ---- routing.c ---- */
typedef void *const *routines; /* one GLPK's, in the order of their names */
extern const char *const routine_names[];
extern const int routine_count;
/* Finds the GLPK that the caller would have reached, and tells whether the caller is the program. */
bool route(routines *glpk, const void *caller);

/* ---- stream.c: each thread has a file of its own ---- */
void put_text(const char *text);
void put_bytes(const char *bytes, size_t count);
/* Starts a member of the JSON object that is open. */
void put_key(const char *key);
/* Ends the line of a call that never returned, and starts the next. */
void begin_line(const char *name);
/* Continues the line of a call that has returned, or starts one if callbacks came between. */
void resume_line(void);
void end_line(void);
void flush(void);
bool is_recording(void);
/* Gives an address a number, which for 0 is the next. */
EXPORTED int glpk_adv_trace_number(const void *address, int number);
int number_of(const void *address);
/* Moves into callbacks, or out of them. */
EXPORTED void glpk_adv_trace_nest(int levels);

/* ---- calls.c ---- */
/* Returns false for a call that is left out. */
bool begin_call(const char *name, const void *frame);
void end_arguments(void);
void begin_results(void);
void end_call(void);

typedef struct search {
    int (*reason)(glp_tree *);
    glp_prob *(*problem_of)(glp_tree *);
    glp_prob *problem;
    const glp_iocp *given;
    glp_iocp watched;
    bool started;
} search;
/* Returns parameters under which the program's callback is recorded. */
const glp_iocp *watch_callback(search *s);
bool is_callback_caller(const void *address);
/* Returns a terminal hook that calls the given one, whose own calls are then left out. */
void *watch_hook(void *hook);

/* ---- values.c: memory that cannot be read is left out, since GLPK may refuse the call first ---- */
bool is_readable(const void *address);
void put_literal(const char *key, const char *literal);
void put_int(const char *key, long value);
void put_double(const char *key, double value);
void put_string(const char *key, const char *text);
void put_object(const char *key, const char *kind, const void *object);
void put_arc(const char *key, const glp_arc *arc);
/* These write entries 1 to `count`. */
void put_ints(const char *key, const int *entries, int count);
void put_doubles(const char *key, const double *entries, int count);
/* Writes the number at `offset` in the data of each vertex, or of each arc. */
void put_graph_data(const char *key, const glp_graph *G, bool of_arcs, bool is_int, int offset);
