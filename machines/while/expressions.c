// Variables, arithmetic and comparisons.
#include "program/registers.h"
#include "while.h"

#include <string.h>

// A value, or an operation that is not written yet since its place for the result is not known.
typedef struct {
    Opcode op; // OP_SET for the value `a`
    Slot a, b;
} Term;

bool while_allow(Parser *parser, Span span, const char *what) {
    if (!parser->is_strict)
        return true;
    report_error(parser->builder->diagnostics, span, "--strict does not allow %s", what);
    return report_hint(parser->builder->diagnostics,
                       "it allows x := y + c, x := y - c, LOOP x, WHILE x != 0, GOTO, IF x = c "
                       "THEN GOTO, and HALT");
}

// In Davis's language X is X1, Z is Z1, and Y is the result.
static Slot davis_register(Builder *builder, const char *name) {
    const bool is_z = text_equal_caseless(name, "z") || text_equal_caseless(name, "z1");
    if (!is_z && !text_equal_caseless(name, "x") && !text_equal_caseless(name, "y"))
        return NOT_FOUND;
    Value number =
        is_z ? program_name_register(builder->program, "Z") : value_of(ascii_lower(*name) == 'x');
    program_alias_register(builder->program, name, number);
    const Slot slot = builder_register(builder, number);
    value_clear(&number);
    return slot;
}

// operand := number | 'x' '_'? digits | name
bool while_read_operand(Builder *builder, Span span, Slot *slot, void *parser) {
    Scanner *scanner = &builder->scanner;
    const char *word = scan_mnemonic(scanner, span);
    const char *digits = ascii_lower(*word) == 'x' ? word + 1 + (word[1] == '_') : "";
    const bool is_numbered = *digits && !digits[strspn(digits, "0123456789")];
    if (!is_numbered && !rune_is_word((unsigned char)*word) && (signed char)*word >= 0)
        return report_error(builder->diagnostics, span, "expected a variable or a natural number");
    if (!is_numbered && !ascii_is_digit((Rune)*word))
        return (((Parser *)parser)->is_davis &&
                (*slot = davis_register(builder, word)) != NOT_FOUND) ||
               builder_named_register(builder, span, slot);
    if (!scan_convert(scanner, span, number_parse(is_numbered ? digits : word, scanner->number)))
        return false;
    Value number = value_from_mpz(scanner->number);
    *slot = (is_numbered ? builder_register : builder_constant)(builder, number);
    value_clear(&number);
    return true;
}

bool while_read_variable(Parser *parser, Slot *slot) {
    if (while_look(parser->scanner) != WORD_NAME)
        return scan_expected(parser->scanner, "a variable such as x1");
    return while_read_operand(parser->builder, while_scan_word(parser->scanner), slot, parser);
}

static void store(Parser *parser, Slot to, Term term) {
    Generator *generator = &parser->generator;
    if (term.op != OP_SUB) {
        generate(generator, term.op, to, term.a, term.b);
        return;
    }
    const Mark done = generate_mark(generator);
    if (to == term.a && program_slot_is(parser->builder->program, term.b, ONE)) {
        generate_branch(generator, OP_DECJZ, to, to, 0, done);
    } else {
        const Mark too_small = generate_mark(generator);
        generate_branch(generator, OP_JLT, 0, term.a, term.b, too_small);
        generate(generator, OP_SUB, to, term.a, term.b);
        generate_free_jump(generator, done);
        generate_place(generator, too_small);
        generate(generator, OP_SET, to, generate_small(generator, 0), 0);
    }
    generate_place(generator, done);
}

static Slot slot_of(Parser *parser, Term term) {
    if (term.op == OP_SET)
        return term.a;
    if (parser->temporaries_used == parser->temporaries.count)
        PUSH(parser->temporaries, builder_temporary(parser->builder));
    const Slot temporary = parser->temporaries.items[parser->temporaries_used++];
    store(parser, temporary, term);
    return temporary;
}

static bool read_sum(Parser *parser, Term *sum);

static bool is_number_part(Rune rune) {
    return ascii_is_digit(rune) || rune == '^' || rune == '_';
}

// factor := number | variable | '(' sum ')'
static bool read_factor(Parser *parser, Term *factor) {
    Scanner *scanner = parser->scanner;
    *factor = (Term){OP_SET};
    if (ascii_is_digit(scan_look(scanner)))
        return while_read_operand(parser->builder, scan_while(scanner, is_number_part), &factor->a,
                                  parser);
    if (while_look(scanner) == WORD_NAME) {
        const Span name = while_scan_word(scanner);
        if (scan_peek(scanner) == '(')
            return report_error(scanner->diagnostics, name,
                                "a call must be a whole statement, as in x0 := %s(x1, x2)",
                                scan_quote(scanner, name));
        return while_read_operand(parser->builder, name, &factor->a, parser);
    }
    if (!scan_accept(scanner, '('))
        return scan_expected(scanner, "a variable or a natural number");
    if (parser->depth == DEEPEST)
        return report_error(scanner->diagnostics, scan_upcoming(scanner),
                            "this is nested too deeply");
    parser->depth++;
    const bool is_read =
        read_sum(parser, factor) && (scan_accept(scanner, ')') || scan_expected(scanner, "')'"));
    parser->depth--;
    return is_read;
}

// OP_SET if none is next.
static Opcode accept_product_sign(Scanner *scanner) {
    const uint32_t start = scanner->at;
    if (scan_at_line_end(scanner) || while_accept_sign(scanner, "/=")) {
        scanner->at = start;
        return OP_SET;
    }
    if (while_accept_sign(scanner, "* × · ⋅"))
        return OP_MUL;
    if (while_accept(scanner, WORD_DIV) || while_accept_sign(scanner, "/ ÷"))
        return OP_DIV;
    return while_accept(scanner, WORD_MOD) || scan_accept(scanner, '%') ? OP_MOD : OP_SET;
}

static Opcode accept_sum_sign(Scanner *scanner) {
    if (scan_accept(scanner, '+'))
        return scan_accept(scanner, '-') ? OP_SUB : OP_ADD;
    return while_accept_sign(scanner, "-\u0307 - ∸") ? OP_SUB : OP_SET;
}

static bool read_chain(Parser *parser, Term *chain, Opcode (*accept_sign)(Scanner *),
                       bool (*read_item)(Parser *, Term *)) {
    if (!read_item(parser, chain))
        return false;
    for (Opcode op; (op = accept_sign(parser->scanner)) != OP_SET;) {
        const Slot left = slot_of(parser, *chain);
        if (!read_item(parser, chain))
            return false;
        *chain = (Term){op, left, slot_of(parser, *chain)};
    }
    return true;
}

// product := factor (('*' | 'DIV' | 'MOD') factor)*
static bool read_product(Parser *parser, Term *product) {
    return read_chain(parser, product, accept_product_sign, read_factor);
}

// sum := product (('+' | '-' | '+' '-') product)*
static bool read_sum(Parser *parser, Term *sum) {
    return read_chain(parser, sum, accept_sum_sign, read_product);
}

bool while_read_expression(Parser *parser, Slot *value) {
    const uint32_t start = scan_upcoming(parser->scanner).start;
    Term term;
    if (!read_sum(parser, &term))
        return false;
    if (term.op != OP_SET)
        builder_note_use(parser->builder, CONSTRUCT_ARITHMETIC, (Span){start, parser->scanner->at});
    *value = slot_of(parser, term);
    return true;
}

static bool is_variable(const Parser *parser, Slot slot) {
    return !program_is_constant(parser->builder->program, slot) &&
           program_slot_is_own(parser->builder->program, slot);
}

// A copy, a constant, or a variable with a constant added or taken away. This is wider than what
// --strict allows, since few courses insist on "x := y + 0".
static bool is_simple(const Parser *parser, Term term) {
    const Program *program = parser->builder->program;
    if (term.op == OP_SET)
        return true;
    if (term.op == OP_ADD && program_is_constant(program, term.a))
        return is_variable(parser, term.b);
    return (term.op == OP_ADD || term.op == OP_SUB) && is_variable(parser, term.a) &&
           program_is_constant(program, term.b);
}

// assignment := variable (('=' | ':=' | '<-') sum | '++' | '--' | ('+=' | '-=') sum)
bool while_read_assignment(Parser *parser, Slot to) {
    Scanner *scanner = parser->scanner;
    const Span start = scan_upcoming(scanner);
    const Opcode op = scan_look(scanner) == '+' ? OP_ADD : OP_SUB;
    Term term = {op, to, generate_small(&parser->generator, 1)};
    const bool is_plain = while_accept_sign(scanner, ":= = <- ← ≔ ⟵");
    if (!is_plain && !while_accept_sign(scanner, "++ --") &&
        !(while_accept_sign(scanner, "+= -=") ? while_read_expression(parser, &term.b)
                                              : scan_expected(scanner, "':='")))
        return false;
    if (is_plain && !read_sum(parser, &term))
        return false;
    if (!is_simple(parser, term))
        builder_note_use(parser->builder, CONSTRUCT_ARITHMETIC, (Span){start.start, scanner->at});
    const bool is_basic = is_plain && (term.op == OP_ADD || term.op == OP_SUB) &&
                          is_variable(parser, term.a) &&
                          program_is_constant(parser->builder->program, term.b);
    if (!is_basic && !while_allow(parser, (Span){start.start, scanner->at}, "this assignment"))
        return false;
    store(parser, to, term);
    return true;
}

// The shared form has "equal" and "less", so the others swap the operands or negate the answer.
typedef struct {
    const char *signs;
    Opcode op;
    bool swaps, negates;
} Comparison;

static const Comparison comparisons[] = {{"!= ≠ <> /= =\u0338", OP_JEQ, false, true},
                                         {"== =", OP_JEQ, false, false},
                                         {"<= ≤", OP_JLT, true, true},
                                         {">= ≥", OP_JLT, false, true},
                                         {"<", OP_JLT, false, false},
                                         {">", OP_JLT, true, false}};

static const Comparison *accept_comparison(Scanner *scanner) {
    for (size_t i = 0; i < COUNT_OF(comparisons); i++)
        if (while_accept_sign(scanner, comparisons[i].signs))
            return &comparisons[i];
    return NULL;
}

// Whether a parenthesis opens that holds the whole comparison, and not just its left side.
static bool is_wrapped(Scanner *scanner) {
    const uint32_t start = scanner->at;
    bool has_comparison = false;
    for (int depth = scan_accept(scanner, '(');
         depth && !has_comparison && !scan_at_line_end(scanner); scan_advance(scanner)) {
        has_comparison = accept_comparison(scanner) != NULL;
        depth += (scan_peek(scanner) == '(') - (scan_peek(scanner) == ')');
    }
    scanner->at = start;
    return has_comparison;
}

static void add_test(Parser *parser, const Comparison *comparison, const Slot sides[2], bool sense,
                     Mark target) {
    Generator *generator = &parser->generator;
    const bool jumps_to_target = sense != comparison->negates;
    const Mark other = generate_mark(generator);
    generate_branch(generator, comparison->op, 0, sides[comparison->swaps],
                    sides[!comparison->swaps], jumps_to_target ? target : other);
    LAST(parser->builder->program->code).jumps_if_false = comparison->negates;
    if (!jumps_to_target)
        generate_free_jump(generator, target);
    generate_place(generator, other);
}

// "x != 0", also when it is written "x > 0" or "x"; and before GOTO, "x = c".
static bool is_simple_test(const Parser *parser, const Comparison *comparison, const Slot sides[2],
                           bool is_before_goto) {
    const Program *program = parser->builder->program;
    if (!is_variable(parser, sides[0]) || !program_is_constant(program, sides[1]))
        return false;
    if (comparison && comparison->op == OP_JEQ && !comparison->negates)
        return is_before_goto;
    const bool asks_not_zero =
        !comparison || comparison->op == OP_JEQ || strcmp(comparison->signs, ">") == 0;
    return asks_not_zero && program_slot_is(program, sides[1], ZERO);
}

// condition := sum (comparison sum)? | '(' condition ')'
bool while_read_condition(Parser *parser, bool sense, Mark target) {
    Scanner *scanner = parser->scanner;
    const Program *program = parser->builder->program;
    const uint32_t start = scan_upcoming(scanner).start;
    const bool has_parentheses = is_wrapped(scanner) && scan_accept(scanner, '(');
    Slot sides[2] = {0, generate_small(&parser->generator, 0)};
    if (!while_read_expression(parser, &sides[0]))
        return false;
    const Comparison *comparison = accept_comparison(scanner);
    if ((comparison && !while_read_expression(parser, &sides[1])) ||
        (has_parentheses && !scan_accept(scanner, ')') && !scan_expected(scanner, "')'")))
        return false;
    const bool is_not_zero =
        comparison == &comparisons[0] && program_slot_is(program, sides[1], ZERO);
    const bool is_basic = is_variable(parser, sides[0]) &&
                          (sense && !parser->is_davis ? comparison == &comparisons[1] &&
                                                            program_is_constant(program, sides[1])
                                                      : is_not_zero);
    if (!is_simple_test(parser, comparison, sides, sense))
        builder_note_use(parser->builder, CONSTRUCT_COMPARISONS, (Span){start, scanner->at});
    add_test(parser, comparison ? comparison : &comparisons[0], sides, sense, target);
    return is_basic || while_allow(parser, (Span){start, scanner->at}, "this condition");
}
