/* Geometric-mean scaling, in logarithms, on the graph in which each entry of A links a row and a
 * column. The usual start, with all factors 1, would leave a trace of the user's units after any
 * number of sweeps. A breadth-first search, in which each variable follows those before it, leaves
 * none. */
#include "units.h"

#include <math.h>

enum { LARGEST_EXPONENT = 400 };

/* An entry is 1 if a variable's exponent is its neighbour's plus `difference`. */
typedef struct link {
    int neighbour;
    float difference;
} link;

typedef struct graph {
    int size, *start;
    link *links;
} graph;

static float logarithm(double x)
{
    double size = fabs(x);
    return size > 1e-30 && size < 1e30 ? log2f(size) : log2(size);
}

static graph graph_of(arena *memory, const basis *b)
{
    packed columns = b->columns;
    int m = b->m, size = m + b->n, first = columns.start[m], entries = columns.start[size] - first;
    graph g = {size, ZEROS(memory, int, size + 1), NEW(memory, link, 2 * (size_t)entries)};
    /* A counting sort by row. Filling a row moves its start down into place. */
    for (int t = first; t < first + entries; t++)
        g.start[columns.index[t]]++;
    for (int i = 1; i < m; i++)
        g.start[i] += g.start[i - 1];
    int offset = entries - first;
    for (int k = size - 1; k >= m; k--)
        for (int t = columns.start[k]; t < columns.start[k + 1]; t++) {
            float exponent = logarithm(columns.value[t]);
            g.links[--g.start[columns.index[t]]] = (link){k, exponent};
            g.links[t + offset] = (link){columns.index[t], -exponent};
        }
    for (int k = m; k <= size; k++)
        g.start[k] = columns.start[k] + offset;
    return g;
}

/* Gives each variable a first exponent and the number of its part. Returns the number of parts. */
static int search(arena *memory, graph g, double *exponent, int *part_of)
{
    enum { UNSEEN, QUEUED, DONE };
    char *state = ZEROS(memory, char, g.size);
    int *queue = NEW(memory, int, g.size + 1), head = 0, tail = 0, parts = 0;
    for (int root = 0; root < g.size; root++) {
        if (state[root] != UNSEEN)
            continue;
        for (queue[tail++] = root; head < tail; head++) {
            int k = queue[head], known = 0;
            double sum = 0.0;
            for (int t = g.start[k]; t < g.start[k + 1]; t++) {
                link l = g.links[t];
                if (state[l.neighbour] == DONE) {
                    sum += exponent[l.neighbour] + l.difference;
                    known++;
                } else if (state[l.neighbour] == UNSEEN) {
                    state[l.neighbour] = QUEUED;
                    queue[tail++] = l.neighbour;
                }
            }
            exponent[k] = known ? sum / known : 0.0;
            part_of[k] = parts;
            state[k] = DONE;
        }
        parts++;
    }
    return parts;
}

/* Lets each variable follow all of its neighbours. */
static void sweep(graph g, double *exponent)
{
    for (int k = 0; k < g.size; k++) {
        double sum = 0.0;
        for (int t = g.start[k]; t < g.start[k + 1]; t++)
            sum += exponent[g.links[t].neighbour] + g.links[t].difference;
        if (g.start[k] < g.start[k + 1])
            exponent[k] = sum / (g.start[k + 1] - g.start[k]);
    }
}

static double power_of_two(double exponent)
{
    if (fabs(exponent) < 100.0)
        return exp2f(exponent);
    return exp2(fmax(-LARGEST_EXPONENT, fmin(exponent, LARGEST_EXPONENT)));
}

typedef struct mean {
    double sum_of_exponents;
    int count;
} mean;

static void include(mean *so_far, double number, double exponent_of_factor)
{
    if (number != 0.0) {
        so_far->sum_of_exponents += logarithm(number) + exponent_of_factor;
        so_far->count++;
    }
}

static double geometric_mean(mean of)
{
    return of.count ? power_of_two(of.sum_of_exponents / of.count) : 0.0;
}

/* The active bounds decide all values, and the basic variables' coefficients all duals. */
static void measure_parts(arena *memory, const basis *b, const solution *x, int count,
                          const double *exponent, units *u)
{
    const int *part_of = u->part_of;
    mean *values = ZEROS(memory, mean, count), *coefs = ZEROS(memory, mean, count);
    for (int k = 0; k < b->m + b->n; k++) {
        if (b->position[k] < 0)
            include(&values[part_of[k]], x->value[k], -exponent[k]);
        else
            include(&coefs[part_of[k]], x->coef[k], exponent[k]);
    }
    for (int p = 0; p < count; p++)
        u->parts[p] = (model_part){geometric_mean(values[p]), geometric_mean(coefs[p])};
}

/* Solves for a known vector of about one unit in each entry, and looks at the errors. Updates can
 * make a factorization much less accurate than a fresh one. */
static void measure_noise(arena *memory, const basis *b, const double *unit, double *noise)
{
    const double least = 1e-11, most = 1e-7, margin = 100.0;
    double *known = NEW(memory, double, b->m), *x = ZEROS(memory, double, b->m + 1) + 1;
    for (int position = 0; position < b->m; position++) {
        int k = b->header[position];
        uint32_t random = (position + 1) * 2654435769u;
        known[position] = unit[k] * (random * 0x1p-31 - 1.0);
        for (int t = b->columns.start[k]; t < b->columns.start[k + 1]; t++)
            x[b->columns.index[t]] -= b->columns.value[t] * known[position];
    }
    glp_ftran(b->P, x - 1);
    for (int position = 0; position < b->m; position++) {
        double error = fabs(x[position] - known[position]) / unit[b->header[position]];
        noise[position] = least + margin * error < most ? least + margin * error : most;
    }
}

units find_units(arena *memory, const basis *b, const solution *x)
{
    int size = b->m + b->n;
    units u = {
        .unit = NEW(memory, double, size),
        .part_of = NEW(memory, int, size),
        .parts = NEW(memory, model_part, size),
        .noise = NEW(memory, double, b->m),
    };
    arena before_graph = *memory;
    graph g = graph_of(memory, b);
    double *exponent = NEW(memory, double, size);
    int part_count = search(memory, g, exponent, u.part_of);
    sweep(g, exponent);
    measure_parts(memory, b, x, part_count, exponent, &u);
    for (int k = 0; k < size; k++)
        u.unit[k] = power_of_two(exponent[k]);
    measure_noise(memory, b, u.unit, u.noise);
    arena_rewind(memory, before_graph);
    return u;
}
