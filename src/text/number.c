#include "text/number.h"

#include "text/unicode.h"

#include <math.h>
#include <string.h>

enum { MAX_TOWER = 8, EDGE_DIGITS = 6, EXACT_SHORTENING_BITS = 1 << 22 };

static NumberStatus check_size(const mpz_t number) {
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
    return is_number ? check_size(number) : NUMBER_MALFORMED;
}

// digits := digit ('_'? digit)*
static NumberStatus parse_digits(const char **text, int base, mpz_t number) {
    bool (*const is_digit)(Rune) = base == 16 ? ascii_is_hex : ascii_is_digit;
    const char *start = *text;
    const char *end = start;
    while (is_digit((Rune)*end) || (end > start && *end == '_' && is_digit((Rune)end[1])))
        end++;
    *text = end;
    return number_from_digits(start, (size_t)(end - start), base, number);
}

static NumberStatus raise_to(mpz_t base, const mpz_t exponent) {
    if (mpz_cmp_ui(base, 1) <= 0) {
        if (mpz_sgn(exponent) == 0)
            mpz_set_ui(base, 1);
        return NUMBER_OK;
    }
    if (!mpz_fits_ulong_p(exponent) ||
        mpz_get_d(exponent) * number_log10(base) > (double)NUMBER_MAX_BITS * log10(2))
        return NUMBER_TOO_LARGE;
    mpz_pow_ui(base, base, mpz_get_ui(exponent));
    return check_size(base);
}

static NumberStatus multiply(mpz_t product, const mpz_t factor) {
    if (mpz_sizeinbase(product, 2) + mpz_sizeinbase(factor, 2) > NUMBER_MAX_BITS + 1)
        return NUMBER_TOO_LARGE;
    mpz_mul(product, product, factor);
    return check_size(product);
}

// scale := ('e' | 'E') '+'? digits
static NumberStatus parse_scale(const char **text, mpz_t number) {
    *text += (*text)[1] == '+' ? 2 : 1;
    mpz_t exponent;
    mpz_t scale;
    mpz_init(exponent);
    mpz_init_set_ui(scale, 10);
    NumberStatus status = **text == '-' ? NUMBER_FRACTIONAL : parse_digits(text, 10, exponent);
    if (status == NUMBER_OK)
        status = raise_to(scale, exponent);
    if (status == NUMBER_OK)
        status = multiply(number, scale);
    mpz_clears(exponent, scale, NULL);
    return status;
}

// literal := '0x' digits | digits scale?
static NumberStatus parse_literal(const char **text, mpz_t number) {
    if (**text == '0' && ascii_lower((*text)[1]) == 'x') {
        *text += 2;
        return parse_digits(text, 16, number);
    }
    const NumberStatus status = parse_digits(text, 10, number);
    if (status != NUMBER_OK)
        return status;
    if (**text == '.' && ascii_is_digit((Rune)(*text)[1]))
        return NUMBER_FRACTIONAL;
    return ascii_lower(**text) == 'e' ? parse_scale(text, number) : NUMBER_OK;
}

// power := literal ('^' power)?
static NumberStatus parse_power(const char **text, mpz_t number, int height) {
    NumberStatus status = parse_literal(text, number);
    if (status != NUMBER_OK || **text != '^')
        return status;
    if (*++*text == '-')
        return NUMBER_FRACTIONAL;
    if (height == MAX_TOWER)
        return NUMBER_TOO_LARGE;
    mpz_t exponent;
    mpz_init(exponent);
    status = parse_power(text, exponent, height + 1);
    if (status == NUMBER_OK)
        status = raise_to(number, exponent);
    mpz_clear(exponent);
    return status;
}

// product := power ('*' power)*
static NumberStatus parse_product(const char **text, mpz_t number) {
    mpz_t factor;
    mpz_init(factor);
    NumberStatus status = parse_power(text, number, 0);
    while (status == NUMBER_OK && **text == '*') {
        ++*text;
        status = parse_power(text, factor, 0);
        if (status == NUMBER_OK)
            status = multiply(number, factor);
    }
    mpz_clear(factor);
    return status;
}

// number := ('+' | '-')? product (('+' | '-') product)*
NumberStatus number_parse(const char *text, mpz_t number) {
    const size_t digits = strspn(text, "0123456789");
    if (digits && digits < 10 && !text[digits]) { // nearly every number in a program
        mpz_set_ui(number, strtoul(text, NULL, 10));
        return NUMBER_OK;
    }
    mpz_t term;
    mpz_init(term);
    mpz_set_ui(number, 0);
    size_t bits_computed = 0; // bounds the time that a short text can take
    NumberStatus status = NUMBER_OK;
    do {
        const bool is_negative = *text == '-';
        text += *text == '-' || *text == '+';
        status = parse_product(&text, term);
        (is_negative ? mpz_sub : mpz_add)(number, number, term);
        bits_computed += mpz_sizeinbase(term, 2);
        if (bits_computed > 2 * NUMBER_MAX_BITS)
            status = NUMBER_TOO_LARGE;
    } while (status == NUMBER_OK && (*text == '+' || *text == '-'));
    mpz_clear(term);
    if (status != NUMBER_OK)
        return status;
    return *text ? NUMBER_MALFORMED : check_size(number);
}

void number_explain(NumberStatus status, const char *text, Buffer *out) {
    buffer_add_char(out, '\'');
    text_add_clipped(out, text, 40);
    if (status == NUMBER_TOO_LARGE)
        buffer_add(out, "' is too large: the limit for a number is 2^27 bits, about 40 million "
                        "digits");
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
