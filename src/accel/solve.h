// From what one turn does to what any number of turns do.
#ifndef RMKIT_ACCEL_SOLVE_H
#define RMKIT_ACCEL_SOLVE_H

#include "accel/shadow.h"

// For a shadow that has come back to its head, with `state` as the turn left it. NULL if the loop
// has no polynomial closed form.
Rule *solve_loop(Shadow *shadow, const State *state);
// Whether the loop goes on forever from `state` because its registers only move further the way
// they went in this turn. This needs no closed form.
bool solve_grows_forever(Shadow *shadow, const State *state);

#endif
