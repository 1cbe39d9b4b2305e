// What a solved inner loop does to a shadow.
#include "accel/shadow.h"

static Series substitute_series(Shadow *shadow, const Series *series, const Images *images) {
    Series result;
    result.degree = series->degree;
    for (unsigned k = 0; k <= series->degree; k++)
        result.terms[k] = poly_substitute(&shadow->algebra, series->terms[k], images);
    return result;
}

// `dividend` and `divisor` are the rule's own, and the second is taken with this sign.
static const Poly *divide(Shadow *shadow, Leap *leap, const Poly *dividend, const Poly *divisor,
                          int sign, const Images *images) {
    mpz_t values[2];
    mpz_inits(values[0], values[1], NULL);
    leap_evaluate(leap, dividend, values[0]);
    leap_evaluate(leap, divisor, values[1]);
    mpz_mul_si(values[1], values[1], sign);
    const Poly *quotient = shadow_divide(
        shadow, poly_substitute(&shadow->algebra, dividend, images),
        shadow_times_sign(shadow, poly_substitute(&shadow->algebra, divisor, images), sign),
        values[0], values[1]);
    mpz_clears(values[0], values[1], NULL);
    return quotient;
}

// A power with a variable exponent can be kept only with parameters.
static bool has_open_count(const Shadow *shadow, const Leap *leap) {
    const Rule *rule = leap->rule;
    return leap->bound && leap->bound->reach &&
           (!rule_grows(rule) || (shadow->parameters && !leap->is_cut && !rule->falling.count &&
                                  value_equal(rule->ratio.below, ONE)));
}

// A linear bound a - s * t allows a / s + 1 turns. Any other count is pinned. The count need not be
// the greatest possible: the guards of the steps that follow see to it that the loop is left.
static const Poly *count_turns(Shadow *shadow, Leap *leap, const Images *images) {
    if (has_open_count(shadow, leap)) {
        const Series *bound = &leap->bound->series;
        return poly_offset(&shadow->algebra,
                           divide(shadow, leap, bound->terms[0], bound->terms[1], -1, images), 1);
    }
    Value number = value_from_mpz(leap->turns);
    const Poly *turns = poly_constant(&shadow->algebra, number);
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

// The count of turns is pinned, so the power of the ratio is a constant.
static const Poly *curve_at(Shadow *shadow, const Leap *leap, const Poly *curve,
                            const Images *images, long from_end) {
    return poly_substitute(&shadow->algebra,
                           recurrence_at(&shadow->algebra, curve, leap->rule->ratio,
                                         mpz_get_si(leap->turns) - from_end),
                           images);
}

static void require_growth(Shadow *shadow, const Leap *leap, const Images *images) {
    const Rule *rule = leap->rule;
    FOR_EACH (curve, rule->falling)
        shadow_require(shadow, curve_at(shadow, leap, *curve, images, 1), IS_NATURAL);
    FOR_EACH (divisible, rule->divisibles)
        shadow_require(shadow,
                       ratio_scale(&shadow->algebra,
                                   poly_substitute(&shadow->algebra, divisible->poly, images),
                                   (Ratio){ONE, rule->ratio.below},
                                   (long)divisible->power * (mpz_get_si(leap->turns) - 2)),
                       IS_WHOLE);
}

static void require_endless(Shadow *shadow, const Rule *rule, const Images *images) {
    FOR_EACH (bound, rule->bounds)
        for (unsigned k = 0; k <= bound->series.degree; k++)
            shadow_require(shadow,
                           poly_substitute(&shadow->algebra, bound->series.terms[k], images),
                           IS_NATURAL);
    FOR_EACH (divisible, rule->divisibles)
        shadow_require(shadow, poly_substitute(&shadow->algebra, divisible->poly, images), IS_ZERO);
}

static void apply_changes(Shadow *shadow, const Leap *leap, const State *state, Images *images,
                          const Poly *turns) {
    Algebra *algebra = &shadow->algebra;
    const bool has_power = rule_grows(leap->rule) && has_open_count(shadow, leap);
    if (has_power) {
        images->of[TURNS] = turns;
        images->of[GROWTH] =
            shadow->parameters->raise(shadow->parameters->context, leap->rule->ratio.above, turns);
    }
    FOR_EACH (change, leap->rule->changes) {
        const Series series = substitute_series(shadow, &change->gain, images);
        const Poly *gain = !change->curve ? series_at(algebra, &series, turns)
                           : has_power    ? poly_substitute(algebra, change->curve, images)
                                          : curve_at(shadow, leap, change->curve, images, 0);
        const Poly **place = change->place.kind == PLACE_SLOT
                                 ? &shadow_track(shadow, state, change->place.index)->now
                                 : &shadow_tally(shadow, change->place)->leapt;
        *place = poly_add(algebra, *place, gain);
    }
}

void shadow_leap(Shadow *shadow, Leap *leap, const Engine *engine) {
    Algebra *algebra = &shadow->algebra;
    const Rule *rule = leap->rule;
    // Quotients of quotients would only join a few short leaps, with twice the guards each time.
    if (shadow->keeps_quotients && rule->quotients.count) {
        algebra->has_failed = true;
        shadow->obstacle = OBSTACLE_NO_FORM;
        return;
    }
    Images images = {0};
    for (size_t i = 0; i < rule->slots.count; i++)
        if (rule->slots.items[i] != NOT_FOUND)
            images.of[i + 1] = shadow_read(shadow, &engine->state, rule->slots.items[i]);
    FOR_EACH (quotient, rule->quotients)
        images.of[quotient->variable] =
            divide(shadow, leap, quotient->dividend, quotient->divisor, 1, &images);
    FOR_EACH (slot, rule->touched)
        shadow_track(shadow, &engine->state, *slot)->is_used = true;
    FOR_EACH (condition, rule->conditions)
        shadow_require(shadow, poly_substitute(algebra, condition->poly, &images), condition->test);
    if (leap->is_endless) {
        require_endless(shadow, rule, &images);
        return;
    }
    const Poly *turns = count_turns(shadow, leap, &images);
    const Poly *last = poly_offset(algebra, turns, -1);
    shadow_require(shadow, last, IS_NATURAL);
    FOR_EACH (bound, rule->bounds)
        require_throughout(shadow, leap, &bound->series, &images, last);
    require_growth(shadow, leap, &images);
    apply_changes(shadow, leap, &engine->state, &images, turns);
    FOR_EACH (edge, rule->edges)
        PUSH(shadow->edges, *edge);
    shadow->depth = MAX(shadow->depth, rule->depth);
}
