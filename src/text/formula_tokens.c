#include "text/formula_tokens.h"

NodeId formula_fail(FormulaParser *parser, NumberStatus status) {
    if (parser->status == NUMBER_OK)
        parser->status = status;
    return 0;
}

static Rune decode_at(const char *text, size_t at) {
    return utf8_decode(text, &at);
}

Rune formula_peek(FormulaParser *parser) {
    while (rune_fold(decode_at(parser->text, parser->at)) == RUNE_INVISIBLE)
        utf8_decode(parser->text, &parser->at);
    return parser->status == NUMBER_OK ? rune_fold(decode_at(parser->text, parser->at)) : 0;
}

void formula_advance(FormulaParser *parser) {
    if (formula_peek(parser))
        utf8_decode(parser->text, &parser->at);
}

Rune formula_look(FormulaParser *parser) {
    while (formula_peek(parser) == ' ')
        formula_advance(parser);
    return formula_peek(parser);
}

bool formula_accept(FormulaParser *parser, const char *token) {
    formula_look(parser);
    const size_t start = parser->at;
    for (size_t at = 0; token[at]; formula_advance(parser)) {
        if (formula_peek(parser) != utf8_decode(token, &at)) {
            parser->at = start;
            return false;
        }
    }
    return true;
}

void formula_expect(FormulaParser *parser, const char *token) {
    if (!formula_accept(parser, token))
        formula_fail(parser, NUMBER_MALFORMED);
}

NodeId formula_add_node(FormulaParser *parser, NodeKind kind, NodeId a, NodeId b) {
    PUSH(*parser->formula, (Node){.kind = kind, .a = a, .b = b});
    mpz_init(LAST(*parser->formula).number);
    return (NodeId)parser->formula->count - 1;
}

NodeId formula_add_small(FormulaParser *parser, unsigned long number) {
    const NodeId node = formula_add_node(parser, NODE_NUMBER, 0, 0);
    mpz_set_ui(LAST(*parser->formula).number, number);
    return node;
}

NodeId formula_add_digits(FormulaParser *parser, Buffer *digits, int base) {
    const NodeId node = formula_add_node(parser, NODE_NUMBER, 0, 0);
    formula_fail(parser, number_from_digits(buffer_text(digits), digits->length, base,
                                            LAST(*parser->formula).number));
    buffer_free(digits);
    return node;
}

static bool is_at_subscript(FormulaParser *parser) {
    return ascii_is_digit(formula_peek(parser)) &&
           rune_is_subscript(decode_at(parser->text, parser->at));
}

// digits := digit ('_'? digit)* subscript?
// The subscript is a base. Without this it would pass for more digits.
static NodeId parse_digits(FormulaParser *parser, int base) {
    bool (*const is_digit)(Rune) = base == 16 ? ascii_is_hex : ascii_is_digit;
    Buffer digits = {0};
    const bool is_all_subscript = is_at_subscript(parser);
    while (is_digit(formula_peek(parser)) && (is_all_subscript || !is_at_subscript(parser))) {
        buffer_add_char(&digits, (char)formula_peek(parser));
        formula_advance(parser);
        if (formula_peek(parser) == '_' && is_digit(decode_at(parser->text, parser->at + 1)))
            parser->at++;
    }
    const bool has_base = is_at_subscript(parser);
    int written_base = 0;
    for (; is_at_subscript(parser) && written_base < 100; formula_advance(parser))
        written_base = 10 * written_base + (int)(formula_peek(parser) - '0');
    if (has_base && (written_base < 2 || written_base > 16))
        formula_fail(parser, NUMBER_MALFORMED);
    else if (has_base)
        base = written_base;
    return formula_add_digits(parser, &digits, base);
}

// literal := ('0x' | '0b') digits | digits (('e' | 'E') '+'? digits)?
NodeId formula_read_literal(FormulaParser *parser) {
    const size_t start = parser->at;
    const bool has_zero = formula_accept(parser, "0");
    const Rune letter = formula_peek(parser) | 0x20;
    if (has_zero && (letter == 'x' || letter == 'b')) {
        formula_advance(parser);
        // In a function, "0x" without digits is 0 times x.
        if (!parser->is_function || ascii_is_hex(decode_at(parser->text, parser->at)))
            return parse_digits(parser, letter == 'x' ? 16 : 2);
    }
    parser->at = start;
    const NodeId number = parse_digits(parser, 10);
    if (formula_peek(parser) == '.' && ascii_is_digit(decode_at(parser->text, parser->at + 1)))
        return formula_fail(parser, NUMBER_FRACTIONAL);
    if ((formula_peek(parser) | 0x20) != 'e' ||
        (parser->is_function && !ascii_is_digit(decode_at(parser->text, parser->at + 1))))
        return number;
    formula_advance(parser);
    if (formula_peek(parser) == '-')
        return formula_fail(parser, NUMBER_FRACTIONAL);
    if (formula_peek(parser) == '+')
        formula_advance(parser);
    const NodeId ten = formula_add_small(parser, 10);
    const NodeId scale = formula_add_node(parser, NODE_POWER, ten, parse_digits(parser, 10));
    return formula_add_node(parser, NODE_MULTIPLY, number, scale);
}
