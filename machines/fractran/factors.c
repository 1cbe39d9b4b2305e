// Factoring by trial division and Pollard's rho, with a bound on the work.
#include "fractran.h"

enum {
    TRIAL_LIMIT = 2048,
    PRIMALITY_ROUNDS = 25,
    LARGEST_TESTED_BITS = 4096,
    RHO_WORK = 1 << 21, // in products of a limb by the number
    RHO_BATCH = 32,
};

static bool is_prime(const mpz_t number) {
    return mpz_sgn(number) > 0 && mpz_sizeinbase(number, 2) <= LARGEST_TESTED_BITS &&
           mpz_probab_prime_p(number, PRIMALITY_ROUNDS);
}

bool fractran_is_prime(Value number) {
    return is_prime(VIEW(number));
}

static void advance(mpz_t x, unsigned long offset, const mpz_t modulus) {
    mpz_mul(x, x, x);
    mpz_add_ui(x, x, offset);
    mpz_mod(x, x, modulus);
}

// A batch that finds every factor at once is tried again, singly and on another sequence.
static bool find_divisor(const mpz_t number, long *work, mpz_t divisor) {
    mpz_t slow;
    mpz_t fast;
    mpz_t gap;
    mpz_inits(slow, fast, gap, NULL);
    const long cost = (long)(mpz_size(number) * mpz_size(number));
    unsigned long offset = 1;
    for (mpz_set_ui(divisor, 1); mpz_cmp_ui(divisor, 1) == 0 && *work > 0;) {
        for (int i = 0; i < (offset == 1 ? RHO_BATCH : 1); i++, *work -= cost) {
            advance(slow, offset, number);
            advance(fast, offset, number);
            advance(fast, offset, number);
            mpz_sub(gap, slow, fast);
            mpz_mul(divisor, divisor, gap);
            mpz_mod(divisor, divisor, number);
        }
        mpz_gcd(divisor, divisor, number);
        if (mpz_cmp(divisor, number) == 0) {
            mpz_set_ui(divisor, 1);
            mpz_set(fast, slow);
            offset++;
        }
    }
    mpz_clears(slow, fast, gap, NULL);
    return mpz_cmp_ui(divisor, 1) != 0;
}

// Replaces the number by one of its prime factors.
static bool find_prime(mpz_t number, long *work) {
    mpz_t divisor;
    mpz_init(divisor);
    bool is_found = mpz_sizeinbase(number, 2) <= LARGEST_TESTED_BITS;
    while (is_found && !is_prime(number)) {
        unsigned long degree = mpz_perfect_power_p(number) ? 2 : 0;
        while (degree && !mpz_root(divisor, number, degree))
            degree++;
        is_found = degree || find_divisor(number, work, divisor);
        if (is_found)
            mpz_set(number, divisor);
    }
    mpz_clear(divisor);
    return is_found;
}

static void take_out(mpz_t rest, const mpz_t prime, Factors *factors) {
    const long exponent = (long)mpz_remove(rest, rest, prime);
    PUSH(*factors, (Factor){value_from_mpz(prime), exponent});
}

static int by_prime(const void *a, const void *b) {
    return value_compare(((const Factor *)a)->prime, ((const Factor *)b)->prime);
}

bool fractran_factor(Value number, Factors *factors) {
    mpz_t rest;
    mpz_t prime;
    mpz_init_set(rest, VIEW(number));
    mpz_init(prime);
    for (long trial = 2; trial < TRIAL_LIMIT && mpz_cmp_si(rest, trial * trial) >= 0;
         trial += 1 + trial % 2)
        if (mpz_divisible_ui_p(rest, (unsigned long)trial))
            take_out(rest, VIEW(value_of(trial)), factors);
    bool is_whole = true;
    for (long work = RHO_WORK; mpz_cmp_ui(rest, 1) > 0;) {
        mpz_set(prime, rest);
        is_whole &= find_prime(prime, &work);
        take_out(rest, prime, factors);
    }
    mpz_clears(rest, prime, NULL);
    if (factors->count)
        qsort(factors->items, factors->count, sizeof(Factor), by_prime);
    return is_whole;
}

void factors_free(Factors *factors) {
    FOR_EACH (factor, *factors)
        value_clear(&factor->prime);
    free(factors->items);
    *factors = (Factors){0};
}
