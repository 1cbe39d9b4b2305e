// A shadow's variables, counters and guards: what its steps and its leaps are both made of.
#include "accel/shadow.h"

#include <assert.h>

static void forget(Shadow *shadow) {
    algebra_reset(&shadow->algebra);
    FOR_EACH (tracked, shadow->tracked)
        value_clear(&tracked->start);
    map_free(&shadow->counter_positions);
    shadow->tracked.count = 0;
    shadow->guards.count = 0;
    shadow->counters.count = 0;
    shadow->edges.count = 0;
}

void shadow_begin(Shadow *shadow, Pc head, bool keeps_quotients, size_t budget) {
    forget(shadow);
    shadow->head = head;
    shadow->depth = 0;
    shadow->quotients.count = 0;
    shadow->obstacle = OBSTACLE_PATH;
    shadow->keeps_quotients = keeps_quotients;
    shadow->algebra.budget = budget;
    PUSH(shadow->counters, (Counter){.leapt = poly_constant(&shadow->algebra, ZERO)});
}

void shadow_begin_run(Shadow *shadow) {
    assert(shadow->parameters && shadow->counters.count);
    FOR_EACH (tracked, shadow->tracked)
        value_clear(&tracked->start);
    shadow->tracked.count = 0;
    shadow->edges.count = 0;
    shadow->counters.items[0] = (Counter){.leapt = poly_constant(&shadow->algebra, ZERO)};
}

void shadow_free(Shadow *shadow) {
    forget(shadow);
    algebra_free(&shadow->algebra);
    free(shadow->tracked.items);
    free(shadow->guards.items);
    free(shadow->quotients.items);
    free(shadow->counters.items);
    free(shadow->edges.items);
}

// With parameters, a register starts as the constant that it holds, and the caller puts in those
// that stand for inputs. Otherwise it is the next variable. If none is left, the algebra fails, and
// the last one is returned so that callers need no check.
static Tracked *add_variable(Shadow *shadow, Slot slot, Value start) {
    const size_t variable = shadow->tracked.count + 1;
    const Poly *poly = NULL;
    if (shadow->parameters) {
        poly = poly_constant(&shadow->algebra, start);
    } else if (variable < GROWTH) {
        poly = poly_variable(&shadow->algebra, (Variable)variable);
    } else {
        shadow->algebra.has_failed = true;
        return &LAST(shadow->tracked);
    }
    PUSH(shadow->tracked, (Tracked){slot, value_copy(start), poly});
    return &LAST(shadow->tracked);
}

Tracked *shadow_track(Shadow *shadow, const State *state, Slot slot) {
    assert(slot < state->program->slots.count);
    FOR_EACH (tracked, shadow->tracked)
        if (tracked->slot == slot)
            return tracked;
    return add_variable(shadow, slot, state->slots[slot]);
}

const Poly *shadow_read(Shadow *shadow, const State *state, Slot slot) {
    if (program_is_constant(state->program, slot))
        return poly_constant(&shadow->algebra, state->slots[slot]);
    return shadow_track(shadow, state, slot)->now;
}

// The steps have position 0, so in the map that can stand for a counter that is new.
Counter *shadow_counter(Shadow *shadow, Place place) {
    assert(place.kind != PLACE_SLOT);
    if (place.kind == PLACE_STEPS)
        return &shadow->counters.items[0];
    Value *position = map_enter(&shadow->counter_positions, value_of(place.index));
    if (value_is_zero(*position)) {
        *position = value_of((long)shadow->counters.count);
        PUSH(shadow->counters, (Counter){place, 0, poly_constant(&shadow->algebra, ZERO)});
    }
    return &shadow->counters.items[value_small(*position)];
}

void shadow_require(Shadow *shadow, const Poly *poly, Test test) {
    guards_add(&shadow->guards, (Guard){poly, test}, &shadow->algebra);
}

const Poly *shadow_times_sign(Shadow *shadow, const Poly *poly, int sign) {
    return sign < 0 ? poly_scale(&shadow->algebra, poly, value_of(-1), ONE) : poly;
}

// The value is a whole number, so "greater than 0" is "at least 1".
void shadow_require_sign(Shadow *shadow, const Poly *poly, int sign) {
    if (sign == 0) {
        shadow_require(shadow, poly, IS_ZERO);
        return;
    }
    const Poly *size = shadow_times_sign(shadow, poly, sign);
    shadow_require(shadow, poly_offset(&shadow->algebra, size, -1), IS_NATURAL);
}

const Poly *shadow_less(Shadow *shadow, const Poly *poly, Value value) {
    return poly_subtract(&shadow->algebra, poly, poly_constant(&shadow->algebra, value));
}

// A floor is no polynomial, so one side of the division has to stay as it is. Take x / y with x =
// 17 and y = 5. Keeping the remainder gives (x - 2) / 5, under the guards that y is 5 and that this
// is whole. Keeping the quotient gives a new variable q, which is 3 now, and serves for as long as
// 0 <= x - q y < y. A quotient by 1 or 2 hardly ever stays the same for long, so it is never kept.
const Poly *shadow_divide(Shadow *shadow, const Poly *dividend, const Poly *divisor,
                          mpz_srcptr dividend_value, mpz_srcptr divisor_value) {
    Algebra *algebra = &shadow->algebra;
    assert(mpz_sgn(divisor_value) > 0);
    if (shadow->parameters)
        return shadow->parameters->divide(shadow->parameters->context, dividend, divisor);
    const bool is_short = poly_is_constant(divisor) && mpz_cmp_ui(divisor_value, 2) <= 0;
    Value by = value_from_mpz(divisor_value);
    Value number = value_from_mpz(dividend_value);
    const Poly *quotient = NULL;
    if (shadow->keeps_quotients && !is_short) {
        value_divide(&number, number, by);
        quotient = add_variable(shadow, NOT_FOUND, number)->now;
        PUSH(shadow->quotients, (Quotient){(Variable)shadow->tracked.count, dividend, divisor});
    } else {
        value_modulo(&number, number, by);
        shadow_require(shadow, shadow_less(shadow, divisor, by), IS_ZERO);
        quotient = poly_scale(algebra, shadow_less(shadow, dividend, number), ONE, by);
        shadow_require(shadow, quotient, IS_WHOLE);
    }
    value_clear(&by);
    value_clear(&number);
    return quotient;
}

const Poly *shadow_bound_remainder(Shadow *shadow, const Poly *dividend, const Poly *divisor,
                                   const Poly *quotient) {
    Algebra *algebra = &shadow->algebra;
    const Poly *remainder =
        poly_subtract(algebra, dividend, poly_multiply(algebra, quotient, divisor));
    shadow_require(shadow, remainder, IS_NATURAL);
    shadow_require_sign(shadow, poly_subtract(algebra, divisor, remainder), 1);
    return remainder;
}
