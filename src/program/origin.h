// Where an instruction was written, if it is in a copy of a callee's code.
//
// A copy keeps its callee's positions, moved by the call's `first`. If mul's copy starts at 10, and
// mul calls add with a `first` of 20, then position 33 is mul's position 23 and add's
// instruction 3.
#ifndef RMKIT_PROGRAM_ORIGIN_H
#define RMKIT_PROGRAM_ORIGIN_H

#include "program/program.h"

// The program's own call whose copy of a callee holds the position, or NULL.
const Call *origin_call(const Program *program, Pc pc);
// The program in which the instruction was written. `pc` becomes the position of its head there.
const Program *origin_program(const Program *program, Pc *pc);
// The instruction of the program's own listing that it is part of, or that calls it.
Pc origin_in_listing(const Program *program, Pc pc);
// The positions that the innermost call around `pc` takes up. False if there is no such call.
bool origin_find_extent(const Program *program, Pc pc, Pc *first, Pc *end);
// The names of the calls that lead there, each with a colon: "mul:add:".
void origin_add_path(const Program *program, Pc pc, Buffer *out);
// "in add (FILE:3), called on line 2", or nothing if it is the program's own.
void origin_add_calls(const Program *program, Pc pc, Buffer *out);

#endif
