#include "algebra/recurrence.h"

#include "algebra/series.h"

#include <assert.h>

enum { LARGEST_POWER_BITS = 1 << 20 };

static Value power_of(Value base, long exponent) {
    assert(exponent > 0);
    mpz_t power;
    mpz_init(power);
    mpz_pow_ui(power, VIEW(base), (unsigned long)exponent);
    const Value value = value_from_mpz(power);
    mpz_clear(power);
    return value;
}

const Poly *ratio_scale(Algebra *algebra, const Poly *a, Ratio ratio, long power) {
    const size_t bits = mpz_sizeinbase(VIEW(ratio.above), 2) + mpz_sizeinbase(VIEW(ratio.below), 2);
    algebra->has_failed |= (size_t)labs(power) > LARGEST_POWER_BITS / bits;
    if (!power || value_is_zero(ratio.above) || algebra->has_failed)
        return a;
    Value above = power_of(power > 0 ? ratio.above : ratio.below, labs(power));
    Value below = power_of(power > 0 ? ratio.below : ratio.above, labs(power));
    a = poly_scale(algebra, a, above, below);
    value_clear(&above);
    value_clear(&below);
    return a;
}

static bool depends_on_turn(const Poly *a) {
    return poly_mentions(a, TURNS) || poly_mentions(a, GROWTH);
}

const Poly *recurrence_shift(Algebra *algebra, const Poly *a, Ratio ratio, long turns) {
    if (!depends_on_turn(a))
        return a;
    Images later = {0};
    later.of[TURNS] = poly_offset(algebra, poly_variable(algebra, TURNS), turns);
    later.of[GROWTH] = ratio_scale(algebra, poly_variable(algebra, GROWTH), ratio, turns);
    return poly_substitute(algebra, a, &later);
}

const Poly *recurrence_at(Algebra *algebra, const Poly *a, Ratio ratio, long turn) {
    if (!depends_on_turn(a))
        return a;
    Images then = {0};
    then.of[TURNS] = poly_constant(algebra, value_of(turn));
    then.of[GROWTH] = ratio_scale(algebra, poly_constant(algebra, ONE), ratio, turn);
    return poly_substitute(algebra, a, &then);
}

// With c = ratio^power and h = ratio^own: a polynomial Q in TURNS with h Q(t + 1) - c Q(t) = P(t).
// Then Q * GROWTH^own is one solution of x(t + 1) = c x(t) + P * GROWTH^own.
//
// If h is c, Q is a sum. Otherwise the equation is (h - c) Q + h D Q = P, where D takes
// differences, so Q is a geometric series in D, which ends since P is a polynomial.
//
// For example, x(t + 1) = 2 x(t) + t has c = 2, h = 1 and P = t. The first round divides t by
// h - c, which gives -t and leaves 1 to account for. The second gives -1, so Q is -t - 1.
static const Poly *find_particular(Algebra *algebra, const Poly *p, Ratio ratio, long power,
                                   long own) {
    assert(algebra->has_failed || !poly_mentions(p, GROWTH));
    if (own == power) {
        const Series series = series_sum(algebra, p);
        const Poly *sum = series_at(algebra, &series, poly_variable(algebra, TURNS));
        return ratio_scale(algebra, sum, ratio, -power);
    }
    const Poly *one = poly_constant(algebra, ONE);
    const Poly *h = ratio_scale(algebra, one, ratio, own);
    const Poly *c = ratio_scale(algebra, one, ratio, power);
    const Poly *gap = poly_subtract(algebra, h, c);
    const Poly *q = poly_constant(algebra, ZERO);
    while (p->count && !algebra->has_failed) {
        const Poly *part = poly_divide(algebra, p, gap);
        q = poly_add(algebra, q, part);
        const Poly *next = recurrence_shift(algebra, part, ratio, 1);
        p = ratio_scale(algebra, poly_subtract(algebra, part, next), ratio, own);
    }
    return q;
}

static const Poly *times_growth(Algebra *algebra, const Poly *a, unsigned power) {
    for (; power > 0; power--)
        a = poly_multiply(algebra, a, poly_variable(algebra, GROWTH));
    return a;
}

// As for any linear recurrence, the answer is one particular solution, found for each power of
// GROWTH in `added`, plus the multiple of GROWTH^power that makes it begin as `start`.
const Poly *recurrence_solve(Algebra *algebra, const Poly *start, Ratio ratio, unsigned power,
                             const Poly *added) {
    if (!power && !poly_mentions(added, GROWTH))
        return poly_add(algebra, start, find_particular(algebra, added, ratio, 0, 0));
    const Poly *particular = poly_constant(algebra, ZERO);
    for (unsigned own = 0; own <= poly_degree(added, GROWTH); own++) {
        const Poly *p = poly_part(algebra, added, GROWTH, own);
        const Poly *q = find_particular(algebra, p, ratio, power, own);
        particular = poly_add(algebra, particular, times_growth(algebra, q, own));
    }
    const Poly *rest = poly_subtract(algebra, start, recurrence_at(algebra, particular, ratio, 0));
    return poly_add(algebra, particular, times_growth(algebra, rest, power));
}
