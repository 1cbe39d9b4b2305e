// The Minsky machine, in the notation of the Cambridge and Imperial lectures and in many others.
#ifndef RMKIT_MINSKY_MINSKY_H
#define RMKIT_MINSKY_MINSKY_H

#include "load/builder.h"

// What the reader has found out about a file's notation.
typedef struct {
    Span start;            // the label of a leading configuration; empty if there is none
    bool has_bare_numbers; // line numbers without a colon
    bool is_rodrego;
    VECTOR(Span) doubtful; // targets on lines that are prose unless these are labels
} MinskyNotation;

extern const Coding minsky_coding;

void minsky_read(Builder *builder);
// Reads the whole file, and returns true, if it is one line such as "0+B_0-A*".
bool minsky_read_busy_beaver(Builder *builder);
// Reads up to and including "instructions:", if the file is in sections.
void minsky_read_sections(Builder *builder, MinskyNotation *notation);
bool minsky_is_at_configuration(Scanner *scanner);
bool minsky_read_configuration(Builder *builder, MinskyNotation *notation);
// Settles the jumps and the start, and numbers the instructions.
void minsky_link(Builder *builder, const MinskyNotation *notation);
// The digits of "3" or "L3"; NULL for a label that is a name.
const char *minsky_label_digits(const char *label);

void minsky_emit(const Emission *emission, Buffer *out);

#endif
