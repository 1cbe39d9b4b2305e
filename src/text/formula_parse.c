// From text to a formula, by recursive descent.
#include "text/formula.h"
#include "text/unicode.h"

#include <string.h>

enum { DEEPEST = 100 };

typedef struct {
    const char *text;
    size_t at;
    unsigned depth;
    NumberStatus status; // the first trouble; once there is one, the parser sees only the end
    Formula *formula;
} Parser;

static NodeId fail(Parser *parser, NumberStatus status) {
    if (parser->status == NUMBER_OK)
        parser->status = status;
    return 0;
}

static Rune decode_at(const char *text, size_t at) {
    return utf8_decode(text, &at);
}

// The next character, blank or not, in its plain form.
static Rune peek(Parser *parser) {
    while (rune_fold(decode_at(parser->text, parser->at)) == RUNE_INVISIBLE)
        utf8_decode(parser->text, &parser->at);
    return parser->status == NUMBER_OK ? rune_fold(decode_at(parser->text, parser->at)) : 0;
}

static void advance(Parser *parser) {
    if (peek(parser))
        utf8_decode(parser->text, &parser->at);
}

static Rune look(Parser *parser) {
    while (peek(parser) == ' ')
        advance(parser);
    return peek(parser);
}

static bool accept(Parser *parser, const char *token) {
    look(parser);
    const size_t start = parser->at;
    for (size_t at = 0; token[at]; advance(parser)) {
        if (peek(parser) != utf8_decode(token, &at)) {
            parser->at = start;
            return false;
        }
    }
    return true;
}

static void expect(Parser *parser, const char *token) {
    if (!accept(parser, token))
        fail(parser, NUMBER_MALFORMED);
}

static NodeId add_node(Parser *parser, NodeKind kind, NodeId a, NodeId b) {
    PUSH(*parser->formula, (Node){.kind = kind, .a = a, .b = b});
    mpz_init(LAST(*parser->formula).number);
    return (NodeId)parser->formula->count - 1;
}

static NodeId add_small(Parser *parser, unsigned long number) {
    const NodeId node = add_node(parser, NODE_NUMBER, 0, 0);
    mpz_set_ui(LAST(*parser->formula).number, number);
    return node;
}

static NodeId add_digits(Parser *parser, Buffer *digits, int base) {
    const NodeId node = add_node(parser, NODE_NUMBER, 0, 0);
    fail(parser, number_from_digits(buffer_text(digits), digits->length, base,
                                    LAST(*parser->formula).number));
    buffer_free(digits);
    return node;
}

static bool is_at_subscript(Parser *parser) {
    return ascii_is_digit(peek(parser)) && rune_is_subscript(decode_at(parser->text, parser->at));
}

// digits := digit ('_'? digit)* subscript?
// The subscript is a base. Without this it would pass for more digits.
static NodeId parse_digits(Parser *parser, int base) {
    bool (*const is_digit)(Rune) = base == 16 ? ascii_is_hex : ascii_is_digit;
    Buffer digits = {0};
    const bool is_all_subscript = is_at_subscript(parser);
    while (is_digit(peek(parser)) && (is_all_subscript || !is_at_subscript(parser))) {
        buffer_add_char(&digits, (char)peek(parser));
        advance(parser);
        parser->at += peek(parser) == '_' && is_digit(decode_at(parser->text, parser->at + 1));
    }
    const bool has_base = is_at_subscript(parser);
    int written_base = 0;
    for (; is_at_subscript(parser) && written_base < 100; advance(parser))
        written_base = 10 * written_base + (int)(peek(parser) - '0');
    if (has_base && (written_base < 2 || written_base > 16))
        fail(parser, NUMBER_MALFORMED);
    else if (has_base)
        base = written_base;
    return add_digits(parser, &digits, base);
}

// literal := ('0x' | '0b') digits | digits (('e' | 'E') '+'? digits)?
static NodeId parse_literal(Parser *parser) {
    const size_t start = parser->at;
    const bool has_zero = accept(parser, "0");
    const Rune letter = peek(parser) | 0x20;
    if (has_zero && (letter == 'x' || letter == 'b')) {
        advance(parser);
        return parse_digits(parser, letter == 'x' ? 16 : 2);
    }
    parser->at = start;
    const NodeId number = parse_digits(parser, 10);
    if (peek(parser) == '.' && ascii_is_digit(decode_at(parser->text, parser->at + 1)))
        return fail(parser, NUMBER_FRACTIONAL);
    if ((peek(parser) | 0x20) != 'e')
        return number;
    advance(parser);
    if (peek(parser) == '-')
        return fail(parser, NUMBER_FRACTIONAL);
    if (peek(parser) == '+')
        advance(parser);
    const NodeId ten = add_small(parser, 10);
    const NodeId scale = add_node(parser, NODE_POWER, ten, parse_digits(parser, 10));
    return add_node(parser, NODE_MULTIPLY, number, scale);
}

static NodeId parse_sum(Parser *parser);

// pair := sum ',' sum, for 2^x (2y + 1), which is one less in the single brackets and in p(x, y)
static NodeId parse_pair(Parser *parser, const char *closing, bool is_one_less) {
    const NodeId x = parse_sum(parser);
    const NodeId power = add_node(parser, NODE_POWER, add_small(parser, 2), x);
    expect(parser, ",");
    const NodeId y = parse_sum(parser);
    const NodeId twice = add_node(parser, NODE_MULTIPLY, add_small(parser, 2), y);
    const NodeId odd = add_node(parser, NODE_ADD, twice, add_small(parser, 1));
    const NodeId pair = add_node(parser, NODE_MULTIPLY, power, odd);
    expect(parser, closing);
    return is_one_less ? add_node(parser, NODE_SUBTRACT, pair, add_small(parser, 1)) : pair;
}

// atom := literal | '(' sum ')' | '{' sum '}' | '<<' pair '>>' | '<' pair '>' | 'p(' pair ')'
static NodeId parse_atom(Parser *parser) {
    static const struct {
        const char *opening, *closing;
        enum { GROUP, PAIR, PAIR_LESS_ONE } meaning;
    } brackets[] = {{"(", ")", GROUP},          {"{", "}", GROUP},
                    {"<<", ">>", PAIR},         {"\u27e8\u27e8", "\u27e9\u27e9", PAIR},
                    {"\u27ea", "\u27eb", PAIR}, {"<", ">", PAIR_LESS_ONE},
                    {"p(", ")", PAIR_LESS_ONE}, {"\u27e8", "\u27e9", PAIR_LESS_ONE}};
    if (ascii_is_digit(look(parser)))
        return parse_literal(parser);
    for (size_t i = 0; i < COUNT_OF(brackets); i++) {
        if (!accept(parser, brackets[i].opening))
            continue;
        if (brackets[i].meaning != GROUP)
            return parse_pair(parser, brackets[i].closing, brackets[i].meaning == PAIR_LESS_ONE);
        const NodeId inside = parse_sum(parser);
        expect(parser, brackets[i].closing);
        return inside;
    }
    return fail(parser, NUMBER_MALFORMED);
}

static NodeId parse_superscript(Parser *parser) {
    Buffer digits = {0};
    for (; rune_superscript_digit(peek(parser)); advance(parser))
        buffer_add_char(&digits, rune_superscript_digit(peek(parser)));
    return add_digits(parser, &digits, 10);
}

// power := atom (superscript | '^' power)?
static NodeId parse_power(Parser *parser) {
    if (++parser->depth > DEEPEST)
        return fail(parser, NUMBER_TOO_DEEP);
    NodeId power = parse_atom(parser);
    const size_t end = parser->at;
    if (rune_superscript_digit(peek(parser)))
        power = add_node(parser, NODE_POWER, power, parse_superscript(parser));
    else if (!accept(parser, "^"))
        parser->at = end;
    else if (look(parser) == '-')
        fail(parser, NUMBER_FRACTIONAL);
    else
        power = add_node(parser, NODE_POWER, power, parse_power(parser));
    parser->depth--;
    return power;
}

// Before a parenthesis the sign may be left out. An "x" needs blanks around it, as in "2 x 3".
static bool accept_times(Parser *parser) {
    const bool follows_blank = peek(parser) == ' ';
    if (rune_is_times(look(parser))) {
        advance(parser);
        return true;
    }
    return accept(parser, "\\times") || accept(parser, "\\cdot") ||
           (follows_blank && accept(parser, "x ")) || peek(parser) == '(';
}

// product := power (times power)*
static NodeId parse_product(Parser *parser) {
    NodeId product = parse_power(parser);
    while (accept_times(parser))
        product = add_node(parser, NODE_MULTIPLY, product, parse_power(parser));
    return product;
}

// sum := ('+' | '-')? product (('+' | '-') product)*
static NodeId parse_sum(Parser *parser) {
    const bool is_negated = !accept(parser, "+") && accept(parser, "-");
    NodeId sum = parse_product(parser);
    if (is_negated)
        sum = add_node(parser, NODE_NEGATE, sum, 0);
    while (look(parser) == '+' || look(parser) == '-') {
        const NodeKind kind = peek(parser) == '+' ? NODE_ADD : NODE_SUBTRACT;
        advance(parser);
        sum = add_node(parser, kind, sum, parse_product(parser));
    }
    return sum;
}

NumberStatus formula_parse(const char *text, Formula *formula) {
    Parser parser = {.text = text, .formula = formula};
    parse_sum(&parser);
    if (look(&parser))
        fail(&parser, NUMBER_MALFORMED);
    return parser.status;
}

void formula_free(Formula *formula) {
    FOR_EACH (node, *formula)
        mpz_clear(node->number);
    free(formula->items);
    *formula = (Formula){0};
}
