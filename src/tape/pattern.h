// A word whose counts are the inputs, such as "a^x b^{2y + 1}". They are x, y and z, and n is x.
#ifndef RMKIT_TAPE_PATTERN_H
#define RMKIT_TAPE_PATTERN_H

#include "program/value.h"

// The length of the count that stands after a "^".
size_t tape_count_length(const char *text);

// How many numbers it takes. It is 0 if there is no such count, or one like "b^2x", where the x
// might be a symbol.
size_t tape_pattern_arity(const char *pattern);
#define TAPE_PATTERN_FORM "a word whose counts are x, y or z, such as 'a^x b^y' or 'a^x b^{2x + 1}'"
// The word for as many numbers as it takes. The caller frees it.
char *tape_pattern_fill(const char *pattern, const Values *numbers);

#endif
