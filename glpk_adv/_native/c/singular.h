#pragma once
#include <glpk.h>
#include <stdbool.h>

bool is_singular_basis(const char *routine, const char *complaint);

/* Frees the half-built factors that such a failure leaves, on which the next run would crash. */
void discard_factors(glp_prob *P);
