// A part of the inputs, given by polynomials in parameters that range over all natural numbers.
//
// A region is only ever split by a substitution whose parts cover it exactly once. So the regions
// of an exploration cover every input, by construction.
//
// For example, the inputs with x >= y are the region x = p + q, y = q. A test such as x - y >= 0
// becomes p >= 0 there, which is seen to hold without any reasoning about inequalities.
#ifndef RMKIT_EXPLAIN_REGION_H
#define RMKIT_EXPLAIN_REGION_H

#include "accel/rule.h"

enum { MOST_INPUTS = 6 };
_Static_assert((int)MOST_INPUTS < MOST_PARAMETERS, "a division needs one more parameter");

typedef struct {
    const Poly *inputs[MOST_INPUTS]; // with natural numbers as coefficients
    unsigned depth;                  // in splits
    unsigned remainders;             // those of them that were by a remainder
} Region;

typedef VECTOR(Region) Regions;

// What all regions share.
typedef struct {
    size_t arity;
    Algebra algebra; // of whatever lasts
    Images point;    // a large, unremarkable value for each parameter, and so for its powers
    Images excess;   // b^p as 1 + (b - 1) e, for a natural number e
} Space;

void space_init(Space *space, size_t arity);
Region space_whole(Space *space);
// Whether the guard holds for all values of the parameters, as its coefficients show.
bool space_settles(const Space *space, Algebra *algebra, Guard guard);
int space_sign_at_point(const Space *space, Algebra *algebra, const Poly *poly);

// A bit for each parameter that is used.
unsigned region_parameters(const Space *space, const Region *region);
// The inputs at the `index`-th point, counted so that small parameters come first.
Strings region_sample(const Space *space, const Region *region, size_t index);
// The sum of a sample's inputs, by which the smallest are chosen.
double region_sample_size(const Strings *inputs);
// That of the region's smallest point.
double region_least_size(const Space *space, const Region *region);

// powers.c
// `base` to the power of a sum of parameters. The algebra fails for any other exponent.
const Poly *space_power(Space *space, Algebra *algebra, Value base, const Poly *exponent);
// The prime and the parameter of a power's variable.
long space_power_base(Variable power, Variable *parameter);

// quotients.c
// The floor of a / b at the point, as a polynomial that may well be it everywhere; or NULL.
const Poly *space_guess_quotient(const Space *space, Algebra *algebra, const Poly *a,
                                 const Poly *b);

#endif
