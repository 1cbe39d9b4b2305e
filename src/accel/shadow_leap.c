// What a solved inner loop does to a shadow.
#include "accel/shadow.h"

static Series substitute_series(Shadow *shadow, const Series *series, const Images *images) {
    Series result = {.degree = series->degree};
    for (unsigned k = 0; k <= series->degree; k++)
        result.terms[k] = poly_substitute(&shadow->algebra, series->terms[k], images);
    return result;
}

// A linear bound a - s * t allows (a - r) / s + 1 turns, as long as s and the remainder r stay as
// they are. Any other count is pinned. The count need not be the greatest possible: the guards of
// the steps that follow see to it that the loop is left.
static const Poly *count_turns(Shadow *shadow, Leap *leap, const Images *images) {
    Algebra *algebra = &shadow->algebra;
    Value number = value_from_mpz(leap->turns);
    const Poly *turns = NULL;
    if (leap->bound->reach) {
        const Series bound = substitute_series(shadow, &leap->bound->series, images);
        mpz_t scratch;
        mpz_init(scratch);
        leap_remainder(leap, scratch);
        value_set_mpz(&number, scratch);
        const Poly *distance = shadow_less(shadow, bound.terms[0], number);
        leap_evaluate(leap, leap->bound->series.terms[1], scratch);
        value_set_mpz(&number, scratch);
        shadow_require(shadow, shadow_less(shadow, bound.terms[1], number), IS_ZERO);
        value_subtract(&number, ZERO, number);
        turns = poly_offset(algebra, poly_scale(algebra, distance, ONE, number), 1);
        shadow_require(shadow, turns, IS_WHOLE);
        mpz_clear(scratch);
    } else {
        turns = poly_constant(algebra, number);
    }
    value_clear(&number);
    return turns;
}

// Demands that sign * (the bound's difference of some order) is not negative from turn 0 to `last`.
// That follows from its two ends if it is monotonic, which is the same demand one order up.
//
// For example, an inner loop goes on while g(t) = n - t^2 is not negative. Its difference is
// g(t + 1) - g(t) = -2t - 1, which is negative at turn 0 of this run. So the demands are
// g(0) >= 0 and g(last) >= 0, and then 2t + 1 >= 0 at t = 0 and at t = last. That last polynomial
// is linear, so its two ends settle it; then g only falls, and its two ends settle it too.
static void require_throughout(Shadow *shadow, Leap *leap, const Series *original,
                               const Images *images, const Poly *last) {
    Series rest = substitute_series(shadow, original, images);
    mpz_t slope;
    mpz_init(slope);
    for (int sign = 1;;) {
        shadow_require(shadow, shadow_times_sign(shadow, rest.terms[0], sign), IS_NATURAL);
        shadow_require(shadow,
                       shadow_times_sign(shadow, series_at(&shadow->algebra, &rest, last), sign),
                       IS_NATURAL);
        if (rest.degree-- <= 1)
            break;
        for (unsigned k = 0; k <= rest.degree; k++)
            rest.terms[k] = rest.terms[k + 1];
        mpz_set_ui(slope, 0);
        for (unsigned k = original->degree - rest.degree; k <= original->degree && !mpz_sgn(slope);
             k++)
            leap_evaluate(leap, original->terms[k], slope);
        sign = mpz_sgn(slope);
    }
    mpz_clear(slope);
}

void shadow_leap(Shadow *shadow, Leap *leap, const Engine *engine) {
    Algebra *algebra = &shadow->algebra;
    const Rule *rule = leap->rule;
    Images images = {0};
    for (size_t i = 0; i < rule->slots.count; i++)
        images.of[i + 1] = shadow_read(shadow, &engine->state, rule->slots.items[i]);
    FOR_EACH (slot, rule->touched)
        shadow_track(shadow, &engine->state, *slot)->is_used = true;
    FOR_EACH (condition, rule->conditions)
        shadow_require(shadow, poly_substitute(algebra, condition->poly, &images), condition->test);
    const Poly *turns = count_turns(shadow, leap, &images);
    const Poly *last = poly_offset(algebra, turns, -1);
    shadow_require(shadow, last, IS_NATURAL);
    FOR_EACH (bound, rule->bounds)
        require_throughout(shadow, leap, &bound->series, &images, last);
    FOR_EACH (change, rule->changes) {
        const Series gain = substitute_series(shadow, &change->gain, &images);
        const Poly **place = change->place.kind == PLACE_SLOT
                                 ? &shadow_track(shadow, &engine->state, change->place.index)->now
                                 : &shadow_tally(shadow, change->place)->leapt;
        *place = poly_add(algebra, *place, series_at(algebra, &gain, turns));
    }
    FOR_EACH (edge, rule->edges)
        PUSH(shadow->edges, *edge);
    shadow->depth = MAX(shadow->depth, rule->depth);
}
