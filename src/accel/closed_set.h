// Lists all the states that a run could still reach, each told apart only so far that there are
// finitely many. If none of them halts, faults or prints, the run never does.
//
// This is abstract interpretation, with a set of sketches at each position. For example, let a loop
// add 2 to x or take 2 from it, and end at x = 0. From x = 1, and with numbers told apart only by
// their sign and parity, every sketch has an odd x, so the exit is never reached.
#ifndef RMKIT_ACCEL_CLOSED_SET_H
#define RMKIT_ACCEL_CLOSED_SET_H

#include "accel/domain.h"
#include "accel/proof.h"
#include "accel/schedule.h"

// What one search may do, and what it leaves for the next.
typedef struct {
    Work budget, spent;
    const bool *is_inside; // by position: the search gives up at any other; may be NULL
    Pc guess; // after a failure: the last test on the way there that was not followed, or NOT_FOUND
} Trial;

Proof closed_set_search(Search search, Trial *trial);

#endif
