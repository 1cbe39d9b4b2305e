// Fast stepping on one flat tape.
//
// In a plain loop each transition must wait for the one before, to learn where the head is. A
// sweep, in which one state moves on in one direction, need not wait, and is several times faster.
// But its end is a branch that the processor guesses wrongly, so short sweeps are slower than plain
// steps. There is a loop of each kind, and the sweeps that were met decide between them.
#ifndef RMKIT_TAPE_SWEEPS_H
#define RMKIT_TAPE_SWEEPS_H

#include "tape/actions.h"
#include "tape/flat.h"

// All zeros is ready.
typedef struct {
    long plain_left; // transitions to make before sweeps are tried again
} Sweeper;

// Makes up to `most` transitions, for about so much work, and stops at a halt or a trap. Returns
// the work that they took, in plain transitions.
long sweeps_run(Sweeper *sweeper, FlatMachine *machine, Actions *actions, long most, long budget);

#endif
