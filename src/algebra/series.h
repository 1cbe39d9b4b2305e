// Polynomials in TURNS, written in Newton's form: as a sum of terms[k] * C(TURNS, k).
//
// The form suits loops. The sum of C(t, k) over the turns before t is C(t, k + 1), so summing only
// shifts the terms up, and taking differences shifts them down. And a polynomial is whole on every
// turn just if its terms are whole, which is not so for powers: (t^2 + t) / 2 is C(t, 1) + C(t, 2).
#ifndef RMKIT_ALGEBRA_SERIES_H
#define RMKIT_ALGEBRA_SERIES_H

#include "algebra/poly.h"

typedef struct {
    unsigned degree;
    const Poly *terms[MAX_DEGREE + 1]; // none mentions TURNS
} Series;

Series series_of(Algebra *algebra, const Poly *a);
// The sum of `a` over the turns before this one.
Series series_sum(Algebra *algebra, const Poly *a);
const Poly *series_at(Algebra *algebra, const Series *series, const Poly *turn);

#endif
