// Instructions as a lecture writes them.
#ifndef RMKIT_REPORT_TYPESET_H
#define RMKIT_REPORT_TYPESET_H

#include "program/machine.h"

// Any text, as LaTeX's mathematics: "R1- -> L1" gets a subscript, a superscript and an arrow.
void typeset_math(Buffer *out, const char *text);
// "R₁⁻", for an instruction that counts up or down.
void typeset_add_counter(const Program *program, Pc pc, Buffer *out);
// "L0: R₁⁻ → L1, L2" on a machine that is written so, whatever the spelling; otherwise its own
// text.
void typeset_add_instruction(const Program *program, Pc pc, Buffer *out);

#endif
