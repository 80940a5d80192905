/* Shares independent tasks among threads. */
#pragma once
#include <stdbool.h>

enum { VECTORS_PER_TASK = 32 }; /* a multiple of any path's lanes */

/* Works on the vectors from `first` up to `end`. Returns false to have no more tasks started. With
 * several workers it must not call GLPK. */
typedef bool task(void *job, int worker, int first, int end);

/* Counts the workers that `vector_count` vectors can keep busy, from 1 to `workers`. */
int useful_workers(int workers, int vector_count);

/* Starts the tasks in order, and waits for each that has started. The calling thread is worker 0,
 * and looks out for Ctrl-C. Returns false if the work was stopped. */
bool run_tasks(task *run, void *job, int workers, int vector_count);
