#include "text/number.h"

#include "text/unicode.h"

#include <math.h>
#include <string.h>

enum { EDGE_DIGITS = 6, EXACT_SHORTENING_BITS = 1 << 22 };

NumberStatus number_check_size(const mpz_t number) {
    return mpz_sizeinbase(number, 2) > NUMBER_MAX_BITS ? NUMBER_TOO_LARGE : NUMBER_OK;
}

NumberStatus number_from_digits(const char *digits, size_t length, int base, mpz_t number) {
    char small[32];
    if ((double)length * log2(base) > (double)NUMBER_MAX_BITS + 4)
        return NUMBER_TOO_LARGE;
    char *plain = length < sizeof small ? small : memory_resize(NULL, length + 1, 1);
    size_t used = 0;
    for (size_t i = 0; i < length; i++)
        if (digits[i] != '_')
            plain[used++] = digits[i];
    plain[used] = '\0';
    const bool is_number = mpz_set_str(number, plain, base) == 0;
    if (plain != small)
        free(plain);
    return is_number ? number_check_size(number) : NUMBER_MALFORMED;
}

void number_explain(NumberStatus status, const char *text, Buffer *out) {
    buffer_add_char(out, '\'');
    text_add_clipped(out, text, 40);
    if (status == NUMBER_TOO_LARGE)
        buffer_add(out, "' is too large: the limit for a number is 2^27 bits, about 40 million "
                        "digits");
    else if (status == NUMBER_TOO_DEEP)
        buffer_add(out, "' has more than 100 brackets or powers inside each other");
    else if (status == NUMBER_FRACTIONAL)
        buffer_add(out, "' is not written as a whole number");
    else
        buffer_add(out, "' is not a number such as 42, 0x2a, 1_000 or 10^50");
}

void number_add(Buffer *out, const mpz_t number, int base) {
    char *digits = buffer_reserve(out, mpz_sizeinbase(number, base) + 2);
    out->length += strlen(mpz_get_str(digits, base, number));
}

// Converting a huge number to decimal would take minutes, so only its size is given.
static void add_magnitude(Buffer *out, const mpz_t number) {
    const double exponent = number_log10(number);
    buffer_format(out, "about %s%.2f*10^%.0f", mpz_sgn(number) < 0 ? "-" : "",
                  pow(10, exponent - floor(exponent)), floor(exponent));
}

void number_add_short(Buffer *out, const mpz_t number, size_t width) {
    if (mpz_sizeinbase(number, 2) > EXACT_SHORTENING_BITS) {
        add_magnitude(out, number);
        return;
    }
    const size_t start = out->length + (mpz_sgn(number) < 0);
    number_add(out, number, 10);
    const size_t digits = out->length - start;
    if (digits <= MAX(width, (size_t)4 * EDGE_DIGITS))
        return;
    char tail[EDGE_DIGITS + 1];
    memcpy(tail, out->data + out->length - EDGE_DIGITS, sizeof tail);
    buffer_truncate(out, start + EDGE_DIGITS);
    buffer_format(out, "...%s (%zu digits)", tail, digits);
}

double number_log10(const mpz_t number) {
    long exponent = 0;
    const double mantissa = fabs(mpz_get_d_2exp(&exponent, number));
    return log10(mantissa) + (double)exponent * log10(2);
}

void number_add_rounded(Buffer *text, const mpz_t number) {
    const double logarithm = number_log10(number);
    double exponent = floor(logarithm);
    double mantissa = round(100 * pow(10, logarithm - exponent)) / 100;
    if (mantissa >= 10) {
        mantissa /= 10;
        exponent++;
    }
    buffer_format(text, "~%s%.2fe%.0f", mpz_sgn(number) < 0 ? "-" : "", mantissa, exponent);
}
