/* FTRAN and BTRAN on many dense vectors. */
#include "blocks.h"
#include "workers.h"

typedef struct dense_job {
    const path *path;
    const solver *solver;
    workspace workspace;
    size_t count;
    const double *b;
    double *x;
} dense_job;

static bool solve_some(void *argument, int worker, int first, int end)
{
    (void)worker;
    dense_job *job = argument;
    for (int v = first, lanes = job->path->lanes; v < end; v += lanes)
        job->path->solve_dense(job->solver, &job->workspace, end - v < lanes ? end - v : lanes,
                               job->b + v, job->count, job->x + (size_t)v * job->solver->m);
    return true;
}

void solve_dense_vectors(glp_prob *P, method *how, int transposed, int count, const double *b,
                         double *x)
{
    int m = glp_get_num_rows(P);
    arena memory = arena_new(4096 + 512 * (size_t)m);
    dense_job job = {
        .path = find_path(how->path),
        .solver = solver_for(&memory, P, transposed ? BTRAN : FTRAN, how, count),
        .count = count,
        .b = b,
        .x = x,
    };
    if (job.solver) {
        job.workspace = workspace_new(&memory, job.path->lanes, m, 0);
        run_tasks(solve_some, &job, 1, count);
    }
    arena_free(&memory);
}
