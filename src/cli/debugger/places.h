// Finds the instruction that a word names: a label, a number, or one in a callee, as in "add:3".
#ifndef RMKIT_CLI_DEBUGGER_PLACES_H
#define RMKIT_CLI_DEBUGGER_PLACES_H

#include "core/traps.h"

// NOT_FOUND after a message. In a callee it is the first copy; `add` alone is the callee's start.
Pc places_find(const Program *program, const char *where);
// By position: the copies of a callee's instruction, one for each call. NULL for any other.
bool *places_copies(const Program *program, Pc pc);

#endif
