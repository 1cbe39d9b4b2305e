// A program's parts as text. All of it is printable, and all but the directives are on one line.
#ifndef RMKIT_CORE_LISTING_H
#define RMKIT_CORE_LISTING_H

#include "core/program.h"

// The instruction as it was written, with its blanks tidied.
void program_add_text(const Program *program, Pc pc, Buffer *out);
// The source that the instruction came from, which is the same unless the machine is compiled.
void program_add_source(const Program *program, Pc pc, Buffer *out);
void program_add_label(const Program *program, Pc pc, Buffer *out);
// "label: text", or the text alone.
void program_add_labelled(const Program *program, Pc pc, Buffer *out);
void program_add_register(const Program *program, Value number, Buffer *out);
// For a text that program_parse_register refuses.
void program_explain_no_register(const Program *program, const char *text, Buffer *why);
void program_add_operand(const Program *program, Slot slot, Buffer *out);
// The settings that came from directives, and if `with_cases` also @default and @expect.
void program_add_directives(const Program *program, bool with_cases, Buffer *out);

#endif
