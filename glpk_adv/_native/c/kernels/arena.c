#include "arena.h"

#include <glpk.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>

enum { LARGEST_SHARED_BLOCK = 24 << 20 };

arena arena_new(size_t expected_bytes)
{
#ifdef __SANITIZE_ADDRESS__
    expected_bytes = 0; /* a block for each array, so that an overrun is seen */
#endif
    return (arena){.block_bytes = expected_bytes < LARGEST_SHARED_BLOCK ? expected_bytes
                                                                        : LARGEST_SHARED_BLOCK};
}

void arena_rewind(arena *memory, arena earlier)
{
    while (memory->newest_block != earlier.newest_block) {
        void *block = memory->newest_block;
        memory->newest_block = *(void **)block;
        glp_free(block);
    }
    *memory = earlier;
}

void arena_free(arena *memory) { arena_rewind(memory, arena_new(0)); }

void prefer_huge_pages(void *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    enum { PAGE = 4096, LARGE = 4 << 20 };
    size_t into_page = (uintptr_t)block % PAGE;
    if (bytes >= LARGE)
        madvise((char *)block - into_page, bytes + into_page, MADV_HUGEPAGE);
#else
    (void)block, (void)bytes;
#endif
}

static size_t padding(uintptr_t bytes) { return -bytes % CACHE_LINE; }

static void add_block(arena *memory, size_t bytes)
{
    void **block = glp_alloc(bytes / CACHE_LINE + 2, CACHE_LINE);
    prefer_huge_pages(block, bytes);
    *block = memory->newest_block;
    memory->newest_block = block;
    memory->next = (char *)(block + 1) + padding((uintptr_t)(block + 1));
    memory->bytes_left = bytes;
}

void *arena_take(arena *memory, size_t bytes)
{
    bytes += padding(bytes);
    if (bytes > memory->bytes_left || !memory->newest_block)
        add_block(memory, bytes > memory->block_bytes ? bytes : memory->block_bytes);
    void *array = memory->next;
    memory->next += bytes;
    memory->bytes_left -= bytes;
    return array;
}

void *arena_zeros(arena *memory, size_t bytes)
{
    return memset(arena_take(memory, bytes), 0, bytes);
}
