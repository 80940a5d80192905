#include "packed.h"

packed packed_new(arena *memory, int count, int entries)
{
    return (packed){count, ZEROS(memory, int, count + 2), NEW(memory, int, entries),
                    NEW(memory, double, entries)};
}

/* Collects bits in `words`, and starts a patch for each word that was empty. */
static inline int collect(uint64_t *words, int word, uint64_t bits, patch *patches, int end)
{
    patches[end].word = word;
    int next = words[word] ? end : end + 1;
    words[word] |= bits;
    return next;
}

patterns patterns_of(arena *memory, packed vectors, int size, bool triangular)
{
    marks seen = marks_new(memory, size);
    size_t entries = vectors.start[vectors.count];
    size_t summaries = (size_t)vectors.count * (word_of(seen.word_count) + 1);
    patterns result = {
        .start = NEW(memory, int, vectors.count + 1),
        .patches = NEW(memory, patch, entries + (summaries < entries ? summaries : entries) + 1),
        .nearby = triangular ? NEW(memory, uint64_t, vectors.count) : NULL,
    };
    patch *patches = result.patches;
    int end = result.start[0] = 0;
    for (int v = 0; v < vectors.count; v++) {
        int first = end;
        uint64_t nearby = 0;
        for (int t = vectors.start[v]; t < vectors.start[v + 1]; t++) {
            int i = vectors.index[t];
            if (triangular && word_of(i) == word_of(v))
                nearby |= bit(i);
            else
                end = collect(seen.words, word_of(i), bit(i), patches, end);
        }
        for (int p = first, word_patches_end = end; p < word_patches_end; p++) {
            int word = patches[p].word;
            end = collect(seen.words, seen.word_count + word_of(word), bit(word), patches, end);
        }
        for (int p = first; p < end; p++) {
            patches[p].bits = seen.words[patches[p].word];
            seen.words[patches[p].word] = 0;
        }
        result.start[v + 1] = end;
        if (triangular)
            result.nearby[v] = nearby;
    }
    return result;
}
