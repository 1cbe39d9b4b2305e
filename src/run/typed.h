// Executes an instruction that was typed at a prompt, on the state of a program.
#ifndef RMKIT_RUN_TYPED_H
#define RMKIT_RUN_TYPED_H

#include "core/engine.h"
#include "program/machine.h"

// Fills `after`, and adds what was printed to `printed`. The instruction is no step of the program,
// which stays where it is unless the instruction jumps. False, with an error, if it cannot be read
// or faults.
bool typed_execute(const Engine *engine, const char *text, State *after, Buffer *printed,
                   Diagnostics *diagnostics);

#endif
