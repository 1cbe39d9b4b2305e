#include "urm.h"

#include <string.h>

enum { MOST_OPERANDS = 3, LARGEST_LINE_NUMBER = 999999999 };

typedef struct {
    const char *names[5];
    Opcode op;
    size_t operands;
    const char *form;
} Mnemonic;

static const Mnemonic mnemonics[] = {
    {{"z", "zero"}, OP_SET, 1, "'z n' or 'Z(n)', which sets rn to 0"},
    {{"s", "succ", "inc"}, OP_ADD, 1, "'s n' or 'S(n)', which adds 1 to rn"},
    {{"m", "t", "c", "move", "transfer"}, OP_SET, 2, "'m a b' or 'T(a,b)', which copies ra to rb"},
    {{"copy"}, OP_SET, 2, "'COPY a b', which copies ra to rb"},
    {{"j", "jump"}, OP_JEQ, 3, "'j a b i' or 'J(a,b,i)', which goes to i if ra = rb"},
    {{"x", "halt"}, OP_HALT, 0, "'x' or 'HALT' alone"},
};

static const Mnemonic *find_mnemonic(const char *word) {
    for (const Mnemonic *mnemonic = mnemonics; mnemonic < mnemonics + COUNT_OF(mnemonics);
         mnemonic++)
        for (size_t i = 0; i < COUNT_OF(mnemonic->names) && mnemonic->names[i]; i++)
            if (text_equal_caseless(word, mnemonic->names[i]))
                return mnemonic;
    return NULL;
}

// line-number := 'I'? digits (':' | '.' | ')')?
static bool read_line_number(Builder *builder, UrmNotation *notation) {
    Scanner *scanner = &builder->scanner;
    const Span word = scan_while(scanner, rune_is_word);
    const char *digits = urm_skip_line_prefix(scan_text(scanner, word));
    if (!*digits || digits[strspn(digits, "0123456789")]) {
        scanner->at = word.start;
        return true;
    }
    const unsigned long number = strtoul(digits, NULL, 10);
    if (number > LARGEST_LINE_NUMBER)
        return report_error(builder->diagnostics, word, "a line number has at most nine digits");
    if (!scan_accept(scanner, ':') && !scan_accept(scanner, '.'))
        scan_accept(scanner, ')');
    PUSH(notation->numbers, (UrmLineNumber){builder_here(builder), (uint32_t)number, word});
    return true;
}

static bool is_operand_part(Rune rune) {
    return rune_is_word(rune) || rune == '-' || rune == '+' || rune == '^' || rune == '.';
}

typedef struct {
    Span spans[MOST_OPERANDS];
    size_t count;
    uint32_t end;
} Operands;

// operands := '(' (operand ','?)* ')' | (operand ','?)*
static bool read_operands(Scanner *scanner, UrmNotation *notation, Operands *operands) {
    const bool is_parenthesised = scan_accept(scanner, '(');
    for (Span span; !span_is_empty(span = scan_while(scanner, is_operand_part));) {
        if (operands->count < MOST_OPERANDS)
            operands->spans[operands->count] = span;
        operands->count++;
        operands->end = span.end;
        scan_accept(scanner, ',');
    }
    if (!is_parenthesised)
        return true;
    notation->has_parentheses = true;
    if (!scan_accept(scanner, ')'))
        return scan_expected(scanner, "')'");
    operands->end = scanner->at;
    if (!scan_accept(scanner, ','))
        scan_accept(scanner, '.');
    return true;
}

// register := 'r'? number
static bool read_register(Builder *builder, Span span, Slot *slot) {
    Scanner *scanner = &builder->scanner;
    const char *text = scan_text(scanner, span);
    text += ascii_lower(*text) == 'r';
    if (!ascii_is_digit((Rune)*text))
        return report_error(builder->diagnostics, span,
                            "expected the number of a register, 0 or more, but found '%s'",
                            scan_quote(scanner, span));
    if (!scan_convert(scanner, span, number_parse(text, scanner->number)))
        return false;
    *slot = builder_scanned_register(builder);
    return true;
}

static bool add_instruction(Builder *builder, Opcode op, const Operands *operands, Span span) {
    const bool jumps = op == OP_JEQ || op == OP_JUMP;
    const size_t registers = operands->count - jumps;
    Slot slots[2] = {0};
    for (size_t i = 0; i < registers; i++)
        if (!read_register(builder, operands->spans[i], &slots[i]))
            return false;
    Instruction instruction = {.op = (uint8_t)op, .to = slots[0], .a = slots[0], .b = slots[1]};
    if (op == OP_ADD)
        instruction.b = builder_constant(builder, ONE);
    else if (op == OP_SET && registers == 1)
        instruction.a = builder_constant(builder, ZERO);
    else if (op == OP_SET)
        instruction.to = slots[1];
    if (jumps)
        builder_refer(builder, operands->spans[registers], false);
    builder_add(builder, instruction, span);
    return true;
}

// In "Z(1); S(1)" the second instruction is a comment, which is hardly what was meant.
static void warn_of_hidden_instruction(Builder *builder) {
    Scanner *scanner = &builder->scanner;
    const uint32_t start = scanner->at;
    if (scan_accept(scanner, ';')) {
        Span word = scan_while(scanner, rune_is_word);
        // It may have a line number or a label.
        if (!find_mnemonic(scan_text(scanner, word)) &&
            (scan_accept(scanner, ':') || scan_accept(scanner, '.') || scan_accept(scanner, ')') ||
             ascii_is_digit((Rune)*urm_skip_line_prefix(scan_text(scanner, word)))))
            word = scan_word(scanner);
        const bool is_mnemonic = find_mnemonic(scan_text(scanner, word)) != NULL;
        scan_accept(scanner, '(');
        if (is_mnemonic && ascii_is_digit(scan_look(scanner)))
            scan_warn_of_hidden_instruction(scanner, word);
    }
    scanner->at = start;
}

static bool read_instruction(Builder *builder, UrmNotation *notation) {
    static const char *const words[] = {"ZERO", "SUCC", "INC",  "MOVE", "TRANSFER",
                                        "COPY", "JUMP", "HALT", NULL};
    Scanner *scanner = &builder->scanner;
    const Span word = scan_word(scanner);
    const Mnemonic *mnemonic = find_mnemonic(scan_text(scanner, word));
    if (!mnemonic)
        return scan_unknown_instruction(scanner, word, words,
                                        "the instructions are z n, s n, m a b, j a b i and x");
    Operands operands = {.end = word.end};
    if (!read_operands(scanner, notation, &operands))
        return false;
    const Span span = {word.start, operands.end};
    const char *name = scan_text(scanner, word);
    const bool is_goto = operands.count == 1 && text_equal_caseless(name, "jump");
    if (operands.count != mnemonic->operands && !is_goto) {
        report_error(builder->diagnostics, span, "'%s' takes %zu operand%s, but has %zu here", name,
                     mnemonic->operands, text_plural(mnemonic->operands), operands.count);
        return report_hint(builder->diagnostics, "write %s", mnemonic->form);
    }
    if (text_equal_caseless(name, "copy")) {
        report_warning(builder->diagnostics, span,
                       "authors disagree on the order of COPY's operands; the first is read as "
                       "the source");
        report_hint(builder->diagnostics, "'T(a,b)' and 'm a b' always copy ra to rb");
    }
    notation->has_halt |= mnemonic->op == OP_HALT;
    warn_of_hidden_instruction(builder);
    return add_instruction(builder, is_goto ? OP_JUMP : mnemonic->op, &operands, span);
}

// line := line-number? (label ':')* instruction?
static bool read_line(Builder *builder, void *notation) {
    if (!read_line_number(builder, notation))
        return false;
    for (Span label; !span_is_empty(label = scan_label(&builder->scanner));)
        builder_unique_label(builder, label);
    return scan_at_line_end(&builder->scanner) || read_instruction(builder, notation);
}

void urm_read(Builder *builder) {
    UrmNotation notation = {0};
    builder_read_lines(builder, read_line, &notation);
    builder_seal(builder);
    builder->program->first_input = notation.has_parentheses;
    builder->program->result = value_of(notation.has_parentheses);
    urm_link(builder, &notation);
    free(notation.numbers.items);
}
