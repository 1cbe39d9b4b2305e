// Runs a program one symbol at a time: a solved loop where one applies, and otherwise a step.
// Meanwhile it watches for repeats, follows one more turn of each with a shadow, and solves it.
#ifndef RMKIT_ACCEL_ACCELERATOR_H
#define RMKIT_ACCEL_ACCELERATOR_H

#include "accel/proof.h"
#include "accel/repeats.h"

enum { RULES_PER_HEAD = 8 };

// The deepest loop comes first.
typedef struct {
    Rule *items[RULES_PER_HEAD];
    size_t count;
} RuleSet;

typedef struct {

    // Steps saved less the work done, counted in plain steps. The caller may add to it.
    long credit;
    Proof proof;
    const Rule *leapt; // the rule that the last advance applied, for `leap.turns` turns; or NULL

    RuleSet **rules; // by head
    VECTOR(Pc) heads;
    uint64_t clock;
    Leap leap;
    Repeats repeats;
    Shadow shadow;
    Repeat followed; // what the shadow is following, if its period is not 0
    size_t symbols_left;
    unsigned failures; // to learn anything, in a row
    size_t pause;      // symbols to let pass before the next try
} Accelerator;

Accelerator *accelerator_new(const Program *program);
void accelerator_free(Accelerator *accelerator);
// Does not pass step `limit`, which is ahead, or NULL. Without a limit, a loop that never ends
// gives STOP_NEVER_HALTS; with one, it only leaves a proof.
Stop accelerator_advance(Accelerator *accelerator, Engine *engine, const Value *limit);
// For when the state has changed in any other way.
void accelerator_lose_track(Accelerator *accelerator);
// For when the traps have changed.
void accelerator_forget_rules(Accelerator *accelerator);

#endif
