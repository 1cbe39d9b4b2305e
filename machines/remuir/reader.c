#include "load/call_syntax.h"
#include "remuir.h"

#include <string.h>

// The original takes labels exactly as they are written, so a look-alike colon may be part of one:
// it ends a label only on a line that has no plain colon and does not start with a jump.
static uint32_t find_colon(Scanner *scanner) {
    const uint32_t start = scanner->at;
    const size_t plain = strcspn(scanner->text + start, ":#\n");
    if (scanner->text[start + plain] == ':')
        return start + (uint32_t)plain;
    uint32_t colon = NOT_FOUND;
    if (memchr(scanner->text + start, '\xef', plain) &&
        !(text_equal_caseless(scan_text(scanner, scan_word(scanner)), "decjz") &&
          scan_look(scanner) != ':')) {
        while (!scan_at_line_end(scanner) && scan_peek(scanner) != ':')
            scan_advance(scanner);
        colon = scan_peek(scanner) == ':' ? scanner->at : NOT_FOUND;
    }
    scanner->at = start;
    return colon;
}

static bool define_label(Builder *builder, Span span, Buffer *text) {
    if (span_is_empty(span))
        return report_error(builder->diagnostics, span, "expected a label before the ':'");
    const char *label = remuir_label_text(builder, span, text);
    if (*label == ';' || strncmp(label, "//", 2) == 0)
        report_warning(builder->diagnostics, span,
                       "this is a label, since only '#' starts a comment");
    if (builder_label(builder, label) != NOT_FOUND)
        report_warning(builder->diagnostics, span,
                       "the label '%s' is defined twice; jumps go to the last one",
                       scan_quote(&builder->scanner, span));
    return true;
}

// labels := (any text ':')*
static bool read_labels(Builder *builder, Buffer *text) {
    Scanner *scanner = &builder->scanner;
    for (uint32_t colon; (colon = find_colon(scanner)) != NOT_FOUND; scan_look(scanner)) {
        Span label = {scanner->at, scanner->at};
        for (; scan_look(scanner) && scanner->at < colon; label.end = scanner->at)
            scan_advance(scanner);
        scan_advance(scanner);
        if (!define_label(builder, label, text))
            return false;
    }
    return true;
}

// register := 'r' '-'? digits
static bool read_register(Builder *builder, const char *form, Slot *slot) {
    Scanner *scanner = &builder->scanner;
    if (!scan_accept(scanner, 'r') && !scan_accept(scanner, 'R')) {
        scan_expected(scanner, "a register such as r0");
        return report_hint(builder->diagnostics, "write '%s'", form);
    }
    const bool is_scratch = scan_accept(scanner, '-');
    if (!scan_digits(scanner, "the number of a register"))
        return false;
    if (rune_is_word(scan_peek(scanner)))
        return scan_expected(scanner, "a space after the register");
    if (is_scratch)
        mpz_com(scanner->number, scanner->number);
    *slot = builder_scanned_register(builder);
    return true;
}

// presets := 'registers' (number ','?)*
static bool read_presets(Builder *builder, Span word) {
    Scanner *scanner = &builder->scanner;
    Program *program = builder->program;
    if (builder_here(builder) || program->presets.entries.count || program->labels.entries.count)
        return report_error(builder->diagnostics, word,
                            "the 'registers' line must come first, and only once");
    for (; !scan_at_line_end(scanner); scan_accept(scanner, ',')) {
        const uint32_t start = scanner->at;
        if (!scan_number(scanner))
            return false;
        if (mpz_sgn(scanner->number) < 0)
            return report_error(builder->diagnostics, (Span){start, scanner->at},
                                "a register holds a natural number, so it cannot be negative");
        value_set_mpz(map_enter(&program->presets, value_of((long)program->presets.entries.count)),
                      scanner->number);
    }
    return true;
}

// decjz := 'decjz' register label
static bool read_decjz(Builder *builder, Span word) {
    Scanner *scanner = &builder->scanner;
    Slot slot = 0;
    if (!read_register(builder, "decjz rN LABEL", &slot))
        return false;
    if (scan_peek(scanner) == ',')
        scan_advance(scanner);
    const Span target = scan_rest(scanner);
    if (span_is_empty(target)) {
        scan_expected(scanner, "a label to jump to");
        return report_hint(builder->diagnostics, "write 'decjz rN LABEL'");
    }
    builder_refer(builder, target, false);
    builder_add(builder, (Instruction){.op = OP_DECJZ, .to = slot, .a = slot},
                (Span){word.start, target.end});
    return true;
}

// inc := 'inc' register; and at a prompt, dec := 'dec' register
static bool read_count(Builder *builder, Span word, Opcode op) {
    Slot slot = 0;
    if (!read_register(builder, op == OP_ADD ? "inc rN" : "dec rN", &slot))
        return false;
    const Instruction instruction = {.op = (uint8_t)op,
                                     .to = slot,
                                     .a = slot,
                                     .b = builder_constant(builder, ONE),
                                     .target = builder_here(builder) + 1};
    builder_add(builder, instruction, (Span){word.start, builder->scanner.at});
    return true;
}

static bool read_argument(Builder *builder, Span span, Slot *slot, void *context) {
    (void)context;
    builder->scanner.at = span.start;
    return read_register(builder, "r2 = add(r0, r1)", slot);
}

// line := labels (presets | inc | decjz | call)?
static bool read_line(Builder *builder, void *label_text) {
    Scanner *scanner = &builder->scanner;
    if (!read_labels(builder, label_text))
        return false;
    if (scan_at_line_end(scanner))
        return true;
    if (call_is_next(scanner))
        return call_read(builder, (OperandReader){read_argument});
    const Span word = scan_word(scanner);
    const char *name = scan_mnemonic(scanner, word);
    if (text_equal_caseless(name, "inc"))
        return read_count(builder, word, OP_ADD);
    if (text_equal_caseless(name, "decjz"))
        return read_decjz(builder, word);
    if (text_equal_caseless(name, "registers"))
        return read_presets(builder, word);
    if (text_equal_caseless(name, "halt")) {
        report_error(builder->diagnostics, word, "HALT is not an instruction here, but a target");
        return report_hint(builder->diagnostics,
                           "write 'decjz r-1 HALT', or just let the program end");
    }
    if (builder->host && text_equal_caseless(name, "dec"))
        return read_count(builder, word, OP_DECJZ);
    return scan_unknown_instruction(scanner, word,
                                    (const char *const[]){"inc", "decjz", "registers", NULL},
                                    "the instructions are 'inc rN' and 'decjz rN LABEL'");
}

void remuir_read(Builder *builder) {
    Buffer label_text = {0};
    builder->program->preset_rule = PRESETS_GIVE_WAY;
    builder_read_lines(builder, read_line, &label_text);
    buffer_free(&label_text);
    builder_seal(builder);
    remuir_link(builder);
}
