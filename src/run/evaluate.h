// Runs a program as a function: fresh registers, given inputs, and nothing printed.
#ifndef RMKIT_RUN_EVALUATE_H
#define RMKIT_RUN_EVALUATE_H

#include "run/outcome.h"

// For each run.
typedef struct {
    const Value *steps; // NULL for no limit
    double seconds;     // 0 for no limit
    size_t memory;
    Pace pace;
    const volatile sig_atomic_t *interrupt;
} Budget;

// Safe to call from several threads at once.
Outcome evaluate(const Program *program, const Strings *inputs, const Budget *budget);

#endif
