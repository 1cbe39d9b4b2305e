#include "accel/growth.h"

#include <assert.h>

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

// The least number by which the variable can move and keep its remainders in all the guards.
static Value find_stride(const Shadow *shadow, Variable variable) {
    Value stride = ONE;
    FOR_EACH (guard, shadow->guards)
        if (guard->test == IS_WHOLE && poly_mentions(guard->poly, variable))
            value_apply(&stride, mpz_lcm, stride, guard->poly->denominator);
    return stride;
}

// Writes each register as its present value plus or minus a multiple of its stride. From here on,
// its variable stands for that multiple, which is any natural number.
static void describe_beyond(Shadow *shadow, const State *state, Images *beyond) {
    Algebra *algebra = &shadow->algebra;
    for (Variable variable = 1; variable <= (Variable)shadow->tracked.count; variable++) {
        const Tracked *tracked = &shadow->tracked.items[variable - 1];
        const Value direction = value_of(direction_of(tracked, state));
        const Poly *move = poly_scale(algebra, poly_variable(algebra, variable), direction, ONE);
        Value stride = find_stride(shadow, variable);
        if (!value_equal(stride, ONE))
            move = poly_scale(algebra, move, stride, ONE);
        value_clear(&stride);
        const Poly *present = poly_constant(algebra, tracked_value(tracked, state));
        beyond->of[variable] = poly_add(algebra, present, move);
    }
}

// Whether its coefficients show that it passes the test for all natural values of the variables.
static bool always_passes(const Poly *poly, Test test) {
    if (test == IS_WHOLE)
        return poly_has_whole_coefficients(poly);
    return has_only_sign(poly, test == IS_NATURAL ? 1 : 0);
}

static bool is_whole_strides(Shadow *shadow, const Poly *moved, Variable variable) {
    Value stride = find_stride(shadow, variable);
    if (value_equal(stride, ONE))
        return true;
    const Poly *strides = poly_scale(&shadow->algebra, moved, ONE, stride);
    value_clear(&stride);
    return poly_has_whole_coefficients(strides);
}

// If every guard holds in all the states that `beyond` describes, and a turn leads from each of
// them to another, induction does the rest.
static bool is_inductive(Shadow *shadow, const State *state, const Images *beyond) {
    Algebra *algebra = &shadow->algebra;
    FOR_EACH (guard, shadow->guards)
        if (!always_passes(poly_substitute(algebra, guard->poly, beyond), guard->test))
            return false;
    for (Variable variable = 1; variable <= (Variable)shadow->tracked.count; variable++) {
        const Tracked *tracked = &shadow->tracked.items[variable - 1];
        const Poly *next = poly_substitute(algebra, tracked->now, beyond);
        const Poly *moved = shadow_less(shadow, next, tracked_value(tracked, state));
        const bool keeps_remainder = is_whole_strides(shadow, moved, variable);
        if (!keeps_remainder || !has_only_sign(moved, direction_of(tracked, state)))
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
        const Poly *next = poly_substitute(algebra, tracked->now, beyond);
        const Poly *gain = poly_subtract(algebra, next, beyond->of[variable]);
        const Value least = poly_constant_term(gain);
        const bool always_moves = sign && has_only_sign(gain, sign) && !value_is_zero(least);
        if (!always_moves || algebra->has_failed)
            continue;
        const Value amount = poly_is_constant(gain) ? value_copy(least) : ZERO;
        PUSH(proof->effects, (Effect){tracked->slot, sign, amount});
    }
    const Counter *steps = &shadow->counters.items[0];
    if (!steps->leapt->count)
        proof->turn_steps = value_of(steps->plain);
}

Proof proof_by_growth(Shadow *shadow, const State *state) {
    assert(state->pc == shadow->head && shadow->tracked.count < GROWTH);
    FOR_EACH (tracked, shadow->tracked)
        if (value_bytes(tracked_value(tracked, state)) > LARGEST_BYTES)
            return (Proof){0};
    Images beyond = {0};
    describe_beyond(shadow, state, &beyond);
    if (!is_inductive(shadow, state, &beyond))
        return (Proof){0};
    Proof proof = proof_of_loop(state, &shadow->edges);
    claim_effects(shadow, state, &beyond, &proof);
    proof_explain(&proof, state);
    return proof;
}
