// Allocation and growable arrays.
//
// None of these functions returns NULL. Whatever a running program can make large is checked
// against its memory limit first; if the system refuses even so, GMP's allocation function decides
// what happens, so that a host sets one policy for both libraries.
#ifndef RMKIT_TEXT_MEMORY_H
#define RMKIT_TEXT_MEMORY_H

#include <stddef.h>
#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

// Zero-filled.
__attribute__((returns_nonnull)) void *memory_new(size_t count, size_t size);
__attribute__((returns_nonnull)) void *memory_resize(void *block, size_t count, size_t size);
__attribute__((returns_nonnull)) void *memory_copy(const void *block, size_t count, size_t size);
__attribute__((returns_nonnull)) char *memory_copy_text(const char *text);
// Makes room for at least `needed` items.
__attribute__((returns_nonnull)) void *memory_reserve(void *block, size_t *capacity, size_t needed,
                                                      size_t size);

#define NEW(type) ((type *)memory_new(1, sizeof(type)))
#define NEW_ARRAY(type, count) ((type *)memory_new(count, sizeof(type)))

// A growable array; all zeros is empty, and free(items) releases it.
#define VECTOR(type)     \
    struct {             \
        type *items;     \
        size_t count;    \
        size_t capacity; \
    }

// The item is computed after the vector has moved, and must not itself push to it.
#define PUSH(vector, ...)                                                              \
    do {                                                                               \
        if ((vector).count >= (vector).capacity)                                       \
            (vector).items =                                                           \
                memory_reserve((vector).items, &(vector).capacity, (vector).count + 1, \
                               sizeof(__typeof__(*(vector).items)));                   \
        (vector).items[(vector).count] = __VA_ARGS__;                                  \
        (vector).count++;                                                              \
    } while (0)

#define LAST(vector) ((vector).items[(vector).count - 1])

// Points `item` at each element in turn. The body must not grow the vector.
#define FOR_EACH(item, vector)                                 \
    for (__typeof__ (&*(vector).items)(item) = (vector).items; \
         (item) != NULL && (item) < (vector).items + (vector).count; (item)++)

#endif
