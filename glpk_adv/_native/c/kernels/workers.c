#include "workers.h"

#include <pthread.h>
#include <stdatomic.h>

#include "guard/guard.h"

enum { MOST_WORKERS = 256 };

typedef struct queue {
    task *run;
    void *job;
    int vector_count;
    atomic_int next_vector;
    atomic_bool stopped;
} queue;

typedef struct worker {
    queue *queue;
    int number;
    pthread_t thread;
} worker;

int useful_workers(int workers, int vector_count)
{
    int tasks = 1 + (vector_count - 1) / VECTORS_PER_TASK;
    int most = tasks < MOST_WORKERS ? tasks : MOST_WORKERS;
    return workers < most ? workers : most;
}

static void *work(void *argument)
{
    const worker *self = argument;
    queue *q = self->queue;
    while (!q->stopped) {
        int first = atomic_fetch_add(&q->next_vector, VECTORS_PER_TASK);
        if (first >= q->vector_count)
            break;
        int left = q->vector_count - first;
        int end = first + (left < VECTORS_PER_TASK ? left : VECTORS_PER_TASK);
        if (!q->run(q->job, self->number, first, end) || (self->number == 0 && guard_interrupted()))
            q->stopped = true;
    }
    return NULL;
}

bool run_tasks(task *run, void *job, int workers, int vector_count)
{
    queue q = {.run = run, .job = job, .vector_count = vector_count};
    worker team[MOST_WORKERS];
    int started = 1;
    for (; started < workers; started++) {
        team[started] = (worker){.queue = &q, .number = started};
        if (pthread_create(&team[started].thread, NULL, work, &team[started]) != 0)
            break; /* fewer threads give the same result */
    }
    work(&(worker){.queue = &q, .number = 0});
    for (int w = 1; w < started; w++)
        pthread_join(team[w].thread, NULL);
    return !q.stopped;
}
