/* The vector code for any processor. */
#include "paths.h"

#if defined(__x86_64__)
#define PATH_NAME "SSE2"
#elif defined(__aarch64__)
#define PATH_NAME "NEON"
#else
#define PATH_NAME "two lanes"
#endif
#define PATH two_lane_path
#define LANES 2
#include "path.h"
