// Brent's cycle detection: a state is compared with an earlier one, which is taken anew at
// intervals
// // that double.
#ifndef RMKIT_RUN_CYCLES_H
#define RMKIT_RUN_CYCLES_H

#include "core/engine.h"

// All zeros is ready.
typedef struct {
    State state;
    Values counts; // of the profile
    size_t age, lifetime;
} Snapshot;

void snapshot_drop(Snapshot *snapshot);
// Counts one more advance, after which it may be taken anew.
void snapshot_age(Snapshot *snapshot, const Engine *engine);
// The engine has come back to the snapshot, and will keep doing so. Makes the cycles that end by
// `limit`.
void snapshot_skip_cycles(const Snapshot *snapshot, Engine *engine, Value limit);

#endif
