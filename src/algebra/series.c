#include "algebra/series.h"

#include "algebra/pending.h"

#include <assert.h>

// t^n is the sum of S(n, k) * C(t, k), where S(n, k) counts the ways to map n things onto k. That
// is k * (S(n - 1, k) + S(n - 1, k - 1)), so each column of the table follows from the one before.
static void next_surjections(Value *column, unsigned degree, unsigned k) {
    Value above_left = column[0];
    column[0] = ZERO;
    for (unsigned n = 1; n <= degree; n++) {
        Value left = column[n];
        value_add(&above_left, above_left, column[n - 1]);
        value_multiply(&above_left, above_left, value_of(k));
        column[n] = above_left;
        above_left = left;
    }
    value_clear(&above_left);
}

// Each power of TURNS is shared out among the terms by the table of surjections. For example, t^2
// is C(t, 1) + 2 C(t, 2), so x t^2 + 5 has the terms 5, x and 2x.
Series series_of(Algebra *algebra, const Poly *a) {
    Series series;
    series.degree = poly_degree(a, TURNS);
    assert(series.degree <= MAX_DEGREE);
    series.terms[0] = a;
    if (!series.degree)
        return series;
    Value surjections[MAX_DEGREE + 1] = {ONE};
    for (unsigned k = 0; k <= series.degree; k++) {
        for (const Term *term = a->terms; term < a->terms + a->count; term++) {
            const unsigned degree = monomial_degree(term->monomial, TURNS);
            if (value_is_zero(surjections[degree]))
                continue;
            // TURNS is the greatest variable, so its power is the lowest of the monomial.
            const Monomial others = degree ? term->monomial >> POWER_BITS : term->monomial;
            pending_add(algebra, others, term->coefficient, surjections[degree]);
        }
        series.terms[k] = pending_collect(algebra, a->denominator, ONE);
        next_surjections(surjections, series.degree, k + 1);
    }
    // Nothing maps onto more things than there are, so the last column holds no memory.
    assert(value_is_zero(surjections[series.degree]));
    return series;
}

Series series_sum(Algebra *algebra, const Poly *a) {
    const Series each = series_of(algebra, a);
    Series sum = {.degree = MIN(each.degree + 1, MAX_DEGREE),
                  .terms[0] = poly_constant(algebra, ZERO)};
    algebra->has_failed |= each.degree == MAX_DEGREE;
    for (unsigned k = 1; k <= sum.degree; k++)
        sum.terms[k] = each.terms[k - 1];
    return sum;
}

// Each binomial comes from the one before: C(t, k) is C(t, k - 1) * (t - k + 1) / k.
const Poly *series_at(Algebra *algebra, const Series *series, const Poly *turn) {
    const Poly *sum = series->terms[0];
    const Poly *binomial = turn;
    for (unsigned k = 1; k <= series->degree; k++) {
        if (k > 1) {
            binomial = poly_multiply(algebra, binomial, poly_offset(algebra, turn, 1 - (long)k));
            binomial = poly_scale(algebra, binomial, ONE, value_of(k));
        }
        sum = poly_add(algebra, sum, poly_multiply(algebra, series->terms[k], binomial));
    }
    return sum;
}
