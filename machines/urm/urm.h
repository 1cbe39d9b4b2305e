// The Unlimited Register Machine.
#ifndef RMKIT_MACHINES_URM_URM_H
#define RMKIT_MACHINES_URM_URM_H

#include "core/builder.h"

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
} UrmNotation;

extern const Coding urm_coding;

void urm_read(Builder *builder);
// Numbers the instructions, and settles the jumps.
void urm_link(Builder *builder, const UrmNotation *notation);
// "I12" is a line number; this returns its digits, or else the word itself.
const char *urm_skip_line_prefix(const char *word);
void urm_emit(const Emission *emission, Buffer *out);

#endif
