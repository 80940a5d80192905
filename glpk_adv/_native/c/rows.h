/* Tableau rows with glp_eval_tab_row's bits, without its walk over every column. */
#pragma once
#include <glpk.h>
#include <stdbool.h>

typedef struct packed {
    int *start, *index;
    double *value;
} packed;

/* A "slot" is a non-basic variable's rank among the n non-basic variables. */
typedef struct row_maker {
    glp_prob *P;
    int m, n;
    int *nonbasic; /* the variable in each slot */
    packed by_row; /* the non-basic columns whose entries run in the common direction */
    bool descending;
    packed irregular; /* the other non-basic columns, one by one */
    int irregular_count, *irregular_slot;
    double *rho, *rho_value, *sums;
    int *rho_index;
} row_maker;

row_maker rows_begin(glp_prob *P);
void rows_end(row_maker *maker);

/* Writes the row of a basic variable, by slot, and returns its length. Needs room for n + 1. */
int rows_make(row_maker *maker, int variable, int *slot, double *value);
