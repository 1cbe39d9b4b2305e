// The characters, signs and literals of a formula.
#ifndef RMKIT_TEXT_FORMULA_TOKENS_H
#define RMKIT_TEXT_FORMULA_TOKENS_H

#include "text/formula.h"
#include "text/unicode.h"

typedef struct {
    const char *text;
    size_t at;
    unsigned depth;
    NumberStatus status; // the first trouble; once there is one, the parser sees only the end
    Formula *formula;
    bool is_function;
} FormulaParser;

NodeId formula_fail(FormulaParser *parser, NumberStatus status);
// The next character, in its plain form; 0 at the end.
Rune formula_peek(FormulaParser *parser);
void formula_advance(FormulaParser *parser);
// The same, after skipping blanks.
Rune formula_look(FormulaParser *parser);
// Skips blanks, and then the token if it is there.
bool formula_accept(FormulaParser *parser, const char *token);
void formula_expect(FormulaParser *parser, const char *token);
NodeId formula_add_node(FormulaParser *parser, NodeKind kind, NodeId a, NodeId b);
NodeId formula_add_small(FormulaParser *parser, unsigned long number);
NodeId formula_add_digits(FormulaParser *parser, Buffer *digits, int base);
NodeId formula_read_literal(FormulaParser *parser);

#endif
