// From text to a formula, by recursive descent.
#include "text/formula_tokens.h"

#include <string.h>

enum { DEEPEST = 100, LONGEST_FUNCTION = 2000 };

static NodeId parse_sum(FormulaParser *parser);
static NodeId parse_choice(FormulaParser *parser);

static bool accept_word(FormulaParser *parser, const char *word) {
    const size_t start = parser->at;
    if (formula_accept(parser, word) && !ascii_is_letter(formula_peek(parser)))
        return true;
    parser->at = start;
    return false;
}

static NodeId add_detailed(FormulaParser *parser, NodeKind kind, NodeId a, NodeId b,
                           uint32_t detail) {
    const NodeId node = formula_add_node(parser, kind, a, b);
    LAST(*parser->formula).detail = detail;
    return node;
}

static bool is_input_letter(Rune rune) {
    return rune >= 'x' && rune <= 'z';
}

// Whether the word here is made of inputs alone, as "xy" is and "xor" is not.
static bool is_at_inputs(FormulaParser *parser) {
    const size_t start = parser->at;
    while (is_input_letter(formula_peek(parser)))
        formula_advance(parser);
    const bool is_whole_word = parser->at > start && !ascii_is_letter(formula_peek(parser));
    parser->at = start;
    return is_whole_word;
}

// input := 'x' | 'y' | 'z' | 'x' digit
static NodeId parse_input(FormulaParser *parser) {
    const Rune letter = formula_look(parser);
    const size_t start = parser->at;
    if (!is_at_inputs(parser))
        return formula_fail(parser, NUMBER_MALFORMED);
    formula_advance(parser);
    uint32_t index = letter - 'x';
    const Rune digit = formula_peek(parser);
    if (letter == 'x' && digit >= '1' && digit <= '9') {
        index = digit - '1';
        formula_advance(parser);
    }
    if (ascii_is_digit(formula_peek(parser))) { // as in x0, x12 or y2
        parser->at = start;
        return formula_fail(parser, NUMBER_MALFORMED);
    }
    return add_detailed(parser, NODE_INPUT, 0, 0, index);
}

// call := name '(' choice (',' choice)* ')'
// The floor of a division is one node, since the division alone may not come out whole.
static NodeId parse_call(FormulaParser *parser, NodeKind kind) {
    formula_expect(parser, "(");
    NodeId call = parse_choice(parser);
    if (parser->status != NUMBER_OK)
        return 0;
    if (kind == NODE_FLOOR && parser->formula->items[call].kind == NODE_DIVIDE)
        parser->formula->items[call].kind = NODE_QUOTIENT;
    else if (node_is_unary(kind))
        call = formula_add_node(parser, kind, call, 0);
    else if (formula_look(parser) != ',')
        formula_fail(parser, NUMBER_MALFORMED);
    while (!node_is_unary(kind) && formula_accept(parser, ","))
        call = formula_add_node(parser, kind, call, parse_choice(parser));
    formula_expect(parser, ")");
    return call;
}

static const struct {
    const char *name;
    NodeKind kind;
} functions[] = {{"floor", NODE_FLOOR}, {"abs", NODE_ABS}, {"factorial", NODE_FACTORIAL},
                 {"min", NODE_MIN},     {"max", NODE_MAX}, {"gcd", NODE_GCD}};

// In a function: atom := literal | input | call | 'undefined' | '(' choice ')'
static NodeId parse_term(FormulaParser *parser) {
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (accept_word(parser, functions[i].name))
            return parse_call(parser, functions[i].kind);
    if (accept_word(parser, "undefined"))
        return formula_add_node(parser, NODE_UNDEFINED, 0, 0);
    if (!formula_accept(parser, "("))
        return parse_input(parser);
    const NodeId inside = parse_choice(parser);
    formula_expect(parser, ")");
    return inside;
}

// pair := sum ',' sum, for 2^x (2y + 1), which is one less in the single brackets and in p(x, y)
static NodeId parse_pair(FormulaParser *parser, const char *closing, bool is_one_less) {
    const NodeId x = parse_sum(parser);
    const NodeId power = formula_add_node(parser, NODE_POWER, formula_add_small(parser, 2), x);
    formula_expect(parser, ",");
    const NodeId y = parse_sum(parser);
    const NodeId twice = formula_add_node(parser, NODE_MULTIPLY, formula_add_small(parser, 2), y);
    const NodeId odd = formula_add_node(parser, NODE_ADD, twice, formula_add_small(parser, 1));
    const NodeId pair = formula_add_node(parser, NODE_MULTIPLY, power, odd);
    formula_expect(parser, closing);
    return is_one_less ? formula_add_node(parser, NODE_SUBTRACT, pair, formula_add_small(parser, 1))
                       : pair;
}

// atom := literal | '(' sum ')' | '{' sum '}' | '<<' pair '>>' | '<' pair '>' | 'p(' pair ')'
static NodeId parse_atom(FormulaParser *parser) {
    static const struct {
        const char *opening, *closing;
        enum { GROUP, PAIR, PAIR_LESS_ONE } meaning;
    } brackets[] = {{"(", ")", GROUP},          {"{", "}", GROUP},
                    {"<<", ">>", PAIR},         {"\u27e8\u27e8", "\u27e9\u27e9", PAIR},
                    {"\u27ea", "\u27eb", PAIR}, {"<", ">", PAIR_LESS_ONE},
                    {"p(", ")", PAIR_LESS_ONE}, {"\u27e8", "\u27e9", PAIR_LESS_ONE}};
    if (ascii_is_digit(formula_look(parser)))
        return formula_read_literal(parser);
    if (parser->is_function)
        return parse_term(parser);
    for (size_t i = 0; i < COUNT_OF(brackets); i++) {
        if (!formula_accept(parser, brackets[i].opening))
            continue;
        if (brackets[i].meaning != GROUP)
            return parse_pair(parser, brackets[i].closing, brackets[i].meaning == PAIR_LESS_ONE);
        const NodeId inside = parse_sum(parser);
        formula_expect(parser, brackets[i].closing);
        return inside;
    }
    return formula_fail(parser, NUMBER_MALFORMED);
}

static NodeId parse_superscript(FormulaParser *parser) {
    Buffer digits = {0};
    for (; rune_superscript_digit(formula_peek(parser)); formula_advance(parser))
        buffer_add_char(&digits, rune_superscript_digit(formula_peek(parser)));
    return formula_add_digits(parser, &digits, 10);
}

// The "!" of "x!=1" belongs to the comparison, and that of "x!==1" does not.
static bool accept_factorial(FormulaParser *parser) {
    const size_t start = parser->at;
    if (!parser->is_function || formula_peek(parser) != '!')
        return false;
    const bool is_comparison = formula_accept(parser, "!=") && formula_peek(parser) != '=';
    parser->at = start;
    if (!is_comparison)
        formula_advance(parser);
    return !is_comparison;
}

static NodeId parse_power(FormulaParser *parser);

// "2^xy" is refused, since it could be 2^(xy) or (2^x)y. "x^2y" can only be the latter.
static NodeId parse_exponent(FormulaParser *parser) {
    if (formula_look(parser) == '-')
        return formula_fail(parser, NUMBER_FRACTIONAL);
    const bool is_input = parser->is_function && is_at_inputs(parser);
    const NodeId exponent = parse_power(parser);
    if (is_input && is_input_letter(formula_peek(parser)))
        formula_fail(parser, NUMBER_MALFORMED);
    return exponent;
}

// power := atom '!'? (superscript | '^' power)?
// There is no second "!", because "x!!" is the usual way to write the double factorial.
static NodeId parse_power(FormulaParser *parser) {
    if (++parser->depth > DEEPEST)
        return formula_fail(parser, NUMBER_TOO_DEEP);
    NodeId power = parse_atom(parser);
    if (accept_factorial(parser))
        power = formula_add_node(parser, NODE_FACTORIAL, power, 0);
    const size_t end = parser->at;
    if (rune_superscript_digit(formula_peek(parser)))
        power = formula_add_node(parser, NODE_POWER, power, parse_superscript(parser));
    else if (formula_accept(parser, "^"))
        power = formula_add_node(parser, NODE_POWER, power, parse_exponent(parser));
    else
        parser->at = end;
    parser->depth--;
    return power;
}

static bool is_at_factor(FormulaParser *parser) {
    const size_t start = parser->at;
    bool is_there = formula_peek(parser) == '(' || is_at_inputs(parser);
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        is_there = is_there || accept_word(parser, functions[i].name);
    parser->at = start;
    return is_there;
}

// Before a parenthesis the sign may be left out. An "x" needs blanks around it, as in "2 x 3".
static bool accept_times(FormulaParser *parser) {
    const bool follows_blank = formula_peek(parser) == ' ';
    if (rune_is_times(formula_look(parser))) {
        formula_advance(parser);
        return true;
    }
    if (parser->is_function)
        return is_at_factor(parser);
    return formula_accept(parser, "\\times") || formula_accept(parser, "\\cdot") ||
           (follows_blank && formula_accept(parser, "x ")) || formula_peek(parser) == '(';
}

// NODE_NUMBER if there is none.
static NodeKind accept_multiplying(FormulaParser *parser) {
    if (accept_times(parser))
        return NODE_MULTIPLY;
    if (!parser->is_function)
        return NODE_NUMBER;
    if (formula_accept(parser, "/"))
        return NODE_DIVIDE;
    if (accept_word(parser, "div"))
        return NODE_QUOTIENT;
    if (accept_word(parser, "mod") || formula_accept(parser, "%"))
        return NODE_MOD;
    return NODE_NUMBER;
}

// An input that touches a divisor, as in "x mod 2y", looks like a part of it, and yet would
// multiply the whole. That is refused, except after a fraction of two numbers, as in "1/2x".
static void check_divisor(FormulaParser *parser, NodeId product) {
    if (parser->status != NUMBER_OK || !is_at_inputs(parser))
        return;
    const Node *nodes = parser->formula->items;
    const Node *node = &nodes[product];
    const Node *dividend = &nodes[node->a];
    if (dividend->kind == NODE_NEGATE)
        dividend = &nodes[dividend->a];
    const bool is_fraction = node->kind == NODE_DIVIDE && dividend->kind == NODE_NUMBER &&
                             nodes[node->b].kind == NODE_NUMBER;
    if (node->kind != NODE_MULTIPLY && !is_fraction)
        formula_fail(parser, NUMBER_MALFORMED);
}

// product := power ((times | '/' | 'div' | 'mod') power)*
// A minus sign before it belongs to the first power, so that -1 mod 3 is 2.
static NodeId parse_product(FormulaParser *parser, bool is_negated) {
    NodeId product = parse_power(parser);
    if (is_negated)
        product = formula_add_node(parser, NODE_NEGATE, product, 0);
    for (;;) {
        const NodeKind kind = accept_multiplying(parser);
        if (kind == NODE_NUMBER)
            return product;
        product = formula_add_node(parser, kind, product, parse_power(parser));
        check_divisor(parser, product);
    }
}

static bool is_at_monus(const FormulaParser *parser) {
    return parser->is_function && parser->status == NUMBER_OK &&
           strncmp(parser->text + parser->at, "∸", strlen("∸")) == 0;
}

// sum := ('+' | '-')? product (('+' | '-') product)*
static NodeId parse_sum(FormulaParser *parser) {
    const bool is_negated = !formula_accept(parser, "+") && formula_accept(parser, "-");
    NodeId sum = parse_product(parser, is_negated);
    while (formula_look(parser) == '+' || formula_peek(parser) == '-' || is_at_monus(parser)) {
        NodeKind kind = formula_peek(parser) == '+' ? NODE_ADD : NODE_SUBTRACT;
        if (is_at_monus(parser))
            kind = NODE_MONUS;
        formula_advance(parser);
        sum = formula_add_node(parser, kind, sum, parse_product(parser, false));
    }
    return sum;
}

// comparison := sum (sign sum)?
static NodeId parse_comparison(FormulaParser *parser) {
    enum { LESS = 1, EQUAL = 2, GREATER = 4 };
    static const struct {
        const char *sign;
        uint32_t orders;
    } signs[] = {{"<=", LESS | EQUAL},
                 {"≤", LESS | EQUAL},
                 {">=", GREATER | EQUAL},
                 {"≥", GREATER | EQUAL},
                 {"!=", LESS | GREATER},
                 {"≠", LESS | GREATER},
                 {"<>", LESS | GREATER},
                 {"==", EQUAL},
                 {"=", EQUAL},
                 {"<", LESS},
                 {">", GREATER}};
    const NodeId left = parse_sum(parser);
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (formula_accept(parser, signs[i].sign))
            return add_detailed(parser, NODE_COMPARE, left, parse_sum(parser), signs[i].orders);
    return left;
}

// both := comparison ('and' comparison)*
static NodeId parse_both(FormulaParser *parser) {
    NodeId both = parse_comparison(parser);
    while (accept_word(parser, "and"))
        both = formula_add_node(parser, NODE_AND, both, parse_comparison(parser));
    return both;
}

// either := both ('or' both)*
static NodeId parse_either(FormulaParser *parser) {
    NodeId either = parse_both(parser);
    while (accept_word(parser, "or"))
        either = formula_add_node(parser, NODE_OR, either, parse_both(parser));
    return either;
}

// choice := either ('if' either 'else' choice)?
static NodeId parse_choice(FormulaParser *parser) {
    if (++parser->depth > DEEPEST)
        return formula_fail(parser, NUMBER_TOO_DEEP);
    NodeId value = parse_either(parser);
    if (accept_word(parser, "if")) {
        const NodeId condition = parse_either(parser);
        if (!accept_word(parser, "else"))
            formula_fail(parser, NUMBER_MALFORMED);
        value = add_detailed(parser, NODE_IF, condition, value, parse_choice(parser));
    }
    parser->depth--;
    return value;
}

NumberStatus formula_parse_function(const char *text, Formula *formula, size_t *stop) {
    FormulaParser parser = {.text = text, .formula = formula, .is_function = true};
    parse_choice(&parser);
    if (formula_look(&parser))
        formula_fail(&parser, NUMBER_MALFORMED);
    if (formula->count > LONGEST_FUNCTION)
        formula_fail(&parser, NUMBER_TOO_DEEP);
    *stop = parser.at;
    return parser.status;
}

size_t formula_arity(const Formula *formula) {
    size_t arity = 0;
    FOR_EACH (node, *formula)
        if (node->kind == NODE_INPUT)
            arity = MAX(arity, node->detail + 1U);
    return arity;
}

NumberStatus formula_parse(const char *text, Formula *formula) {
    FormulaParser parser = {.text = text, .formula = formula};
    parse_sum(&parser);
    if (formula_look(&parser))
        formula_fail(&parser, NUMBER_MALFORMED);
    return parser.status;
}

void formula_free(Formula *formula) {
    FOR_EACH (node, *formula)
        mpz_clear(node->number);
    free(formula->items);
    *formula = (Formula){0};
}
