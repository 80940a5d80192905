/* The vector code for AVX-512. */
#include "paths.h"

#ifdef __x86_64__
#define PATH avx512_path
#define PATH_NAME "AVX-512"
#define LANES 8
#define INSTRUCTIONS "avx512f,avx512dq,bmi,bmi2,lzcnt"
#include "path.h"
#endif
