// What a solved inner loop does to a shadow. This is how loops within loops are solved.
//
// The inner rule speaks of its own variables. Their images are what the shadow holds in those
// registers, and with these put in, the rule's conditions become guards and its changes become
// updates. Its count of turns becomes a polynomial too: if x holds 2n, then "while x > 0: x -= 1;
// y += z" makes 2n turns, and adds 2n z to y.
#include "accel/shadow.h"

#include <assert.h>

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
    mpz_t dividend_value;
    mpz_t divisor_value;
    mpz_inits(dividend_value, divisor_value, NULL);
    leap_evaluate(leap, dividend, dividend_value);
    leap_evaluate(leap, divisor, divisor_value);
    mpz_mul_si(divisor_value, divisor_value, sign);
    const Poly *below = poly_substitute(&shadow->algebra, divisor, images);
    below = shadow_times_sign(shadow, below, sign);
    const Poly *above = poly_substitute(&shadow->algebra, dividend, images);
    const Poly *quotient = shadow_divide(shadow, above, below, dividend_value, divisor_value);
    mpz_clears(dividend_value, divisor_value, NULL);
    return quotient;
}

// Whether the count of turns can stay a polynomial, and need not be pinned. That takes a linear
// bound. With a ratio, the count is also an exponent, which only parameters can express: and then
// only for a whole ratio, in a loop that this bound alone ends.
static bool has_open_count(const Shadow *shadow, const Leap *leap) {
    const Rule *rule = leap->rule;
    if (!leap->bound || !leap->bound->reach)
        return false;
    if (!rule_grows(rule))
        return true;
    return shadow->parameters && !leap->is_cut && !rule->falling.count &&
           value_equal(rule->ratio.below, ONE);
}

// A linear bound a - s * t allows a / s + 1 turns. Any other count is pinned. The count need not be
// the greatest possible: the guards of the steps that follow see to it that the loop is left.
static const Poly *count_turns(Shadow *shadow, Leap *leap, const Images *images) {
    if (has_open_count(shadow, leap)) {
        const Series *bound = &leap->bound->series;
        assert(bound->degree == 1);
        const Poly *quotient = divide(shadow, leap, bound->terms[0], bound->terms[1], -1, images);
        return poly_offset(&shadow->algebra, quotient, 1);
    }
    Value number = value_from_mpz(leap->turns);
    const Poly *turns = poly_constant(&shadow->algebra, number);
    value_clear(&number);
    return turns;
}

// The sign with which the difference of this order sets out in the real run: that of its first term
// which is not zero.
static int starting_sign(Leap *leap, const Series *series, unsigned order) {
    mpz_t term;
    mpz_init(term);
    for (unsigned k = order; k <= series->degree && !mpz_sgn(term); k++)
        leap_evaluate(leap, series->terms[k], term);
    const int sign = mpz_sgn(term);
    mpz_clear(term);
    return sign;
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
    Series difference = substitute_series(shadow, original, images);
    int sign = 1;
    for (unsigned order = 1;; order++) {
        shadow_require(shadow, shadow_times_sign(shadow, difference.terms[0], sign), IS_NATURAL);
        const Poly *at_end = series_at(&shadow->algebra, &difference, last);
        shadow_require(shadow, shadow_times_sign(shadow, at_end, sign), IS_NATURAL);
        if (difference.degree <= 1)
            return;
        difference.degree--;
        for (unsigned k = 0; k <= difference.degree; k++)
            difference.terms[k] = difference.terms[k + 1];
        sign = starting_sign(leap, original, order);
    }
}

// A curve's value so many turns before the end. The count of turns is pinned, so the power of the
// ratio is a constant.
static const Poly *curve_at(Shadow *shadow, const Leap *leap, const Poly *curve,
                            const Images *images, long from_end) {
    assert(mpz_fits_slong_p(leap->turns));
    const long turn = mpz_get_si(leap->turns) - from_end;
    const Poly *value = recurrence_at(&shadow->algebra, curve, leap->rule->ratio, turn);
    return poly_substitute(&shadow->algebra, value, images);
}

// The guards that only a rule with a ratio has. Each gets harder to meet with every turn, so it is
// enough that it holds on the last.
static void require_growth(Shadow *shadow, const Leap *leap, const Images *images) {
    Algebra *algebra = &shadow->algebra;
    const Rule *rule = leap->rule;
    FOR_EACH (curve, rule->falling)
        shadow_require(shadow, curve_at(shadow, leap, *curve, images, 1), IS_NATURAL);
    FOR_EACH (divisible, rule->divisibles) {
        const Ratio division = {ONE, rule->ratio.below};
        const long times = (long)divisible->power * (mpz_get_si(leap->turns) - 2);
        const Poly *dividend = poly_substitute(algebra, divisible->poly, images);
        shadow_require(shadow, ratio_scale(algebra, dividend, division, times), IS_WHOLE);
    }
}

// A bound is never reached if none of its terms is negative, and only 0 can be divided forever.
static void require_endless(Shadow *shadow, const Rule *rule, const Images *images) {
    Algebra *algebra = &shadow->algebra;
    assert(!rule->falling.count);
    FOR_EACH (bound, rule->bounds) {
        for (unsigned k = 0; k <= bound->series.degree; k++) {
            const Poly *term = poly_substitute(algebra, bound->series.terms[k], images);
            shadow_require(shadow, term, IS_NATURAL);
        }
    }
    FOR_EACH (divisible, rule->divisibles)
        shadow_require(shadow, poly_substitute(algebra, divisible->poly, images), IS_ZERO);
}

static void add_gain(Shadow *shadow, const State *state, Place place, const Poly *gain) {
    if (place.kind == PLACE_SLOT) {
        Tracked *tracked = shadow_track(shadow, state, place.index);
        tracked->now = poly_add(&shadow->algebra, tracked->now, gain);
    } else {
        Counter *counter = shadow_counter(shadow, place);
        counter->leapt = poly_add(&shadow->algebra, counter->leapt, gain);
    }
}

// The images are from before the leap, so the order of the changes does not matter.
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
        const Poly *gain = NULL;
        if (!change->curve)
            gain = series_at(algebra, &series, turns);
        else if (has_power)
            gain = poly_substitute(algebra, change->curve, images);
        else
            gain = curve_at(shadow, leap, change->curve, images, 0);
        add_gain(shadow, state, change->place, gain);
    }
}

void shadow_leap(Shadow *shadow, Leap *leap, const Engine *engine) {
    Algebra *algebra = &shadow->algebra;
    const Rule *rule = leap->rule;
    assert(rule->head == engine->state.pc && !leap->fails_conditions);
    assert(shadow->parameters || (!leap->is_endless && !leap->is_cut));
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
