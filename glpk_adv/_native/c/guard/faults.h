/* What one of GLPK's errors means, and how a problem lives through it. */
#pragma once
#include "handle.h"

/* What a routine may leave in ruins if it fails half way. build_support/guards.py declares it for
 * GLPK's routines. A kernel spoils the data unless one of the marks below precedes its prototype. */
enum damage { DAMAGE_NONE, DAMAGE_FACTORS, DAMAGE_DATA };
#define SPOILS_NOTHING
#define SPOILS_FACTORS

/* `routine` is the one that was called, and `text` is GLPK's message. */
enum fault classify_fault(const char *routine, enum damage damage, const char *text);
/* Whether GLPK rejected the call before it changed anything. */
bool is_refusal(enum fault fault);
/* Frees half-built factors. */
void discard_factors(glp_prob *P);
