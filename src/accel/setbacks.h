// The loops that could not be solved, and how much of the run each seems to take. They serve only
// to tell the user why a run is slow.
#ifndef RMKIT_ACCEL_SETBACKS_H
#define RMKIT_ACCEL_SETBACKS_H

#include "accel/schedule.h"
#include "accel/shadow.h"

typedef struct {
    Pc first, last; // of the instructions in a turn
    Obstacle obstacle;
    Work work; // of the run, between a failure on this loop and the failure before
} Setback;

typedef struct {
    VECTOR(Setback) items;
    Work noted; // the run's work at the last failure
} Setbacks;

void setbacks_note(Setbacks *setbacks, const Shadow *shadow, const Program *program, Work total);
// Names the hottest loop, or else the place `pc`, and says why it was not solved.
void setbacks_explain(const Setbacks *setbacks, const Program *program, Pc pc, Buffer *out);

#endif
