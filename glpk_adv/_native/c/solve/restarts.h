/* GLPK answers instability by starting a phase of the simplex method again, for ever if need be. */
#pragma once
#include <stdbool.h>
#include <string.h>

enum { MOST_RESTARTS = 500 };

static inline bool is_restart(const char *text) { return strstr(text, "Warning: numerical instability"); }
