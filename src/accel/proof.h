// Why a run will never halt, in a student's words.
#ifndef RMKIT_ACCEL_PROOF_H
#define RMKIT_ACCEL_PROOF_H

#include "accel/shadow.h"

typedef struct {
    char *reason; // NULL without a proof
    uint32_t line;
} Proof;

// None of the rule's bounds is ever reached. The leap is planned but not made.
Proof proof_by_rule(Leap *leap, const Engine *engine);
// After solve_grows_forever.
Proof proof_by_growth(const Shadow *shadow, const Engine *engine);
// The engine's state repeats the one at step `earlier`.
Proof proof_by_repetition(const Engine *engine, Value earlier);
// Tries to show that nothing which ends the run, or prints, can be reached any more.
Proof proof_by_flow(const Engine *engine);

#endif
