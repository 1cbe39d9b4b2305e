// The Unlimited Register Machine.
#ifndef RMKIT_MACHINES_URM_URM_H
#define RMKIT_MACHINES_URM_URM_H

#include "load/builder.h"

// A line's own number, where it has one.
typedef struct {
    Pc pc;
    uint32_t number;
    Span span;
} UrmLineNumber;

// What the notation of a whole file says about its numbering.
typedef struct {
    VECTOR(UrmLineNumber) numbers;
    bool has_parentheses;
    bool has_halt;
    bool differs_from_original; // which has only z, s, m, j and x, with blanks between operands
    bool has_header;
    bool has_capital_call;
} UrmNotation;

extern const Coding urm_coding;

void urm_read(Builder *builder);
// Numbers the instructions, and settles the jumps.
void urm_link(Builder *builder, const UrmNotation *notation);
// Warns where a parenthesised program looks as if it counted lines or registers from 0.
void urm_check_conventions(Builder *builder);
// "I12" is a line number; this returns its digits, or else the word itself.
const char *urm_skip_line_prefix(const char *word);
void urm_emit(const Emission *emission, Buffer *out);

#endif
