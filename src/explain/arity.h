// How many inputs a program has.
#ifndef RMKIT_EXPLAIN_ARITY_H
#define RMKIT_EXPLAIN_ARITY_H

#include "program/program.h"

// By its input registers, its default or its cases; 0 if none of them says.
size_t arity_stated(const Program *program);
// A register that is read, and that would stay 0 if it were no input, is taken for one.
size_t arity_guess(const Program *program);

#endif
