#include "explain/probe.h"

#include <assert.h>

enum { MOST_TERMS_MADE = 400000, SLACK = 64 };

// Dividing x by y gives 0 or 1 at the point, but that is no pattern. A constant quotient by a
// variable divisor is believed only if the dividend plainly stays below the next multiple, give or
// take a small constant.
static bool is_by_chance(Probe *probe, const Poly *dividend, const Poly *divisor,
                         const Poly *quotient) {
    Algebra *algebra = &probe->shadow.algebra;
    if (!poly_is_constant(quotient) || poly_is_constant(divisor))
        return false;
    const Poly *next = poly_multiply(algebra, poly_offset(algebra, quotient, 1), divisor);
    const Poly *room = poly_subtract(algebra, next, poly_offset(algebra, dividend, -SLACK));
    return !space_settles(probe->space, algebra, (Guard){room, IS_NATURAL});
}

// The shadow asks this for each division, such as the count of a loop's turns. The first division
// without a good quotient is noted, so that the exploration can split on it.
static const Poly *find_quotient(void *context, const Poly *dividend, const Poly *divisor) {
    Probe *probe = context;
    Algebra *algebra = &probe->shadow.algebra;
    const Poly *quotient = space_guess_quotient(probe->space, algebra, dividend, divisor);
    const bool is_good = quotient && !is_by_chance(probe, dividend, divisor, quotient);
    if (!is_good && !probe->divisor && !algebra->has_failed) {
        probe->dividend = dividend;
        probe->divisor = divisor;
    }
    if (!quotient) {
        algebra->has_failed = true;
        return dividend;
    }
    shadow_require(&probe->shadow, quotient, IS_WHOLE);
    return quotient;
}

static const Poly *find_power(void *context, Value base, const Poly *exponent) {
    Probe *probe = context;
    return space_power(probe->space, &probe->shadow.algebra, base, exponent);
}

void probe_begin(Probe *probe, Space *space, const Region *region) {
    probe->space = space;
    probe->region = *region;
    probe->parameters = (Parameters){find_quotient, find_power, probe};
    probe->dividend = probe->divisor = NULL;
    shadow_begin(&probe->shadow, 0, false, MOST_TERMS_MADE);
    probe->shadow.parameters = &probe->parameters;
}

const Poly *probe_divide(Probe *probe, const Poly *dividend, const Poly *divisor) {
    assert(probe->shadow.parameters == &probe->parameters); // it has not moved
    const Poly *quotient = find_quotient(probe, dividend, divisor);
    shadow_bound_remainder(&probe->shadow, dividend, divisor, quotient);
    return quotient;
}

int probe_sign(Probe *probe, const Poly *poly) {
    Algebra *algebra = &probe->shadow.algebra;
    const int sign = space_sign_at_point(probe->space, algebra, poly);
    shadow_require_sign(&probe->shadow, poly_scale(algebra, poly, poly->denominator, ONE), sign);
    return sign;
}
