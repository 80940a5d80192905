/* The vector code for AVX2. */
#include "paths.h"

#ifdef __x86_64__
#define PATH avx2_path
#define PATH_NAME "AVX2"
#define LANES 4
#define INSTRUCTIONS "avx2,bmi,bmi2,lzcnt"
#include "path.h"
#endif
