/* A block costs as much as the union of its lanes' non-zeros, so similar vectors share one. */
#pragma once
#include "kernels/blocks.h"

/* Reorders variables so that those with similar vectors are neighbours. No result depends on it. */
void group_similar(arena *memory, const block_maker *maker, int count, int *variables);
