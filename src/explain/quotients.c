// Guesses the floor of a quotient as a polynomial. Nothing here need be right, since whoever uses a
// guess demands that it is whole, and that it leaves a remainder from 0 up to below the divisor.
#include "explain/region.h"

enum { LARGEST_ADJUSTMENT = 64 };

// Long division, in the first variable in which the divisor is linear with a constant slope. The
// remainder is dropped. Without such a variable the quotient is taken to be 0.
static const Poly *divide_roughly(Algebra *algebra, const Poly *a, const Poly *b) {
    if (poly_is_constant(b))
        return poly_divide(algebra, a, b);
    for (Variable variable = 1; variable < (Variable)FIRST_ATOM; variable++) {
        if (poly_degree(b, variable) != 1)
            continue;
        const Poly *lead = poly_part(algebra, b, variable, 1);
        if (!poly_is_constant(lead))
            continue;
        const Poly *quotient = poly_constant(algebra, ZERO);
        for (unsigned degree = poly_degree(a, variable); degree > 0; degree--) {
            const Poly *part = poly_divide(algebra, poly_part(algebra, a, variable, degree), lead);
            for (unsigned i = 1; i < degree; i++)
                part = poly_multiply(algebra, part, poly_variable(algebra, variable));
            quotient = poly_add(algebra, quotient, part);
            a = poly_subtract(algebra, a, poly_multiply(algebra, part, b));
        }
        return quotient;
    }
    return poly_constant(algebra, ZERO);
}

// The rough quotient is moved by a constant, so that it is right at the point. For (2p + 1) / 2 the
// rough one is p + 1/2, and the guess is p. If a variable divisor needs a large move, then the two
// agree at the point only, and there is no guess.
const Poly *space_guess_quotient(const Space *space, Algebra *algebra, const Poly *a,
                                 const Poly *b) {
    if (space_sign_at_point(space, algebra, b) <= 0)
        return NULL;
    const Poly *rough = divide_roughly(algebra, a, b);
    const Poly *exact = poly_divide(algebra, poly_substitute(algebra, a, &space->point),
                                    poly_substitute(algebra, b, &space->point));
    Value floor = ZERO;
    value_divide(&floor, poly_constant_term(exact), exact->denominator);
    const Poly *adjustment = poly_subtract(algebra, poly_constant(algebra, floor),
                                           poly_substitute(algebra, rough, &space->point));
    value_clear(&floor);
    const bool is_near = poly_is_constant(b) || mpz_cmpabs_ui(VIEW(poly_constant_term(adjustment)),
                                                              LARGEST_ADJUSTMENT) <= 0;
    return is_near && !algebra->has_failed ? poly_add(algebra, rough, adjustment) : NULL;
}
