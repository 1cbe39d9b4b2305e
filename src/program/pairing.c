#include "program/pairing.h"

bool pair_encode(Value x, Value y, long less, Value *code) {
    const size_t bits = mpz_sizeinbase(VIEW(y), 2) + 1;
    if (bits >= NUMBER_MAX_BITS || !value_is_below(x, NUMBER_MAX_BITS - bits))
        return false;
    mpz_t number;
    mpz_init(number);
    mpz_mul_2exp(number, VIEW(y), 1);
    mpz_add_ui(number, number, 1);
    mpz_mul_2exp(number, number, (mp_bitcnt_t)value_small(x));
    mpz_sub_ui(number, number, (unsigned long)less);
    value_set_mpz(code, number);
    mpz_clear(number);
    return true;
}

void pair_decode(Value code, long less, Value *x, Value *y) {
    mpz_t number;
    mpz_init(number);
    mpz_add_ui(number, VIEW(code), (unsigned long)less);
    const mp_bitcnt_t zeros = mpz_scan1(number, 0);
    mpz_fdiv_q_2exp(number, number, zeros + 1);
    value_set(x, value_of((long)zeros));
    value_set_mpz(y, number);
    mpz_clear(number);
}

void working_add(Buffer *working, const char *form, const Value *values) {
    for (; *form; form++) {
        if (*form == '$')
            value_print_short(working, *values++);
        else
            buffer_add_char(working, *form);
    }
}
