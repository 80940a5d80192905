/* Each index of a solution has a random hash, and a vector is known by the least hash among
 * its non-zeros. The more two vectors overlap, the likelier they have the same one (MinHash). One
 * pass over the factors finds the least hash that each place leads to, without any solve. */
#include "grouping.h"

#include <string.h>

enum { HASHES = 2 };

/* A hash has a random upper half, and its index in the lower. */
typedef struct hashes {
    uint64_t least[HASHES];
} hashes;

static hashes hashes_of(int index)
{
    uint64_t random = (index + 1) * 0x9E3779B97F4A7C15u;
    random = (random ^ random >> 29) * 0xBF58476D1CE4E5B9u;
    return (hashes){{random >> 32 << 32 | index, (random ^ random >> 32) << 32 | index}};
}

static hashes least_of(hashes a, hashes b)
{
    for (int d = 0; d < HASHES; d++)
        a.least[d] = a.least[d] < b.least[d] ? a.least[d] : b.least[d];
    return a;
}

static hashes least_in(hashes own, packed vectors, int v, const hashes *of_place)
{
    for (int t = vectors.start[v]; t < vectors.start[v + 1]; t++)
        own = least_of(own, of_place[vectors.index[t]]);
    return own;
}

/* Returns the hashes that each place of `up` leads to. The updates are left out. */
static const hashes *hashes_by_place(arena *memory, const solver *s)
{
    hashes *down = NEW(memory, hashes, s->m), *up = NEW(memory, hashes, s->m);
    for (int place = 0; place < s->m; place++)
        down[place] = least_in(hashes_of(s->result_index[place]), s->down.vectors, place, down);
    for (int place = s->m - 1; place >= 0; place--) {
        hashes own = down[s->down_place ? s->down_place[place] : place];
        up[place] = least_in(own, s->up.vectors, place, up);
    }
    return up;
}

typedef struct keyed_variable {
    int variable, key[HASHES];
} keyed_variable;

/* A stable counting sort. `start` has room for `size` + 1. */
static void sort_by(int draw, int size, int *start, int count, const keyed_variable *from,
                    keyed_variable *to)
{
    memset(start, 0, (size + 1) * sizeof *start);
    for (int t = 0; t < count; t++)
        start[from[t].key[draw] + 1]++;
    for (int key = 1; key < size; key++)
        start[key] += start[key - 1];
    for (int t = 0; t < count; t++)
        to[start[from[t].key[draw]]++] = from[t];
}

void group_similar(arena *memory, const block_maker *maker, int count, int *variables)
{
    const solver *s = maker->solver;
    if (!s)
        return;
    const hashes *of_place = hashes_by_place(memory, s);
    keyed_variable *keyed = NEW(memory, keyed_variable, count);
    for (int t = 0; t < count; t++) {
        right_hand_side b = side_of(maker, variables[t]);
        hashes least = {{UINT64_MAX << 32, UINT64_MAX << 32}};
        for (int e = 0; e < b.count; e++)
            least = least_of(least, of_place[s->entry_place[b.index[e]]]);
        /* Sorting by the index keeps the model's own order, and with it what is in the cache. */
        keyed[t] = (keyed_variable){variables[t], {(int)least.least[0], (int)least.least[1]}};
    }
    keyed_variable *half_sorted = NEW(memory, keyed_variable, count);
    int *start = NEW(memory, int, s->m + 1);
    sort_by(1, s->m, start, count, keyed, half_sorted);
    sort_by(0, s->m, start, count, half_sorted, keyed);
    for (int t = 0; t < count; t++)
        variables[t] = keyed[t].variable;
}
