// The programs of which nothing can be proved for all inputs.
#ifndef RMKIT_EXPLAIN_REFUSAL_H
#define RMKIT_EXPLAIN_REFUSAL_H

#include "program/program.h"

// A run follows one choice of the random numbers, so it shows nothing of the others.
bool program_can_reach_random(const Program *program);
// NULL if it can be explored; otherwise why not.
const char *explore_refusal(const Program *program);

#endif
