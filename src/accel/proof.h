// That a run will never halt: what a proof claims, and that in a student's words.
//
// The claims are kept as data, and the words are made from them. So a test can check each claim
// against a plain run, and the reason says no more than was shown.
#ifndef RMKIT_ACCEL_PROOF_H
#define RMKIT_ACCEL_PROOF_H

#include "accel/shadow.h"

// What every turn does to a register.
typedef struct {
    Slot slot;
    int sign;
    Value amount; // 0 unless it is always the same
} Effect;

// The claims hold from the state at which it was found. A turn starts there.
typedef struct {
    char *reason; // NULL without a proof
    uint32_t line;
    uint8_t *ways; // by position: those of "core/flow.h" that can still be taken; may be NULL
    VECTOR(Effect) effects;
    Value turn_steps;   // 0 unless all turns are equally long
    Value since;        // the step of that state
    bool repeats_state; // after each turn
} Proof;

void proof_free(Proof *proof);
// The claim that the run keeps to these edges. Others may be added before it is explained.
Proof proof_of_loop(const State *state, const Values *edges);
void proof_explain(Proof *proof, const State *state);

// None of the rule's bounds is ever reached. The leap is planned but not made.
Proof proof_by_rule(Leap *leap, const State *state);
// The state repeats the one at step `earlier`.
Proof proof_by_repetition(const State *state, Value earlier);
// Tries to show that nothing which ends the run, or prints, can be reached any more.
Proof proof_by_flow(const State *state);
// The run keeps to these ways. `method` says how that is known, and may be empty.
Proof proof_by_invariant(const State *state, const uint8_t *ways, const char *method);

#endif
