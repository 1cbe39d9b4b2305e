// A program's parts as text. All of it is printable, and all but the directives are on one line.
#ifndef RMKIT_PROGRAM_LISTING_H
#define RMKIT_PROGRAM_LISTING_H

#include "program/registers.h"

// The instruction as it was written, with its blanks tidied.
void program_add_text(const Program *program, Pc pc, Buffer *out);
// The source that the instruction came from, which is the same unless the machine is compiled.
void program_add_source(const Program *program, Pc pc, Buffer *out);
void program_add_label(const Program *program, Pc pc, Buffer *out);
// "label: text", or the text alone.
void program_add_labelled(const Program *program, Pc pc, Buffer *out);

// Its number, if it has one, after the calls that lead there: "3", or "add:3".
void program_add_number(const Program *program, Pc pc, Buffer *out);
// Where the instructions are, in the author's terms: "at L3", "at instructions 1-4" or "on lines
// 3-6". Nothing if they have no line.
void program_add_place(const Program *program, const Pc *positions, size_t count, Buffer *out);
void program_add_operand(const Program *program, Slot slot, Buffer *out);
// The settings that came from directives, and if `with_cases` also @default and @expect.
void program_add_directives(const Program *program, bool with_cases, Buffer *out);

#endif
