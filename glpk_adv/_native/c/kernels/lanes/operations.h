/* The type `lanes`, and what the compiler's vector extension lacks for it. */
#pragma once
#include <float.h>
#include <math.h>
#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#include "paths.h"

#ifdef INSTRUCTIONS
#define KERNEL static __attribute__((target(INSTRUCTIONS)))
#else
#define KERNEL static
#endif
#define INLINE KERNEL inline __attribute__((always_inline))

typedef double lanes __attribute__((vector_size(8 * LANES)));
/* What a comparison gives: all bits set in each lane where it holds. */
typedef __typeof__((lanes){0} < (lanes){0}) mask;

INLINE lanes all(double x) { return x - (lanes){0}; }
INLINE lanes absolute(lanes x) { return (lanes)((mask)x & INT64_MAX); }

INLINE lanes choose(mask condition, lanes if_so, lanes if_not)
{
#if defined(__x86_64__) && LANES == 4
    return _mm256_blendv_pd(if_not, if_so, (lanes)condition);
#else
    return (lanes)((condition & (mask)if_so) | (~condition & (mask)if_not));
#endif
}

INLINE bool any(mask condition)
{
#if defined(__x86_64__) && LANES == 8
    return _mm512_movepi64_mask((__m512i)condition);
#elif defined(__x86_64__) && LANES == 4
    return _mm256_movemask_pd((lanes)condition);
#elif defined(__x86_64__)
    return _mm_movemask_pd((lanes)condition);
#else
    return condition[0] | condition[1];
#endif
}

INLINE lanes larger(lanes x, lanes y)
{
#if defined(__x86_64__) && LANES == 8
    return _mm512_max_pd(x, y);
#elif defined(__x86_64__) && LANES == 4
    return _mm256_max_pd(x, y);
#elif defined(__x86_64__)
    return _mm_max_pd(x, y);
#else
    return choose(x > y, x, y);
#endif
}

INLINE lanes smaller(lanes x, lanes y) { return choose(x < y, x, y); }
INLINE bool is_zero(lanes x) { return !any(x != 0.0); }

#ifdef FUSED
INLINE lanes plus_product(lanes sum, double a, lanes x) { return vfmaq_n_f64(sum, x, a); }
INLINE lanes minus_product(lanes sum, double a, lanes x) { return vfmsq_n_f64(sum, x, a); }
#else
INLINE lanes plus_product(lanes sum, double a, lanes x) { return sum + a * x; }
INLINE lanes minus_product(lanes sum, double a, lanes x) { return sum - a * x; }
#endif

/* Returns an entry of work vectors, and leaves zeros there. */
INLINE lanes take(lanes *entry)
{
    lanes x = *entry;
    *entry = all(0.0);
    return x;
}

INLINE void mark_pattern(marks set, patterns p, int v)
{
    for (int t = p.start[v], end = p.start[v + 1]; t < end; t++)
        set.words[p.patches[t].word] |= p.patches[t].bits;
}
