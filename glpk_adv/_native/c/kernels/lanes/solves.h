/* FTRAN and BTRAN: on each non-zero, GLPK's operations in GLPK's order. solver.h has the plan. */
#pragma once
#include <string.h>

#include "operations.h"

INLINE lanes scaled(lanes x, const scale *scales, int index)
{
    return scales ? x * scales[index].times / scales[index].over : x;
}

INLINE void subtract_multiple(lanes *x, packed vectors, int v, lanes multiple)
{
    for (int t = vectors.start[v], end = vectors.start[v + 1]; t < end; t++)
        x[vectors.index[t]] = minus_product(x[vectors.index[t]], vectors.value[t], multiple);
}

INLINE lanes minus_inner_product(lanes sum, packed vectors, int v, const lanes *x)
{
    for (int t = vectors.start[v], end = vectors.start[v + 1]; t < end; t++)
        sum = minus_product(sum, vectors.value[t], x[vectors.index[t]]);
    return sum;
}

/* ---- Sparse right-hand sides: only marked places are visited ---- */

INLINE void pass_up(const solver *s, enum solve solve, work_vectors work)
{
    const triangle up = s->up;
    lanes *x = (lanes *)work.value;
    for (int word = next_word(work.marks, 0); word >= 0; word = next_word(work.marks, word + 1)) {
        /* BTRAN divides at each place. For FTRAN, most places have nothing to do. */
        uint64_t with_work = solve == BTRAN ? UINT64_MAX : s->up_is_used[word];
        uint64_t marked = work.marks.words[word];
        for (uint64_t waiting = marked & with_work; waiting;) {
            int place = 64 * word + lowest_bit(waiting);
            waiting &= waiting - 1;
            if (is_zero(x[place]))
                continue;
            if (solve == BTRAN)
                x[place] /= s->diagonal[place];
            subtract_multiple(x, up.vectors, place, x[place]);
            mark_pattern(work.marks, up.patterns, place);
            marked |= up.patterns.nearby[place];
            waiting |= up.patterns.nearby[place] & with_work;
        }
        work.marks.words[word] = marked;
    }
}

INLINE void pass_down(const solver *s, enum solve solve, work_vectors work, block *result)
{
    const triangle down = s->down;
    const double *diagonal = s->diagonal;
    const int *result_index = s->result_index;
    lanes *x = (lanes *)work.value, *values = (lanes *)result->value;
    int *indices = result->index, count = 0, word = work.marks.word_count;
    while ((word = last_word(work.marks, word)) >= 0) {
        for (uint64_t waiting = take_word(work.marks, word); waiting;) {
            int place = 64 * word + highest_bit(waiting);
            waiting ^= bit(place);
            lanes value = take(&x[place]);
            if (is_zero(value))
                continue;
            if (solve == FTRAN)
                value /= diagonal[place];
            subtract_multiple(x, down.vectors, place, value);
            mark_pattern(work.marks, down.patterns, place);
            waiting |= down.patterns.nearby[place];
            indices[count] = result_index[place];
            values[count++] = value;
        }
    }
    result->count = count;
    if (s->result_scale)
        for (int t = 0; t < count; t++)
            values[t] = scaled(values[t], s->result_scale, indices[t]);
}

/* Moves vectors from the places of `up` to those of `down`. Returns their readers, for FTRAN. */
INLINE uint64_t reorder(const solver *s, enum solve solve, work_vectors from, work_vectors to)
{
    uint64_t readers = 0;
    for (int word = next_word(from.marks, 0); word >= 0; word = next_word(from.marks, word + 1))
        for (uint64_t waiting = take_word(from.marks, word); waiting; waiting &= waiting - 1) {
            int place = 64 * word + lowest_bit(waiting), new_place = s->down_place[place];
            ((lanes *)to.value)[new_place] = take((lanes *)from.value + place);
            mark(to.marks, new_place);
            if (solve == FTRAN)
                readers |= s->readers[new_place];
        }
    return readers;
}

INLINE void apply_updates(const solver *s, work_vectors work, uint64_t readers)
{
    lanes *x = (lanes *)work.value;
    for (int u = 0; u < s->updates.count && readers; u++) {
        if (!(readers & bit(u)))
            continue;
        int place = s->updated_place[u];
        x[place] = minus_inner_product(x[place], s->updates, u, x);
        if (!is_zero(x[place])) {
            mark(work.marks, place);
            readers |= s->readers[place];
        }
    }
}

INLINE void apply_transposed_updates(const solver *s, work_vectors work)
{
    lanes *x = (lanes *)work.value;
    for (int u = s->updates.count - 1; u >= 0; u--) {
        lanes multiple = x[s->updated_place[u]];
        if (is_zero(multiple))
            continue;
        subtract_multiple(x, s->updates, u, multiple);
        for (int t = s->updates.start[u]; t < s->updates.start[u + 1]; t++)
            mark(work.marks, s->updates.index[t]);
    }
}

KERNEL void ftran(const solver *s, workspace *w)
{
    pass_up(s, FTRAN, w->first);
    if (s->down_place)
        apply_updates(s, w->second, reorder(s, FTRAN, w->first, w->second));
    pass_down(s, FTRAN, s->down_place ? w->second : w->first, &w->result);
}

KERNEL void btran(const solver *s, workspace *w)
{
    pass_up(s, BTRAN, w->first);
    if (s->down_place) {
        apply_transposed_updates(s, w->first);
        reorder(s, BTRAN, w->first, w->second);
    }
    pass_down(s, BTRAN, s->down_place ? w->second : w->first, &w->result);
}

KERNEL void solve(const solver *s, workspace *w) { (s->solve == FTRAN ? ftran : btran)(s, w); }

/* ---- Dense right-hand sides: every place is visited, since a zero's sign shows ---- */

/* GLPK skips a multiple that is zero. Subtracting it could turn -0 into 0. */
INLINE void subtract_unless_zero(lanes *x, packed vectors, int v, lanes multiple)
{
    mask zero = multiple == 0.0;
    if (!any(zero)) {
        subtract_multiple(x, vectors, v, multiple);
    } else if (!is_zero(multiple)) {
        for (int t = vectors.start[v], end = vectors.start[v + 1]; t < end; t++) {
            lanes *entry = &x[vectors.index[t]];
            *entry = choose(zero, *entry, minus_product(*entry, vectors.value[t], multiple));
        }
    }
}

/* Returns the vectors that the pass down starts from. */
INLINE lanes *apply_dense_updates(const solver *s, lanes *x, lanes *reordered)
{
    if (!s->down_place)
        return x;
    if (s->solve == BTRAN)
        for (int u = s->updates.count - 1; u >= 0; u--)
            subtract_unless_zero(x, s->updates, u, x[s->updated_place[u]]);
    for (int place = 0; place < s->m; place++)
        reordered[s->down_place[place]] = take(&x[place]);
    if (s->solve == FTRAN)
        for (int u = 0; u < s->updates.count; u++) {
            lanes *entry = &reordered[s->updated_place[u]];
            *entry = minus_inner_product(*entry, s->updates, u, reordered);
        }
    return reordered;
}

KERNEL void solve_dense(const solver *s, workspace *w, int count, const double *b, size_t stride,
                        double *out)
{
    enum { ROWS_AHEAD = 24 }; /* the processor does not foresee so long a stride */
    lanes *x = (lanes *)w->first.value, *solution = (lanes *)w->result.value;
    for (int i = 0; i < s->m; i++) {
        if (i + ROWS_AHEAD < s->m)
            __builtin_prefetch(b + (i + ROWS_AHEAD) * stride + count - 1);
        lanes entry = all(0.0);
        if (count == LANES)
            memcpy(&entry, b + i * stride, sizeof entry);
        else
            memcpy(&entry, b + i * stride, count * sizeof *b);
        x[s->entry_place[i]] = scaled(entry, s->entry_scale, i);
    }
    for (int place = 0; place < s->m; place++) {
        if (s->solve == BTRAN)
            x[place] /= s->diagonal[place];
        subtract_unless_zero(x, s->up.vectors, place, x[place]);
    }
    x = apply_dense_updates(s, x, (lanes *)w->second.value);
    for (int place = s->m - 1; place >= 0; place--) {
        lanes value = take(&x[place]);
        if (s->solve == FTRAN)
            value /= s->diagonal[place];
        subtract_unless_zero(x, s->down.vectors, place, value);
        int i = s->result_index[place];
        solution[i] = scaled(value, s->result_scale, i);
    }
    for (size_t l = 0, m = s->m; l < (size_t)count; l++)
        for (size_t i = 0; i < m; i++)
            out[l * m + i] = solution[i][l];
}
