#include "accel/growth.h"

// The registers' values are put into polynomials.
enum { LARGEST_BYTES = 1 << 12 };

// With `sign` 0, whether the polynomial is zero.
static bool has_only_sign(const Poly *poly, int sign) {
    for (size_t i = 0; i < poly->count; i++)
        if (value_sign(poly->terms[i].coefficient) != sign)
            return false;
    return true;
}

static int direction_of(const Tracked *tracked, const State *state) {
    return value_compare(tracked_value(tracked, state), tracked->start);
}

// `poly` divided by the least number that lets the variable keep its remainders in all the guards;
// or with `multiplies`, times that. Dividing by 1 gives NULL, since there is then nothing to check.
static const Poly *by_stride(Shadow *shadow, const Poly *poly, Variable variable, bool multiplies) {
    Value stride = ONE;
    FOR_EACH (guard, shadow->guards)
        if (guard->test == IS_WHOLE && poly_mentions(guard->poly, variable))
            value_apply(&stride, mpz_lcm, stride, guard->poly->denominator);
    if (value_equal(stride, ONE))
        return multiplies ? poly : NULL;
    poly = poly_scale(&shadow->algebra, poly, multiplies ? stride : ONE, multiplies ? ONE : stride);
    value_clear(&stride);
    return poly;
}

// Each register is written as its present value plus or minus a multiple of its stride. If every
// guard holds for all such multiples, and a turn leads to a state of the same kind, induction does
// the rest.
static bool is_inductive(Shadow *shadow, const State *state, Images *beyond) {
    Algebra *algebra = &shadow->algebra;
    for (Variable variable = 1; variable <= (Variable)shadow->tracked.count; variable++) {
        const Tracked *tracked = &shadow->tracked.items[variable - 1];
        const Poly *move = poly_scale(algebra, poly_variable(algebra, variable),
                                      value_of(direction_of(tracked, state)), ONE);
        beyond->of[variable] =
            poly_add(algebra, poly_constant(algebra, tracked_value(tracked, state)),
                     by_stride(shadow, move, variable, true));
    }
    FOR_EACH (guard, shadow->guards) {
        const Poly *poly = poly_substitute(algebra, guard->poly, beyond);
        if (guard->test == IS_WHOLE ? !poly_has_whole_coefficients(poly)
                                    : !has_only_sign(poly, guard->test == IS_NATURAL))
            return false;
    }
    for (Variable variable = 1; variable <= (Variable)shadow->tracked.count; variable++) {
        const Tracked *tracked = &shadow->tracked.items[variable - 1];
        const Poly *moved = shadow_less(shadow, poly_substitute(algebra, tracked->now, beyond),
                                        tracked_value(tracked, state));
        const Poly *strides = by_stride(shadow, moved, variable, false);
        if (!has_only_sign(moved, direction_of(tracked, state)) ||
            (strides && !poly_has_whole_coefficients(strides)))
            return false;
    }
    return !algebra->has_failed;
}

// Only what holds from every state of that kind is claimed.
static void claim_effects(Shadow *shadow, const State *state, const Images *beyond, Proof *proof) {
    Algebra *algebra = &shadow->algebra;
    for (unsigned variable = 1; variable <= (Variable)shadow->tracked.count; variable++) {
        const Tracked *tracked = &shadow->tracked.items[variable - 1];
        const int sign = direction_of(tracked, state);
        const Poly *gain = poly_subtract(algebra, poly_substitute(algebra, tracked->now, beyond),
                                         beyond->of[variable]);
        if (sign && !algebra->has_failed && has_only_sign(gain, sign) &&
            value_sign(poly_constant_term(gain)))
            PUSH(proof->effects,
                 (Effect){tracked->slot, sign,
                          poly_is_constant(gain) ? value_copy(poly_constant_term(gain)) : ZERO});
    }
    const Tally *steps = &shadow->tallies.items[0];
    if (!steps->leapt->count)
        proof->turn_steps = value_of(steps->plain);
}

Proof proof_by_growth(Shadow *shadow, const State *state) {
    FOR_EACH (tracked, shadow->tracked)
        if (value_bytes(tracked_value(tracked, state)) > LARGEST_BYTES)
            return (Proof){0};
    Images beyond = {0};
    Proof proof = {0};
    if (is_inductive(shadow, state, &beyond)) {
        proof = proof_of_loop(state, &shadow->edges);
        claim_effects(shadow, state, &beyond, &proof);
        proof_explain(&proof, state);
    }
    return proof;
}
