// How the files of this folder build a polynomial: they add its terms one by one, in any order, and
// then collect them. An algebra has one list of pending terms, so no other polynomial may be made
// between the first term and the collecting.
#ifndef RMKIT_ALGEBRA_PENDING_H
#define RMKIT_ALGEBRA_PENDING_H

#include "algebra/poly.h"

// The coefficient is a * b.
void pending_add(Algebra *algebra, Monomial monomial, Value a, Value b);
// The sum of the pending terms, over the denominator a * b.
const Poly *pending_collect(Algebra *algebra, Value a, Value b);

#endif
