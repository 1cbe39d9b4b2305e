// A resumable run: steps fast, tries the accelerator for as long as that pays, and keeps to limits.
//
// Wherever it stops, the state is one that plain stepping goes through.
#ifndef RMKIT_RUN_RUN_H
#define RMKIT_RUN_RUN_H

#include "accel/accelerator.h"
#include "core/stepper.h"
#include "run/limits.h"

typedef enum {
    PACE_ACCELERATED,
    PACE_STEPPED, // no closed forms and no proofs
    PACE_EAGER,   // solves every loop that it can, whether or not that pays
} Pace;

// An earlier state, for Brent's cycle detection: it is taken anew at intervals that double.
typedef struct {
    State state;
    Values counts; // of the profile
    size_t age, lifetime;
} Snapshot;

typedef struct {
    Engine engine;
    Pace pace;
    Stepper stepper;
    Accelerator *accelerator; // made when it is first needed
    Snapshot snapshot;
    long backoff;            // plain steps to make before the accelerator's next try
    long longest_backoff;    // the first few are short, since a try often fails only just
    long starting_credit;    // the credit for that try
    long slices_after_proof; // the work left for reaching a step limit once there is a proof
    size_t slices;           // since the state was last changed
    bool has_view_proof;     // the view has had its say on the proof
} Run;

void run_init(Run *run, const Program *program, Pace pace);
void run_free(Run *run);
Stop run_until(Run *run, const Limits *limits);
// Makes one step, or all the turns of a solved loop; accelerator->leapt tells which.
Stop run_advance(Run *run, const Value *limit);
// For a new step limit, which gets its own share of work after a proof.
void run_begin_limit(Run *run);
// NULL unless the run is known never to halt.
const Proof *run_proof(const Run *run);

// Call these after changing the engine's state, or its traps, from outside.
void run_state_changed(Run *run);
void run_traps_changed(Run *run);
void run_restore(Run *run, const State *state);

#endif
