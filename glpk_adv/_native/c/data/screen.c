/* Quick looks at numbers before GLPK relies on them. Arrays are 1-based. */
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "guard/handle.h"

/* Adding 1 to the exponent carries into the sign bit only for infinity and NaN. This vectorizes,
 * where isfinite would cost a good part of an FTRAN. */
#if defined(__x86_64__) && defined(__GLIBC__)
__attribute__((target_clones("avx2", "default")))
#endif
bool all_finite(int count, const double *x)
{
    uint64_t carries = 0;
    for (int t = 1; t <= count; t++) {
        uint64_t bits;
        memcpy(&bits, &x[t], sizeof bits);
        carries |= (bits & 0x7FF0000000000000u) + 0x0010000000000000u;
    }
    return carries >> 63 == 0;
}

bool scales_are_finite(glp_prob *P)
{
    for (int i = glp_get_num_rows(P); i >= 1; i--)
        if (!isfinite(glp_get_rii(P, i)))
            return false;
    for (int j = glp_get_num_cols(P); j >= 1; j--)
        if (!isfinite(glp_get_sjj(P, j)))
            return false;
    return true;
}

static int compare(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

/* Sorts rather than marks, so that a short row of a wide problem costs little. */
bool all_distinct(int count, const int *index, int limit)
{
    bool ascending = true;
    for (int t = 1; t <= count; t++) {
        if (index[t] < 1 || index[t] > limit)
            return false;
        ascending &= t == 1 || index[t - 1] < index[t];
    }
    if (ascending)
        return count >= 0;
    int *sorted = malloc(count * sizeof *sorted);
    if (!sorted)
        return false;
    qsort(memcpy(sorted, index + 1, count * sizeof *sorted), count, sizeof *sorted, compare);
    int t = 1;
    while (t < count && sorted[t - 1] != sorted[t])
        t++;
    free(sorted);
    return t == count;
}
