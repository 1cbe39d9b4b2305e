// Whole numbers of any size: their limit, their digits, and how they are printed.
#ifndef RMKIT_TEXT_NUMBER_H
#define RMKIT_TEXT_NUMBER_H

#include "text/buffer.h"

#include <gmp.h>

// The largest number that may be written down has this many bits: about 40 million digits.
#define NUMBER_MAX_BITS ((size_t)1 << 27)

// 10^40000000 takes a few bytes to write and 16 MiB to hold, so a file's total is limited too.
#define NUMBER_MAX_FILE_BITS (8 * NUMBER_MAX_BITS)

typedef enum {
    NUMBER_OK,
    NUMBER_MALFORMED,
    NUMBER_FRACTIONAL,
    NUMBER_TOO_LARGE,
    NUMBER_TOO_DEEP
} NumberStatus;

NumberStatus number_check_size(const mpz_t number);
// Reads `length` digits in a base up to 16, skipping underscores.
NumberStatus number_from_digits(const char *digits, size_t length, int base, mpz_t number);
// Says what is wrong with `text`, as a sentence without a full stop.
void number_explain(NumberStatus status, const char *text, Buffer *out);

void number_add(Buffer *out, const mpz_t number, int base);
// In full up to `width` digits; longer ones like "12345...67890 (61 digits)".
void number_add_short(Buffer *out, const mpz_t number, size_t width);
// For a positive number, also beyond the range of double.
double number_log10(const mpz_t number);

// "~1.23e45"
void number_add_rounded(Buffer *text, const mpz_t number);

#endif
