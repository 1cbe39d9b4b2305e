// How far a run may go.
#ifndef RMKIT_RUN_LIMITS_H
#define RMKIT_RUN_LIMITS_H

#include "accel/schedule.h"
#include "core/engine.h"

#include <signal.h>

// All zeros is no limit.
typedef struct {
    const Value *step; // stop on reaching this step
    double seconds;    // from the call that is given these limits
    size_t memory;     // in bytes; 0 keeps the limit that the engine has
    const volatile sig_atomic_t *interrupt;
    bool ignores_proofs; // go all the way to `step` even if the program never halts
    // In place of the clock, if `seconds` is 0. Work is counted in plain steps, and comes out the
    // same however busy the computer is. Using it up is reported as STOP_TIME_LIMIT.
    Work work;
    Work *meter; // if not NULL, a run adds the work that it did; for one thread only
    // The most transitions of a whole run on tapes, or NULL. It limits each branch of a search too,
    // while `step` may be only a place on the way.
    const Value *transitions;
} Limits;

// The time, by clock_seconds, at which work that starts now must stop; it may be infinite.
double limits_deadline(const Limits *limits);
// STOP_INTERRUPTED, STOP_TIME_LIMIT or STOP_NONE.
Stop limits_check_clock(const Limits *limits, double deadline);

// Whether work is what limits them, and `done` uses it up.
bool limits_are_worked_off(const Limits *limits, Work done);
// `parts` in `whole` of the seconds and of the work, with the same interrupt and no other limit.
Limits limits_share(const Limits *limits, int parts, int whole);
// One in `whole` of them likewise, but with the same limit on memory too.
Limits limits_share_keeping_memory(const Limits *limits, int whole);

// What is left of the seconds or the work of some limits, for a task that is made of many runs and
// other pieces. The task counts its work in `spent`, and asks between the pieces whether to go on.
typedef struct {
    Limits limits;
    double deadline;
    Work spent;
} Budget;

Budget budget_begin(const Limits *limits);
// An interrupt ends a budget too.
bool budget_is_spent(const Budget *budget);
// The limits for one run: `most`, cut down to what is left, in seconds if the budget is in seconds
// and otherwise in work. The run's work is charged to the budget.
Limits budget_allow(Budget *budget, Limits most);

double clock_seconds(void);

#endif
