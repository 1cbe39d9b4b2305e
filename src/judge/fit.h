// Finds the polynomial that exact differences over a grid show, if they show one.
#ifndef RMKIT_JUDGE_FIT_H
#define RMKIT_JUDGE_FIT_H

#include "judge/grid.h"

// `values` has one for each point. A fit needs a point to spare on every axis that varies, so that
// it is more than interpolation. Small inputs often take a short cut, so if nothing fits them all,
// the least value on each axis is left out. Returns a formula such as "7xy + 3x + 1" or
// "2x + 1 for x >= 1", which the caller frees, or NULL.
char *fit_polynomial(const Grid *grid, const Value *values);

#endif
