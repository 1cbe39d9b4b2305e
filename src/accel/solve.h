// From what one turn does to what any number of turns do.
#ifndef RMKIT_ACCEL_SOLVE_H
#define RMKIT_ACCEL_SOLVE_H

#include "accel/shadow.h"

// For a shadow that has come back to its head, with `state` as the turn left it. NULL if the loop
// has no closed form: a polynomial, or with `allows_growth` one that has a ratio.
Rule *solve_loop(Shadow *shadow, const State *state, bool allows_growth);

#endif
