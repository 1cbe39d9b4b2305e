// A power such as 2^p is no polynomial in the parameter p, so it gets a variable of its own. Only
// primes are bases, so that each product has one spelling: 6^p and 2^p 3^p are both the same
// monomial.
#include "explain/region.h"

#include <assert.h>

static const long primes[POWER_PRIMES] = {2,  3,  5,  7,  11, 13, 17, 19,
                                          23, 29, 31, 37, 41, 43, 47, 53};

long space_power_base(Variable power, Variable *parameter) {
    assert(power >= FIRST_POWER && power < FIRST_ATOM);
    *parameter = (Variable)((power - FIRST_POWER) % POWERS_PER_PRIME);
    return primes[(power - FIRST_POWER) / POWERS_PER_PRIME];
}

// A power gets its value at the point, and its form as an excess over 1, when it is first used.
static Variable power_variable(Space *space, size_t prime, Variable parameter) {
    assert(parameter >= 1 && parameter <= MOST_PARAMETERS);
    const Variable power = (Variable)(FIRST_POWER + POWERS_PER_PRIME * prime + parameter);
    Algebra *algebra = &space->algebra;
    if (space->point.of[power])
        return power;
    const Ratio base = {value_of(primes[prime]), ONE};
    const long exponent = value_small(poly_constant_term(space->point.of[parameter]));
    space->point.of[power] = ratio_scale(algebra, poly_constant(algebra, ONE), base, exponent);
    const Poly *excess =
        poly_scale(algebra, poly_variable(algebra, power), value_of(primes[prime] - 1), ONE);
    space->excess.of[power] = poly_offset(algebra, excess, 1);
    return power;
}

// The algebra fails if the base has a prime factor that is not in the list.
static const Poly *raise_to_parameter(Space *space, Algebra *algebra, long base,
                                      Variable parameter) {
    const Poly *power = poly_constant(algebra, ONE);
    for (size_t i = 0; i < POWER_PRIMES; i++) {
        for (; base % primes[i] == 0; base /= primes[i]) {
            const Variable factor = power_variable(space, i, parameter);
            power = poly_multiply(algebra, power, poly_variable(algebra, factor));
        }
    }
    algebra->has_failed |= base != 1;
    return power;
}

// A term of an exponent may be a constant, or a small natural multiple of a parameter.
static bool suits_exponent(const Term *term) {
    if (!term->monomial)
        return value_is_small(term->coefficient);
    const Variable variable = monomial_variable(term->monomial);
    return variable <= MOST_PARAMETERS && term->monomial == monomial_of(variable, 1) &&
           value_is_below(term->coefficient, MAX_DEGREE);
}

// Each term of the exponent gives a factor: 6^(2p + 1) is 6 (2^p)^2 (3^p)^2.
const Poly *space_power(Space *space, Algebra *algebra, Value base, const Poly *exponent) {
    const Poly *power = poly_constant(algebra, ONE);
    algebra->has_failed |=
        !poly_has_whole_coefficients(exponent) || !value_is_small(base) || value_sign(base) <= 0;
    for (const Term *term = exponent->terms; term < exponent->terms + exponent->count; term++) {
        algebra->has_failed |= !suits_exponent(term);
        if (algebra->has_failed)
            break;
        const Variable parameter = monomial_variable(term->monomial);
        const long times = value_small(term->coefficient);
        if (!parameter) {
            power = ratio_scale(algebra, power, (Ratio){base, ONE}, times);
            continue;
        }
        for (long i = 0; i < times; i++) {
            const Poly *factor = raise_to_parameter(space, algebra, value_small(base), parameter);
            power = poly_multiply(algebra, power, factor);
        }
    }
    return power;
}
