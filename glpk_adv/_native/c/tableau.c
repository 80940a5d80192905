/* Many tableau rows, gathered into one compressed sparse matrix. */
#include <stdlib.h>

#include "guard.h"
#include "kernels.h"
#include "rows.h"
#include "variables.h"

/* A large block is remapped, not copied, and its pages cost nothing until they are written. */
static bool resize(sparse_entries *entries, int64_t capacity)
{
    int *index = realloc(entries->index, capacity * sizeof *index);
    if (index)
        entries->index = index;
    double *value = realloc(entries->value, capacity * sizeof *value);
    if (value)
        entries->value = value;
    return index && value;
}

static int plain_row(row_maker *maker, int variable, int *slot, double *value)
{
    int count = glp_eval_tab_row(maker->P, variable + 1, slot, value);
    for (int t = 0, s = 0; t < count; t++) {
        while (maker->nonbasic[s] != slot[t + 1] - 1)
            s++;
        slot[t] = s;
        value[t] = value[t + 1];
    }
    return count;
}

int tableau_rows(glp_prob *P, int count, const int *variables, int plain, int64_t max_entries,
                 int64_t *start, sparse_entries *entries)
{
    row_maker maker = rows_begin(P);
    int64_t capacity = 0, end = start[0] = 0;
    bool fits = true;
    for (int r = 0; r < count && fits && !guard_interrupted(); r++) {
        if (capacity <= end + maker.n) {
            capacity = end + end / 2 + maker.n + 1;
            if (!(fits = resize(entries, capacity)))
                break;
        }
        end += (plain ? plain_row : rows_make)(&maker, variables[r], entries->index + end,
                                               entries->value + end);
        start[r + 1] = end;
        fits = end <= max_entries;
    }
    rows_end(&maker);
    return fits && resize(entries, end + 1) ? 0 : OUT_OF_MEMORY;
}
