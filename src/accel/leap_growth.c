// The parts of a leap that are for a rule with a ratio.
//
// Its numbers get longer with each turn, so a leap that can be made at all has a count of turns
// that fits a word. A curve has no formula for its first failure, which is searched for instead.
#include "accel/leap.h"

#include <assert.h>

// A leap makes the numbers at most LEAP_BITS longer, besides doubling their length, so that the
// clock and the memory limit get their turn. The playground's mini-gmp multiplies in quadratic
// time, so there one factor stays short.
#ifdef __MINI_GMP_H__
enum { LEAP_BITS = 1 << 12, MAY_DOUBLE = 0 };
#else
enum { LEAP_BITS = 1 << 21, MAY_DOUBLE = 1 };
#endif

// GROWTH is (p / q)^t, which need not be whole. So for a curve of degree n this finds q^(n t) times
// the value, by Horner's rule, and divides once at the end. With P = p^t and Q = q^t, the curve
// a GROWTH^2 + b GROWTH + c is ((a P + b Q) P + c Q^2) / Q^2.
void leap_evaluate_curve(Leap *leap, const Poly *curve, unsigned long turn, mpz_t result) {
    assert(rule_grows(leap->rule) && turn <= VALUE_SMALL_MAX);
    mpz_t above;
    mpz_t below;
    mpz_t scale;
    mpz_t part;
    mpz_inits(above, below, part, NULL);
    mpz_init_set_ui(scale, 1);
    mpz_pow_ui(above, VIEW(leap->rule->ratio.above), turn);
    mpz_pow_ui(below, VIEW(leap->rule->ratio.below), turn);
    leap->inputs[TURNS] = value_of((long)turn);
    leap->inputs[GROWTH] = ONE;
    mpz_set_ui(result, 0);
    const unsigned degree = poly_degree(curve, GROWTH);
    for (unsigned i = 0; i <= degree; i++) {
        const unsigned power = degree - i;
        mpz_set_ui(part, 0);
        for (const Term *term = curve->terms; term < curve->terms + curve->count; term++)
            if (monomial_degree(term->monomial, GROWTH) == power)
                leap_add_term(leap, term, part);
        mpz_mul(result, result, above);
        mpz_addmul(result, part, scale);
        mpz_mul(scale, scale, power ? below : VIEW(curve->denominator));
    }
    mpz_fdiv_q(result, result, scale);
    leap->effort += sizeof(mp_limb_t) * 16 * (mpz_size(above) + mpz_size(below) + mpz_size(result));
    mpz_clears(above, below, scale, part, NULL);
}

// Takes this as the number of turns, if it is fewer. `is_cut` says that the loop goes on after
// them.
static void cut_to(Leap *leap, unsigned long turns, bool is_cut) {
    if (!leap->is_endless && mpz_cmp_ui(leap->turns, turns) <= 0)
        return;
    mpz_set_ui(leap->turns, turns);
    leap->is_endless = false;
    leap->is_cut = is_cut;
}

static void cut_to_size(Leap *leap) {
    const Rule *rule = leap->rule;
    size_t bits = 0;
    for (size_t i = 1; MAY_DOUBLE && i <= rule->slots.count; i++)
        bits = MAX(bits, CHAR_BIT * value_bytes(leap->inputs[i]));
    const size_t bits_per_turn =
        MAX(mpz_sizeinbase(VIEW(rule->ratio.above), 2), mpz_sizeinbase(VIEW(rule->ratio.below), 2));
    cut_to(leap, MAX((bits + LEAP_BITS) / bits_per_turn, FEWEST_GROWING_TURNS), true);
}

// Whether the curve is at most `most` on that turn; or, if that is NULL, not negative.
static bool is_within(Leap *leap, const Poly *curve, unsigned long turn, mpz_srcptr most) {
    leap_evaluate_curve(leap, curve, turn, leap->scratch);
    return most ? mpz_cmp(leap->scratch, most) <= 0 : mpz_sgn(leap->scratch) >= 0;
}

// The first turn before `end` at which a monotonic curve is negative, or above `most`; or `end`.
// A late turn costs much more to try than an early one. So it tries the turns 0, 1, 3, 7, ... until
// one fails, and only then bisects.
static unsigned long find_failure(Leap *leap, const Poly *curve, unsigned long end,
                                  mpz_srcptr most) {
    unsigned long low = 0; // all before this are good
    for (unsigned long probe = 1; low < end; probe = MIN(2 * probe, end)) {
        unsigned long turn = 0;
        if (probe < end)
            turn = probe - 1;
        else if (low)
            turn = low + (end - low) / 2;
        assert(low <= turn && turn < end);
        if (is_within(leap, curve, turn, most))
            low = turn + 1;
        else
            end = turn;
    }
    return end;
}

// Ends the leap when the ratio's denominator no longer divides. If it goes c times into the number,
// and the power is 1, then the turns from 0 to c + 1 are allowed, which are c + 2. Zero allows any.
static void count_divisions(Leap *leap, const Divisible *divisible) {
    assert(value_compare(leap->rule->ratio.below, ONE) > 0 && divisible->power > 0);
    leap_evaluate(leap, divisible->poly, leap->scratch);
    if (!mpz_sgn(leap->scratch))
        return;
    const size_t count = mpz_remove(leap->scratch, leap->scratch, VIEW(leap->rule->ratio.below));
    cut_to(leap, count / divisible->power + 2, false);
}

static bool has_enough(const Leap *leap) {
    return leap->is_endless || mpz_cmp_ui(leap->turns, FEWEST_GROWING_TURNS) >= 0;
}

// A falling curve that holds on some turn holds on all before. So two tries settle the usual cases:
// that the loop is too short for this rule, and that the curve does not end it.
bool leap_plan_growth(Leap *leap) {
    const Rule *rule = leap->rule;
    for (size_t i = 0; i < rule->divisibles.count && has_enough(leap); i++)
        count_divisions(leap, &rule->divisibles.items[i]);
    if (rule->falling.count || !leap->is_endless)
        cut_to_size(leap);
    for (size_t i = 0; i < rule->falling.count && has_enough(leap); i++) {
        const Poly *curve = rule->falling.items[i];
        assert(!leap->is_endless && mpz_fits_ulong_p(leap->turns));
        const unsigned long turns = mpz_get_ui(leap->turns);
        if (!is_within(leap, curve, FEWEST_GROWING_TURNS - 1, NULL))
            return false;
        if (!is_within(leap, curve, turns - 1, NULL))
            cut_to(leap, find_failure(leap, curve, turns, NULL), false);
    }
    return has_enough(leap);
}

void leap_limit_growth(Leap *leap, mpz_srcptr steps) {
    const Poly *curve = leap->rule->changes.items[0].curve;
    cut_to_size(leap);
    if (!curve)
        return;
    const unsigned long too_many = find_failure(leap, curve, mpz_get_ui(leap->turns) + 1, steps);
    assert(too_many > 0); // no turns take no steps
    cut_to(leap, too_many - 1, true);
}
