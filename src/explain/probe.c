#include "explain/probe.h"

enum { MOST_TERMS_MADE = 400000 };

static const Poly *find_quotient(void *context, const Poly *dividend, const Poly *divisor) {
    Probe *probe = context;
    Algebra *algebra = &probe->shadow.algebra;
    const Poly *quotient = space_guess_quotient(probe->space, algebra, dividend, divisor);
    // Dividing x by y gives 0 or 1 at the point, but that is no pattern.
    const bool is_by_chance =
        quotient && poly_is_constant(quotient) && !poly_is_constant(divisor) &&
        !space_settles(
            probe->space, algebra,
            (Guard){poly_subtract(
                        algebra, poly_multiply(algebra, poly_offset(algebra, quotient, 1), divisor),
                        poly_offset(algebra, dividend, -MAX_DEGREE)),
                    IS_NATURAL});
    if ((!quotient || is_by_chance) && !probe->divisor && !algebra->has_failed) {
        probe->dividend = dividend;
        probe->divisor = divisor;
    }
    algebra->has_failed |= !quotient;
    if (quotient)
        shadow_require(&probe->shadow, quotient, IS_WHOLE);
    return quotient ? quotient : dividend;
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
