#include "text/hash.h"

#include "text/memory.h"

uint32_t hash_next(const HashIndex *index, HashProbe *probe) {
    while (index->size) {
        const Bucket bucket = index->buckets[(probe->hash + probe->tries++) & (index->size - 1)];
        if (!bucket.position)
            break;
        if (bucket.hash == probe->hash)
            return bucket.position - 1;
    }
    return NOT_FOUND;
}

static void place(Bucket *buckets, size_t size, Bucket bucket) {
    size_t at = bucket.hash & (size - 1);
    while (buckets[at].position)
        at = (at + 1) & (size - 1);
    buckets[at] = bucket;
}

static void grow(HashIndex *index) {
    const size_t size = MAX(16, index->size * 2);
    Bucket *buckets = NEW_ARRAY(Bucket, size);
    for (size_t i = 0; i < index->size; i++)
        if (index->buckets[i].position)
            place(buckets, size, index->buckets[i]);
    free(index->buckets);
    index->buckets = buckets;
    index->size = size;
}

void hash_add(HashIndex *index, uint32_t hash, uint32_t position) {
    if (++index->count * 2 > index->size)
        grow(index);
    place(index->buckets, index->size, (Bucket){hash, position + 1});
}

void hash_free(HashIndex *index) {
    free(index->buckets);
    *index = (HashIndex){0};
}

// FNV-1a, mixed once more because only the low bits choose a bucket.
uint64_t hash_bytes(const void *bytes, size_t length) {
    const unsigned char *byte = bytes;
    uint64_t hash = 0xcbf29ce484222325U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ byte[i]) * 0x100000001b3U;
    return hash_word(hash);
}
