#include "basis.h"

#include <string.h>

#include "data/glpk_private.h"
#include "data/variables.h"

arena arena_for(glp_prob *P)
{
    size_t variables = (size_t)glp_get_num_rows(P) + glp_get_num_cols(P);
    return arena_new(4096 + 640 * variables + 128 * (size_t)glp_get_num_nz(P));
}

/* Each writes a column from `end` on, and returns the new end. */
static int copy_stored_column(const stored_column *column, packed columns, int end)
{
    for (const stored_entry *e = column->first_entry; e; e = e->next_in_column, end++) {
        columns.index[end] = e->row->number - 1;
        columns.value[end] = e->value;
    }
    return end;
}

static int ask_for_column(glp_prob *P, int m, int k, packed columns, int end)
{
    int length = get_column(P, m, k, columns.index + end - 1, columns.value + end - 1);
    for (; length > 0; length--)
        columns.index[end++]--;
    return end;
}

static packed read_columns(arena *memory, glp_prob *P, int m, int n)
{
    glpk_variables stored;
    bool is_readable = find_glpk_variables(P, &stored);
    /* GLPK writes from index 1 on, so the first entry stays unused. */
    packed columns = packed_new(memory, m + n, 1 + m + glp_get_num_nz(P));
    int end = columns.start[0] = 1;
    for (int k = 0; k < m + n; k++) {
        end = is_readable && k >= m ? copy_stored_column(stored.columns[k - m + 1], columns, end)
                                    : ask_for_column(P, m, k, columns, end);
        columns.start[k + 1] = end;
    }
    return columns;
}

basis read_basis(arena *memory, glp_prob *P)
{
    int m = glp_get_num_rows(P), n = glp_get_num_cols(P);
    basis b = {
        .P = P,
        .m = m,
        .n = n,
        .header = NEW(memory, int, m),
        .position = NEW(memory, int, m + n),
        .columns = read_columns(memory, P, m, n),
    };
    memset(b.position, -1, ((size_t)m + n) * sizeof *b.position);
    for (int position = 0; position < m; position++) {
        b.header[position] = glp_get_bhead(P, position + 1) - 1;
        b.position[b.header[position]] = position;
    }
    return b;
}

enum { ASCENDING = 1, DESCENDING = 2 };

static int orders_of(packed columns, int k)
{
    int possible = ASCENDING | DESCENDING;
    for (int t = columns.start[k] + 1; t < columns.start[k + 1]; t++)
        possible &= columns.index[t - 1] < columns.index[t] ? ASCENDING : DESCENDING;
    return possible;
}

/* Takes the order that most entries follow, and notes the columns that do not. */
static void choose_order(arena *memory, nonbasic_part *part)
{
    char *orders = NEW(memory, char, part->count);
    int entries_in[4] = {0};
    for (int slot = 0; slot < part->count; slot++) {
        int k = part->variable[slot], order = orders[slot] = orders_of(part->columns, k);
        entries_in[order] += part->columns.start[k + 1] - part->columns.start[k];
    }
    part->descending = entries_in[DESCENDING] > entries_in[ASCENDING];
    part->irregular = ZEROS(memory, uint64_t, word_of(part->count) + 1);
    for (int slot = 0; slot < part->count; slot++)
        if (!(orders[slot] & (part->descending ? DESCENDING : ASCENDING)))
            part->irregular[word_of(slot)] |= bit(slot);
}

/* A counting sort. Filling a row moves its start down into place. */
static void sort_by_row(nonbasic_part *part)
{
    packed columns = part->columns, rows = part->rows;
    for (int slot = 0; slot < part->count; slot++)
        for (int k = part->variable[slot], t = columns.start[k]; t < columns.start[k + 1]; t++)
            rows.start[row_rank(part, columns.index[t])]++;
    for (int i = 1; i <= rows.count; i++)
        rows.start[i] += rows.start[i - 1];
    for (int slot = part->count - 1; slot >= 0; slot--)
        for (int k = part->variable[slot], t = columns.start[k]; t < columns.start[k + 1]; t++) {
            int to = --rows.start[row_rank(part, columns.index[t])];
            rows.index[to] = slot;
            rows.value[to] = columns.value[t];
        }
}

nonbasic_part nonbasic_part_new(arena *memory, const basis *b, int count, const int *variables)
{
    nonbasic_part part = {.count = count, .variable = variables, .columns = b->columns};
    choose_order(memory, &part);
    part.rows = packed_new(memory, b->m, b->columns.start[b->m + b->n]);
    sort_by_row(&part);
    part.patterns = patterns_of(memory, part.rows, count, /* triangular */ false);
    return part;
}
