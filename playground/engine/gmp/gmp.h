// Stands in for GMP in WebAssembly: its portable subset, and the few things that rmkit needs
// besides.
#ifndef RMKIT_PLAYGROUND_GMP_H
#define RMKIT_PLAYGROUND_GMP_H

#include <mini-gmp.h>

#define GMP_NAIL_BITS 0

typedef __mpz_struct MP_INT;
typedef struct {
    mpz_t numerator, denominator;
} MP_RAT, mpq_t[1];

#define mpq_numref(q) ((q)->numerator)
#define mpq_denref(q) ((q)->denominator)
#define mpq_sgn(q) mpz_sgn((q)->numerator)

void mpz_inits(mpz_ptr first, ...);
void mpz_clears(mpz_ptr first, ...);
void mpz_bin_ui(mpz_ptr result, mpz_srcptr n, unsigned long k);
double mpz_get_d_2exp(long *exponent, mpz_srcptr number);
void mpz_nextprime(mpz_ptr result, mpz_srcptr number);
int mpz_perfect_power_p(mpz_srcptr number);
mp_bitcnt_t mpz_remove(mpz_ptr result, mpz_srcptr number, mpz_srcptr factor);

void mpq_init(mpq_t q);
void mpq_clear(mpq_t q);
void mpq_canonicalize(mpq_t q);
void mpq_set_z(mpq_t q, mpz_srcptr number);
void mpq_sub(mpq_t result, const mpq_t a, const mpq_t b);
void mpq_div(mpq_t result, const mpq_t a, const mpq_t b);

#endif
