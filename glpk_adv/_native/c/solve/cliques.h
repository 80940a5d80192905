/* Keeps GLPK's clique cuts from writing past an array.
 *
 * GLPK has room for a clique of n vertices, but each binary column gives two: itself and its
 * complement. So each round of cuts is tried first with room enough, on a twin of GLPK's conflict
 * graph. Only a round that would overflow goes without its clique cut. */
#pragma once
#include <glpk.h>
#include <stdbool.h>

#include "data/variables.h"

/* glpk.h hides these as undocumented. */
typedef struct glp_cfg glp_cfg;
glp_cfg *glp_cfg_init(glp_prob *P);
void glp_cfg_free(glp_cfg *G);
int glp_clq_cut(glp_prob *P, glp_cfg *G, int ind[], double val[]);

/* Call this before the root is preprocessed, as GLPK does. Returns NULL if no clique is too large. */
static inline glp_cfg *twin_conflict_graph(glp_prob *P)
{
    if (2 * glp_get_num_bin(P) <= glp_get_num_cols(P))
        return NULL;
    int output = glp_term_out(GLP_OFF);
    glp_cfg *graph = glp_cfg_init(P);
    glp_term_out(output);
    return graph;
}

static inline bool next_clique_fits(glp_prob *P, glp_cfg *graph)
{
    int n = glp_get_num_cols(P), *vertices = ALLOCATE(int, 2 * n);
    double *entries = ALLOCATE(double, n);
    vertices[n + 1] = 0;
    glp_clq_cut(P, graph, vertices, entries);
    bool fits = vertices[n + 1] == 0;
    glp_free(vertices);
    glp_free(entries);
    return fits;
}
