/* Turning dense results into sparse ones would cost a third as much as the solves themselves. */
#include "nonzeros.h"

#include <stdint.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { BLOCK = 64 };

/* Bit t tells whether x[t] is not zero. */
static inline uint64_t nonzero_mask(int size, const double *x)
{
    uint64_t mask = 0;
    int t = 0;
#ifdef __SSE2__
    for (; t + 4 <= size; t += 4) {
        __m128 low = _mm_castpd_ps(_mm_cmpneq_pd(_mm_loadu_pd(x + t), _mm_setzero_pd()));
        __m128 high = _mm_castpd_ps(_mm_cmpneq_pd(_mm_loadu_pd(x + t + 2), _mm_setzero_pd()));
        mask |= (uint64_t)_mm_movemask_ps(_mm_shuffle_ps(low, high, _MM_SHUFFLE(2, 0, 2, 0))) << t;
    }
#endif
    for (; t < size; t++)
        mask |= (uint64_t)(x[t] != 0.0) << t;
    return mask;
}

int take_nonzeros(int size, double *dense, int *index, double *value)
{
    int count = 0;
    for (int first = 0; first < size; first += BLOCK) {
        uint64_t mask = size - first >= BLOCK ? nonzero_mask(BLOCK, dense + first)
                                              : nonzero_mask(size - first, dense + first);
        for (; mask; mask &= mask - 1) {
            int t = first + __builtin_ctzll(mask);
            index[count] = t;
            value[count++] = dense[t];
            dense[t] = 0.0;
        }
    }
    return count;
}
