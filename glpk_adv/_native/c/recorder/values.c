/* Writes arguments and results as JSON, with Python's words for what is not finite. */
#define _GNU_SOURCE
#include <locale.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "recorder.h"

enum { SMALLEST_PAGE = 4096 };

bool is_readable(const void *address)
{
    uintptr_t page = (uintptr_t)address & -(uintptr_t)getpagesize();
    return page && msync((void *)page, 1, MS_ASYNC) == 0; /* it fails where nothing is mapped */
}

/* As `is_readable`, if the bytes before it are. */
static bool goes_on(const void *address)
{
    return (uintptr_t)address % SMALLEST_PAGE || is_readable(address);
}

/* ---- Numbers ---- */

static void write_int(long value)
{
    char text[24];
    put_bytes(text, snprintf(text, sizeof text, "%ld", value));
}

/* The program's locale may have a decimal comma. */
static locale_t c_locale;

__attribute__((constructor)) static void make_c_locale(void)
{
    c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

static void write_finite(double value)
{
    char text[32];
    locale_t outer = uselocale(c_locale);
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (digits == 17 || strtod(text, NULL) == value)
            break;
    }
    uselocale(outer);
    put_text(text);
    if (!strpbrk(text, ".e"))
        put_text(".0");
}

static void write_double(double value)
{
    if (isfinite(value))
        write_finite(value);
    else
        put_text(isnan(value) ? "NaN" : value > 0.0 ? "Infinity" : "-Infinity");
}

static void write_entry(const void *entry, bool is_int, bool is_first)
{
    union {
        int whole;
        double real;
    } number;
    memcpy(&number, entry, is_int ? sizeof(int) : sizeof(double)); /* an offset may be odd */
    put_text(is_first ? "" : ",");
    is_int ? write_int(number.whole) : write_double(number.real);
}

void put_literal(const char *key, const char *literal)
{
    put_key(key);
    put_text(literal);
}

void put_int(const char *key, long value)
{
    put_key(key);
    write_int(value);
}

void put_double(const char *key, double value)
{
    put_key(key);
    write_double(value);
}

static void put_array(const char *key, const char *entries, size_t size, int count)
{
    if (count > 0 && !(entries && is_readable(entries + size))) {
        put_literal(key, "null");
        return;
    }
    put_literal(key, "[");
    for (long t = 1; t <= count && goes_on(entries + t * size); t++)
        write_entry(entries + t * size, size == sizeof(int), t == 1);
    put_text("]");
}

void put_ints(const char *key, const int *entries, int count)
{
    put_array(key, (const char *)entries, sizeof *entries, count);
}

void put_doubles(const char *key, const double *entries, int count)
{
    put_array(key, (const char *)entries, sizeof *entries, count);
}

/* ---- Strings ---- */

/* Returns the length of a character that needs no escape, in UTF-8, or else 0. */
static int plain_length(const unsigned char *c)
{
    static const int least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (*c < 0x80)
        return *c >= ' ' && *c != '"' && *c != '\\';
    int length = *c >= 0xF8 ? 0 : *c >= 0xF0 ? 4 : *c >= 0xE0 ? 3 : *c >= 0xC0 ? 2 : 0;
    int code = *c & (0x7F >> length);
    for (int b = 1; b < length; b++) {
        if (!goes_on(c + b) || (c[b] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (c[b] & 0x3F);
    }
    bool is_surrogate = 0xD800 <= code && code <= 0xDFFF;
    return code >= least[length] && code <= 0x10FFFF && !is_surrogate ? length : 0;
}

/* A byte that is not UTF-8 becomes a lone surrogate, as it does in Python. */
void put_string(const char *key, const char *text)
{
    if (!is_readable(text)) {
        put_literal(key, "null");
        return;
    }
    put_literal(key, "\"");
    while (goes_on(text) && *text) {
        const unsigned char *c = (const unsigned char *)text;
        int length = plain_length(c);
        char escape[8];
        if (length)
            put_bytes(text, length);
        else
            put_bytes(escape, sprintf(escape, "\\u%s%02x", *c < 0x80 ? "00" : "dc", *c));
        text += length ? length : 1;
    }
    put_text("\"");
}

/* ---- Objects ---- */

void put_object(const char *key, const char *kind, const void *object)
{
    put_literal(key, object ? "\"" : "null");
    if (object) {
        put_text(kind);
        write_int(number_of(object));
        put_text("\"");
    }
}

void put_arc(const char *key, const glp_arc *arc)
{
    if (!is_readable(arc) || !is_readable(arc->tail)) {
        put_literal(key, "null");
        return;
    }
    int place[] = {0, arc->tail->i, 0};
    for (const glp_arc *a = arc->tail->out; a && a != arc; a = a->t_next)
        place[2]++;
    put_ints(key, place, 2);
}

void put_graph_data(const char *key, const glp_graph *G, bool of_arcs, bool is_int, int offset)
{
    int size = is_int ? sizeof(int) : sizeof(double), count = 0;
    if (!is_readable(G) || offset < 0 || offset > (of_arcs ? G->a_size : G->v_size) - size)
        return;
    put_literal(key, "[");
    for (int i = 1; i <= G->nv; i++) {
        if (!of_arcs)
            write_entry((char *)G->v[i]->data + offset, is_int, count++ == 0);
        for (const glp_arc *a = G->v[i]->out; of_arcs && a; a = a->t_next)
            write_entry((char *)a->data + offset, is_int, count++ == 0);
    }
    put_text("]");
}
