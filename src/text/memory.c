#include "text/memory.h"

#include <gmp.h>
#include <stdint.h>
#include <string.h>

// GMP's allocator does not return when it fails. If it succeeds, memory has come free meanwhile.
static void report_exhaustion(size_t bytes) {
    void *(*allocate)(size_t) = NULL;
    void (*release)(void *, size_t) = NULL;
    mp_get_memory_functions(&allocate, NULL, &release);
    release(allocate(bytes), bytes);
}

static size_t total_bytes(size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX)
        return PTRDIFF_MAX;
    return MAX(bytes, 1);
}

void *memory_resize(void *block, size_t count, size_t size) {
    const size_t bytes = total_bytes(count, size);
    void *moved = realloc(block, bytes);
    if (!moved) {
        report_exhaustion(bytes);
        moved = realloc(block, bytes);
    }
    if (!moved)
        abort();
    return moved;
}

void *memory_new(size_t count, size_t size) {
    const size_t bytes = total_bytes(count, size);
    void *block = calloc(bytes, 1);
    return block ? block : memset(memory_resize(NULL, bytes, 1), 0, bytes);
}

void *memory_copy(const void *block, size_t count, size_t size) {
    void *copy = memory_resize(NULL, count, size);
    return count ? memcpy(copy, block, count * size) : copy;
}

char *memory_copy_text(const char *text) {
    return memory_copy(text, strlen(text) + 1, 1);
}

void *memory_reserve(void *block, size_t *capacity, size_t needed, size_t size) {
    if (block && needed <= *capacity)
        return block;
    *capacity = MAX(needed, *capacity + *capacity / 2 + 8);
    return memory_resize(block, *capacity, size);
}
