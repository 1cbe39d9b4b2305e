// Runs a program one symbol at a time: a solved loop where one applies, and otherwise a step.
// Meanwhile it watches for repeats, follows one more turn of each with a shadow, and solves it.
//
// Nested loops are solved from the inside out. Once an inner loop has a rule, all its turns are one
// symbol, however many they are. The history of the loop around it then repeats too.
#ifndef RMKIT_ACCEL_ACCELERATOR_H
#define RMKIT_ACCEL_ACCELERATOR_H

#include "accel/proof.h"
#include "accel/repeats.h"
#include "accel/unsolved.h"

enum { RULES_PER_HEAD = 8 };

// The rules that start at one instruction. The deepest loop comes first, since it leaps furthest.
typedef struct {
    Rule *items[RULES_PER_HEAD];
    size_t count;
} RuleSet;

typedef struct {
    UnsolvedLoops unsolved;
    Proof proof;
    const Rule *leapt; // the rule that the last advance applied, for `leap.turns` turns; or NULL

    RuleSet **rules;         // by head
    VECTOR(Pc) heads;        // those that have rules
    uint64_t clock;          // counts leaps and new rules
    uint64_t last_remainder; // the time of the last leap that left one
    Leap leap;
    Repeats repeats;
    Repeats coarse_repeats; // the same history without the remainders that its loops leave
    Repeats *source;        // the one of these two in which `followed` was found
    Shadow shadow;
    Repeat followed;     // what the shadow is following, if its period is not 0
    size_t symbols_left; // of the turn that is being followed
    Work work, saved;    // in this advance
} Accelerator;

Accelerator *accelerator_new(const Program *program);
void accelerator_free(Accelerator *accelerator);
// Does not pass step `limit`, which is ahead, or NULL. Without a limit, a loop that never ends
// gives STOP_NEVER_HALTS; with one, it only leaves a proof.
Stop accelerator_advance(Accelerator *accelerator, Engine *engine, const Value *limit,
                         Schedule *schedule);
// For when the state has changed in any other way.
void accelerator_lose_track(Accelerator *accelerator);
// For when the traps have changed.
void accelerator_forget_rules(Accelerator *accelerator);

// So that loops which were too brief on other inputs are tried again at once.
void accelerator_forget_failures(Accelerator *accelerator);
// Plans a leap by a known rule that makes all of a loop's turns, and is not `spent`; or gives NULL.
const Rule *accelerator_plan(Accelerator *accelerator, const Engine *engine, const Rule *spent);

#endif
