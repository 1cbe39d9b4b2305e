// The "key: value" lines of an exercise's block.
#ifndef RMKIT_COURSE_ENTRIES_H
#define RMKIT_COURSE_ENTRIES_H

#include "text/diagnostics.h"

typedef struct {
    char *key;   // in lower case, with hyphens between its words
    char *value; // with look-alikes folded, and without quotes around it
    Span key_span, span;
} Entry;

typedef VECTOR(Entry) Entries;

Entries entries_read(Span body, Diagnostics *diagnostics);
void entries_free(Entries *entries);

#endif
