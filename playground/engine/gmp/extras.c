#include "gmp.h"

#include <math.h>
#include <stdarg.h>

enum { DOUBLE_BITS = 53, PRIMALITY_ROUNDS = 25 };

static void for_each(void (*apply)(mpz_ptr), mpz_ptr first, va_list rest) {
    for (mpz_ptr number = first; number; number = va_arg(rest, mpz_ptr))
        apply(number);
}

void mpz_inits(mpz_ptr first, ...) {
    va_list rest;
    va_start(rest, first);
    for_each(mpz_init, first, rest);
    va_end(rest);
}

void mpz_clears(mpz_ptr first, ...) {
    va_list rest;
    va_start(rest, first);
    for_each(mpz_clear, first, rest);
    va_end(rest);
}

void mpz_bin_ui(mpz_ptr result, mpz_srcptr n, unsigned long k) {
    mpz_t factor;
    mpz_init_set(factor, n);
    mpz_set_ui(result, 1);
    for (unsigned long i = 1; i <= k; i++, mpz_sub_ui(factor, factor, 1)) {
        mpz_mul(result, result, factor);
        mpz_divexact_ui(result, result, i);
    }
    mpz_clear(factor);
}

double mpz_get_d_2exp(long *exponent, mpz_srcptr number) {
    const long bits = mpz_sgn(number) ? (long)mpz_sizeinbase(number, 2) : 0;
    const long dropped = bits > DOUBLE_BITS ? bits - DOUBLE_BITS : 0;
    mpz_t top;
    mpz_init(top);
    mpz_tdiv_q_2exp(top, number, (mp_bitcnt_t)dropped);
    const double fraction = ldexp(mpz_get_d(top), (int)(dropped - bits));
    mpz_clear(top);
    *exponent = bits;
    return fraction;
}

void mpz_nextprime(mpz_ptr result, mpz_srcptr number) {
    mpz_add_ui(result, number, 1);
    while (!mpz_probab_prime_p(result, PRIMALITY_ROUNDS))
        mpz_add_ui(result, result, 1);
}

// Of a number above 1.
int mpz_perfect_power_p(mpz_srcptr number) {
    for (unsigned long degree = 2; degree < mpz_sizeinbase(number, 2); degree++)
        if (mpz_root(NULL, number, degree))
            return 1;
    return 0;
}

// By the factor's square first, so that it takes few divisions.
mp_bitcnt_t mpz_remove(mpz_ptr result, mpz_srcptr number, mpz_srcptr factor) {
    mpz_set(result, number);
    if (!mpz_sgn(result) || !mpz_divisible_p(result, factor))
        return 0;
    mpz_t square;
    mpz_init(square);
    mpz_mul(square, factor, factor);
    mpz_divexact(result, result, factor);
    mp_bitcnt_t count = 1 + 2 * mpz_remove(result, result, square);
    if (mpz_divisible_p(result, factor)) {
        mpz_divexact(result, result, factor);
        count++;
    }
    mpz_clear(square);
    return count;
}

void mpq_init(mpq_t q) {
    mpz_init(q->numerator);
    mpz_init_set_ui(q->denominator, 1);
}

void mpq_clear(mpq_t q) {
    mpz_clears(q->numerator, q->denominator, NULL);
}

void mpq_canonicalize(mpq_t q) {
    mpz_t common;
    mpz_init(common);
    mpz_gcd(common, q->numerator, q->denominator);
    mpz_mul_si(common, common, mpz_sgn(q->denominator));
    mpz_divexact(q->numerator, q->numerator, common);
    mpz_divexact(q->denominator, q->denominator, common);
    mpz_clear(common);
}

void mpq_set_z(mpq_t q, mpz_srcptr number) {
    mpz_set(q->numerator, number);
    mpz_set_ui(q->denominator, 1);
}

// In these two, `result` may be `a`, but not `b`.
void mpq_sub(mpq_t result, const mpq_t a, const mpq_t b) {
    mpz_mul(result->numerator, a->numerator, b->denominator);
    mpz_submul(result->numerator, b->numerator, a->denominator);
    mpz_mul(result->denominator, a->denominator, b->denominator);
    mpq_canonicalize(result);
}

void mpq_div(mpq_t result, const mpq_t a, const mpq_t b) {
    mpz_mul(result->numerator, a->numerator, b->denominator);
    mpz_mul(result->denominator, a->denominator, b->numerator);
    mpq_canonicalize(result);
}
