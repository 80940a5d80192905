/* The vector code, which takes a block of right-hand sides at once, one in each lane.
 *
 * It is written once, in lanes/, and compiled for each instruction set by a file path_*.c. Outside
 * those, lane l of entry i is the double at [i * lanes + l]. */
#pragma once
#include "kernels/basis.h"
#include "kernels/solver.h"

enum { MOST_LANES = 8 };
enum way { DOWN, UP };

/* Dense vectors, with a mark wherever a lane may be non-zero. They are all zero between uses. */
typedef struct work_vectors {
    double *value;
    marks marks;
} work_vectors;

/* Sparse vectors with common indices. A lane may hold zeros. */
typedef struct block {
    int count, *index;
    double *value;
} block;

/* What one thread works in. */
typedef struct workspace {
    _Alignas(CACHE_LINE) work_vectors first; /* of length m */
    work_vectors second;
    work_vectors sums; /* by slot */
    int *weighted_rows;
    block result;
} workspace;

/* What tells a variable's entries from rounding noise. */
typedef struct noise_scale {
    double weight;    /* turns them into numbers without units */
    double precision; /* a basic variable's: how many times they exceed their noise; else 1 */
} noise_scale;

/* A variable as a ratio test sees it. */
typedef struct candidate {
    double inverse_room[2]; /* about 1 / room, and 0 for no limit */
    noise_scale noise;
    double room[2]; /* how far it may move each way; NaN, which wins no test, for no limit */
} candidate;

static const double INVERSE_OF_NO_ROOM = 1e150;

/* The winner of a ratio test. */
typedef struct blocker {
    int index; /* -1 for none */
    double entry;
} blocker;

typedef struct test_result {
    blocker blocker[2];   /* each way, by GLPK's rule */
    double sound_step[2]; /* the least ratio among the entries that are not rounding noise */
} test_result;

typedef struct path {
    const char *name;
    int lanes;
    bool fused; /* whether a product and a sum are rounded only once */

    /* Solves for the right-hand sides in `first`, which lie by place, into `result`. */
    void (*solve)(const solver *, workspace *);
    /* Solves for up to `lanes` dense vectors, with GLPK's sign on each zero too. Entry i of vector
     * l is b[i * stride + l], and that of its solution x[l * m + i]. */
    void (*solve_dense)(const solver *, workspace *, int count, const double *b, size_t stride,
                        double *x);
    /* Replaces `result` by its product with the columns, in ascending order of slots. */
    void (*multiply)(const nonbasic_part *, workspace *);
    /* Runs each lane's ratio tests. `own` has the noise scale of the variable whose vector it holds. */
    void (*ratio_test)(const block *, const candidate *, const noise_scale *own, test_result *);
    /* Runs them again without their winners. */
    void (*find_runners_up)(const block *, const candidate *, const test_result *,
                            blocker (*runners_up)[2]);
} path;

/* Returns NULL if this build or this processor lacks the path. The quickest come first. */
const path *find_path(int number);
