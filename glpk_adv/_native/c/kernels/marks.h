/* A set of indices that can be walked in order, at a cost that follows its members.
 *
 * It has a bit for each index, in words of 64. A summary with a bit for each word skips the empty
 * ones. Both lie in one array, so that one kind of patch can add to either. */
#pragma once
#include <stdint.h>

#include "arena.h"

typedef struct marks {
    uint64_t *words;
    uint64_t *summary; /* right after the words */
    int word_count;
} marks;

/* Bits to set in one word. */
typedef struct patch {
    uint64_t bits;
    int word;
} patch;

static inline uint64_t bit(int index) { return (uint64_t)1 << (index & 63); }
static inline int word_of(int index) { return index >> 6; }
static inline int lowest_bit(uint64_t bits) { return __builtin_ctzll(bits); }
static inline int highest_bit(uint64_t bits) { return 63 - __builtin_clzll(bits); }

static inline marks marks_new(arena *memory, int size)
{
    int word_count = word_of(size) + 1;
    uint64_t *words = ZEROS(memory, uint64_t, word_count + word_of(word_count) + 1);
    return (marks){words, words + word_count, word_count};
}

static inline void mark(marks set, int index)
{
    int word = word_of(index);
    set.words[word] |= bit(index);
    set.summary[word_of(word)] |= bit(word);
}

/* Returns the first word from `word` on that has members, or -1. */
static inline int next_word(marks set, int word)
{
    int group = word_of(word);
    uint64_t bits = set.summary[group] & -bit(word);
    while (!bits) {
        if (++group > word_of(set.word_count))
            return -1;
        bits = set.summary[group];
    }
    return 64 * group + lowest_bit(bits);
}

/* Returns the last word that has members, or -1. There must be none after `word`. */
static inline int last_word(marks set, int word)
{
    for (int group = word_of(word); group >= 0; group--)
        if (set.summary[group])
            return 64 * group + highest_bit(set.summary[group]);
    return -1;
}

/* Removes a word's members from the set, and returns them. */
static inline uint64_t take_word(marks set, int word)
{
    uint64_t bits = set.words[word];
    set.words[word] = 0;
    set.summary[word_of(word)] &= ~bit(word);
    return bits;
}
