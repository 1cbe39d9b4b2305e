// Lists all the states that a run could still reach, each told apart only so far that there are
// // finitely many. If none of them halts, faults or prints, the run never does.
#ifndef RMKIT_ACCEL_CLOSED_SET_H
#define RMKIT_ACCEL_CLOSED_SET_H

#include "accel/domain.h"
#include "accel/proof.h"
#include "accel/schedule.h"

typedef struct {
    Work budget, spent;
    const bool *is_inside; // by position: the search gives up at any other; may be NULL
    Pc guess; // after a failure: the last test on the way there that was not followed, or NOT_FOUND
} Trial;

Proof closed_set_search(Search search, Trial *trial);

#endif
