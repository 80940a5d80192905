/* GLPK's ratio tests, both ways at once, and the same tests with a threshold that has no units.
 *
 * Dividing at each entry would be slow, and branching at each would be unpredictable. So entries
 * are screened a batch at a time, by a product, against the winners so far. The screen lets through
 * whatever could win or tie, and GLPK's rule then decides among those few. */
#pragma once
#include "operations.h"

static const double GLPK_THRESHOLD = 1e-9; /* its analysis routines skip smaller entries */
enum { UNSCREENED = 12, LARGEST_BATCH = 256 };

/* Which entries take part. */
typedef struct rule {
    enum { AS_GLPK, WITHOUT_WINNERS, ABOVE_NOISE } kind;
    lanes winner[2], noise;
} rule;

/* The best entry so far in each lane. */
typedef struct leader {
    lanes ratio, entry, index;
} leader;

/* The largest weighted entry so far, and the most significant of those that GLPK skips. */
typedef struct extremes {
    lanes largest, largest_skipped;
} extremes;

INLINE double significance(const candidate *c) { return c->noise.weight * c->noise.precision; }

INLINE void note_size(extremes *seen, const candidate *c, lanes size)
{
    lanes weighted = size * c->noise.weight;
    seen->largest = larger(weighted, seen->largest);
    lanes skipped = (lanes)((mask)(weighted * c->noise.precision) & ~(size >= GLPK_THRESHOLD));
    seen->largest_skipped = larger(skipped, seen->largest_skipped);
}

INLINE mask is_large_enough(const rule *r, const candidate *c, lanes size)
{
    return r->kind == ABOVE_NOISE ? size * significance(c) > r->noise : size >= GLPK_THRESHOLD;
}

/* The smaller ratio wins, then the larger entry, then the smaller index. */
INLINE void challenge(leader *best, const rule *r, enum way way, const candidate *c, int index,
                      lanes entry)
{
    lanes size = absolute(entry), best_size = absolute(best->entry), own_index = all(index);
    lanes ratio = choose(entry < 0.0, all(c->room[!way]), all(c->room[way])) / size;
    mask wins_tie = (size > best_size) | ((size == best_size) & (own_index < best->index));
    mask wins = (ratio < best->ratio) | ((ratio == best->ratio) & wins_tie);
    wins &= is_large_enough(r, c, size);
    if (r->kind == WITHOUT_WINNERS)
        wins &= own_index != r->winner[way];
    best->ratio = choose(wins, ratio, best->ratio);
    best->entry = choose(wins, entry, best->entry);
    best->index = choose(wins, own_index, best->index);
}

/* Returns a number that size * inverse_room exceeds for any entry that could beat the leader. */
INLINE lanes bar_of(const leader *best)
{
    const double almost_one = 1.0 - 1e-12; /* covers the rounding of both sides */
    const double most = 1e90;              /* below the product of any entry without room */
    lanes one_if_any = choose(best->index < 0.0, all(0.0), all(1.0));
    lanes by_ratio = smaller(one_if_any / best->ratio, all(most));
    lanes by_size = smaller(absolute(best->entry) * INVERSE_OF_NO_ROOM, all(DBL_MAX));
    return choose(best->ratio == 0.0, by_size, by_ratio) * almost_one;
}

/* Lists the entries from `first` up to `end` that could beat a leader, and counts them. */
INLINE int screen(const block *b, const candidate *candidates, const rule *r, const leader *best,
                  size_t first, size_t end, int *shortlist, extremes *seen)
{
    const int *indices = b->index;
    const lanes *entries = (const lanes *)b->value;
    lanes down_bar = bar_of(&best[DOWN]), up_bar = bar_of(&best[UP]);
    size_t count = 0;
    for (size_t t = first; t < end; t++) {
        const candidate *c = &candidates[indices[t]];
        lanes size = absolute(entries[t]);
        lanes rising = entries[t] * c->inverse_room[UP];
        lanes falling = entries[t] * c->inverse_room[DOWN];
        mask passes =
            (rising > up_bar) | (falling < -up_bar) | (falling > down_bar) | (rising < -down_bar);
        note_size(seen, c, size);
        shortlist[count] = t;
        count += any(passes & is_large_enough(r, c, size)) ? 1 : 0;
    }
    return count;
}

INLINE void challenge_both(leader *best, const rule *r, const block *b, const candidate *candidates,
                           int t)
{
    int index = b->index[t];
    lanes entry = ((const lanes *)b->value)[t];
    challenge(&best[DOWN], r, DOWN, &candidates[index], index, entry);
    challenge(&best[UP], r, UP, &candidates[index], index, entry);
}

INLINE extremes find_leaders(const block *b, const candidate *candidates, const rule *r,
                             leader *best)
{
    best[DOWN] = best[UP] = (leader){all(DBL_MAX), all(0.0), all(-1.0)};
    extremes seen = {all(0.0), all(0.0)};
    int done = b->count < UNSCREENED ? b->count : UNSCREENED;
    for (int t = 0; t < done; t++) {
        note_size(&seen, &candidates[b->index[t]], absolute(((const lanes *)b->value)[t]));
        challenge_both(best, r, b, candidates, t);
    }
    /* Batches grow, since the more entries a leader has beaten, the fewer will beat it. */
    while (done < b->count) {
        int shortlist[LARGEST_BATCH], batch = done < LARGEST_BATCH / 4 ? 4 * done : LARGEST_BATCH;
        int end = b->count - done < batch ? b->count : done + batch;
        int count = screen(b, candidates, r, best, done, end, shortlist, &seen);
        for (int s = 0; s < count; s++)
            challenge_both(best, r, b, candidates, shortlist[s]);
        done = end;
    }
    return seen;
}

INLINE blocker blocker_in(const leader *best, int lane)
{
    return (blocker){(int)best->index[lane], best->entry[lane]};
}

INLINE mask is_noise(const leader *best, const candidate *candidates, lanes noise)
{
    lanes index = larger(best->index, all(0.0)), factor;
    for (int l = 0; l < LANES; l++)
        factor[l] = significance(&candidates[(int)index[l]]);
    return (best->index >= 0.0) & (absolute(best->entry) * factor <= noise);
}

/* Tells whether GLPK's rule skipped a real entry, or let noise win. */
INLINE bool rules_may_differ(const leader *best, const candidate *candidates, extremes seen,
                             lanes noise)
{
    return any((seen.largest_skipped > noise) | is_noise(&best[DOWN], candidates, noise) |
               is_noise(&best[UP], candidates, noise));
}

KERNEL void ratio_test(const block *b, const candidate *candidates, const noise_scale *own,
                       test_result *results)
{
    leader best[2];
    extremes seen = find_leaders(b, candidates, &(rule){.kind = AS_GLPK}, best);
    for (int l = 0; l < LANES; l++)
        for (int way = DOWN; way <= UP; way++)
            results[l].blocker[way] = blocker_in(&best[way], l);

    lanes weight, precision;
    for (int l = 0; l < LANES; l++) {
        weight[l] = own[l].weight;
        precision[l] = own[l].precision;
    }
    lanes noise = larger(weight, seen.largest) / precision;
    if (b->count > 0 && rules_may_differ(best, candidates, seen, noise))
        find_leaders(b, candidates, &(rule){.kind = ABOVE_NOISE, .noise = noise}, best);
    for (int way = DOWN; way <= UP; way++) {
        lanes step = choose(best[way].index < 0.0, all(INFINITY), best[way].ratio);
        for (int l = 0; l < LANES; l++)
            results[l].sound_step[way] = step[l];
    }
}

KERNEL void find_runners_up(const block *b, const candidate *candidates,
                            const test_result *results, blocker (*runners_up)[2])
{
    rule r = {.kind = WITHOUT_WINNERS};
    for (int l = 0; l < LANES; l++)
        for (int way = DOWN; way <= UP; way++)
            r.winner[way][l] = results[l].blocker[way].index;
    leader best[2];
    find_leaders(b, candidates, &r, best);
    for (int l = 0; l < LANES; l++)
        for (int way = DOWN; way <= UP; way++)
            runners_up[l][way] = blocker_in(&best[way], l);
}
