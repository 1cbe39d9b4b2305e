// Replaces each call by a copy of its callee's code.
//
// The call instruction becomes a jump to inner instructions that pass the arguments. Where the
// callee would halt, more inner instructions deliver the result and clear its registers, which are
// therefore 0 whenever it is not running. So a call costs one step, plus those of the callee.
//
// Only the root, the program that was asked for, gets copies. The calls in a copy are expanded in
// the root in their turn, so each instruction is written once, however deep it lies.
#ifndef RMKIT_LOAD_EXPAND_H
#define RMKIT_LOAD_EXPAND_H

#include "program/machine.h"

// The root and its callees are laid out, so nothing can go wrong.
void expand_calls(Program *root);

#endif
