// The one language for numbers and formulas, as people write them: 42, -7, 0x2a, 0b101, 1_000, 1e6,
// 2^64-1, 2^{46} * (2*9 + 1), and the same with superscripts or with any usual sign for "times".
#ifndef RMKIT_TEXT_FORMULA_H
#define RMKIT_TEXT_FORMULA_H

#include "text/number.h"

#include <stdint.h>

typedef enum {
    NODE_NUMBER,
    NODE_NEGATE,
    NODE_ADD,
    NODE_SUBTRACT,
    NODE_MULTIPLY,
    NODE_POWER,
} NodeKind;

typedef uint32_t NodeId;

typedef struct {
    NodeKind kind;
    NodeId a, b; // the operands
    mpz_t number;
} Node;

// Each node comes after its operands, and the last one is the whole formula. So a formula can be
// evaluated in one pass, however deep it is.
typedef VECTOR(Node) Formula;

// Reads all of `text`. The formula must be freed either way.
NumberStatus formula_parse(const char *text, Formula *formula);
NumberStatus formula_evaluate(const Formula *formula, mpz_t result);
void formula_free(Formula *formula);

// Both steps at once.
NumberStatus number_parse(const char *text, mpz_t number);
// Appends the items of a list such as "1, 2 3" or "2^4 * 3, 7". A comma or a blank separates two
// items, unless it is inside brackets or, for a blank, beside an operator.
void numbers_split(Strings *items, const char *text);

#endif
