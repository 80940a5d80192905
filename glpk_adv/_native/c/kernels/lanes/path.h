/* Compiles the vector code as the path PATH, named PATH_NAME, with LANES lanes. If INSTRUCTIONS is
 * defined it may use those, and if FUSED is, it rounds a product and a sum only once. */
#include "operations.h"
#include "product.h"
#include "ratio_test.h"
#include "solves.h"

const path PATH = {
    .name = PATH_NAME,
    .lanes = LANES,
#ifdef FUSED
    .fused = true,
#endif
    .solve = solve,
    .solve_dense = solve_dense,
    .multiply = multiply,
    .ratio_test = ratio_test,
    .find_runners_up = find_runners_up,
};
