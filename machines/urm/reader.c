#include "load/call_syntax.h"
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
    {{"j", "jump", "i"}, OP_JEQ, 3, "'j a b i' or 'J(a,b,i)', which goes to i if ra = rb"},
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
    bool are_followed; // another instruction may come on the same line
} Operands;

// In a list such as "s 1, s 2" the operands end where the next instruction starts.
static bool is_at_next_instruction(Scanner *scanner, size_t count, size_t wanted) {
    return count == wanted && find_mnemonic(scan_mnemonic(scanner, scan_upcoming(scanner)));
}

// operands := '(' (operand ','?)* ')' | (operand ','?)*
static bool read_operands(Scanner *scanner, UrmNotation *notation, size_t wanted,
                          Operands *operands) {
    operands->are_followed = scan_accept(scanner, '(');
    const bool is_parenthesised = operands->are_followed;
    for (Span span; !span_is_empty(span = scan_while(scanner, is_operand_part));) {
        if (operands->count < MOST_OPERANDS)
            operands->spans[operands->count] = span;
        operands->count++;
        operands->end = span.end;
        const bool has_comma = scan_accept(scanner, ',');
        notation->differs_from_original |=
            has_comma || !ascii_is_digit((Rune)scanner->text[span.start]);
        if (has_comma && !is_parenthesised &&
            is_at_next_instruction(scanner, operands->count, wanted))
            return operands->are_followed = true;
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
    text += *text == '_';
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
        if (!find_mnemonic(scan_mnemonic(scanner, word)) &&
            (scan_accept(scanner, ':') || scan_accept(scanner, '.') || scan_accept(scanner, ')') ||
             ascii_is_digit((Rune)*urm_skip_line_prefix(scan_text(scanner, word)))))
            word = scan_word(scanner);
        const bool is_mnemonic = find_mnemonic(scan_mnemonic(scanner, word)) != NULL;
        scan_accept(scanner, '(');
        if (is_mnemonic && ascii_is_digit(scan_look(scanner)))
            scan_warn_of_hidden_instruction(scanner, word);
    }
    scanner->at = start;
}

static bool add_preset(Builder *builder, Span name, Span value) {
    Scanner *scanner = &builder->scanner;
    Slot slot = 0;
    return read_register(builder, name, &slot) &&
           scan_convert(scanner, value, number_parse(scan_text(scanner, value), scanner->number)) &&
           builder_preset(builder, slot, (Span){name.start, value.end});
}

static bool check_operands(Builder *builder, const Mnemonic *mnemonic, const char *name,
                           size_t count, Span span) {
    if (count != mnemonic->operands) {
        report_error(builder->diagnostics, span, "'%s' takes %zu operand%s, but has %zu here", name,
                     mnemonic->operands, text_plural(mnemonic->operands), count);
        return report_hint(builder->diagnostics, "write %s", mnemonic->form);
    }
    if (text_equal_caseless(name, "copy")) {
        report_warning(
            builder->diagnostics, span,
            "authors disagree on the order of COPY's operands; the first is read as the source");
        report_hint(builder->diagnostics, "'T(a,b)' and 'm a b' always copy ra to rb");
    }
    return true;
}

// instruction := mnemonic operands, where I(n, v) gives rn the starting value v
static bool read_instruction(Builder *builder, UrmNotation *notation, Operands *operands) {
    static const char *const words[] = {"ZERO", "SUCC", "INC",  "MOVE", "TRANSFER",
                                        "COPY", "JUMP", "HALT", NULL};
    Scanner *scanner = &builder->scanner;
    const Span word = scan_word(scanner);
    const Mnemonic *mnemonic = find_mnemonic(scan_mnemonic(scanner, word));
    if (!mnemonic)
        return scan_unknown_instruction(scanner, word, words,
                                        "the instructions are z n, s n, m a b, j a b i and x");
    *operands = (Operands){.end = word.end};
    if (!read_operands(scanner, notation, mnemonic->operands, operands))
        return false;
    const Span span = {word.start, operands->end};
    const char *name = scan_mnemonic(scanner, word);
    if (operands->count == 2 && text_equal_caseless(name, "i"))
        return add_preset(builder, operands->spans[0], operands->spans[1]);
    const bool is_goto = operands->count == 1 && text_equal_caseless(name, "jump");
    if (!is_goto && !check_operands(builder, mnemonic, name, operands->count, span))
        return false;
    notation->has_halt |= mnemonic->op == OP_HALT;
    notation->differs_from_original |= name[1] || !strchr("zsmjx", *name);
    warn_of_hidden_instruction(builder);
    return add_instruction(builder, is_goto ? OP_JUMP : mnemonic->op, operands, span);
}

static bool is_at_assignment(Scanner *scanner) {
    const Span name = scan_word(scanner);
    const bool is_there =
        !span_is_empty(name) &&
        (scan_accept(scanner, '=') || (scan_accept(scanner, ':') && scan_peek(scanner) == '='));
    scanner->at = name.start;
    return is_there;
}

// presets := (register ':'? '=' number ','?)+
static bool read_presets(Builder *builder) {
    Scanner *scanner = &builder->scanner;
    while (is_at_assignment(scanner)) {
        const Span name = scan_word(scanner);
        scan_accept(scanner, ':');
        scan_accept(scanner, '=');
        scan_look(scanner);
        const uint32_t start = scanner->at;
        if (!scan_number(scanner) || !add_preset(builder, name, (Span){start, scanner->at}))
            return false;
        scan_accept(scanner, ',');
    }
    const uint32_t end = scanner->at;
    if (scan_accept(scanner, ';') && is_at_assignment(scanner))
        scan_warn_of_hidden_instruction(scanner, scan_upcoming(scanner));
    scanner->at = end;
    return true;
}

// header := 'PROG' name ':', whose closing ";;" is a comment already
static bool read_header(Builder *builder, UrmNotation *notation) {
    Scanner *scanner = &builder->scanner;
    const Span word = scan_word(scanner);
    if (!text_equal_caseless(scan_text(scanner, word), "prog") ||
        span_is_empty(scan_label(scanner))) {
        scanner->at = word.start;
        return true;
    }
    if (notation->has_header || builder_here(builder))
        return report_error(builder->diagnostics, word,
                            "a second program starts here; keep each in a file of its own");
    return notation->has_header = true;
}

static bool read_argument(Builder *builder, Span span, Slot *slot, void *context) {
    (void)context;
    return read_register(builder, span, slot);
}

// A call is written with parentheses in both notations, so those say nothing of the conventions,
// but Cutland's brackets do.
static bool read_call(Builder *builder, UrmNotation *notation) {
    CallText text;
    if (!call_scan(&builder->scanner, &text))
        return false;
    notation->has_parentheses |= text.is_bracketed;
    notation->has_capital_call |= builder->scanner.text[text.result.start] == 'R';
    notation->differs_from_original = true;
    builder_add(builder, (Instruction){0}, text.whole);
    return call_attach(builder, builder_here(builder) - 1, &text, (OperandReader){read_argument});
}

// item := line-number? (label ':')* (call | instruction)?
static bool read_item(Builder *builder, UrmNotation *notation, Operands *operands) {
    if (!call_is_next(&builder->scanner) && !read_line_number(builder, notation))
        return false;
    for (Span label;
         !call_is_next(&builder->scanner) && !span_is_empty(label = scan_label(&builder->scanner));)
        builder_unique_label(builder, label);
    if (call_is_next(&builder->scanner))
        return read_call(builder, notation);
    return scan_at_line_end(&builder->scanner) || read_instruction(builder, notation, operands);
}

static bool accept_closing(Scanner *scanner) {
    return scan_accept(scanner, ']') || scan_accept(scanner, '}');
}

// Only what starts like an instruction continues a list, so that a remark gets its own message.
static bool is_at_item(Scanner *scanner) {
    const char *word = scan_mnemonic(scanner, scan_upcoming(scanner));
    return find_mnemonic(word) || ascii_is_digit((Rune)*urm_skip_line_prefix(word));
}

// line := presets | header? ('[' | '{')? item (','? item)* (']' | '}')?
static bool read_line(Builder *builder, void *notation) {
    Scanner *scanner = &builder->scanner;
    if (is_at_assignment(scanner) && !call_is_next(scanner))
        return read_presets(builder);
    if (!read_header(builder, notation))
        return false;
    if (!scan_accept(scanner, '[') && !scan_accept(scanner, '{') && accept_closing(scanner))
        return true;
    Operands operands;
    do {
        operands.are_followed = false;
        if (!read_item(builder, notation, &operands))
            return false;
    } while (operands.are_followed && is_at_item(scanner));
    accept_closing(scanner);
    return true;
}

void urm_read(Builder *builder) {
    UrmNotation notation = {0};
    builder_read_lines(builder, read_line, &notation);
    builder_seal(builder);
    // Where there is nothing but calls, "R1" is taken for a sign of Cutland's conventions.
    notation.has_parentheses |=
        notation.has_capital_call && builder->program->calls.count == builder->program->count;
    builder->program->first_input = notation.has_parentheses;
    builder->program->result = value_of(notation.has_parentheses);
    urm_link(builder, &notation);
    if (notation.has_parentheses && !builder->is_trial && !builder->host &&
        !diagnostics_failed(builder->diagnostics))
        urm_check_conventions(builder);
    free(notation.numbers.items);
}
