// The values of a rule's polynomials.
#include "accel/leap.h"

void leap_add_term(Leap *leap, const Term *term, mpz_t sum) {
    mpz_set(leap->product, VIEW(term->coefficient));
    for (Monomial rest = term->monomial; rest; rest >>= POWER_BITS) {
        const Value factor = leap->inputs[monomial_variable(rest)];
        for (unsigned i = 0; i < monomial_exponent(rest); i++) {
            leap->is_too_large |=
                mpz_size(leap->product) * sizeof(mp_limb_t) + value_bytes(factor) > leap->room;
            if (leap->is_too_large)
                return;
            mpz_mul(leap->product, leap->product, VIEW(factor));
        }
    }
    mpz_add(sum, sum, leap->product);
}

static bool multiply_small(const Leap *leap, Monomial monomial, long *product) {
    for (; monomial; monomial >>= POWER_BITS) {
        const Value factor = leap->inputs[monomial_variable(monomial)];
        for (unsigned i = monomial_exponent(monomial); i > 0; i--)
            if (!value_is_small(factor) ||
                __builtin_mul_overflow(*product, value_small(factor), product))
                return false;
    }
    return true;
}

// Most values in most runs fit a word. False if these do not.
static bool evaluate_small(const Leap *leap, const Poly *poly, long *sum) {
    *sum = 0;
    for (const Term *term = poly->terms; term < poly->terms + poly->count; term++) {
        long product = value_small(term->coefficient);
        if (!value_is_small(term->coefficient) || !multiply_small(leap, term->monomial, &product) ||
            __builtin_add_overflow(*sum, product, sum))
            return false;
    }
    return true;
}

static void evaluate_numerator(Leap *leap, const Poly *poly, mpz_t sum) {
    long small = 0;
    const bool is_small = evaluate_small(leap, poly, &small);
    mpz_set_si(sum, is_small ? small : 0);
    for (const Term *term = poly->terms; !is_small && term < poly->terms + poly->count; term++) {
        const Value factor = leap->inputs[monomial_variable(term->monomial)];
        if (!term->monomial)
            mpz_set(sum, VIEW(term->coefficient));
        else if (term->monomial >> POWER_BITS || monomial_exponent(term->monomial) > 1)
            leap_add_term(leap, term, sum);
        else if (value_equal(term->coefficient, ONE))
            mpz_add(sum, sum, VIEW(factor));
        else
            mpz_addmul(sum, VIEW(term->coefficient), VIEW(factor));
    }
}

// The conditions make every other polynomial of the rule a whole number.
void leap_evaluate(Leap *leap, const Poly *poly, mpz_t result) {
    evaluate_numerator(leap, poly, result);
    if (!poly_has_whole_coefficients(poly))
        mpz_divexact(result, result, VIEW(poly->denominator));
}

bool leap_holds(Leap *leap, const Guard *guard) {
    long small = 0;
    if (guard->test != IS_WHOLE && evaluate_small(leap, guard->poly, &small))
        return guard->test == IS_ZERO ? small == 0 : small >= 0;
    evaluate_numerator(leap, guard->poly, leap->scratch);
    if (guard->test == IS_WHOLE)
        return mpz_divisible_p(leap->scratch, VIEW(guard->poly->denominator));
    return guard->test == IS_ZERO ? mpz_sgn(leap->scratch) == 0 : mpz_sgn(leap->scratch) >= 0;
}
