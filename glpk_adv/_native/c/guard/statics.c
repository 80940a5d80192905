#include "statics.h"

#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

void statics_lock(void) { pthread_mutex_lock(&mutex); }
void statics_unlock(void) { pthread_mutex_unlock(&mutex); }

/* The thread that forks is running Python, so it is not the one that may hold the lock. */
static void unlock_in_child(void) { pthread_mutex_init(&mutex, NULL); }

__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(NULL, NULL, unlock_in_child);
}
