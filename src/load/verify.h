// Asserts what the engine, the accelerator and the translator take for granted of a program.
//
// None of them checks a position or a slot before using it. So a reader's mistake would show far
// from its cause, or as a wrong step count. Without assertions this does nothing.
#ifndef RMKIT_LOAD_VERIFY_H
#define RMKIT_LOAD_VERIFY_H

#include "program/program.h"

// For a program that a reader has finished, and again once its calls are expanded.
void verify_program(const Program *program);

#endif
