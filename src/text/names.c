#include "text/names.h"

#include "text/unicode.h"

#include <string.h>

enum { LONGEST_COMPARED = 48 };

// The labels of a long program are mostly numbered in order. Those that differ only in their last
// character get neighbouring buckets, which spares most of the cache misses of loading it.
static uint32_t hash_text(const char *text) {
    const size_t length = strlen(text);
    return length ? (uint32_t)hash_bytes(text, length - 1) + (unsigned char)text[length - 1] : 0;
}

static uint32_t position_of(const Names *names, const char *text, uint32_t hash) {
    HashProbe probe = {.hash = hash};
    uint32_t at = hash_next(&names->index, &probe);
    while (at != NOT_FOUND && strcmp(names_text(names, at), text) != 0)
        at = hash_next(&names->index, &probe);
    return at;
}

uint32_t names_find(const Names *names, const char *text) {
    const uint32_t at = position_of(names, text, hash_text(text));
    return at == NOT_FOUND ? NOT_FOUND : names->entries.items[at].number;
}

uint32_t names_set(Names *names, const char *text, uint32_t number) {
    const uint32_t hash = hash_text(text);
    const uint32_t at = position_of(names, text, hash);
    if (at != NOT_FOUND) {
        const uint32_t before = names->entries.items[at].number;
        names->entries.items[at].number = number;
        return before;
    }
    hash_add(&names->index, hash, (uint32_t)names->entries.count);
    PUSH(names->entries, (Name){(uint32_t)names->pool.length, number});
    buffer_add_bytes(&names->pool, text, strlen(text) + 1);
    return NOT_FOUND;
}

const char *names_text(const Names *names, size_t position) {
    return names->pool.data + names->entries.items[position].text;
}

Names names_copy(const Names *names) {
    const size_t count = names->entries.count;
    Names copy = {{memory_copy(names->entries.items, count, sizeof(Name)), count, count},
                  .index = names->index};
    buffer_add_bytes(&copy.pool, buffer_text(&names->pool), names->pool.length);
    copy.index.buckets = memory_copy(names->index.buckets, names->index.size, sizeof(Bucket));
    return copy;
}

void names_free(Names *names) {
    free(names->entries.items);
    buffer_free(&names->pool);
    hash_free(&names->index);
    *names = (Names){0};
}

static bool same_letter(char a, char b) {
    return ascii_lower(a) == ascii_lower(b);
}

// Insertions, deletions, changes and swaps of neighbours each cost one; letter case is free.
static size_t edit_distance(const char *a, size_t rows, const char *b, size_t columns) {
    unsigned char cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            int best = (int)(i + j);
            if (i > 0 && j > 0) {
                best = cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]);
                best = MIN(best, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
            }
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                best = MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = (unsigned char)best;
        }
    }
    return cost[rows][columns];
}

// "loop1" is no misspelling of "loop2".
static bool differ_only_in_digits(const char *a, const char *b) {
    const size_t stem = strcspn(a, "0123456789");
    return a[stem] && strcspn(b, "0123456789") == stem && b[stem] && strncmp(a, b, stem) == 0 &&
           !a[stem + strspn(a + stem, "0123456789")] && !b[stem + strspn(b + stem, "0123456789")];
}

// Short words are all close to each other, so they must start alike, or with two letters swapped.
static size_t allowed_distance(const char *a, const char *b, size_t longer) {
    if (longer < 3 || differ_only_in_digits(a, b))
        return 0;
    if (longer < 5)
        return same_letter(a[0], b[0]) ||
               (*a && *b && same_letter(a[0], b[1]) && same_letter(a[1], b[0]));
    return longer < 7 ? 1 : 2;
}

void suggestion_offer(Suggestion *suggestion, const char *candidate) {
    const size_t length = strnlen(suggestion->word, LONGEST_COMPARED + 1);
    const size_t other = strnlen(candidate, LONGEST_COMPARED + 1);
    const size_t longer = MAX(length, other);
    if (longer > LONGEST_COMPARED)
        return;
    const size_t allowed = allowed_distance(suggestion->word, candidate, longer);
    if (longer - MIN(length, other) > allowed)
        return;
    const size_t distance = edit_distance(suggestion->word, length, candidate, other);
    if (distance <= allowed && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

const char *names_nearest(const Names *names, const char *word) {
    Suggestion suggestion = {.word = word};
    for (size_t i = 0; i < names->entries.count; i++)
        suggestion_offer(&suggestion, names_text(names, i));
    return suggestion.best;
}

uint32_t names_count_in(Names *names, const char *name) {
    const uint32_t known = names_find(names, name);
    const uint32_t count = known == NOT_FOUND ? 1 : known + 1;
    names_set(names, name, count);
    return count;
}

uint32_t names_intern(Names *names, const char *name) {
    const uint32_t known = names_find(names, name);
    if (known != NOT_FOUND)
        return known;
    names_set(names, name, (uint32_t)names->entries.count);
    return (uint32_t)names->entries.count - 1;
}
