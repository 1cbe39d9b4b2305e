// Closed forms in which a register is multiplied on each turn. The variable GROWTH stands for the
// ratio to the power of TURNS, so that such a form is still a polynomial. With the ratio 3, an x
// that becomes 3x + 2 on each turn is (x + 1) * GROWTH - 1.
#ifndef RMKIT_ALGEBRA_RECURRENCE_H
#define RMKIT_ALGEBRA_RECURRENCE_H

#include "algebra/poly.h"

// Positive, and in lowest terms; or all zeros for none.
typedef struct {
    Value above, below;
} Ratio;

// `a` times the ratio to this power, which may be negative.
const Poly *ratio_scale(Algebra *algebra, const Poly *a, Ratio ratio, long power);
// `a` on the turn that is `turns` later, or earlier.
const Poly *recurrence_shift(Algebra *algebra, const Poly *a, Ratio ratio, long turns);
const Poly *recurrence_at(Algebra *algebra, const Poly *a, Ratio ratio, long turn);
// The x that begins as `start`, and on each turn becomes ratio^power * x + added.
const Poly *recurrence_solve(Algebra *algebra, const Poly *start, Ratio ratio, unsigned power,
                             const Poly *added);

#endif
