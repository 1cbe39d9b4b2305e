// Replaces each call by a copy of its callee's code.
//
// The call instruction becomes a jump to inner instructions that pass the arguments. Where the
// callee would halt, more inner instructions deliver the result and clear its registers, which are
// therefore 0 whenever it is not running. So a call costs one step, plus those of the callee.
#ifndef RMKIT_LOAD_EXPAND_H
#define RMKIT_LOAD_EXPAND_H

#include "program/machine.h"

enum { EXPANSION_LIMIT = 2000000 }; // in instructions of the shared form

// Every call has its callee, which is itself expanded. False after errors.
bool expand_calls(Program *program, Diagnostics *diagnostics);

#endif
