#include "explain/region.h"

#include <assert.h>

// The point is where programs are really run, to see which way their tests go. Its values are far
// above the constants in a usual program, and are primes, so that a test seldom holds there by
// chance. An unlucky point costs only a split or an "unknown", since each finding is checked for
// the whole region.
void space_init(Space *space, size_t arity) {
    static const long values[MOST_PARAMETERS] = {5003, 3181, 7607, 4177, 8849, 6257, 3719};
    assert(arity <= MOST_INPUTS);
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

int space_sign_at_point(const Space *space, Algebra *algebra, const Poly *poly) {
    return value_sign(poly_constant_term(poly_substitute(algebra, poly, &space->point)));
}

static bool has_only_positive_terms(const Poly *poly) {
    bool holds = true;
    for (size_t i = 0; i < poly->count; i++)
        holds &= value_sign(poly->terms[i].coefficient) > 0;
    return holds;
}

// Every proof rests on this check. All variables are natural numbers, so a polynomial without a
// negative coefficient is never negative, and one with whole coefficients is always whole. The
// converse is not true, and then the region must be split. A power is first written as what it has
// above 1: 3^p - 1 becomes 2e, which shows that it is natural, and even.
bool space_settles(const Space *space, Algebra *algebra, Guard guard) {
    const Poly *poly = poly_substitute(algebra, guard.poly, &space->excess);
    if (algebra->has_failed)
        return false;
    if (guard.test == IS_WHOLE)
        return poly_has_whole_coefficients(poly);
    if (guard.test == IS_NATURAL)
        return has_only_positive_terms(poly);
    return !poly->count;
}

unsigned region_parameters(const Space *space, const Region *region) {
    unsigned used = 0;
    for (Variable parameter = 1; parameter <= (Variable)MOST_PARAMETERS; parameter++)
        for (size_t i = 0; i < space->arity; i++)
            if (poly_mentions(region->inputs[i], parameter))
                used |= 1U << parameter;
    return used;
}

// The bits of the index are dealt out to the used parameters in turn, the last one first. With two
// parameters, the indexes from 0 give (0, 0), (0, 1), (1, 0), (1, 1), (0, 2), and so on.
static void deal_bits(size_t index, unsigned used, long values[MOST_PARAMETERS + 1]) {
    for (long bit = 1; index && used; bit *= 2) {
        for (Variable parameter = MOST_PARAMETERS; parameter > 0; parameter--) {
            if (!(used >> parameter & 1))
                continue;
            if (index & 1)
                values[parameter] += bit;
            index >>= 1;
        }
    }
}

Strings region_sample(const Space *space, const Region *region, size_t index) {
    long values[MOST_PARAMETERS + 1] = {0};
    deal_bits(index, region_parameters(space, region), values);
    Algebra algebra = {0};
    Images point = {0};
    Strings inputs = {0};
    for (Variable parameter = 1; parameter <= (Variable)MOST_PARAMETERS; parameter++)
        point.of[parameter] = poly_constant(&algebra, value_of(values[parameter]));
    for (size_t i = 0; i < space->arity; i++) {
        Buffer digits = {0};
        const Poly *input = poly_substitute(&algebra, region->inputs[i], &point);
        value_print(&digits, poly_constant_term(input));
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
