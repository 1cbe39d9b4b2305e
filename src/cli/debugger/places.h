// Finds the instruction that a word names: a label, a number, or one in a callee, as in "add:3".
#ifndef RMKIT_CLI_DEBUGGER_PLACES_H
#define RMKIT_CLI_DEBUGGER_PLACES_H

#include "core/traps.h"

// NOT_FOUND after a message. In a callee it is the first copy; `add` alone is the callee's start.
Pc places_find(const Program *program, const char *where);
// Sets the place of a breakpoint, with every copy of it in a callee. False after a message; the
// trap must be freed either way.
bool places_set(const Program *program, const char *where, Trap *trap);

#endif
