// Turns the words that a user gives into the first tape.
//
// They are symbols, which need no spaces between them where each is one character. "a^1000" and
// "(a b)^1000" are runs, unless "^" is a symbol. A machine that takes numbers gets each as a block
// of ones, or as a count in its pattern.
#ifndef RMKIT_TAPE_INPUT_H
#define RMKIT_TAPE_INPUT_H

#include "tape/contents.h"
#include "text/diagnostics.h"

// `symbols` starts as a copy of the table's, and gains those that only the input has. False after
// an error. The tape must be freed either way.
bool tape_input_read(const TapeTable *table, const Strings *words, Names *symbols, Contents *tape,
                     Diagnostics *diagnostics);
// The same for a tape that a case expects: it is always symbols, and spaces only separate them.
bool tape_input_read_symbols(const char *text, Names *symbols, Contents *tape,
                             Diagnostics *diagnostics);
// How many numbers a pattern takes: its counts may be x, y and z, and n is x.
size_t tape_pattern_arity(const char *pattern);

static inline bool tape_takes_numbers(const TapeTable *table) {
    return table->input.is_unary || table->input.pattern;
}

#endif
