/* Follows calls, callbacks and terminal hooks as they nest.
 *
 * A program may leave any of them by longjmp or by an exception, and nothing tells the recorder. It sees
 * that at the next call, which then comes from higher up the stack. */
#include <errno.h>
#include <limits.h>

#include "recorder.h"

static __thread struct {
    const char *callback; /* the frame of the outermost callback, or NULL */
    const char *hook;     /* that of the terminal hook while it runs */
    int (*given_hook)(void *info, const char *text);
    int error_number;
} thread;

bool begin_call(const char *name, const void *frame)
{
    if ((thread.hook && (const char *)frame < thread.hook) || !is_recording())
        return false;
    thread.hook = NULL;
    if (thread.callback && (const char *)frame > thread.callback) {
        glpk_adv_trace_nest(-INT_MAX);
        thread.callback = NULL;
    }
    begin_line(name);
    put_text("{");
    return true;
}

void end_arguments(void)
{
    put_text("}");
    flush();
}

void begin_results(void)
{
    thread.error_number = errno;
    resume_line();
    put_text("{");
}

void end_call(void)
{
    put_text("}");
    end_line();
    flush();
    errno = thread.error_number;
}

/* ---- The terminal hook, whose calls depend on the clock ---- */

static int on_text(void *info, const char *text)
{
    const char *outer = thread.hook;
    thread.hook = FRAME;
    int result = thread.given_hook(info, text);
    thread.hook = outer;
    return result;
}

void *watch_hook(void *hook)
{
    thread.given_hook = hook;
    return hook ? on_text : NULL;
}

/* ---- The callback of branch and cut ---- */

static void begin_callback(search *s, glp_tree *tree)
{
    if (!s->started) { /* these may lie where a deleted object did */
        glpk_adv_trace_number(tree, 0);
        if (s->problem_of(tree) != s->problem)
            glpk_adv_trace_number(s->problem_of(tree), 0);
    }
    s->started = true;
    glpk_adv_trace_nest(+1);
    begin_line("callback");
    put_text("{");
    put_object("T", "tree", tree);
    put_int("reason", s->reason(tree));
    put_text("}");
    end_line();
    flush();
}

/* A callback that ends in a tail call of GLPK makes this its caller. The section tells it from the
 * rest of the recorder, which seems to be the caller when GLPK ends in a tail call of itself. */
__attribute__((section("callback_caller"))) static void on_event(glp_tree *tree, void *info)
{
    search *s = info;
    const char *callback = thread.callback;
    begin_callback(s, tree);
    thread.callback = callback ? callback : FRAME;
    s->given->cb_func(tree, s->given->cb_info);
    thread.callback = callback;
    glpk_adv_trace_nest(-1);
    watch_callback(s); /* GLPK would see what the callback has changed in the parameters */
}

bool is_callback_caller(const void *address)
{
    extern const char __start_callback_caller[], __stop_callback_caller[];
    return __start_callback_caller <= (const char *)address &&
           (const char *)address < __stop_callback_caller;
}

const glp_iocp *watch_callback(search *s)
{
    if (!is_readable(s->given))
        return s->given;
    s->watched = *s->given;
    s->watched.cb_func = s->given->cb_func ? on_event : NULL;
    s->watched.cb_info = s;
    return &s->watched;
}

/* ---- For capi, which formats its own values ---- */

EXPORTED void glpk_adv_trace_begin(const char *name, const char *arguments)
{
    begin_line(name);
    put_text(arguments);
    flush();
}

/* `results` is NULL for a line that has none. */
EXPORTED void glpk_adv_trace_end(const char *results)
{
    if (results) {
        resume_line();
        put_text(results);
    }
    end_line();
    flush();
}
