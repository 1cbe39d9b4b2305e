// How registers are written: by number, as in "r3", or by a name of the author's.
//
// A named register has a number too, far above any that is written out, so everything but reading
// and printing treats the two kinds alike. Letter case does not matter in a name.
#ifndef RMKIT_PROGRAM_REGISTERS_H
#define RMKIT_PROGRAM_REGISTERS_H

#include "program/program.h"

// The number of the register with this name, which is added if it is new. The caller clears it.
Value program_name_register(Program *program, const char *name);
// Gives a name to a register that has an ordinary number.
void program_alias_register(Program *program, const char *name, Value number);
// The register of this name that is not the program's own, which is added if it is new.
Slot program_add_hidden(Program *program, const char *name, SlotKind kind, bool is_natural);
// The caller frees them.
Strings program_own_names(const Program *program);
// NULL if the register has only a number.
const char *program_register_name(const Program *program, Value number);
// Reads "r3", "R3", "r-1", "[3]", or one of the program's names.
bool program_parse_register(const Program *program, const char *text, Value *number);
// For a text that program_parse_register refuses.
void program_explain_no_register(const Program *program, const char *text, Buffer *why);
void program_add_register(const Program *program, Value number, Buffer *out);

#endif
