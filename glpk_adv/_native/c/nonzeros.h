#pragma once

/* Moves the non-zeros of `dense` out, leaving zeros of either sign, and counts them. */
int take_nonzeros(int size, double *dense, int *index, double *value);
