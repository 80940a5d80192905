/* Tells which vector code this processor can run. */
#include "paths.h"

#include "kernels/whole_basis.h"

extern const path avx512_path, avx2_path, two_lane_path, fused_neon_path;

const path *find_path(int number)
{
    switch (number) {
#ifdef __x86_64__
    case PATH_AVX512:
        return __builtin_cpu_supports("avx512dq") ? &avx512_path : NULL;
    case PATH_AVX2:
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") ? &avx2_path : NULL;
#endif
#ifdef __aarch64__
    case PATH_FUSED_NEON:
        return &fused_neon_path;
#endif
    case PATH_TWO_LANES:
        return &two_lane_path;
    default:
        return NULL;
    }
}

const char *name_path(int number)
{
    const path *found = find_path(number);
    return found ? found->name : NULL;
}
