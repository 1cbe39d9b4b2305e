// What a tape of any length holds, as words that are each repeated some number of times. A tape has
// this form as an input, in a report, and on its way from one way of running to another.
#ifndef RMKIT_TAPE_CONTENTS_H
#define RMKIT_TAPE_CONTENTS_H

#include "tape/table.h"

typedef VECTOR(Symbol) Symbols;

typedef struct {
    size_t start, length; // of its word, in the symbols of the contents
    Value count;          // at least 1
} Stretch;

// The cells that the input filled or the head has written, blank or not. All zeros is empty.
typedef struct {
    Symbols symbols;
    VECTOR(Stretch) stretches;
    Value head; // counted from the first cell; on a whole tape, at most one beyond either end
} Contents;

static inline const Symbol *stretch_word(const Contents *contents, const Stretch *stretch) {
    return &contents->symbols.items[stretch->start];
}

// Both append. The count may be 0. The second looks for what is repeated.
void contents_add(Contents *contents, const Symbol *word, size_t length, Value count);
void contents_add_cells(Contents *contents, const Symbol *cells, size_t count);

// Whether they have the same cells, wherever their heads are.
bool contents_equal(const Contents *a, const Contents *b);

// The caller frees the results of all these.
Value contents_length(const Contents *contents);
// SIZE_MAX if it is longer than `most`.
size_t contents_short_length(const Contents *contents, size_t most);
// Cell by cell, so it must be short.
Symbols contents_spell(const Contents *contents);
// Those of its cells that are at `first` or later, and before `end`. The head stays on its cell.
Contents contents_slice(const Contents *contents, Value first, Value end);
// The blanks in a row at one end.
Value contents_margin(const Contents *contents, bool is_right);
// Without the blanks at its ends. If nothing else is left, the head is at 0.
Contents contents_trimmed(const Contents *contents);
// How many cells hold each of so many symbols.
Values contents_census(const Contents *contents, size_t symbols);
Contents contents_copy(const Contents *contents);

void contents_free(Contents *contents);

#endif
