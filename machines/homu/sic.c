// The readable notation. Names may be used before they are defined, so operands are first only
// marked, and then read again.
#include "homu.h"
#include "load/call_syntax.h"

// An empty span is an operand that was left out.
typedef struct {
    Span spans[HOMU_WORDS];
    CallText *call; // if it is one; its words are then only a stand-in
} Operands;

typedef struct {
    VECTOR(Operands) instructions;
    Names names; // to positions in `locations`
    Values locations;
} Sic;

static bool is_number_part(Rune rune) {
    return rune_is_word(rune) || rune == '^';
}

// location := '[' number ']', which leaves the number in the scanner
static bool read_location(Scanner *scanner) {
    if (!scan_accept(scanner, '['))
        return scan_expected(scanner, "a location such as [2]");
    const uint32_t start = scanner->at;
    if (!scan_number(scanner))
        return false;
    if (mpz_sgn(scanner->number) < 0)
        return report_error(scanner->diagnostics, (Span){start, scanner->at},
                            "locations count from 0");
    return scan_accept(scanner, ']') || scan_expected(scanner, "']'");
}

// operand := location | number | name
static bool mark_operand(Scanner *scanner, const char *what, Span *span) {
    const Rune first = scan_look(scanner);
    const uint32_t start = scanner->at;
    if (first == '[') {
        const bool is_read = read_location(scanner);
        *span = (Span){start, scanner->at};
        return is_read;
    }
    *span = ascii_is_digit(first) ? scan_while(scanner, is_number_part) : scan_word(scanner);
    return !span_is_empty(*span) || scan_expected(scanner, what);
}

// let := 'let' name '=' location
static bool read_let(Builder *builder, Sic *sic) {
    Scanner *scanner = &builder->scanner;
    if (ascii_is_digit(scan_look(scanner)) || !rune_is_word(scan_look(scanner)))
        return scan_expected(scanner, "a name, as in 'let x = [2]'");
    const Span name = scan_word(scanner);
    if (!scan_accept(scanner, '='))
        return scan_expected(scanner, "'='");
    if (!read_location(scanner))
        return false;
    PUSH(sic->locations, value_from_mpz(scanner->number));
    const uint32_t position = (uint32_t)sic->locations.count - 1;
    return names_set(&sic->names, scan_text(scanner, name), position) == NOT_FOUND ||
           report_error(builder->diagnostics, name, "'%s' is defined twice",
                        scan_quote(scanner, name));
}

// instruction := operand '=' operand ('-' operand)? ('->' operand)?
static bool mark_operands(Scanner *scanner, Span spans[HOMU_WORDS]) {
    if (!mark_operand(scanner, "a location to store in", &spans[HOMU_C]))
        return false;
    if (!scan_accept(scanner, '='))
        return scan_expected(scanner, "'='");
    if (!mark_operand(scanner, "a location", &spans[HOMU_A]))
        return false;
    bool jumps = scan_accept_arrow(scanner);
    if (!jumps && scan_accept(scanner, '-')) {
        if (!mark_operand(scanner, "a location or a natural number", &spans[HOMU_B]))
            return false;
        jumps = scan_accept_arrow(scanner);
    }
    if (!jumps && !scan_at_line_end(scanner))
        return scan_expected(scanner, "'-', '->' or the end of the line");
    return !jumps || mark_operand(scanner, "a target", &spans[HOMU_D]);
}

static bool mark_call(Builder *builder, Sic *sic) {
    CallText text;
    if (!call_scan(&builder->scanner, &text))
        return false;
    PUSH(sic->instructions, (Operands){.call = memory_copy(&text, 1, sizeof text)});
    builder_add(builder, (Instruction){0}, text.whole);
    return true;
}

// line := let | (label ':')* instruction?
static bool read_line(Builder *builder, void *context) {
    Scanner *scanner = &builder->scanner;
    Sic *sic = context;
    for (Span label; !span_is_empty(label = scan_label(scanner));)
        builder_unique_label(builder, label);
    if (scan_at_line_end(scanner))
        return true;
    const uint32_t start = scanner->at;
    if (text_equal_caseless(scan_text(scanner, scan_word(scanner)), "let"))
        return read_let(builder, sic);
    scanner->at = start;
    if (call_is_next(scanner))
        return mark_call(builder, sic);
    Operands operands = {0};
    if (!mark_operands(scanner, operands.spans))
        return report_hint(builder->diagnostics, "the one instruction is 'c = a - b -> target'");
    uint32_t end = 0;
    for (int i = 0; i < HOMU_WORDS; i++)
        end = MAX(end, operands.spans[i].end);
    PUSH(sic->instructions, operands);
    builder_add(builder, (Instruction){0}, (Span){start, end});
    return true;
}

// A label stands for its instruction's number.
static bool look_up(Builder *builder, const Sic *sic, Span span, Value *number, bool *is_constant) {
    const Program *scope = builder_scope(builder);
    const char *name = scan_text(&builder->scanner, span);
    const uint32_t location = names_find(&sic->names, name);
    Pc pc = names_find(&scope->labels, name);
    if (pc == NOT_FOUND && text_equal_caseless(name, "halt"))
        pc = builder->host ? scope->count : builder_here(builder);
    *is_constant = location == NOT_FOUND;
    if (location != NOT_FOUND && pc != NOT_FOUND)
        return report_error(builder->diagnostics, span, "'%s' is both a label and a location",
                            name);
    if (location != NOT_FOUND || pc != NOT_FOUND) {
        value_set(number, *is_constant ? value_of(pc) : sic->locations.items[location]);
        return true;
    }
    report_error(builder->diagnostics, span, "there is no location or label '%s'",
                 scan_quote(&builder->scanner, span));
    const char *nearest = names_nearest(&sic->names, name);
    if (nearest || (nearest = names_nearest(&scope->labels, name)))
        return report_hint(builder->diagnostics, "did you mean '%s'?", nearest);
    return report_hint(builder->diagnostics, "name a location with 'let %s = [4]'",
                       scan_quote(&builder->scanner, span));
}

static bool evaluate(Builder *builder, const Sic *sic, Span span, Value *number,
                     bool *is_constant) {
    Scanner *scanner = &builder->scanner;
    scanner->at = span.start;
    *is_constant = ascii_is_digit(scan_peek(scanner));
    if (!*is_constant && scan_peek(scanner) != '[')
        return look_up(builder, sic, span, number, is_constant);
    const bool is_read =
        *is_constant
            ? scan_convert(scanner, span, number_parse(scan_text(scanner, span), scanner->number))
            : read_location(scanner);
    value_set_mpz(number, scanner->number);
    return is_read;
}

static bool read_argument(Builder *builder, Span span, Slot *slot, void *sic) {
    Value number = ZERO;
    bool is_constant = true;
    const bool is_read = evaluate(builder, sic, span, &number, &is_constant);
    *slot = homu_slot(builder, number, is_constant);
    value_clear(&number);
    return is_read;
}

static Value encode(Builder *builder, const Sic *sic, Pc pc, int role) {
    const Span span = sic->instructions.items[pc].spans[role];
    if (sic->instructions.items[pc].call && role == HOMU_C)
        return ONE;
    Value word = role == HOMU_D ? value_of(pc + 1) : ZERO;
    bool is_constant = true;
    const bool is_read = span_is_empty(span) || evaluate(builder, sic, span, &word, &is_constant);
    if (role == HOMU_B || role == HOMU_D) {
        homu_flag(&word, word, is_constant);
    } else if (is_read && is_constant && (role == HOMU_C || !value_is_zero(word))) {
        report_error(builder->diagnostics, span, "this must be a location%s, not a number",
                     role == HOMU_A ? " or 0" : "");
        report_hint(builder->diagnostics,
                    "to load a number, subtract twice: 't = 0 - 5', then 'x = 0 - t'");
    }
    return word;
}

void homu_read_sic(Builder *builder) {
    Sic sic = {0};
    builder_read_lines(builder, read_line, &sic);
    for (Pc pc = 0; pc < sic.instructions.count && !diagnostics_full(builder->diagnostics); pc++)
        for (int role = 0; role < HOMU_WORDS; role++)
            PUSH(builder->program->words, encode(builder, &sic, pc, role));
    homu_decode(builder);
    for (Pc pc = 0; pc < sic.instructions.count; pc++) {
        CallText *call = sic.instructions.items[pc].call;
        if (call)
            call_attach(builder, pc, call, (OperandReader){read_argument, &sic});
        free(call);
    }
    // At a prompt, "the next instruction" is where the program already is.
    for (Pc pc = 0; builder->host && pc < sic.instructions.count; pc++)
        if (span_is_empty(sic.instructions.items[pc].spans[HOMU_D]))
            builder_at(builder, pc)->target = pc + 1;
    free(sic.instructions.items);
    names_free(&sic.names);
    values_free(&sic.locations);
}
