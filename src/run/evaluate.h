// Runs a program as a function: fresh registers, given inputs, and nothing printed.
#ifndef RMKIT_RUN_EVALUATE_H
#define RMKIT_RUN_EVALUATE_H

#include "run/outcome.h"

// On tapes, the limit `step` counts the steps of the compiled code, if there is any; it must not be
// given along with `transitions`.
// Safe to call from several threads at once.
Outcome evaluate(const Program *program, const Strings *inputs, const Limits *limits, Pace pace);

// Is shown a run that has halted.
typedef struct {
    void (*inspect)(void *context, const Run *run);
    void *context;
} Inspector;

Outcome evaluate_and_inspect(const Program *program, const Strings *inputs, const Limits *limits,
                             Pace pace, Inspector inspector);

#endif
