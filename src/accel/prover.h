// Chooses which closed sets to search for. A coarse one is quickly listed but may reach an exit
// that the run never does, and a fine one may be too large. So several are tried.
#ifndef RMKIT_ACCEL_PROVER_H
#define RMKIT_ACCEL_PROVER_H

#include "accel/proof.h"
#include "accel/schedule.h"

// Takes about `*budget` at most, and leaves there what it took.
Proof proof_by_closed_set(const State *state, Work *budget);

#endif
