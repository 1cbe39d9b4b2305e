// Proves that a loop goes on forever because its registers only move further the way they went in
// // this turn. This needs no closed form.
#ifndef RMKIT_ACCEL_GROWTH_H
#define RMKIT_ACCEL_GROWTH_H

#include "accel/proof.h"

// For a shadow that has come back to its head, with `state` as the turn left it.
Proof proof_by_growth(Shadow *shadow, const State *state);

#endif
