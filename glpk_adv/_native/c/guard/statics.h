/* The lock for GLPK's static variables, which only the cover cuts' knapsack solver writes to. */
#pragma once

void statics_lock(void);
void statics_unlock(void);
