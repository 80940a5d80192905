/* What one of GLPK's errors means, and how a problem lives through it. */
#pragma once
#include "handle.h"

#define PRESOLVED_SEARCH "glp_intopt with presolve"

/* `routine` is the one that was called, and `text` is GLPK's message. */
enum fault classify_fault(const char *routine, const char *text);
/* Whether GLPK rejected the call before it changed anything. */
bool is_refusal(enum fault fault);
/* Whether a problem's data can be trusted after this routine has failed half way. */
bool leaves_data_alone(const char *routine);
/* Whether such a failure can leave half-built factors, which `discard_factors` must free. */
bool factorizes(const char *routine);
void discard_factors(glp_prob *P);
