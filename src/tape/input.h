// Turns the words that a user gives into the first tape.
//
// They are symbols, as "tape/spelling.h" has them. A machine that takes numbers gets each as a
// block of ones, or as a count in its pattern.
#ifndef RMKIT_TAPE_INPUT_H
#define RMKIT_TAPE_INPUT_H

#include "tape/contents.h"
#include "tape/pattern.h"
#include "text/diagnostics.h"

// `symbols` starts as a copy of the table's, and gains those that only the input has. False after
// an error. The tape must be freed either way.
bool tape_input_read(const TapeTable *table, const Strings *words, Names *symbols, Contents *tape,
                     Diagnostics *diagnostics);

static inline bool tape_takes_numbers(const TapeTable *table) {
    return table->input.is_unary || table->input.pattern;
}

static inline bool tape_computes_numbers(const TapeTable *table) {
    return table->input.is_unary && !table->input.pattern;
}

#endif
