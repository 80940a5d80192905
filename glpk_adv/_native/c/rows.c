/* GLPK forms entry j of a row as the sum of rho[i] * a[i][j] in the order of column j's list.
 * Where that list runs by ascending (or descending) row, adding whole rows of A in that order
 * gives the same sums, and rows with rho[i] = 0, which are most, can be skipped. */
#include "rows.h"

#include <string.h>

#include "nonzeros.h"
#include "variables.h"

enum { ASCENDING = 1, DESCENDING = 2 };

static packed packed_new(int vectors, int entries)
{
    packed p = {ALLOCATE(int, vectors + 1), ALLOCATE(int, entries), ALLOCATE(double, entries)};
    memset(p.start, 0, (vectors + 2) * sizeof *p.start);
    return p;
}

static void packed_free(packed p)
{
    glp_free(p.start);
    glp_free(p.index);
    glp_free(p.value);
}

static double *zeros(int last)
{
    return memset(ALLOCATE(double, last), 0, (last + 1) * sizeof(double));
}

/* The columns of -N by slot, with GLPK's 1-based row numbers, each starting after `start`. */
static packed nonbasic_columns(row_maker *maker)
{
    int m = maker->m, slot = 0;
    packed columns = packed_new(maker->n, glp_get_num_nz(maker->P) + m);
    for (int k = 0; k < m + maker->n; k++) {
        if (GET(stat, maker->P, m, k) == GLP_BS)
            continue;
        int end = columns.start[slot];
        end += get_column(maker->P, m, k, columns.index + end, columns.value + end);
        maker->nonbasic[slot] = k;
        columns.start[++slot] = end;
    }
    return columns;
}

static int directions(packed columns, int slot)
{
    int first = columns.start[slot] + 1, last = columns.start[slot + 1];
    int possible = ASCENDING | DESCENDING;
    if (last - first > 1) /* two terms add up alike in either order */
        for (int t = first; t < last; t++)
            possible &= columns.index[t] < columns.index[t + 1] ? ASCENDING : DESCENDING;
    return possible;
}

row_maker rows_begin(glp_prob *P)
{
    int m = glp_get_num_rows(P), n = glp_get_num_cols(P);
    row_maker maker = {
        .P = P, .m = m, .n = n,
        .nonbasic = ALLOCATE(int, n), .irregular_slot = ALLOCATE(int, n),
        .rho = zeros(m), .sums = zeros(n),
        .rho_index = ALLOCATE(int, m), .rho_value = ALLOCATE(double, m),
    };
    packed columns = maker.irregular = nonbasic_columns(&maker);

    int *direction = ALLOCATE(int, n), entries_running[4] = {0};
    for (int slot = 0; slot < n; slot++) {
        direction[slot] = directions(columns, slot);
        entries_running[direction[slot]] += columns.start[slot + 1] - columns.start[slot];
    }
    maker.descending = entries_running[DESCENDING] > entries_running[ASCENDING];
    int common = maker.descending ? DESCENDING : ASCENDING;

    /* A counting sort by row. Filling moves each row's start down into place. */
    packed rows = maker.by_row = packed_new(m, columns.start[n]);
    for (int slot = 0; slot < n; slot++) {
        if (!(direction[slot] & common))
            maker.irregular_slot[maker.irregular_count++] = slot;
        else
            for (int t = columns.start[slot] + 1; t <= columns.start[slot + 1]; t++)
                rows.start[columns.index[t] - 1]++;
    }
    for (int i = 1; i <= m; i++)
        rows.start[i] += rows.start[i - 1];
    for (int slot = n - 1; slot >= 0; slot--)
        if (direction[slot] & common)
            for (int t = columns.start[slot] + 1; t <= columns.start[slot + 1]; t++) {
                int place = --rows.start[columns.index[t] - 1];
                rows.index[place] = slot;
                rows.value[place] = columns.value[t];
            }
    glp_free(direction);
    return maker;
}

void rows_end(row_maker *maker)
{
    packed_free(maker->by_row);
    packed_free(maker->irregular);
    void *arrays[] = {maker->nonbasic, maker->irregular_slot, maker->rho,
                      maker->sums,     maker->rho_index,      maker->rho_value};
    for (size_t a = 0; a < sizeof arrays / sizeof *arrays; a++)
        glp_free(arrays[a]);
}

int rows_make(row_maker *maker, int variable, int *slot, double *value)
{
    double *rho = maker->rho, *sums = maker->sums;
    rho[GET(bind, maker->P, maker->m, variable)] = 1.0;
    glp_btran(maker->P, rho);

    packed columns = maker->irregular;
    for (int c = 0; c < maker->irregular_count; c++) {
        int s = maker->irregular_slot[c];
        double sum = 0.0;
        for (int t = columns.start[s] + 1; t <= columns.start[s + 1]; t++)
            sum += rho[columns.index[t]] * columns.value[t];
        sums[s] = sum;
    }

    packed rows = maker->by_row;
    int count = take_nonzeros(maker->m, rho + 1, maker->rho_index, maker->rho_value);
    for (int r = 0; r < count; r++) {
        int entry = maker->descending ? count - 1 - r : r, i = maker->rho_index[entry];
        double weight = maker->rho_value[entry];
        for (int t = rows.start[i], end = rows.start[i + 1]; t < end; t++)
            sums[rows.index[t]] += weight * rows.value[t];
    }
    return take_nonzeros(maker->n, sums, slot, value);
}
