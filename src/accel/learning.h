// The end of a turn that the accelerator has followed: it is solved, and the rule is kept.
#ifndef RMKIT_ACCEL_LEARNING_H
#define RMKIT_ACCEL_LEARNING_H

#include "accel/accelerator.h"

// For a shadow that has followed its whole turn, or has failed. Afterwards nothing is followed.
void learning_conclude(Accelerator *accelerator, const Engine *engine, Schedule *schedule);

#endif
