// The loops that could not be solved, and how much of the run each seems to take. They serve only
// to tell the user why a run is slow.
#ifndef RMKIT_ACCEL_UNSOLVED_H
#define RMKIT_ACCEL_UNSOLVED_H

#include "accel/schedule.h"
#include "accel/shadow.h"

typedef struct {
    Pc first, last; // of the instructions in a turn
    Obstacle obstacle;
    Work work; // of the run, between a failure on this loop and the failure before
} UnsolvedLoop;

typedef struct {
    VECTOR(UnsolvedLoop) items;
    Work noted; // the run's work at the last failure
} UnsolvedLoops;

void unsolved_note(UnsolvedLoops *unsolved, const Shadow *shadow, const Program *program,
                   Work total);
// Names the hottest loop, or else the place `pc`, and says why it was not solved.
void unsolved_explain(const UnsolvedLoops *unsolved, const Program *program, Pc pc, Buffer *out);

#endif
