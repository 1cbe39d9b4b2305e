#include "algebra/recurrence.h"

enum { LARGEST_POWER_BITS = 1 << 20 };

static Value power_of(Value base, long exponent) {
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

const Poly *recurrence_shift(Algebra *algebra, const Poly *a, Ratio ratio, long turns) {
    if (!poly_mentions(a, TURNS) && !poly_mentions(a, GROWTH))
        return a;
    return poly_substitute(
        algebra, a,
        &(Images){.of[TURNS] = poly_offset(algebra, poly_variable(algebra, TURNS), turns),
                  .of[GROWTH] =
                      ratio_scale(algebra, poly_variable(algebra, GROWTH), ratio, turns)});
}

const Poly *recurrence_at(Algebra *algebra, const Poly *a, Ratio ratio, long turn) {
    if (!poly_mentions(a, TURNS) && !poly_mentions(a, GROWTH))
        return a;
    return poly_substitute(
        algebra, a,
        &(Images){.of[TURNS] = poly_constant(algebra, value_of(turn)),
                  .of[GROWTH] = ratio_scale(algebra, poly_constant(algebra, ONE), ratio, turn)});
}

// With c = ratio^power and h = ratio^own: a polynomial Q in TURNS with h Q(t + 1) - c Q(t) = P(t).
// If h is c, that is a sum. Otherwise it is (h - c) Q + h D Q = P, where D takes differences, so Q
// is a geometric series in D, which ends since P is a polynomial.
static const Poly *find_particular(Algebra *algebra, const Poly *p, Ratio ratio, long power,
                                   long own) {
    if (own == power) {
        const Series sum = series_sum(algebra, p);
        return ratio_scale(algebra, series_at(algebra, &sum, poly_variable(algebra, TURNS)), ratio,
                           -power);
    }
    const Poly *one = poly_constant(algebra, ONE);
    const Poly *gap = poly_subtract(algebra, ratio_scale(algebra, one, ratio, own),
                                    ratio_scale(algebra, one, ratio, power));
    const Poly *q = poly_constant(algebra, ZERO);
    while (p->count && !algebra->has_failed) {
        p = poly_divide(algebra, p, gap);
        q = poly_add(algebra, q, p);
        p = ratio_scale(algebra, poly_subtract(algebra, p, recurrence_shift(algebra, p, ratio, 1)),
                        ratio, own);
    }
    return q;
}

static const Poly *times_growth(Algebra *algebra, const Poly *a, unsigned power) {
    for (; power > 0; power--)
        a = poly_multiply(algebra, a, poly_variable(algebra, GROWTH));
    return a;
}

const Poly *recurrence_solve(Algebra *algebra, const Poly *start, Ratio ratio, unsigned power,
                             const Poly *added) {
    if (!power && !poly_mentions(added, GROWTH))
        return poly_add(algebra, start, find_particular(algebra, added, ratio, 0, 0));
    const Poly *particular = poly_constant(algebra, ZERO);
    for (unsigned own = 0; own <= poly_degree(added, GROWTH); own++) {
        const Poly *q =
            find_particular(algebra, poly_part(algebra, added, GROWTH, own), ratio, power, own);
        particular = poly_add(algebra, particular, times_growth(algebra, q, own));
    }
    const Poly *rest = poly_subtract(algebra, start, recurrence_at(algebra, particular, ratio, 0));
    return poly_add(algebra, particular, times_growth(algebra, rest, power));
}
