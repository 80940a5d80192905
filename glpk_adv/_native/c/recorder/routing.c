/* Tells by a call's return address who made it, and which GLPK it was meant for.
 *
 * A process may hold several, as Python does with swiglpk beside this package. Each is opened
 * locally, so RTLD_NEXT finds none of them, and the caller's own dependencies must be asked. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>

#include "recorder.h"

/* The executable or a shared library. */
typedef struct module {
    const struct module *next;
    const char *name, *start, *end;
    bool is_program; /* and neither GLPK, this package's extension nor the recorder */
    bool has_glpk;
    void *glpk[];
} module;

static const module *known; /* it only grows, so it needs no lock */
static __thread routines latest;

static bool holds(const module *m, const void *address)
{
    return m->start <= (const char *)address && (const char *)address < m->end;
}

typedef struct query {
    const void *address; /* or NULL, to go by position */
    int position;
    module *found;
} query;

static int inspect(struct dl_phdr_info *info, size_t size, void *state)
{
    (void)size;
    query *q = state;
    module *m = q->found;
    m->name = info->dlpi_name;
    m->start = NULL;
    for (int s = 0; s < info->dlpi_phnum; s++)
        if (info->dlpi_phdr[s].p_type == PT_LOAD) { /* they ascend */
            const char *start = (const char *)(info->dlpi_addr + info->dlpi_phdr[s].p_vaddr);
            m->start = m->start ? m->start : start;
            m->end = start + info->dlpi_phdr[s].p_memsz;
        }
    return q->address ? holds(m, q->address) : q->position-- == 0;
}

/* The handle is never closed, so no other module can come to lie at these addresses. */
static void resolve(module *m)
{
    bool is_recorder = holds(m, &known);
    void *handle = *m->name && !is_recorder ? dlopen(m->name, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    void *own_glpk = handle ? dlsym(handle, "glp_version") : NULL;
    bool is_global = dlsym(RTLD_NEXT, "glp_version");
    m->is_program = !is_recorder && !holds(m, own_glpk) && !(handle && dlsym(handle, "PyInit__glpk"));
    m->has_glpk = !is_recorder && (is_global || own_glpk);
    for (int r = 0; m->has_glpk && r < routine_count; r++)
        m->glpk[r] = dlsym(is_global ? RTLD_NEXT : handle, routine_names[r]);
    dlerror(); /* the program must not find ours */
}

static const module *find(const void *address, int position)
{
    query q = {address, position, malloc(sizeof(module) + routine_count * sizeof(void *))};
    if (!q.found || !dl_iterate_phdr(inspect, &q)) {
        free(q.found);
        return NULL;
    }
    resolve(q.found);
    q.found->next = __atomic_load_n(&known, __ATOMIC_ACQUIRE);
    while (!__atomic_compare_exchange_n(&known, &q.found->next, q.found, true, __ATOMIC_RELEASE,
                                        __ATOMIC_ACQUIRE))
        continue;
    return q.found;
}

static routines first_glpk(void)
{
    const module *m;
    for (int position = 0; (m = find(NULL, position)); position++)
        if (m->has_glpk)
            return m->glpk;
    fputs("glpk-adv trace: the program calls GLPK, but has loaded none\n", stderr);
    abort();
}

bool route(routines *glpk, const void *caller)
{
    const module *m = __atomic_load_n(&known, __ATOMIC_ACQUIRE);
    while (m && !holds(m, caller))
        m = m->next;
    if (!m)
        m = find(caller, 0);
    /* After a tail call, the address is that of the caller's caller, who may know of no GLPK. */
    if (m && m->has_glpk)
        latest = m->glpk;
    else if (!latest)
        latest = first_glpk();
    *glpk = latest;
    return !m || m->is_program || is_callback_caller(caller);
}
