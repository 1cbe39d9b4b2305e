// Proves that a loop goes on forever because its registers only move further the way they went in
// this turn. This needs no closed form.
//
// For example, a turn of "while x >= 1: x = x * x + 1" has left x at 5, higher than it was. Write
// any x from there up as 5 + v. The guard becomes 4 + v >= 0, and the next x is 5 + (21 + 10v +
// v^2). Neither has a negative coefficient, so the loop goes on, from another x of the same kind.
#ifndef RMKIT_ACCEL_GROWTH_H
#define RMKIT_ACCEL_GROWTH_H

#include "accel/proof.h"

// For a shadow that has come back to its head, with `state` as the turn left it.
Proof proof_by_growth(Shadow *shadow, const State *state);

#endif
