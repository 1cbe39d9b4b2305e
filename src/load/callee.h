// Rewrites a program so that its code can be copied into another as it stands.
//
// Some of what a program means is not in its instructions, but holds for the whole of it: that its
// cells wrap, where its addresses lead, and what its registers start with. A copy cannot take those
// along, so they are spelt out here, once for each callee however often it is copied.
#ifndef RMKIT_LOAD_CALLEE_H
#define RMKIT_LOAD_CALLEE_H

#include "program/machine.h"

// Appends an instruction that goes on to the following one, and has its owner's place in the
// source. It is inner, unless a run ends there.
Pc callee_append(Program *program, Pc owner, Instruction instruction);
// The slot of a small constant, which is added if it is new.
Slot callee_constant(Program *program, long number);

// Replaces the mask of wrapping cells by instructions. A caller needs this too, since its mask
// would otherwise hold for the copies in it.
void callee_spell_out_wrapping(Program *program);
// All the rest. Afterwards the program can be copied, but no longer be run by itself.
void callee_prepare(Program *callee);
// The slot that takes argument `index`, or NOT_FOUND if the callee never names that register.
Slot callee_input(const Program *callee, size_t index);

#endif
