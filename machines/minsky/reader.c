#include "minsky.h"

#include <string.h>

static const char forms[] = "the instructions are 'R1+ -> L2', 'R1- -> L2, L3' and 'HALT'";

const char *minsky_label_digits(const char *label) {
    const char *digits = label + (ascii_lower(*label) == 'l');
    return *digits && !digits[strspn(digits, "0123456789")] ? digits : NULL;
}

// register := 'R'? digits
static bool is_at_register(Scanner *scanner) {
    const uint32_t start = scanner->at;
    if (!scan_accept(scanner, 'R'))
        scan_accept(scanner, 'r');
    if (ascii_is_digit(scan_look(scanner)))
        return true;
    scanner->at = start;
    return false;
}

static bool read_register(Builder *builder, Slot *slot) {
    is_at_register(&builder->scanner);
    if (!scan_digits(&builder->scanner, "a register such as R1"))
        return false;
    *slot = builder_scanned_register(builder);
    return true;
}

// targets := ('->' | ',')? target (','? target)?
static bool read_targets(Builder *builder, Opcode op, Slot slot, uint32_t start) {
    Scanner *scanner = &builder->scanner;
    Span target = {0};
    scan_accept_arrow(scanner);
    for (int i = 0; i < (op == OP_ADD ? 1 : 2); i++) {
        scan_accept(scanner, ',');
        target = scan_word(scanner);
        if (span_is_empty(target)) {
            scan_expected(scanner, i ? "a second target, for when the register is 0" : "a target");
            return report_hint(builder->diagnostics, "%s", forms);
        }
        builder_refer(builder, target, i == 0);
    }
    if (scan_look(scanner) == ',' || rune_is_word(scan_look(scanner))) {
        scan_expected(scanner, op == OP_ADD ? "only one target" : "only two targets");
        return report_hint(builder->diagnostics, "%s", forms);
    }
    const Instruction instruction = {
        .op = (uint8_t)op, .to = slot, .a = slot, .b = builder_constant(builder, ONE)};
    builder_add(builder, instruction, (Span){start, target.end});
    return true;
}

// signed := register ('+' | '-') targets
static bool read_signed(Builder *builder, uint32_t start) {
    Scanner *scanner = &builder->scanner;
    Slot slot = 0;
    if (!read_register(builder, &slot))
        return false;
    const uint32_t sign = scanner->at;
    const bool lacks_sign = scan_accept_arrow(scanner);
    scanner->at = sign;
    if (!lacks_sign && scan_accept(scanner, '+'))
        return read_targets(builder, OP_ADD, slot, start);
    if (!lacks_sign && scan_accept(scanner, '-'))
        return read_targets(builder, OP_DECJZ, slot, start);
    report_error(builder->diagnostics, scan_upcoming(scanner),
                 "expected '+' or '-' after the register");
    return report_hint(builder->diagnostics, "%s", forms);
}

// instruction := signed | ('INC' | 'DEC') register targets | 'HALT' | 'H'
static bool read_instruction(Builder *builder) {
    Scanner *scanner = &builder->scanner;
    const uint32_t start = scanner->at;
    if (is_at_register(scanner))
        return read_signed(builder, start);
    const Span word = scan_word(scanner);
    const char *name = scan_text(scanner, word);
    if (text_equal_caseless(name, "halt") || text_equal_caseless(name, "h")) {
        builder_add(builder, (Instruction){.op = OP_HALT}, word);
        return true;
    }
    const bool adds = text_equal_caseless(name, "inc");
    if (!adds && !text_equal_caseless(name, "dec"))
        return scan_unknown_instruction(scanner, word,
                                        (const char *const[]){"HALT", "INC", "DEC", NULL}, forms);
    Slot slot = 0;
    return read_register(builder, &slot) &&
           read_targets(builder, adds ? OP_ADD : OP_DECJZ, slot, start);
}

// In "R1- 1 2; R0+ 0" the second instruction is a comment, which is hardly what was meant.
static void warn_of_hidden_instruction(Scanner *scanner) {
    const uint32_t start = scanner->at;
    if (scan_accept(scanner, ';')) {
        const Span span = scan_upcoming(scanner);
        scan_label(scanner);
        if (is_at_register(scanner) && !span_is_empty(scan_while(scanner, ascii_is_digit)) &&
            (scan_peek(scanner) == '+' || scan_peek(scanner) == '-')) {
            scan_advance(scanner);
            if (scan_accept_arrow(scanner) ||
                minsky_label_digits(scan_text(scanner, scan_word(scanner))))
                scan_warn_of_hidden_instruction(scanner, span);
        }
    }
    scanner->at = start;
}

// line := (label ':')* instruction?
static bool read_line(Builder *builder, void *context) {
    (void)context;
    Scanner *scanner = &builder->scanner;
    for (Span label; !span_is_empty(label = scan_label(scanner));)
        builder_unique_label(builder, label);
    if (scan_at_line_end(scanner))
        return true;
    if (!read_instruction(builder))
        return false;
    warn_of_hidden_instruction(scanner);
    return true;
}

// "3", "L3" and "l3" are one label.
static Pc find_other_spelling(const Program *scope, const char *digits) {
    char *label = text_format("L%s", digits);
    Pc pc = names_find(&scope->labels, label);
    label[0] = 'l';
    if (pc == NOT_FOUND)
        pc = names_find(&scope->labels, label);
    free(label);
    return pc == NOT_FOUND ? names_find(&scope->labels, digits) : pc;
}

static void link_number(Builder *builder, const Reference *reference, const char *digits) {
    const Program *scope = builder_scope(builder);
    Scanner *scanner = &builder->scanner;
    const Pc labelled = find_other_spelling(scope, digits);
    if (!scan_convert(scanner, reference->span,
                      number_from_digits(digits, strlen(digits), 10, scanner->number)))
        return;
    Value number = value_from_mpz(scanner->number);
    const Pc position = program_find_number(scope, number);
    const char *other =
        position == NOT_FOUND ? "" : program_string(scope, program_at(scope, position)->label);
    if (position != NOT_FOUND && position != labelled &&
        (labelled != NOT_FOUND || minsky_label_digits(other)))
        report_warning(builder->diagnostics, reference->span,
                       "no line is labelled exactly '%s', so this goes to the instruction %s",
                       scan_quote(scanner, reference->span),
                       labelled == NOT_FOUND ? "at that position, counting from 0"
                                             : "whose label has that number");
    if (labelled == NOT_FOUND && position == NOT_FOUND)
        builder_resolve_outside(builder, reference, number);
    else
        builder_resolve(builder, reference, labelled == NOT_FOUND ? position : labelled);
    value_clear(&number);
}

static void link_target(Builder *builder, const Reference *reference) {
    const Program *scope = builder_scope(builder);
    const char *name = scan_text(&builder->scanner, reference->span);
    const Pc pc = names_find(&scope->labels, name);
    if (pc == NOT_FOUND && minsky_label_digits(name)) {
        link_number(builder, reference, minsky_label_digits(name));
        return;
    }
    if (pc == NOT_FOUND && !text_equal_caseless(name, "halt")) {
        report_warning(builder->diagnostics, reference->span,
                       "there is no label '%s', so this jump halts",
                       scan_quote(&builder->scanner, reference->span));
        builder_suggest_label(builder, &scope->labels, name);
    }
    builder_resolve(builder, reference, pc == NOT_FOUND ? scope->count : pc);
}

void minsky_read(Builder *builder) {
    builder_read_lines(builder, read_line, NULL);
    builder_seal(builder);
    if (!diagnostics_failed(builder->diagnostics))
        FOR_EACH (reference, builder->references)
            link_target(builder, reference);
}
