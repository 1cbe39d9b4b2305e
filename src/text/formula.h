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
    // The rest are only in functions.
    NODE_INPUT,
    NODE_UNDEFINED,
    NODE_ABS,
    NODE_FLOOR,
    NODE_FACTORIAL,
    NODE_DIVIDE,
    NODE_QUOTIENT,
    NODE_MOD,
    NODE_MONUS,
    NODE_MIN,
    NODE_MAX,
    NODE_GCD,
    NODE_COMPARE,
    NODE_AND,
    NODE_OR,
    NODE_IF,
} NodeKind;

static inline bool node_is_unary(NodeKind kind) {
    return kind == NODE_NEGATE || (kind >= NODE_ABS && kind <= NODE_FACTORIAL);
}

typedef uint32_t NodeId;

typedef struct {
    NodeKind kind;
    NodeId a, b; // the operands; of an IF, the condition and the value if that holds
    // An input's index; an IF's other value; or a comparison's bits for less, equal and greater.
    uint32_t detail;
    mpz_t number;
} Node;

// Each node comes after its operands, and the last one is the whole formula. So a formula can be
// evaluated in one pass, however deep it is.
typedef VECTOR(Node) Formula;

// Reads all of `text`. The formula must be freed either way.
NumberStatus formula_parse(const char *text, Formula *formula);
// The same for a function of x, y, z, x4, ... It has no pairs. `*stop` is where the reading ended.
NumberStatus formula_parse_function(const char *text, Formula *formula, size_t *stop);
// One more than the index of its last input.
size_t formula_arity(const Formula *formula);
// For one that is no function.
NumberStatus formula_evaluate(const Formula *formula, mpz_t result);
void formula_free(Formula *formula);

// Both steps at once.
NumberStatus number_parse(const char *text, mpz_t number);
// Appends the items of a list such as "1, 2 3" or "2^4 * 3, 7". A comma or a blank separates two
// items, unless it is inside brackets or, for a blank, beside an operator.
void numbers_split(Strings *items, const char *text);

#endif
