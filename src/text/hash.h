// A hash index over items that the caller keeps in an array of its own.
#ifndef RMKIT_TEXT_HASH_H
#define RMKIT_TEXT_HASH_H

#include <stddef.h>
#include <stdint.h>

#define NOT_FOUND UINT32_MAX

typedef struct {
    uint32_t hash;
    uint32_t position; // one more than the item's, so that zero is an empty bucket
} Bucket;

typedef struct {
    Bucket *buckets;
    size_t size; // a power of two, at least twice `count`
    size_t count;
} HashIndex;

// A search: start it as {hash}, and call hash_next until the right item or NOT_FOUND comes.
typedef struct {
    uint32_t hash;
    uint32_t tries;
} HashProbe;

uint32_t hash_next(const HashIndex *index, HashProbe *probe);
void hash_add(HashIndex *index, uint32_t hash, uint32_t position);
void hash_free(HashIndex *index);

uint64_t hash_bytes(const void *bytes, size_t length);

// The finaliser of SplitMix64.
static inline uint64_t hash_word(uint64_t word) {
    word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9U;
    word = (word ^ (word >> 27)) * 0x94d049bb133111ebU;
    return word ^ (word >> 31);
}

#endif
