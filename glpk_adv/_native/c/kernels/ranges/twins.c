#include "twins.h"

#include <string.h>

twin_finder twin_finder_new(arena *memory, packed columns, int count)
{
    int size = count + 1;
    return (twin_finder){columns, size, memset(NEW(memory, int, size), -1, size * sizeof(int))};
}

static uint32_t hash(packed columns, int k)
{
    uint64_t mixed = 0, bits;
    for (int t = columns.start[k]; t < columns.start[k + 1]; t++) {
        memcpy(&bits, &columns.value[t], sizeof bits);
        uint64_t without_sign = bits << 1 >> 33;
        mixed = (mixed + columns.index[t] + without_sign) * 0x9E3779B97F4A7C15u;
    }
    return mixed >> 32;
}

static bool is_multiple(packed columns, int k, double sign, int other)
{
    int t = columns.start[k], end = columns.start[k + 1], u = columns.start[other];
    if (end - t != columns.start[other + 1] - u)
        return false;
    for (; t < end; t++, u++)
        if (columns.index[t] != columns.index[u] || columns.value[t] != sign * columns.value[u])
            return false;
    return true;
}

twin find_twin(twin_finder *finder, int k)
{
    int *latest = &finder->latest[(uint64_t)hash(finder->columns, k) * finder->size >> 32];
    if (*latest >= 0 && is_multiple(finder->columns, k, 1.0, *latest))
        return (twin){*latest, .negated = false};
    if (*latest >= 0 && is_multiple(finder->columns, k, -1.0, *latest))
        return (twin){*latest, .negated = true};
    *latest = k;
    return (twin){k, .negated = false};
}
