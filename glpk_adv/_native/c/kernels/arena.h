/* Work arrays that are freed together. If GLPK fails before that, they go with its environment. */
#pragma once
#include <stddef.h>

/* Arrays start on a new cache line, which suits the widest vectors and keeps threads apart. */
enum { CACHE_LINE = 64 };

typedef struct arena {
    void *newest_block; /* each block starts with a pointer to the one before */
    char *next;
    size_t bytes_left, block_bytes;
} arena;

/* One block that holds all arrays is the quickest, since malloc can hand it out again. */
arena arena_new(size_t expected_bytes);
void arena_free(arena *memory);
/* Gives back all that was taken since `earlier` was copied from it. */
void arena_rewind(arena *memory, arena earlier);

void *arena_take(arena *memory, size_t bytes);
void *arena_zeros(arena *memory, size_t bytes);

/* Huge pages, which numpy asks for too, spare most of the page faults in a large block. */
void prefer_huge_pages(void *block, size_t bytes);

#define NEW(memory, type, count) ((type *)arena_take(memory, (size_t)(count) * sizeof(type)))
#define ZEROS(memory, type, count) ((type *)arena_zeros(memory, (size_t)(count) * sizeof(type)))
