// The values of a rule's polynomials, at the leap's inputs.
//
// A run that leaps over many short loops spends most of its time here. So each polynomial is first
// tried in machine words, and only on overflow with GMP.
#include "accel/leap.h"

#include <assert.h>

void leap_add_term(Leap *leap, const Term *term, mpz_t sum) {
    mpz_set(leap->product, VIEW(term->coefficient));
    for (Monomial rest = term->monomial; rest; rest >>= POWER_BITS) {
        const Value factor = leap->inputs[monomial_variable(rest)];
        for (unsigned i = 0; i < monomial_exponent(rest); i++) {
            const size_t bytes = mpz_size(leap->product) * sizeof(mp_limb_t) + value_bytes(factor);
            leap->is_too_large |= bytes > leap->room;
            if (leap->is_too_large)
                return;
            mpz_mul(leap->product, leap->product, VIEW(factor));
        }
    }
    mpz_add(sum, sum, leap->product);
}

// False if a factor or the product does not fit a word.
static bool multiply_small(const Leap *leap, Monomial monomial, long *product) {
    for (; monomial; monomial >>= POWER_BITS) {
        const Value factor = leap->inputs[monomial_variable(monomial)];
        if (!value_is_small(factor))
            return false;
        for (unsigned i = monomial_exponent(monomial); i > 0; i--) {
            const bool overflows = __builtin_mul_overflow(*product, value_small(factor), product);
            if (overflows)
                return false;
        }
    }
    return true;
}

// Works out the numerator in a word. False if it does not fit.
static bool evaluate_small(const Leap *leap, const Poly *poly, long *sum) {
    *sum = 0;
    for (const Term *term = poly->terms; term < poly->terms + poly->count; term++) {
        if (!value_is_small(term->coefficient))
            return false;
        long product = value_small(term->coefficient);
        const bool fits = multiply_small(leap, term->monomial, &product);
        if (!fits)
            return false;
        const bool overflows = __builtin_add_overflow(*sum, product, sum);
        if (overflows)
            return false;
    }
    return true;
}

// A linear term is added straight to the sum, which saves copying a large number.
static void evaluate_numerator(Leap *leap, const Poly *poly, mpz_t sum) {
    long small = 0;
    const bool is_small = evaluate_small(leap, poly, &small);
    if (is_small) {
        mpz_set_si(sum, small);
        return;
    }
    mpz_set_si(sum, 0);
    for (const Term *term = poly->terms; term < poly->terms + poly->count; term++) {
        const Value factor = leap->inputs[monomial_variable(term->monomial)];
        if (!term->monomial) {
            assert(term == poly->terms);
            mpz_set(sum, VIEW(term->coefficient));
        } else if (term->monomial >> POWER_BITS || monomial_exponent(term->monomial) > 1) {
            leap_add_term(leap, term, sum);
        } else if (value_equal(term->coefficient, ONE)) {
            mpz_add(sum, sum, VIEW(factor));
        } else {
            mpz_addmul(sum, VIEW(term->coefficient), VIEW(factor));
        }
    }
}

// The conditions make every other polynomial of the rule a whole number.
void leap_evaluate(Leap *leap, const Poly *poly, mpz_t result) {
    evaluate_numerator(leap, poly, result);
    if (poly_has_whole_coefficients(poly))
        return;
    assert(leap->fails_conditions || leap->is_too_large ||
           mpz_divisible_p(result, VIEW(poly->denominator)));
    mpz_divexact(result, result, VIEW(poly->denominator));
}

static bool sign_passes(Test test, long number) {
    return test == IS_ZERO ? number == 0 : number >= 0;
}

// The denominator is positive, so only IS_WHOLE needs it.
bool leap_holds(Leap *leap, const Guard *guard) {
    if (guard->test != IS_WHOLE) {
        long small = 0;
        const bool is_small = evaluate_small(leap, guard->poly, &small);
        if (is_small)
            return sign_passes(guard->test, small);
    }
    evaluate_numerator(leap, guard->poly, leap->scratch);
    if (guard->test == IS_WHOLE)
        return mpz_divisible_p(leap->scratch, VIEW(guard->poly->denominator));
    return sign_passes(guard->test, mpz_sgn(leap->scratch));
}
