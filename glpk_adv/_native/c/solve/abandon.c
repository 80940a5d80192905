/* Ends a solver at any moment, for the steps in which GLPK neither calls back nor prints.
 *
 * The solver runs on a thread of its own, on a copy, and another thread sends it signals. If one
 * finds it in GLPK's own code, where it holds no lock of the C library, the handler jumps to the
 * guard as GLPK's error hook would. The copy is lost, and its environment frees all that it held. */
#define _GNU_SOURCE
#include <signal.h>
#include <string.h>

#include "data/kernels.h"

#if defined(__linux__) && (defined(__x86_64__) || defined(__aarch64__))
#include <link.h>
#include <pthread.h>
#include <ucontext.h>

enum { MOST_SEGMENTS = 16 };

static struct {
    uintptr_t start, size;
} segments[MOST_SEGMENTS];
static int segment_count;
static struct sigaction former;
static __thread volatile bool allowed;

/* GMP allocates in GLPK's environment too: see guard/bignums.c. */
static int note_segments(struct dl_phdr_info *library, size_t size, void *unused)
{
    (void)size, (void)unused;
    const char *name = basename(library->dlpi_name);
    if (strncmp(name, "libglpk", 7) != 0 && strncmp(name, "libgmp", 6) != 0)
        return 0;
    for (int h = 0; h < library->dlpi_phnum && segment_count < MOST_SEGMENTS; h++) {
        const ElfW(Phdr) *header = &library->dlpi_phdr[h];
        if (header->p_type == PT_LOAD && (header->p_flags & PF_X)) {
            segments[segment_count].start = library->dlpi_addr + header->p_vaddr;
            segments[segment_count++].size = header->p_memsz;
        }
    }
    return 0;
}

static bool was_in_glpk(const ucontext_t *context)
{
#ifdef __x86_64__
    uintptr_t place = context->uc_mcontext.gregs[REG_RIP];
#else
    uintptr_t place = context->uc_mcontext.pc;
#endif
    for (int s = 0; s < segment_count; s++)
        if (place - segments[s].start < segments[s].size)
            return true;
    return false;
}

static void on_signal(int number, siginfo_t *info, void *context)
{
    if (info->si_code != SI_TKILL && former.sa_handler != SIG_DFL && former.sa_handler != SIG_IGN) {
        if (former.sa_flags & SA_SIGINFO)
            former.sa_sigaction(number, info, context);
        else
            former.sa_handler(number);
    }
    guard *g = was_in_glpk(context) && allowed ? guard_current() : NULL;
    if (g && g->filter && g->fault == FAULT_NONE) { /* each solver sets a filter as it starts */
        g->owner->object = NULL;
        guard_refuse(FAULT_CLOSED);
    }
}

static void find_glpk(void) { dl_iterate_phdr(note_segments, NULL); }

int listen_for_abandoning(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_glpk);
    struct sigaction ours = {.sa_sigaction = on_signal}, found;
    ours.sa_flags = SA_SIGINFO | SA_NODEFER | SA_RESTART;
    sigaction(SIGURG, &ours, &found);
    if (found.sa_sigaction != on_signal)
        former = found;
    return SIGURG;
}

void allow_abandoning(void) { allowed = true; }
#else
int listen_for_abandoning(void) { return 0; }
void allow_abandoning(void) {}
#endif
