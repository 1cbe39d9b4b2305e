// What a claim covers, in the terms of one program's registers.
#ifndef RMKIT_REPORT_SCOPE_H
#define RMKIT_REPORT_SCOPE_H

#include "explain/signature.h"

// The names of the registers that take the inputs. The caller frees them.
Strings scope_inputs(const Signature *signature, const Program *program);
// "x1 and x2". Returns how many there are.
size_t scope_add_inputs(const Signature *signature, const Program *program, Buffer *out);
// Whether every register but the inputs starts at 0.
bool scope_starts_at_zero(const Signature *signature, const Program *program);
// "with the other registers 0", or at their starting values.
const char *scope_others(bool start_at_zero);
// "for all x1 and x2, with the other registers 0". Where a register can be negative, it says
// "natural".
void scope_add(const Signature *signature, const Program *program, bool start_at_zero, Buffer *out);
// The field "signature", which is null if the program's inputs are not in registers.
void scope_add_json(const Signature *signature, const Program *program, Buffer *out);
// Whether the program can print, which no claim covers.
bool scope_omits_printing(const Program *program);

#endif
