// A resumable run: steps fast, tries the accelerator for as long as that pays, and keeps to limits.
//
// Wherever it stops, the state is one that plain stepping goes through.
//
// A program with a table runs on its tapes instead, and a step is then a transition. The engine's
// state only reflects that run: see "run/on_tapes.h".
#ifndef RMKIT_RUN_RUN_H
#define RMKIT_RUN_RUN_H

#include "accel/accelerator.h"
#include "core/stepper.h"
#include "run/cycles.h"
#include "run/limits.h"
#include "tape/tape_run.h"

typedef enum {
    PACE_ACCELERATED,
    PACE_STEPPED, // no closed forms and no proofs
    PACE_EAGER,   // solves every loop that it can, whether or not that pays
} Pace;

typedef struct {
    Engine engine;
    Pace pace;
    Stepper stepper;
    Accelerator *accelerator; // made when it is first needed
    Snapshot snapshot;
    Schedule schedule;
    Work proved_at; // the schedule's total when a proof was found

    TapeRun *tapes;         // NULL without a table; read it through run_tapes
    TapeRun *scout;         // beside compiled code, it runs ahead in search of a proof
    Proof tape_proof;       // of either; it borrows its reason
    size_t longest_in_full; // if not 0, a tape of more cells is printed as runs
} Run;

// A program that runs on tapes has none until it is given its inputs.
void run_init(Run *run, const Program *program, Pace pace);
// As inputs_give, to a run that is at its start. Compiled code keeps the input that it has.
bool run_give_inputs(Run *run, const Strings *words, Diagnostics *warnings, Buffer *why);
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
