// Inside the service: how many plain inputs one program has, by its own words or by its code.
#ifndef RMKIT_SERVICE_ARITY_H
#define RMKIT_SERVICE_ARITY_H

#include "program/program.h"

// By its input registers, its starting values, its default or its cases; 0 if none of them says.
size_t arity_stated(const Program *program);
// A register that is read, and that would stay 0 if it were no input, is taken for one.
size_t arity_guess(const Program *program);
// The part of that guess which can hardly be wrong, and at least 1. A register that is only tested
// may well be meant as the constant 0; it is evidently an input if the program calculates with it,
// or if some instruction could never run without it.
size_t arity_evident(const Program *program);

#endif
