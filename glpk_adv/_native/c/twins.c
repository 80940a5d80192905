#include "twins.h"

#include <stdint.h>
#include <string.h>

#include "variables.h"

twin_finder twins_begin(glp_prob *P)
{
    int m = glp_get_num_rows(P), size = m + glp_get_num_cols(P) + 1;
    return (twin_finder){
        .P = P, .m = m, .size = size,
        .latest = memset(ALLOCATE(int, size), -1, size * sizeof(int)),
        .current = {0, ALLOCATE(int, m), ALLOCATE(double, m)},
        .candidate = {0, ALLOCATE(int, m), ALLOCATE(double, m)},
    };
}

void twins_end(twin_finder *finder)
{
    glp_free(finder->latest);
    glp_free(finder->current.index);
    glp_free(finder->current.value);
    glp_free(finder->candidate.index);
    glp_free(finder->candidate.value);
}

static uint32_t hash(const column *a)
{
    uint64_t mixed = 0, bits;
    for (int t = 1; t <= a->count; t++) {
        memcpy(&bits, &a->value[t], sizeof bits);
        mixed = (mixed + a->index[t] + (bits << 1 >> 33)) * 0x9E3779B97F4A7C15u; /* no sign bit */
    }
    return mixed >> 32;
}

int twins_find(twin_finder *finder, int k, double *sign)
{
    column *a = &finder->current, *b = &finder->candidate;
    a->count = get_column(finder->P, finder->m, k, a->index, a->value);
    int *latest = &finder->latest[hash(a) % finder->size], twin = *latest;
    *latest = k;
    if (twin < 0 || a->count == 0 ||
        get_column(finder->P, finder->m, twin, b->index, b->value) != a->count)
        return -1;
    *sign = a->value[1] == b->value[1] ? 1.0 : -1.0;
    for (int t = 1; t <= a->count; t++)
        if (a->index[t] != b->index[t] || a->value[t] != *sign * b->value[t])
            return -1;
    return twin;
}
