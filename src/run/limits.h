// How far a run may go.
#ifndef RMKIT_RUN_LIMITS_H
#define RMKIT_RUN_LIMITS_H

#include "core/engine.h"

#include <signal.h>

// All zeros is no limit.
typedef struct {
    const Value *step; // stop on reaching this step
    double seconds;    // from the call that is given these limits
    size_t memory;     // in bytes; 0 keeps the limit that the engine has
    const volatile sig_atomic_t *interrupt;
    bool ignores_proofs; // go all the way to `step` even if the program never halts
} Limits;

// The time, by clock_seconds, at which work that starts now must stop; it may be infinite.
double limits_deadline(const Limits *limits);
// STOP_INTERRUPTED, STOP_TIME_LIMIT or STOP_NONE.
Stop limits_check_clock(const Limits *limits, double deadline);

double clock_seconds(void);

#endif
