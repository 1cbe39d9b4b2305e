// Between the one number that the user sees and the registers that hold its exponents.
#include "fractran.h"

#include "core/state.h"

#include <math.h>
#include <string.h>

enum { MOST_DIGITS_PRINTED = 60 };

// A program that spells out its coding takes its input in r1.
bool fractran_check_register(const Program *program, Value number, Buffer *why) {
    if (fractran_is_prime(number) || (!program->is_dispatched && value_equal(number, ONE)))
        return true;
    buffer_add(why, "Fractran has a register for each prime: r2, r3, r5, ...");
    return false;
}

// The program's own primes go first, so that what is left need not be factored to run it.
bool fractran_spread(State *state, Value number, Buffer *why) {
    if (value_sign(number) <= 0) {
        buffer_add(why, "a Fractran program starts from a number that is 1 or more, not ");
        value_print_short(why, number);
        return false;
    }
    mpz_t rest;
    mpz_init_set(rest, VIEW(number));
    Values primes = program_named_registers(state->program);
    FOR_EACH (prime, primes)
        if (mpz_divisible_p(rest, VIEW(*prime)))
            state_give(state, *prime, value_of((long)mpz_remove(rest, rest, VIEW(*prime))));
    Value other = value_from_mpz(rest);
    Factors factors = {0};
    fractran_factor(other, &factors);
    FOR_EACH (factor, factors)
        state_give(state, factor->prime, value_of(factor->exponent));
    factors_free(&factors);
    value_clear(&other);
    values_free(&primes);
    mpz_clear(rest);
    return true;
}

static bool gather_within(const State *state, double most_digits, Value *number) {
    Values primes = state_registers(state, false);
    double digits = 0;
    FOR_EACH (prime, primes) {
        const Value exponent = state_get(state, *prime);
        digits += value_is_small(exponent)
                      ? (double)value_small(exponent) * number_log10(VIEW(*prime))
                      : INFINITY;
    }
    mpz_t power;
    mpz_init(power);
    value_set(number, digits <= most_digits ? ONE : ZERO);
    for (size_t i = 0; i < primes.count && digits <= most_digits; i++) {
        mpz_pow_ui(power, VIEW(primes.items[i]),
                   (unsigned long)value_small(state_get(state, primes.items[i])));
        mpz_mul(power, power, VIEW(*number));
        value_set_mpz(number, power);
    }
    mpz_clear(power);
    values_free(&primes);
    return digits <= most_digits;
}

bool fractran_gather(const State *state, Value *number) {
    return gather_within(state, (double)NUMBER_MAX_BITS * log10(2), number);
}

void fractran_print(const State *state, Buffer *out) {
    Buffer product = {0};
    Values primes = state_registers(state, false);
    FOR_EACH (prime, primes) {
        const Value exponent = state_get(state, *prime);
        if (value_is_zero(exponent))
            continue;
        buffer_add(&product, product.length ? " * " : "");
        value_print(&product, *prime);
        if (!value_equal(exponent, ONE)) {
            buffer_add_char(&product, '^');
            value_print(&product, exponent);
        }
    }
    Value number = ZERO;
    const bool is_short = gather_within(state, MOST_DIGITS_PRINTED, &number);
    if (is_short)
        value_print(out, number);
    if (!is_short || strpbrk(buffer_text(&product), "*^"))
        buffer_format(out, "%s%s", is_short ? " = " : "", product.data);
    value_clear(&number);
    values_free(&primes);
    buffer_free(&product);
}
