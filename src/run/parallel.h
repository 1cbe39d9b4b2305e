// Spreads numbered tasks over threads.
#ifndef RMKIT_RUN_PARALLEL_H
#define RMKIT_RUN_PARALLEL_H

#include <stddef.h>

typedef struct {
    size_t jobs;
    // Called on the calling thread, a few times a second. May be NULL.
    void (*report)(size_t done, size_t total);
} Workforce;

// Returns when task(context, i) has run for every i below `count`, in no particular order.
void parallel_for(const Workforce *workforce, size_t count, void (*task)(void *, size_t),
                  void *context);

#endif
