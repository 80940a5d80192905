/* Makes GMP's numbers part of GLPK's environment, if GLPK was built with GMP.
 *
 * GMP calls malloc itself, and aborts if that fails. So its numbers would escape glp_mem_limit,
 * leak when Ctrl-C ends glp_exact, and end the process when memory runs out. Here they come from
 * glp_alloc, and go with the scratch environment in which glp_exact runs.
 *
 * When glp_alloc fails, the guard jumps out through GMP, which GMP's manual leaves undefined. By
 * its source, that can only strand temporary blocks and leave the numbers at hand half written.
 * Both lie in the scratch environment, and nothing reads them again. */
#include <limits.h>
#include <string.h>

#include "guard.h"

typedef void *allocator(size_t size);
typedef void *reallocator(void *block, size_t old_size, size_t new_size);
typedef void deallocator(void *block, size_t size);

/* Weak, so that they are NULL without GMP, and otherwise those of the GMP that GLPK calls. */
__attribute__((weak)) void __gmp_get_memory_functions(allocator **, reallocator **, deallocator **);
__attribute__((weak)) void __gmp_set_memory_functions(allocator *, reallocator *, deallocator *);

/* Other packages may share this GMP. They run outside any guard, and keep what they had. */
static struct {
    allocator *allocate;
    reallocator *reallocate;
    deallocator *release;
} others;

static void *allocate(size_t size)
{
    if (!guard_current())
        return others.allocate(size);
    /* glp_alloc takes a count and a size that are positive ints. */
    size_t pieces = size / INT_MAX + 1;
    return glp_alloc(pieces, size / pieces + 1);
}

static void release(void *block, size_t size)
{
    if (guard_current())
        glp_free(block);
    else
        others.release(block, size);
}

static void *reallocate(void *block, size_t old_size, size_t new_size)
{
    if (!guard_current())
        return others.reallocate(block, old_size, new_size);
    /* A failing glp_realloc would have taken the block off the environment's list, and lose it. */
    void *moved = allocate(new_size);
    memcpy(moved, block, old_size < new_size ? old_size : new_size);
    glp_free(block);
    return moved;
}

__attribute__((constructor)) static void route_gmp_memory(void)
{
    if (__gmp_get_memory_functions && __gmp_set_memory_functions) {
        __gmp_get_memory_functions(&others.allocate, &others.reallocate, &others.release);
        __gmp_set_memory_functions(allocate, reallocate, release);
    }
}
