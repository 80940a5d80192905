/* Rows of the inverse of B times the non-basic columns, with GLPK's order in each sum. */
#pragma once
#include "operations.h"

INLINE void add_rows(const nonbasic_part *part, work_vectors weights, work_vectors sums)
{
    const packed rows = part->rows;
    const patterns row_patterns = part->patterns;
    lanes *sum = (lanes *)sums.value;
    marks set = weights.marks;
    for (int word = next_word(set, 0); word >= 0; word = next_word(set, word + 1))
        for (uint64_t waiting = take_word(set, word); waiting; waiting &= waiting - 1) {
            int i = 64 * word + lowest_bit(waiting);
            lanes weight = ((lanes *)weights.value)[i];
            for (int t = rows.start[i], end = rows.start[i + 1]; t < end; t++)
                sum[rows.index[t]] = plus_product(sum[rows.index[t]], rows.value[t], weight);
            mark_pattern(sums.marks, row_patterns, i);
        }
}

INLINE lanes sum_by_column(const nonbasic_part *part, int slot, const lanes *weights)
{
    packed columns = part->columns;
    lanes sum = all(0.0);
    for (int k = part->variable[slot], t = columns.start[k]; t < columns.start[k + 1]; t++)
        sum = plus_product(sum, columns.value[t], weights[row_rank(part, columns.index[t])]);
    return sum;
}

KERNEL void multiply(const nonbasic_part *part, workspace *w)
{
    lanes *weights = (lanes *)w->first.value, *sums = (lanes *)w->sums.value;
    lanes *values = (lanes *)w->result.value;
    int *indices = w->result.index, *weighted_rows = w->weighted_rows, row_count = w->result.count;
    for (int t = 0; t < row_count; t++) {
        int i = weighted_rows[t] = row_rank(part, indices[t]);
        weights[i] = values[t];
        mark(w->first.marks, i);
    }
    marks set = w->sums.marks;
    add_rows(part, w->first, w->sums);

    int count = 0;
    for (int word = next_word(set, 0); word >= 0; word = next_word(set, word + 1)) {
        uint64_t marked = take_word(set, word);
        for (uint64_t waiting = marked & part->irregular[word]; waiting; waiting &= waiting - 1) {
            int slot = 64 * word + lowest_bit(waiting);
            sums[slot] = sum_by_column(part, slot, weights);
        }
        for (uint64_t waiting = marked; waiting; waiting &= waiting - 1) {
            int slot = indices[count] = 64 * word + lowest_bit(waiting);
            values[count++] = take(&sums[slot]);
        }
    }
    w->result.count = count;
    for (int t = 0; t < row_count; t++)
        weights[weighted_rows[t]] = all(0.0);
}
