#include "explain/region.h"

enum { LARGEST_ADJUSTMENT = 64 };

static const long primes[POWER_PRIMES] = {2,  3,  5,  7,  11, 13, 17, 19,
                                          23, 29, 31, 37, 41, 43, 47, 53};

void space_init(Space *space, size_t arity) {
    static const long values[MOST_PARAMETERS] = {5003, 3181, 7607, 4177, 8849, 6257, 3719};
    *space = (Space){arity};
    for (size_t i = 0; i < MOST_PARAMETERS; i++)
        space->point.of[i + 1] = poly_constant(&space->algebra, value_of(values[i]));
}

Region space_whole(Space *space) {
    Region region = {0};
    for (size_t i = 0; i < space->arity; i++)
        region.inputs[i] = poly_variable(&space->algebra, (Variable)(i + 1));
    return region;
}

long space_power_base(Variable power, Variable *parameter) {
    *parameter = (Variable)((power - FIRST_POWER) % POWERS_PER_PRIME);
    return primes[(power - FIRST_POWER) / POWERS_PER_PRIME];
}

static Variable power_variable(Space *space, size_t prime, Variable parameter) {
    const Variable power = (Variable)(FIRST_POWER + POWERS_PER_PRIME * prime + parameter);
    Algebra *algebra = &space->algebra;
    if (space->point.of[power])
        return power;
    space->point.of[power] =
        ratio_scale(algebra, poly_constant(algebra, ONE), (Ratio){value_of(primes[prime]), ONE},
                    value_small(poly_constant_term(space->point.of[parameter])));
    space->excess.of[power] = poly_offset(
        algebra,
        poly_scale(algebra, poly_variable(algebra, power), value_of(primes[prime] - 1), ONE), 1);
    return power;
}

static const Poly *raise_to_parameter(Space *space, Algebra *algebra, long base,
                                      Variable parameter) {
    const Poly *power = poly_constant(algebra, ONE);
    for (size_t i = 0; i < POWER_PRIMES; i++)
        for (; base % primes[i] == 0; base /= primes[i])
            power = poly_multiply(algebra, power,
                                  poly_variable(algebra, power_variable(space, i, parameter)));
    algebra->has_failed |= base != 1;
    return power;
}

const Poly *space_power(Space *space, Algebra *algebra, Value base, const Poly *exponent) {
    const Poly *power = poly_constant(algebra, ONE);
    algebra->has_failed |=
        !poly_has_whole_coefficients(exponent) || !value_is_small(base) || value_sign(base) <= 0;
    for (const Term *term = exponent->terms; term < exponent->terms + exponent->count; term++) {
        const Variable parameter = monomial_variable(term->monomial);
        algebra->has_failed |= term->monomial ? parameter > MOST_PARAMETERS ||
                                                    term->monomial != monomial_of(parameter, 1) ||
                                                    !value_is_below(term->coefficient, MAX_DEGREE)
                                              : !value_is_small(term->coefficient);
        if (algebra->has_failed)
            break;
        if (!parameter)
            power = ratio_scale(algebra, power, (Ratio){base, ONE}, value_small(term->coefficient));
        for (long i = 0; parameter && i < value_small(term->coefficient); i++)
            power = poly_multiply(algebra, power,
                                  raise_to_parameter(space, algebra, value_small(base), parameter));
    }
    return power;
}

int space_sign_at_point(const Space *space, Algebra *algebra, const Poly *poly) {
    return value_sign(poly_constant_term(poly_substitute(algebra, poly, &space->point)));
}

// Divides the leading coefficients in a variable in which the divisor is linear.
static const Poly *divide_roughly(Algebra *algebra, const Poly *a, const Poly *b) {
    if (poly_is_constant(b))
        return poly_divide(algebra, a, b);
    for (Variable variable = 1; variable < (Variable)FIRST_ATOM; variable++) {
        const Poly *lead =
            poly_degree(b, variable) == 1 ? poly_part(algebra, b, variable, 1) : NULL;
        if (!lead || !poly_is_constant(lead))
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

bool space_settles(const Space *space, Algebra *algebra, Guard guard) {
    const Poly *poly = poly_substitute(algebra, guard.poly, &space->excess);
    bool holds = guard.test == IS_WHOLE ? poly_has_whole_coefficients(poly)
                                        : guard.test == IS_NATURAL || !poly->count;
    for (size_t i = 0; i < poly->count && guard.test == IS_NATURAL; i++)
        holds &= value_sign(poly->terms[i].coefficient) > 0;
    return holds && !algebra->has_failed;
}

unsigned region_parameters(const Space *space, const Region *region) {
    unsigned used = 0;
    for (Variable parameter = 1; parameter <= (Variable)MOST_PARAMETERS; parameter++)
        for (size_t i = 0; i < space->arity; i++)
            used |= (unsigned)poly_mentions(region->inputs[i], parameter) << parameter;
    return used;
}

// The bits of the index are dealt out to the parameters in turn.
Strings region_sample(const Space *space, const Region *region, size_t index) {
    const unsigned used = region_parameters(space, region);
    long values[MOST_PARAMETERS + 1] = {0};
    for (long bit = 1; index && used; bit *= 2) {
        for (Variable parameter = MOST_PARAMETERS; parameter > 0; parameter--) {
            values[parameter] += used >> parameter & index & 1 ? bit : 0;
            index >>= used >> parameter & 1;
        }
    }
    Algebra algebra = {0};
    Images point = {0};
    Strings inputs = {0};
    for (Variable parameter = 1; parameter <= (Variable)MOST_PARAMETERS; parameter++)
        point.of[parameter] = poly_constant(&algebra, value_of(values[parameter]));
    for (size_t i = 0; i < space->arity; i++) {
        Buffer digits = {0};
        value_print(&digits,
                    poly_constant_term(poly_substitute(&algebra, region->inputs[i], &point)));
        PUSH(inputs, buffer_take(&digits));
    }
    algebra_free(&algebra);
    return inputs;
}

double region_sample_size(const Strings *inputs) {
    double sum = 0;
    FOR_EACH (input, *inputs)
        sum += strtod(*input, NULL);
    return sum;
}

// No coefficient of an input is negative, so the inputs are least where the parameters are 0.
double region_least_size(const Space *space, const Region *region) {
    double sum = 0;
    for (size_t i = 0; i < space->arity; i++)
        sum += mpz_get_d(VIEW(poly_constant_term(region->inputs[i])));
    return sum;
}
