/* Measures what is left of the calling thread's stack. */
#define _GNU_SOURCE
#include <pthread.h>
#include <stddef.h>

#include "handle.h"

static __thread char *lowest, *highest;

static void find_stack(void)
{
#if defined(__APPLE__)
    highest = pthread_get_stackaddr_np(pthread_self());
    lowest = highest - pthread_get_stacksize_np(pthread_self());
#else
    pthread_attr_t attributes;
    void *address;
    size_t size;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0)
        return;
    if (pthread_attr_getstack(&attributes, &address, &size) == 0) {
        lowest = address;
        highest = lowest + size;
    }
    pthread_attr_destroy(&attributes);
#endif
}

size_t stack_room(void)
{
    char *here = __builtin_frame_address(0);
    if (!lowest)
        find_stack();
    return lowest < here && here < highest ? here - lowest : 0;
}
