#include "solver.h"

#include "data/glpk_private.h"

/* Copies `count` vectors in the given order, or else in their own, and indexes them by place. */
static packed copy_vectors(arena *memory, const glpk_factors *factors, stored_vectors source,
                           int count, const int *order, const int *place_of)
{
    int entries = 0;
    for (int v = 1; v <= count; v++)
        entries += source.length[v];
    packed copy = packed_new(memory, count, entries);
    for (int rank = 1, end = 0; rank <= count; rank++) {
        int v = order ? order[rank] : rank;
        for (int t = source.start[v], stop = t + source.length[v]; t < stop; t++, end++) {
            copy.index[end] = place_of[factors->index[t]] - 1;
            copy.value[end] = factors->value[t];
        }
        copy.start[rank] = end;
    }
    return copy;
}

static triangle copy_triangle(arena *memory, const glpk_factors *factors, stored_vectors source,
                              int m, ordering of_vectors, ordering of_entries)
{
    packed vectors =
        copy_vectors(memory, factors, source, m, of_vectors.at_place, of_entries.place_of);
    return (triangle){vectors, patterns_of(memory, vectors, m, /* triangular */ true)};
}

static int *counted_from_zero(arena *memory, int count, const int *numbers)
{
    int *result = NEW(memory, int, count);
    for (int t = 0; t < count; t++)
        result[t] = numbers[t + 1] - 1;
    return result;
}

static void copy_updates(arena *memory, solver *s, const glpk_factors *factors)
{
    const int *v_place = factors->v_row_order.place_of;
    int count = factors->update_count;
    s->updates = copy_vectors(memory, factors, factors->h_rows, count, NULL, v_place);
    s->updated_place = NEW(memory, int, count);
    s->readers = ZEROS(memory, uint64_t, s->m);
    for (int u = 0; u < count; u++) {
        s->updated_place[u] = v_place[factors->updated_row[u + 1]] - 1;
        for (int t = s->updates.start[u]; t < s->updates.start[u + 1]; t++)
            s->readers[s->updates.index[t]] |= bit(u);
    }
}

static int *places_in(arena *memory, int m, ordering to, ordering from)
{
    int *places = NEW(memory, int, m);
    for (int place = 0; place < m; place++)
        places[place] = to.place_of[from.at_place[place + 1]] - 1;
    return places;
}

static void copy_scales(arena *memory, solver *s, const glpk_factors *factors)
{
    int m = s->m;
    glpk_variables v = factors->variables;
    scale *by_row = NEW(memory, scale, m), *by_position = NEW(memory, scale, m);
    bool scaled = false;
    for (int i = 0; i < m; i++) {
        int k = factors->header[i + 1];
        by_row[i] = (scale){v.rows[i + 1]->scale, 1.0};
        by_position[i] =
            k <= m ? (scale){1.0, v.rows[k]->scale} : (scale){v.columns[k - m]->scale, 1.0};
        if (by_row[i].times != 1.0 || by_position[i].times != 1.0)
            scaled = true;
    }
    if (scaled) {
        s->entry_scale = s->solve == FTRAN ? by_row : by_position;
        s->result_scale = s->solve == FTRAN ? by_position : by_row;
    }
}

/* An update that needs no row of H still reorders V. */
static bool is_reordered(const glpk_factors *factors, int m)
{
    for (int i = 1; i <= m; i++)
        if (factors->f_order.place_of[i] != factors->v_row_order.place_of[i])
            return true;
    return false;
}

solver *solver_new(arena *memory, glp_prob *P, enum solve solve)
{
    glpk_factors factors;
    if (!find_glpk_factors(P, &factors))
        return NULL;
    solver *s = ZEROS(memory, solver, 1);
    int m = s->m = glp_get_num_rows(P);
    s->solve = solve;

    ordering f = factors.f_order, rows = factors.v_row_order, columns = factors.v_column_order;
    if (solve == FTRAN) {
        s->entry_place = counted_from_zero(memory, m, f.place_of);
        s->up = copy_triangle(memory, &factors, factors.f_columns, m, f, f);
        s->down = copy_triangle(memory, &factors, factors.v_columns, m, columns, rows);
        s->result_index = counted_from_zero(memory, m, columns.at_place);
    } else {
        s->entry_place = counted_from_zero(memory, m, columns.place_of);
        s->up = copy_triangle(memory, &factors, factors.v_rows, m, rows, columns);
        s->down = copy_triangle(memory, &factors, factors.f_rows, m, f, f);
        s->result_index = counted_from_zero(memory, m, f.at_place);
    }
    if (factors.update_count > 0 || is_reordered(&factors, m)) {
        copy_updates(memory, s, &factors);
        s->down_place =
            solve == FTRAN ? places_in(memory, m, rows, f) : places_in(memory, m, f, rows);
    }

    s->diagonal = NEW(memory, double, m);
    s->up_is_used = ZEROS(memory, uint64_t, word_of(m) + 1);
    for (int place = 0; place < m; place++) {
        s->diagonal[place] = factors.v_diagonal[rows.at_place[place + 1]];
        if (s->up.vectors.start[place] < s->up.vectors.start[place + 1])
            s->up_is_used[word_of(place)] |= bit(place);
    }
    copy_scales(memory, s, &factors);
    return s;
}
