/* The vector code for a GLPK with fused multiply-adds, which compilers for ARM use by default. */
#include "paths.h"

#ifdef __aarch64__
#define PATH fused_neon_path
#define PATH_NAME "NEON with fused multiply-adds"
#define LANES 2
#define FUSED
#include "path.h"
#endif
