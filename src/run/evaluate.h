// Runs a program as a function: fresh registers, given inputs, and nothing printed.
#ifndef RMKIT_RUN_EVALUATE_H
#define RMKIT_RUN_EVALUATE_H

#include "run/outcome.h"

// Safe to call from several threads at once.
Outcome evaluate(const Program *program, const Strings *inputs, const Limits *limits, Pace pace);

#endif
