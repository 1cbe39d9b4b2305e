// Many runs at once, spread over threads.
#ifndef RMKIT_RUN_BATCH_H
#define RMKIT_RUN_BATCH_H

#include "run/run.h"

typedef struct {
    Limits limits; // for each run
    Pace pace;
    size_t jobs; // with 0, the calling thread does all the work
    // Called on the calling thread, a few times a second. May be NULL.
    void (*report)(size_t done, size_t total);
} Batch;

// Returns when task(context, i) has run for every i below `count`, in no particular order.
void batch_run(const Batch *batch, size_t count, void (*task)(void *, size_t), void *context);

#endif
