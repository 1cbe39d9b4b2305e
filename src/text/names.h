// A map from names to numbers that keeps the order of insertion, and spelling suggestions.
#ifndef RMKIT_TEXT_NAMES_H
#define RMKIT_TEXT_NAMES_H

#include "text/buffer.h"
#include "text/hash.h"

typedef struct {
    uint32_t text; // offset into the pool
    uint32_t number;
} Name;

typedef struct {
    VECTOR(Name) entries;
    Buffer pool;
    HashIndex index;
} Names;

// The name's number, or NOT_FOUND.
uint32_t names_find(const Names *names, const char *text);
// Adds the name, or changes its number. Returns the number that it had, or NOT_FOUND.
uint32_t names_set(Names *names, const char *text, uint32_t number);
const char *names_text(const Names *names, size_t position);
Names names_copy(const Names *names);
void names_free(Names *names);

// Finds the candidate that a misspelt word most likely stands for. Start it as {word}.
typedef struct {
    const char *word;
    const char *best; // NULL while no candidate is near enough
    size_t distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *candidate);
const char *names_nearest(const Names *names, const char *word);

// Adds 1 to the name's number, which starts at 0, and returns that.
uint32_t names_count_in(Names *names, const char *name);
// For names that are numbered in the order in which they are met.
uint32_t names_intern(Names *names, const char *name);

#endif
